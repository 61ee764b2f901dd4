"""Copies of a cycle with a known change, after section 4.2.1 of the thesis on time warping."""

import itertools
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bench.record import Floats, Indices

CHANGES = ("length", "level", "drift", "wave", "warp")
_MV_PER_UV = 1e-3


class Trial(NamedTuple):
    """`partners` is where each sample of the first cycle truly lies in the second."""

    change: str
    first: Floats
    second: Floats
    partners: Floats


@dataclass(frozen=True, kw_only=True)
class Changes:
    """How a copy differs from its cycle.

    Attributes
    ----------
    border_shift_percent
        Each border moves in, out or not at all by this share of the length: eight copies.
    level_uv
        The shift of the level, and the amplitude of a drift of `drift_hz` at a random phase.
    wave_ms, wave_uv
        Half a sine, added at a random place.
    warp_percent
        The farthest that a smooth, random warp moves a sample, as a share of the length.
    """

    border_shift_percent: float = 10.0
    level_uv: float = 200.0
    drift_hz: float = 0.5
    wave_ms: float = 60.0
    wave_uv: float = 70.0
    warp_percent: float = 5.0

    def margin(self, length: np.ndarray) -> np.ndarray:
        """Return how many samples beyond each border the copies need."""
        return np.rint(length * self.border_shift_percent / 100).astype(np.int64)

    def trials(
        self, lead: Floats, fs: float, borders: Indices, rng: np.random.Generator
    ) -> list[Trial]:
        start, stop = borders
        cycle = lead[start:stop]
        same = np.arange(cycle.size, dtype=np.float64)
        margin = int(self.margin(np.array(cycle.size)))
        shifts = [pair for pair in itertools.product((-1, 0, 1), repeat=2) if any(pair)]
        trials = [
            Trial("length", cycle, lead[start + a * margin : stop + b * margin], same - a * margin)
            for a, b in shifts
        ]
        level = self.level_uv * _MV_PER_UV
        drift = level * np.sin(2 * np.pi * (self.drift_hz * same / fs + rng.random()))
        added: dict[str, Floats] = {
            "level": np.full(cycle.size, level),
            "drift": drift,
            "wave": self._wave(same, fs, rng),
        }
        trials += [Trial(name, cycle, cycle + extra, same) for name, extra in added.items()]
        sources = self._warp(same, rng)
        warped = np.interp(sources, same, cycle)
        return [*trials, Trial("warp", cycle, warped, np.interp(same, sources, same))]

    def _wave(self, samples: Floats, fs: float, rng: np.random.Generator) -> Floats:
        width = max(self.wave_ms * fs / 1000, 1)
        phase = (samples - rng.random() * max(0, samples.size - width)) / width
        return self.wave_uv * _MV_PER_UV * np.sin(np.pi * phase.clip(0, 1))

    def _warp(self, samples: Floats, rng: np.random.Generator) -> Floats:
        """Return the sample that each one of the copy is read from. Both ends stay."""
        shift = rng.standard_normal(2) @ np.sin(np.pi * np.outer([1, 2], samples / samples[-1]))
        return samples + shift * (self.warp_percent / 100 * samples[-1] / np.abs(shift).max())
