"""Random noise for training examples. nstdb's ``em`` is never used: it is the test."""

import numpy as np
from numpy.random import Generator
from scipy.signal import butter, lfilter, sosfilt

from bench.data.noise.additive import Recorded
from bench.data.noise.coloured_noise import band_noise
from bench.record import Floats


def log_uniform(rng: Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def any_noise(n: int, fs: float, root: str, rng: Generator) -> Floats:
    """Return noise, scaled by how much of it falls where a QRS complex does."""
    match rng.choice(4, p=[0.45, 0.15, 0.2, 0.2]):
        case 0:
            noise = _jolts(n, fs, rng)
        case 1:
            low_hz = log_uniform(rng, 0.5, 20)
            noise = band_noise(n, fs, low_hz, low_hz * log_uniform(rng, 1.5, 10), rng)
        case 2:
            noise = Recorded(record="ma", root=root).draw(
                n, round(fs * log_uniform(rng, 0.8, 2.5), -1), rng
            )
        case _:
            # Played fast, baseline wander looks like a moving electrode.
            noise = Recorded(record="bw", root=root).draw(
                n, round(fs / log_uniform(rng, 1, 6), -1), rng
            )
    in_band = sosfilt(butter(2, (5, 30), "bandpass", fs=fs, output="sos"), noise)
    return noise * log_uniform(rng, 0.015, 0.3) / max(in_band.std(), 0.1 * noise.std(), 1e-9)


def bursts(n: int, fs: float, rng: Generator) -> Floats:
    """Return 1 where a disturbance is on and 0 where it is off, with ramps of 0.2 s."""
    if rng.random() < 0.25:
        return np.ones(n)
    mean_s = log_uniform(rng, 1, 90)
    lengths = rng.exponential(mean_s, int(n / fs / mean_s) * 2 + 8) + 0.2
    edges = np.repeat(np.cumsum(lengths) - lengths[0] / 2, 2) + np.tile([0, 0.2], lengths.size)
    states = (np.arange(1, edges.size + 1) // 2 + rng.integers(2)) % 2
    return np.interp(np.arange(n) / fs, edges, states)


def _jolts(n: int, fs: float, rng: Generator) -> Floats:
    """Return sudden steps and spikes of uneven size, which settle back: a moving electrode."""
    noise = np.zeros(n)
    for _ in range(3):
        count = rng.poisson(log_uniform(rng, 0.15, 12) * n / fs) + 1
        kicks = np.zeros(n)
        kicks[rng.integers(n, size=count)] = rng.standard_t(5, count)
        settling = lfilter([1], [1, -np.exp(-1 / fs / log_uniform(rng, 0.01, 0.8))], kicks)
        rounded = sosfilt(butter(2, log_uniform(rng, 2.5, 30), fs=fs, output="sos"), settling)
        noise += rng.uniform(0.3, 1) * rounded / (rounded.std() + 1e-9)
    return noise
