"""Change the sizes, shapes and timing of an annotated lead's waves, for fitting the delineators.

A truth has the classes of the lead's own waves, and then those of the whole heart's.
"""

import numpy as np
from numpy.random import Generator
from scipy.ndimage import maximum_filter1d, uniform_filter1d

from bench.data.noise.coloured_noise import band_noise
from bench.methods.delineate.learned.features import RATE
from bench.record import Floats, Indices
from fitting.disturbances import log_uniform

_P, _QRS, _T = 1, 2, 3


def qrs_alone(lead: Floats, truth: Floats) -> tuple[Floats, Floats]:
    outside = np.flatnonzero(truth[_QRS] == 0)
    qrs = truth[_QRS]
    line = np.interp(np.arange(lead.size), outside, lead[outside])
    return lead - line, np.tile([1 - qrs, 0 * qrs, qrs, 0 * qrs], (2, 1))


def fewer_p(lead: Floats, truth: Floats, fs: float, rng: Generator) -> tuple[Floats, Floats]:
    """Cut out some P waves or all, as before junctional beats or in fibrillation."""
    is_p = maximum_filter1d(truth[_P::4].sum(axis=0), 13) > 0
    numbers = np.cumsum(np.diff(is_p, prepend=False) & is_p)
    is_cut = (rng.random(numbers[-1] + 1) < rng.choice([0.3, 1, 1]))[numbers]
    kept = ~(is_p & is_cut) | (truth[_QRS::4].sum(axis=0) > 0)
    truth = truth.copy()
    truth[0::4] += truth[_P::4] * is_cut
    truth[_P::4] *= ~is_cut
    lead = np.cumsum(np.diff(lead, prepend=lead[0])[kept])
    if is_cut.all() and rng.random() < 0.5:
        f_waves = band_noise(lead.size, fs, (low_hz := rng.uniform(3.5, 7)), 1.4 * low_hz, rng)
        lead += f_waves / f_waves.std() * np.ptp(lead) * log_uniform(rng, 0.004, 0.04)
    return lead, truth[:, kept]


def reshaped(lead: Floats, truth: Floats, fs: float, rng: Generator) -> Floats:
    """Now and then resize the P waves, resize, tilt or notch the T waves, or add U waves."""
    lead, classes, smooth = lead.copy(), _classes(truth), uniform_filter1d(lead, round(0.02 * fs))

    def change(wave: int, gains: Floats) -> None:
        """Scale each such wave's height over the line between its ends. Its noise stays."""
        for start, stop in _runs(classes == wave):
            own = smooth[start:stop] - np.linspace(smooth[start], smooth[stop - 1], stop - start)
            along = np.interp(np.linspace(0, 1, own.size), np.linspace(0, 1, gains.size), gains)
            lead[start:stop] += (along - 1) * own

    if rng.random() < 0.3:
        change(_P, np.full(2, rng.choice([1, -1], p=[0.8, 0.2]) * log_uniform(rng, 0.3, 2)))
    if rng.random() < 0.3:
        knots = rng.normal(1, rng.choice([0.1, 0.5, 1]), rng.integers(2, 5))
        curve = np.polyfit(np.linspace(0, 1, knots.size), knots, knots.size - 1)
        profile = np.polyval(curve, np.linspace(0, 1, 30))
        change(_T, rng.choice([1, -1], p=[0.75, 0.25]) * log_uniform(rng, 0.4, 2.2) * profile)
    if rng.random() < 0.1:
        u_wave = (
            np.hanning(round(rng.uniform(0.14, 0.24) * fs)) * rng.normal(0, 0.025) * np.ptp(lead)
        )
        for stop in _runs(classes == _T)[:, 1]:
            lead[stop : stop + u_wave.size] += u_wave[: lead.size - stop]
    if rng.random() < 0.15:
        # Larger or smaller complexes change how all else is scaled.
        smooth = lead.copy()
        change(_QRS, np.full(2, log_uniform(rng, 0.5, 2.5)))
    return lead


def retimed(truth: Floats, fs: float, may_race: bool, rng: Generator) -> tuple[Floats, bool]:
    """Return where to sample a lead, and whether a PR segment is drawn out.

    A racing heart loses its pauses, and some of its T waves.
    """
    speed = log_uniform(rng, 0.85, 1.2) if rng.random() < 0.85 else log_uniform(rng, 0.75, 1.5)
    classes = _classes(truth)
    latest = classes[np.maximum.accumulate(np.arange(classes.size) * (classes > 0))]
    is_pause = (classes == 0) & (latest == _T) | (truth[4:].sum(axis=0) == 0)
    lengths = np.ones(classes.size)
    if is_racing := may_race and rng.random() < 0.12:
        cases = [is_pause, classes == _QRS, latest == _P]
        factors = [log_uniform(rng, 0.01, 0.4), 1.0, rng.uniform(0.7, 1)]
        lengths, speed = np.select(cases, factors, rng.uniform(0.5, 0.9)), log_uniform(rng, 1, 1.3)
    elif rng.random() < 0.3:
        lengths[classes == _QRS] = log_uniform(rng, 0.9, 1.5)
        lengths[(classes == 0) & (latest == _QRS)] = log_uniform(rng, 0.6, 2)
        lengths[classes == _T] = log_uniform(rng, 0.8, 1.4)
        lengths[is_pause] = log_uniform(rng, 0.4, 1.6)
    if has_long_pr := not is_racing and rng.random() < 0.2:
        lengths[is_pause] *= rng.choice([1, rng.uniform(0.1, 1)])
        added = rng.uniform(0.02, 0.3) * fs
        for start, stop in _runs(latest == _P):
            first = start + np.count_nonzero(classes[start:stop])
            if stop < classes.size and classes[stop] == _QRS and stop - first > 2:
                margin = max(1, (stop - first) // 4)
                lengths[first + margin : stop - margin] += added / (stop - first - 2 * margin)
    ends = np.cumsum(lengths if has_long_pr else uniform_filter1d(lengths, 5))
    at = np.arange(rng.random(), ends[-1], speed * fs / RATE)
    return np.interp(at, ends, np.arange(ends.size)), has_long_pr


def _classes(truth: Floats) -> Indices:
    return truth[4:].argmax(axis=0)


def _runs(is_inside: np.ndarray) -> Indices:
    return np.flatnonzero(np.diff(is_inside, prepend=False, append=False)).reshape(-1, 2)
