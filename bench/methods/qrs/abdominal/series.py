"""Find a regular series of beats at a fetal rate, and tell how good it is."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import uniform_filter1d
from scipy.signal import oaconvolve

from bench.methods.checks import n_samples
from bench.methods.qrs.abdominal._series_kernels import best_series
from bench.methods.qrs.abdominal.mother import windows
from bench.record import Floats, Indices

_GRID_MS = 4.0
# In units of the evidence, which is a peak's height over the usual height nearby.
_COST_PER_MS, _JUMP_COST, _MOST_EVIDENCE = 0.03, 3.0, 4.5
_QRS_MS = 40.0
_WITH_MOTHER_MS = 50.0
_RIDGE = 0.03


@dataclass(frozen=True)
class Series:
    """`merit` is the evidence a second for beats that are not the mother's, less the costs."""

    beats: Indices
    merit: float


@dataclass(frozen=True)
class Search:
    fs: float
    shortest_ms: float
    longest_ms: float
    mother: Indices

    def in_component(self, component: Floats) -> Series:
        return self.along(np.sqrt(_power(component, self.fs, 20)))

    def along(self, feature: Floats) -> Series:
        """Return the series that best joins high peaks of a feature with steady intervals."""
        step = n_samples(_GRID_MS, self.fs)
        coarse, rate = feature[::step], self.fs / step
        level = np.sqrt(_power(coarse, rate, 600))
        evidence = np.minimum(coarse / (level + 1e-3 * level.mean() + 1e-300), _MOST_EVIDENCE)
        # So that a faster series is not the better one for having more beats.
        evidence -= np.percentile(evidence, 90)
        step_cost = _COST_PER_MS * 1000 / rate
        shortest, longest = (n_samples(ms, rate) for ms in (self.shortest_ms, self.longest_ms))
        found = best_series(evidence, shortest, longest, step_cost, _JUMP_COST)
        costs = np.minimum(step_cost * np.abs(np.diff(found, 2)), _JUMP_COST)
        near = (step * found[:, None] + np.arange(-step, step + 1)).clip(0, feature.size - 1)
        beats = near[np.arange(found.size), feature[near].argmax(axis=1)]
        apart = np.abs(beats[:, None] - self.mother).min(axis=1, initial=feature.size)
        is_own = apart > n_samples(_WITH_MOTHER_MS, self.fs)
        return Series(beats, float(evidence[found] @ is_own - costs.sum()) * self.fs / feature.size)


class Matcher:
    """Filters all leads at once for the mean of some beats, against the leads' own covariance."""

    def __init__(self, leads: Floats, fs: float) -> None:
        powers = _power(leads, fs, 300)
        # A burst of noise in one lead is turned down, and the others carry on.
        usual = 1.5 * np.median(powers, axis=1, keepdims=True) + 1e-6 * powers.mean() + 1e-300
        self._leads = leads / np.sqrt(np.maximum(powers, usual))
        self._step = n_samples(_GRID_MS, fs)
        self._reach = self._step * n_samples(_QRS_MS, fs / self._step)
        anywhere = self._around(np.arange(0, leads.shape[1], 2 * self._step))
        covariance = anywhere.T @ anywhere / len(anywhere)
        self._inverse = np.linalg.inv(covariance + _RIDGE * np.eye(len(covariance)))

    def likeness(self, beats: Indices) -> Floats:
        taps = np.zeros((len(self._leads), 2 * self._reach + 1))
        mean = self._around(self._centred(beats)).mean(axis=0)
        taps[:, :: self._step] = (self._inverse @ mean).reshape(len(taps), -1)
        return oaconvolve(self._leads, taps[:, ::-1], "same", axes=1).sum(axis=0).clip(0)

    def _centred(self, beats: Indices) -> Indices:
        """Move all beats to the strongest part of their mean, since a series may follow a flank."""
        mean = windows(self._leads, beats, 2 * self._reach, 2 * self._reach).mean(axis=0)
        power = uniform_filter1d(np.square(mean).sum(axis=0), 5 * self._step | 1)
        return (beats + power.argmax() - 2 * self._reach).clip(0, self._leads.shape[1] - 1)

    def _around(self, at: Indices) -> Floats:
        return windows(self._leads, at, self._reach, self._reach, self._step).reshape(at.size, -1)


def _power(values: Floats, fs: float, window_ms: float) -> Floats:
    return uniform_filter1d(values**2, n_samples(window_ms, fs) | 1).clip(0)
