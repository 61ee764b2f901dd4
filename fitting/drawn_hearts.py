"""Synthetic leads drawn from bell curves, for shapes and rhythms that no train record has."""

import numpy as np
from numpy.random import Generator

from bench.record import Floats
from fitting.disturbances import log_uniform
from fitting.rhythms import Lead, add_at, atrial_wave

_TIMES_S = np.linspace(-0.5, 0.8, 521)


def drawn_lead(duration_s: float, fs: float, rng: Generator, looks: Generator) -> Lead:
    """Return a lead at 28 to 330 beats a minute, with a narrow or a wide complex."""
    interval_s = log_uniform(rng, 0.18, 0.4) if rng.random() < 0.3 else log_uniform(rng, 0.4, 2.1)
    scatter = rng.choice([0.005, 0.04, 0.2], p=[0.4, 0.4, 0.2])
    steps_s = rng.lognormal(np.log(interval_s), scatter, round(1.3 * duration_s / interval_s) + 2)
    beats_s = np.cumsum(steps_s.clip(0.175)) - rng.uniform(-0.5, interval_s)
    width_s = log_uniform(rng, 0.05, min(0.2, 0.42 * interval_s))
    shape = _ventricles(width_s, interval_s, looks)
    if rng.random() < 0.7:
        ahead_s = min(rng.uniform(0.08, 0.3) + width_s / 2, 0.45 * interval_s)
        shape += log_uniform(looks, 0.03, 0.4) * atrial_wave(_TIMES_S + ahead_s, looks)
    lead = Lead(np.zeros(round(duration_s * fs)), fs, np.empty(0, dtype=np.int64), looks)
    add_at(lead, beats_s, _TIMES_S, shape, log_uniform(looks, 0.01, 0.12))
    beats = np.rint(beats_s * fs).astype(np.int64)
    lead.beats = beats[(beats >= 0) & (beats < lead.values.size)]
    return lead


def paced_beat(interval_s: float, looks: Generator) -> tuple[Floats, Floats, float]:
    """Return the times and the shape of a wide beat, and the width of its complex."""
    width_s = looks.uniform(0.12, 0.21)
    return _TIMES_S, _ventricles(width_s, interval_s, looks), width_s


def _ventricles(width_s: float, interval_s: float, looks: Generator) -> Floats:
    """Return a QRS complex of unit range around 0 s, and its T wave."""
    n_lobes = looks.choice(
        [1, 2, 3, 4], p=[0.2, 0.3, 0.4, 0.1] if width_s > 0.09 else [0, 0.35, 0.55, 0.1]
    )
    sd_s = width_s / (3.5 + 1.5 * n_lobes)
    places_s = (np.arange(n_lobes) - (n_lobes - 1) / 2) * 2.2 * sd_s
    signs = looks.choice([-1, 1]) * np.cumprod(looks.choice([-1, 1], n_lobes, p=[0.8, 0.2]))
    heights = signs * looks.uniform(0.05, 0.7, n_lobes)
    heights[looks.integers(n_lobes)] /= np.abs(heights).min() ** 0.5
    sds_s = (sd_s * looks.uniform(0.75, 1.25, n_lobes)).clip(0.006)
    qrs = np.exp(-(((_TIMES_S[:, None] - places_s) / sds_s) ** 2) / 2) @ heights
    qrs /= np.ptp(qrs)
    # A wide complex has a large T wave of the other sign.
    is_wide = width_s > 0.12
    haste = min(interval_s, 1.3) ** 0.55
    peak_s = width_s / 4 + looks.uniform(0.19, 0.3) * haste
    rise_s, fall_s = looks.uniform(0.04, 0.085) * haste, looks.uniform(0.033, 0.06) * haste
    t_wave = np.exp(-(((_TIMES_S - peak_s) / np.where(peak_s > _TIMES_S, rise_s, fall_s)) ** 2) / 2)
    if is_wide:
        return qrs - np.sign(qrs.sum()) * looks.uniform(0.12, 0.6) * t_wave
    return qrs + looks.normal(0, 0.3) * (looks.random() < 0.92) * t_wave
