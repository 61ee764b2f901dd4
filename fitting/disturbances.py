"""Random noise for training examples, from the first half of nstdb's noise records or made up."""

from collections.abc import Sequence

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
        self,
        n_noises: int,
        n: int,
        fs: float,
        training: Training,
        rng: Generator,
        artefacts: Sequence[Floats] = (),
    ) -> None:
        """`artefacts` are short recorded stretches of motion, at `fs`."""
        noises = (_any_noise(n, fs, training, rng, artefacts) for _ in range(n_noises))
        self._noises = [noise.astype(np.float32) for noise in noises]

    def draw(self, n: int, rng: Generator) -> Floats:
        """Return noise in units of a beat's height."""
        noise = self._noises[rng.integers(len(self._noises))]
        stretch = noise[rng.integers(noise.size - n + 1) :][:n].astype(np.float64)
        return stretch * rng.choice([-1, 1]) * log_uniform(rng, 0.015, 0.33)


def _any_noise(
    n: int, fs: float, training: Training, rng: Generator, artefacts: Sequence[Floats]
) -> Floats:
    """Return noise, scaled by how much of it falls where a QRS complex does."""
    match rng.choice(8, p=[0.29, 0.09, 0.13, 0.14, 0.13, 0.11, 0.04, 0.07]):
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
        case 4 if artefacts:
            noise = _spliced(artefacts, n, rng)
        case 4 | 5:
            noise = _knocks(n, fs, rng)
        case 6:
            # As from a motor or a tape: as steady as a fast heart, but smooth.
            phase = 2 * np.pi * log_uniform(rng, 4, 12) / fs * np.arange(n)
            phase += 0.5 * (wander := band_noise(n, fs, 0.05, 0.5, rng)) / wander.std()
            noise = np.sin(phase) + rng.uniform(0, 0.3) * np.sin(2 * phase + rng.uniform(0, 6))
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


def _spliced(artefacts: Sequence[Floats], n: int, rng: Generator) -> Floats:
    """Return artefacts that fade into each other, played up to three times as fast."""
    speed, length = log_uniform(rng, 0.9, 3), artefacts[0].size
    noise, spread = np.zeros(round(n * speed) + 2 * length), rng.uniform(0, 0.7)
    for start in range(0, noise.size - length, length // 2):
        own = artefacts[int(rng.integers(len(artefacts)))]
        gain = rng.choice([-1, 1]) * rng.lognormal(0, spread)
        noise[start : start + length] += gain * np.hanning(length) * (own - own.mean())
    return np.interp(length / 2 + speed * np.arange(n), np.arange(noise.size), noise)


def _knocks(n: int, fs: float, rng: Generator) -> Floats:
    """Return a few shapes that recur at uneven times and sizes, as when a cable is tugged."""
    noise = rng.uniform(0.05, 0.5) * band_noise(n, fs, 0.3, log_uniform(rng, 2, 12), rng)
    noise *= 0.3 / noise.std()
    for _ in range(rng.integers(1, 4)):
        length = round(log_uniform(rng, 0.25, 1.2) * fs)
        shape = np.cumsum(_settled(rng.standard_t(2, length), log_uniform(rng, 0.003, 0.04) * fs))
        shape = (shape - np.linspace(shape[0], shape[-1], length)) * np.hanning(length) ** 0.5
        mean_s = log_uniform(rng, 0.5, 4)
        starts = np.cumsum(rng.gamma(2, mean_s / 2, round(2 * n / fs / mean_s) + 2)) * fs
        for start in starts[starts < n].astype(int):
            own = np.interp(np.arange(0, length, log_uniform(rng, 0.6, 1.6)), range(length), shape)
            noise[start : start + own.size] += (rng.lognormal(0, 0.5) / shape.std() * own)[
                : n - start
            ]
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
