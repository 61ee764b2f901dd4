"""Leads with no heart that come closest to having one: rhythmic motion, and a flickering bit."""

import numpy as np
from numpy.random import Generator
from scipy.ndimage import gaussian_filter1d

from bench.data.noise.coloured_noise import band_noise
from bench.methods.gaps import live_stretches
from bench.record import Floats
from fitting.disturbances import log_uniform
from fitting.rhythms import Lead

_NO_BEATS = np.empty(0, dtype=np.int64)


def rhythmic_motion(n: int, fs: float, rng: Generator) -> Floats:
    """Return the jolts of walking or pedalling. They keep time, but no two are quite alike."""
    period = log_uniform(rng, 0.4, 1.6) * fs
    count = round(1.5 * n / period) + 3
    pace = np.exp(
        np.cumsum(rng.normal(0, 0.008, count)) + rng.normal(0, rng.uniform(0.01, 0.06), count)
    )
    steps = period * (np.cumsum(pace) - 2)
    noise = np.zeros(n)
    for _ in range(rng.integers(1, 5)):
        length, smoothing = (
            round(log_uniform(rng, 0.15, 0.8) * fs),
            log_uniform(rng, 0.007, 0.05) * fs,
        )
        shapes = gaussian_filter1d(rng.standard_t(3, (count + 1, length)), smoothing)
        shapes *= np.hanning(length) ** 2 / shapes.std()
        shapes = shapes[0] + rng.uniform(0.25, 0.9) * shapes[1:]
        shapes *= log_uniform(rng, 0.4, 1) * rng.lognormal(0, rng.uniform(0.15, 0.55), (count, 1))
        starts = steps + rng.random() * period + rng.normal(0, rng.uniform(0.005, 0.04) * fs, count)
        places = starts.astype(np.int64)[:, None] + np.arange(length)
        inside = (places >= 0) & (places < n)
        noise += np.bincount(places[inside], shapes[inside], n)
    # The muscles that move work in time with it, and the baseline sways.
    phase = 2 * np.pi * np.interp(np.arange(n), steps, np.arange(count)) + rng.uniform(0, 6)
    muscle = band_noise(n, fs, log_uniform(rng, 6, 25), 70, rng)
    muscle *= np.exp(rng.uniform(0, 1.2) * np.sin(phase)) / muscle.std()
    sway = rng.uniform(0, 2) * np.sin(phase + rng.uniform(0, 6))
    return noise / noise.std() + log_uniform(rng, 0.03, 0.5) * muscle + sway


def flickering_bit(rng: Generator) -> Lead:
    """Return a live stretch of a converter that has next to no signal, at any rate."""
    fs = float(rng.choice([128, 200, 250, 300, 400, 500]))
    chance = log_uniform(rng, 1, 40) / fs
    values = rng.choice(
        [-1.0, 0, 1], round(rng.choice([3, 10, 30]) * fs), p=[chance / 2, 1 - chance, chance / 2]
    )
    if rng.random() < 0.5:
        step = rng.choice([0.5, 0.8, 1.25, 2.5])
        values, fs = (
            np.interp(np.arange(0, values.size - 1, step), range(values.size), values),
            fs / step,
        )
    if len(live := live_stretches(values, fs)):
        values = values[slice(*live[rng.integers(len(live))])]
    return Lead(values, max(fs, 100), _NO_BEATS, rng)
