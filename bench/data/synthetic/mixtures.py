"""The dataset ``mixtures``: known sources under a known mixing matrix, one record a trial."""

import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np
from numpy.random import Generator

from bench.data.dataset import Dataset, Leads, choose_leads
from bench.errors import DataError, UsageError, describe
from bench.record import Floats, Record

_MOST_CONDITION = 30
# Of the two poles of a coloured source.
_RADIUS = 0.8


@dataclass(frozen=True, kw_only=True)
class Mixtures(Dataset):
    """Generated trials, or those of the ``.npz`` file at `path`.

    The file holds ``sources``, trials × sources × samples, and ``mixing``, trials × channels ×
    sources. Of the generated `kind`, ``non_gaussian`` sources are white, ``coloured_gaussian`` ones
    differ in their spectra, ``both`` has half of each, and ``coloured_non_gaussian`` ones differ in
    both ways. ``sinusoids`` are left unmixed.
    """

    leads: Leads = "all"
    path: str | None = None
    kind: Literal[
        "non_gaussian", "coloured_gaussian", "both", "coloured_non_gaussian", "sinusoids"
    ] = "both"
    n_records: int = 20
    n_sources: int = 4
    duration_s: float = 10.0
    fs: float = 500.0
    seed: int = 0

    synthetic = True

    def __post_init__(self) -> None:
        self._require_least(n_records=1, n_sources=1, duration_s=0.1, fs=50, seed=0)

    def all_names(self) -> list[str]:
        try:
            count = self.n_records if self.path is None else len(self._stored()[0])
        except DataError as error:
            raise UsageError(f"dataset.path: {error}") from error
        return [str(number) for number in range(count)]

    def files(self, name: str) -> list[Path]:
        return [] if self.path is None else [Path(self.path).expanduser()]

    def load(self, name: str) -> Record:
        if self.path is None:
            sources, mixing = self._generate(np.random.default_rng([self.seed, int(name)]))
        else:
            sources, mixing = (part[int(name)].astype(np.float64) for part in self._stored())
        if not (
            np.isfinite(sources).all()
            and np.isfinite(mixing).all()
            and np.ptp(sources, axis=1).all()
        ):
            raise DataError(f"{self.path}: trial {name} holds NaN, infinity or a flat source")
        available = [f"x{number + 1}" for number in range(len(mixing))]
        chosen = choose_leads(self.leads, available, name)
        leads = tuple(available[index] for index in chosen)
        scaled = mixing[chosen] * sources.std(axis=1)
        return Record(name, float(self.fs), mixing[chosen] @ sources, leads, mixing=scaled)

    def _stored(self) -> tuple[Floats, Floats]:
        path = self.files("")[0]
        try:
            with np.load(path) as arrays:
                sources, mixing = arrays["sources"], arrays["mixing"]
        except (OSError, ValueError, KeyError, TypeError, EOFError, zipfile.BadZipFile) as error:
            raise DataError(
                f"{path} is not an .npz file of 'sources' and 'mixing': {describe(error)}"
            ) from error
        if sources.ndim == mixing.ndim == 2:
            sources, mixing = sources[None], mixing[None]
        is_real = {sources.dtype.kind, mixing.dtype.kind} <= set("iuf")
        if not (
            is_real
            and sources.ndim == mixing.ndim == 3
            and sources.size
            and mixing.shape[::2] == sources.shape[:2]
        ):
            raise DataError(
                f"{path} must hold real 'sources', trials × sources × samples, and 'mixing', "
                f"trials × channels × sources; it has {sources.shape} and {mixing.shape}"
            )
        return sources, mixing

    def _generate(self, rng: Generator) -> tuple[Floats, Floats]:
        size = self.n_sources
        sources = np.array([self._source(number, rng) for number in range(size)])
        if self.kind == "sinusoids":
            return sources, np.diag(rng.uniform(0.5, 1.5, size))
        left, _, right = np.linalg.svd(rng.standard_normal((size, size)))
        return sources, left * _MOST_CONDITION ** -rng.random(size) @ right

    def _source(self, number: int, rng: Generator) -> Floats:
        n = round(self.duration_s * self.fs)
        # Each source has a part of the spectrum to itself.
        place = (number + rng.uniform(0.2, 0.8)) / self.n_sources
        if self.kind == "sinusoids":
            return np.sin(2 * np.pi * (place * np.arange(n) / 25 + rng.random()))
        if self.kind == "non_gaussian" or (self.kind == "both" and number % 2 == 0):
            draws = (rng.laplace(size=n), rng.uniform(-1, 1, n), rng.exponential(size=n) - 1)
            return draws[number // (2 if self.kind == "both" else 1) % len(draws)]
        from scipy.signal import lfilter

        drive = (
            rng.standard_t(3, n) if self.kind == "coloured_non_gaussian" else rng.standard_normal(n)
        )
        return lfilter([1], [1, -2 * _RADIUS * np.cos(np.pi * place), _RADIUS**2], drive)
