"""The recipe of ``heart_sounds/default``."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy.signal import lfilter

from bench.data.databases.cinc2016 import Cinc2016
from bench.data.databases.circor import Circor
from bench.data.formats.sound_states import read_state_list, read_states
from bench.methods.gaps import bridge_gaps
from bench.methods.heart_sounds import default
from bench.methods.heart_sounds.learned.features import STATES, band_powers, features_of
from bench.methods.network import Layers
from bench.methods.unet import UNet
from bench.record import Floats, Indices, Record
from fitting.disturbances import log_uniform
from fitting.training import Training
from fitting.unet import Example, fit_unet

WEIGHTS = default.WEIGHTS
_WIDTHS = (16, 24, 24, 24, 24, 24, 24)
_N_STEPS = 7000
_LENGTH = 768
# Played as if recorded at these rates, a heart is lower and slower, or higher and faster.
_SPEEDS = (0.7, 0.8, 0.9, 1.0, 1.1, 1.25)
_CIRCOR_SHARE = 0.35


class _Recording(NamedTuple):
    powers: Floats
    # From 1, as in the annotations; 0 is unknown.
    states: Indices


class Examples:
    """Annotated stretches with other rhythms, other loudness, murmurs, noise and knocks."""

    def __init__(self, training: Training) -> None:
        root = training.root
        circor, cinc = Circor(root=root, split="train"), Cinc2016(root=root, split="train")
        self._children: list[_Recording] = []
        for name in training.names("circor", circor):
            self._children += _at_speeds(circor.load(name), read_states(circor.files(name)[1]))
        by_set = defaultdict[str, list[_Recording]](list)
        for name in training.names("cinc2016", cinc):
            record = cinc.load(name)
            rows = read_state_list(cinc.reference_file(name), record.fs)
            by_set[name[0]] += _at_speeds(record, rows)
        self._sets = list(by_set.values())

    def draw(self, rng: Generator) -> Example:
        powers, states = _retimed(self._any(rng), rng)
        centre = rng.choice(np.flatnonzero(states))
        start = np.clip(centre - _LENGTH // 2, 0, max(0, states.size - _LENGTH))
        powers, states = powers[start : start + _LENGTH], states[start : start + _LENGTH]
        features = features_of(_other_stethoscope(self._disturbed(powers, states, rng), rng))
        truth = np.eye(len(STATES) + 1, dtype=np.float32)[states, 1:]
        padding = ((0, _LENGTH - states.size), (0, 0))
        return np.pad(features, padding), np.pad(truth, padding)

    def _any(self, rng: Generator) -> _Recording:
        """Each set counts alike, since each has its own stethoscope and its own patients."""
        is_child = rng.random() < _CIRCOR_SHARE
        own = self._children if is_child else self._sets[rng.integers(len(self._sets))]
        return own[rng.integers(len(own))]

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
            other = self._children[rng.integers(len(self._children))]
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


def _at_speeds(record: Record, rows: Floats) -> list[_Recording]:
    sound, recordings = bridge_gaps(record.signal[0]), []
    for speed in _SPEEDS:
        powers, rate = band_powers(sound, record.fs * speed)
        states = np.zeros(len(powers), dtype=np.int64)
        for start, end, state in rows:
            states[round(start * rate / speed) : round(end * rate / speed)] = state
        recordings.append(_Recording(powers, states))
    return [recording for recording in recordings if recording.states.any()]


def _other_stethoscope(powers: Floats, rng: Generator) -> Floats:
    """Change the frequency response, let the sounds ring on, and lose the weak bands in hiss."""
    n_bands = powers.shape[1]
    if rng.random() < 0.25:
        decay = rng.uniform(0.3, 0.7)
        powers = lfilter([1 - decay], [1, -decay], powers, axis=0)
    if rng.random() < 0.5:
        tilt = rng.normal(0, 2.5) * np.linspace(-1, 1, n_bands)
        powers = powers * np.exp(tilt + rng.normal(0, 0.7, n_bands))
        floor = np.percentile(powers, 95, axis=0).max() * log_uniform(rng, 1e-5, 3e-2)
        powers += floor * _smoothed(rng.exponential(size=powers.shape))
    return powers


def _retimed(recording: _Recording, rng: Generator) -> _Recording:
    """Lengthen or shorten systole and diastole, evenly or not."""
    powers, states = recording
    visits = np.cumsum(np.diff(states, prepend=0) != 0)
    diastole = log_uniform(rng, 0.75, 1.3) if rng.random() < 0.75 else log_uniform(rng, 0.55, 2)
    systole = diastole**0.35 * log_uniform(rng, 0.9, 1.1)
    scatter = rng.lognormal(0, 0.4 if rng.random() < 0.15 else 0.05, visits[-1] + 1)[visits]
    lengths = np.select([states == 2, states == 4], [systole, diastole * scatter], 1.0)
    ends = np.cumsum(lengths)
    frames = ends.searchsorted(np.arange(rng.random(), ends[-1]))
    return _Recording(powers[frames], states[frames])


def _smoothed(rows: Floats) -> Floats:
    padded = np.pad(rows, ((1, 1), (0, 0)), mode="edge")
    return (padded[:-2] + 2 * rows + padded[2:]) / 4


def fit(training: Training) -> dict[str, Layers]:
    draw = Examples(training).draw
    return {"states": fit_unet(draw, _WIDTHS, training.count(_N_STEPS), seed=training.seed)}


def validate(networks: dict[str, Layers], training: Training) -> None:
    examples, rng, network = Examples(training), training.generator(), UNet(networks["states"])
    n_right = n_known = 0.0
    for features, truth in (examples.draw(rng) for _ in range(training.count(1000))):
        n_right += truth[np.arange(len(truth)), network(features).argmax(axis=1)].sum()
        n_known += truth.sum()
    print(f"{100 * n_right / n_known:.1f} % of the frames get their annotated state")
