"""What the electrodes of a synthetic record pick up besides the heart."""

from dataclasses import dataclass

import numpy as np

from bench.data.noise.coloured_noise import band_noise
from bench.record import Floats


@dataclass(frozen=True)
class Disturbance:
    """RMS levels in mV. Muscle noise and electrode motion come in bursts."""

    white_mv: float = 0.01
    drift_mv: float = 0.05
    mains_mv: float = 0.0
    muscle_mv: float = 0.0
    motion_mv: float = 0.0


def disturbance(levels: Disturbance, n_samples: int, fs: float, rng: np.random.Generator) -> Floats:
    """Return the noise of one lead."""
    noise = levels.white_mv * rng.standard_normal(n_samples)
    noise += levels.drift_mv * band_noise(n_samples, fs, 0.05, 0.5, rng)
    if levels.mains_mv:
        phase = 2 * np.pi * (50 * np.arange(n_samples) / fs + rng.random())
        noise += levels.mains_mv * np.sqrt(2) * np.sin(phase)
    for level, low_hz, high_hz in ((levels.muscle_mv, 20, 100), (levels.motion_mv, 1, 10)):
        if level:
            bursts = np.clip(2 * band_noise(n_samples, fs, 0.03, 0.15, rng), 0, 1)
            noise += level * bursts * band_noise(n_samples, fs, low_hz, high_hz, rng)
    return noise
