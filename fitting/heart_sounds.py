"""``python -m fitting.heart_sounds``: fit the network of ``heart_sounds/default``."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from bench.data.databases.circor import Circor
from bench.data.databases.physionet import default_data_root
from bench.data.formats.sound_states import read_states
from bench.methods.heart_sounds.learned.features import STATES, band_powers, features_of
from bench.methods.network import Layers, write_layers
from bench.record import Floats, Indices
from fitting.disturbances import log_uniform
from fitting.unet import Example, fit_unet

_WIDTHS = (16, 16, 16, 16, 16, 16, 16)
_N_STEPS = 4000
_LENGTH = 768
# Played as if recorded at these rates, a heart is lower and slower, or higher and faster.
_SPEEDS = (0.8, 0.9, 1.0, 1.1, 1.2)


class _Recording(NamedTuple):
    powers: Floats
    # From 1, as in the annotations; 0 is unknown.
    states: Indices


class Examples:
    """Annotated stretches with other rhythms, other loudness, murmurs, noise and knocks."""

    def __init__(self, database: Circor, names: list[str]) -> None:
        self._recordings = []
        for name in names:
            record, rows = database.load(name), read_states(database.files(name)[1])
            for speed in _SPEEDS:
                powers, rate = band_powers(record.signal[0], record.fs * speed)
                states = np.zeros(len(powers), dtype=np.int64)
                for start, end, state in rows:
                    states[round(start * rate / speed) : round(end * rate / speed)] = state
                if states.any():
                    self._recordings.append(_Recording(powers, states))

    def draw(self, rng: Generator) -> Example:
        powers, states = _retimed(self._any(rng), rng)
        centre = rng.choice(np.flatnonzero(states))
        start = np.clip(centre - _LENGTH // 2, 0, max(0, states.size - _LENGTH))
        powers, states = powers[start : start + _LENGTH], states[start : start + _LENGTH]
        features = features_of(self._disturbed(powers, states, rng))
        truth = np.eye(len(STATES) + 1, dtype=np.float32)[states, 1:]
        padding = ((0, _LENGTH - states.size), (0, 0))
        return np.pad(features, padding), np.pad(truth, padding)

    def _any(self, rng: Generator) -> _Recording:
        return self._recordings[rng.integers(len(self._recordings))]

    def _disturbed(self, powers: Floats, states: Indices, rng: Generator) -> Floats:
        n_frames, n_bands = powers.shape
        # Each state is louder or softer throughout, and each of its visits a little more so.
        visits = np.cumsum(np.diff(states, prepend=0) != 0)
        by_state = rng.normal(0, np.c_[[0, 0.7, 0.25, 0.7, 0.25]], (5, n_bands)) * 0.5
        by_state += rng.normal(0, np.c_[[0, 0.6, 0.15, 0.6, 0.15]])
        gains = (
            by_state[states] + (rng.normal(0, 0.4, visits[-1] + 1)[visits] * (states % 2))[:, None]
        )
        powers = powers * np.exp(_smoothed(gains))
        loud = np.percentile(powers, 95, axis=0)
        tilt = np.exp(rng.normal(0, 1) * np.linspace(-1, 1, n_bands))
        if rng.random() < 0.2:
            hiss = rng.exponential(size=powers.shape) * (states == 2)[:, None]
            powers += (
                _smoothed(hiss) * loud * np.geomspace(0.1, 1.5, n_bands) * log_uniform(rng, 0.1, 2)
            )
        if rng.random() < 0.4:
            powers += (
                _smoothed(rng.exponential(size=powers.shape))
                * loud
                * tilt
                * log_uniform(rng, 0.01, 0.4)
            )
        if rng.random() < 0.4:
            # What annotators left out is mostly crying, talking and rubbing.
            other = self._any(rng)
            if (rest := other.powers[other.states == 0]).size:
                noise = rest.take(
                    rng.integers(len(rest)) + np.arange(n_frames), axis=0, mode="wrap"
                )
                powers += (
                    noise
                    / np.percentile(noise, 95, axis=0).clip(1e-20)
                    * loud
                    * log_uniform(rng, 0.05, 1)
                )
        knocks = (rng.random((n_frames, 1)) < 0.004) * rng.lognormal(1.5, 1.2, (n_frames, 1))
        return powers + _smoothed(knocks * loud * tilt) * (rng.random() < 0.4)


def _retimed(recording: _Recording, rng: Generator) -> _Recording:
    """Lengthen or shorten systole and diastole, up to an adult's at rest, evenly or not."""
    powers, states = recording
    visits = np.cumsum(np.diff(states, prepend=0) != 0)
    diastole = log_uniform(rng, 0.75, 1.3) if rng.random() < 0.7 else log_uniform(rng, 1.3, 3)
    systole = diastole**0.35 * log_uniform(rng, 0.9, 1.1)
    scatter = rng.lognormal(0, 0.4 if rng.random() < 0.15 else 0.05, visits[-1] + 1)[visits]
    lengths = np.select([states == 2, states == 4], [systole, diastole * scatter], 1.0)
    ends = np.cumsum(lengths)
    frames = ends.searchsorted(np.arange(rng.random(), ends[-1]))
    return _Recording(powers[frames], states[frames])


def _smoothed(rows: Floats) -> Floats:
    padded = np.pad(rows, ((1, 1), (0, 0)), mode="edge")
    return (padded[:-2] + 2 * rows + padded[2:]) / 4


def fit(database: Circor, names: list[str], n_steps: int = _N_STEPS) -> Layers:
    return fit_unet(Examples(database, names).draw, _WIDTHS, n_steps)


if __name__ == "__main__":
    from bench.methods.heart_sounds.default import WEIGHTS

    train = Circor(root=default_data_root(), split="train")
    layers = fit(train, train.select().names)
    write_layers(WEIGHTS, {"states": layers}, "Written by: python -m fitting.heart_sounds")
