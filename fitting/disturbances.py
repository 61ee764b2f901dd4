"""Random noise for training examples, from the first half of nstdb's noise records or made up."""

import numpy as np
from numpy.random import Generator
from scipy.signal import butter, lfilter, sosfilt

from bench.data.noise.coloured_noise import band_noise
from bench.record import Floats
from fitting.training import Training


def log_uniform(rng: Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


class NoiseBank:
    """Many kinds of noise, made once. nstdb's ``em`` is not among them: it tests the detector."""

    def __init__(
        self, n_noises: int, n: int, fs: float, training: Training, rng: Generator
    ) -> None:
        self._noises = [
            _any_noise(n, fs, training, rng).astype(np.float32) for _ in range(n_noises)
        ]

    def draw(self, n: int, rng: Generator) -> Floats:
        """Return noise in units of a beat's height."""
        noise = self._noises[rng.integers(len(self._noises))]
        stretch = noise[rng.integers(noise.size - n + 1) :][:n].astype(np.float64)
        return stretch * rng.choice([-1, 1]) * log_uniform(rng, 0.015, 0.33)


def _any_noise(n: int, fs: float, training: Training, rng: Generator) -> Floats:
    """Return noise, scaled by how much of it falls where a QRS complex does."""
    match rng.choice(5, p=[0.42, 0.14, 0.18, 0.16, 0.1]):
        case 0:
            noise = _jolts(n, fs, rng)
        case 1:
            low_hz = log_uniform(rng, 0.5, 25)
            noise = band_noise(n, fs, low_hz, low_hz * log_uniform(rng, 1.5, 10), rng)
        case 2:
            noise = training.noise("ma", n, round(fs * log_uniform(rng, 0.8, 2.5), -1), rng)
        case 3:
            # Played fast, baseline wander looks like a moving electrode.
            noise = training.noise("bw", n, round(fs / log_uniform(rng, 1, 6), -1), rng)
        case _:
            # As in walking or tremor.
            hz = log_uniform(rng, 1, 9) * np.exp(0.2 * band_noise(n, fs, 0.05, 1, rng))
            phase = np.cumsum(2 * np.pi * hz / fs)
            noise = np.sum([rng.normal() / k * np.sin(k * (phase + 1)) for k in (1, 2, 3)], axis=0)
            noise *= np.exp(0.5 * band_noise(n, fs, 0.1, 2, rng))
    in_band = sosfilt(butter(2, (5, 30), "bandpass", fs=fs, output="sos"), noise)
    return noise / max(in_band.std(), 0.1 * noise.std(), 1e-9)


def bursts(n: int, fs: float, rng: Generator) -> Floats:
    """Return 1 where a disturbance is on and 0 where it is off, with ramps of 0.2 s."""
    if rng.random() < 0.3:
        return np.ones(n)
    mean_s = log_uniform(rng, 1, max(4, 0.7 * n / fs))
    lengths = rng.exponential(mean_s, int(n / fs / mean_s) * 2 + 8) + 0.2
    edges = np.repeat(np.cumsum(lengths) - lengths[0] / 2, 2) + np.tile([0, 0.2], lengths.size)
    states = (np.arange(1, edges.size + 1) // 2 + rng.integers(2)) % 2
    return np.interp(np.arange(n) / fs, edges, states)


def _jolts(n: int, fs: float, rng: Generator) -> Floats:
    """Return sudden steps and spikes of uneven size, which settle back: a moving electrode."""
    noise = np.zeros(n)
    for _ in range(3):
        kicks = _kicks(n, log_uniform(rng, 0.15, 12) / fs, rng)
        settling = _settled(kicks, log_uniform(rng, 0.01, 0.8) * fs)
        rounded = sosfilt(butter(2, log_uniform(rng, 2.5, 30), fs=fs, output="sos"), settling)
        noise += rng.uniform(0.3, 1) * rounded / (rounded.std() + 1e-9)
    return noise


def pops(n: int, fs: float, rng: Generator) -> Floats:
    """Return a few large spikes, pulses or steps, in units of a beat's height."""
    kicks = _kicks(n, log_uniform(rng, 0.08, 1.8) / fs, rng)
    if rng.random() < 0.5:
        kicks = np.sign(kicks) ** 2 * (1 + rng.choice([0, 0.1, 0.4]) * kicks)
    match rng.choice(4):
        case 0:
            return kicks * log_uniform(rng, 1, 15)
        case 1:
            noise = _settled(kicks, log_uniform(rng, 0.01, 1) * fs)
        case 2:
            width = round(log_uniform(rng, 0.02, 0.6) * fs)
            noise = np.convolve(kicks, np.ones(width))[:n]
        case _:
            width = round(log_uniform(rng, 0.03, 0.4) * fs)
            noise = np.convolve(kicks, np.hanning(width) ** 2)[:n]
            noise -= _settled(noise, 0.15 * fs) / (0.15 * fs) * rng.random()
            return noise * log_uniform(rng, 2.5, 12)
    rise = log_uniform(rng, 0.002, 0.03) * fs
    return _settled(noise, rise) * (1 - np.exp(-1 / rise)) * log_uniform(rng, 0.5, 10)


def flicker(n: int, rng: Generator) -> Floats:
    """Return the last bit of a converter that has next to no signal."""
    return np.rint(rng.random() + log_uniform(rng, 0.12, 0.6) * rng.standard_normal(n))


def _kicks(n: int, chance: float, rng: Generator) -> Floats:
    count = rng.poisson(chance * n) + 1
    kicks = np.zeros(n)
    kicks[rng.integers(n, size=count)] = rng.standard_t(5, count)
    return kicks


def _settled(kicks: Floats, time_constant: float) -> Floats:
    return lfilter([1], [1, -np.exp(-1 / time_constant)], kicks)
