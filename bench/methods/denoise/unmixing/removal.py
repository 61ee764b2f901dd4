"""Separate one stretch, and find what is to be taken out of it."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from bench.errors import MethodWarning
from bench.methods.checks import require_choices, require_positive
from bench.methods.denoise import spectral
from bench.methods.denoise.unmixing.block import Block
from bench.methods.denoise.unmixing.choice import best_removal, steady
from bench.methods.separate.by_name import SEPARATORS
from bench.record import Floats, Indices

_AMPLE_SAMPLES = 50


class Removal(NamedTuple):
    """`taken` is what each of the `removed` components loses."""

    components: Floats
    mixing: Floats
    removed: Indices
    taken: Floats


@dataclass(frozen=True)
class Remover:
    separator: Literal["efica", "wasobi", "multicombi", "default", "sobi", "fastica"]
    components: str | Sequence[int]
    treatment: Literal["zero", "lowpass"]
    cutoff_hz: float
    floor_db: float
    separated_hz: float | None

    def __post_init__(self) -> None:
        require_choices(self)
        require_positive(cutoff_hz=self.cutoff_hz)
        if self.separated_hz is not None:
            require_positive(separated_hz=self.separated_hz)
        if isinstance(self.components, str) and self.components not in ("auto", "oracle"):
            raise ValueError(f"components must be auto, oracle or a list, not {self.components!r}")

    def least_power(self, block: Block) -> float:
        return block.heart_power * 10 ** (self.floor_db / 10)

    def removal(self, stretch: Block, fs: float) -> Removal:
        # A separator counts its lags in samples. Aliasing does not change how sources are mixed.
        wanted = round(fs / (self.separated_hz or fs))
        step = max(1, min(wanted, stretch.samples_per_lead // _AMPLE_SAMPLES))
        thinned = stretch.leads[:, stretch.is_whole][:, ::step]
        # What matters here is said below.
        with warnings.catch_warnings(action="ignore", category=MethodWarning):
            found = SEPARATORS[self.separator](thinned, fs)
        if len(found.demixing) < 2:
            raise ValueError("the leads are all multiples of one, so there is nothing to separate")
        mixing = np.linalg.pinv(found.demixing).astype(np.float64)
        components = found.demixing @ stretch.leads
        residues = components - found.demixing @ stretch.periodic
        removable = components
        if self.treatment == "lowpass":
            # The thesis zeroes spectral lines. A gentler filter would leave a part of the hum in.
            lowpass = partial(
                spectral.denoise, drift_hz=None, mains_hz=None, cutoff_hz=self.cutoff_hz
            )
            removable = components - [lowpass(row, fs) for row in components]

        removed = self._chosen(stretch, mixing, removable, residues)
        if any(0 < np.isin(block, removed).sum() < len(block) for block in found.unseparated):
            message = "a removed component could not be told apart from one that was kept"
            warnings.warn(message, MethodWarning, stacklevel=3)
        return Removal(components, mixing, removed, removable[removed] * stretch.is_whole)

    def _chosen(
        self, stretch: Block, mixing: Floats, removable: Floats, residues: Floats
    ) -> Indices:
        every = np.arange(len(removable))
        if not isinstance(self.components, str):
            if not np.isin(self.components, every).all():
                raise ValueError(
                    f"components must lie from 0 to {every[-1]}, since the leads have rank "
                    f"{every.size}; got {list(self.components)}"
                )
            return every[np.isin(every, self.components)]
        if self.components == "oracle":
            if stretch.noise is None:
                raise ValueError("components=oracle needs the clean signal")
            return best_removal(mixing, removable, stretch.noise, every, 0.0)
        # The oracle's search, with what does not repeat standing in for the noise.
        noise = stretch.leads - stretch.periodic
        return best_removal(mixing, removable, noise, steady(residues), self.least_power(stretch))
