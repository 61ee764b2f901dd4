"""What of a signal repeats with the beats, and where the rest is too strong to be the heart's."""

import numpy as np
from scipy.ndimage import maximum_filter1d, median_filter, percentile_filter, uniform_filter1d

from bench.methods.checks import n_samples
from bench.methods.cycles import cycle_borders
from bench.methods.filters.butterworth import highpass
from bench.record import Floats, Indices

_BEFORE_MS, _AFTER_MS = 300.0, 600.0
_MATCHED_MS, _LARGEST_SHIFT_MS = 70.0, 60.0
_SMOOTHING_MS = 40.0
# Longer than twice any QRS complex and T wave, so that an odd beat does not pass for noise.
_MEDIAN_MS = 1000.0
_WIDENING_MS = 500.0
_FAST_HZ, _SHAKING = 5.0, 1.6


def periodic_part(leads: Floats, fs: float, beats: Indices) -> Floats:
    """Replace each cycle by the mean of the others, whose noise is independent of its own."""
    periodic = np.zeros_like(leads)
    if beats.size < 2:
        return periodic
    beats = _in_step(leads, fs, beats)
    before, after = n_samples(_BEFORE_MS, fs), n_samples(_AFTER_MS, fs)
    # Cycles at the ends count for as much as there is of them.
    margin = 2 * leads.shape[1]
    borders = (cycle_borders(beats + margin, 3 * margin) - margin).clip(0, leads.shape[1])
    starts, stops = (
        np.maximum(borders[:, 0], beats - before),
        np.minimum(borders[:, 1], beats + after),
    )
    spans = [
        (slice(start, stop), slice(start - beat + before, stop - beat + before))
        for beat, start, stop in zip(beats, starts, stops, strict=True)
    ]
    weights = np.ones(len(spans))
    for _ in range(2):
        sums, totals = np.zeros((len(leads), before + after)), np.zeros(before + after)
        for (own, phases), weight in zip(spans, weights, strict=True):
            sums[:, phases] += weight * leads[:, own]
            totals[phases] += weight
        for (own, phases), weight in zip(spans, weights, strict=True):
            others = np.maximum(totals[phases] - weight, 1e-9)
            periodic[:, own] = (sums[:, phases] - weight * leads[:, own]) / others
        # Quiet cycles count the more, so that a burst of noise stays out of the others' means.
        powers = np.array(
            [
                np.square(leads[:, own] - periodic[:, own]).sum() / max(1, own.stop - own.start)
                for own, _ in spans
            ]
        )
        weights = (1 + powers / (np.percentile(powers, 25) or 1)) ** -2
    return periodic


def _in_step(leads: Floats, fs: float, beats: Indices) -> Indices:
    """Move each beat to where it best matches the mean beat. A detector's marks may wander."""
    reach, most = n_samples(_MATCHED_MS, fs), n_samples(_LARGEST_SHIFT_MS, fs)
    # Partly whitened, so that a strong artefact counts for no more than the heart.
    variances, axes = np.linalg.eigh(leads @ leads.T)
    white = (axes / np.sqrt(variances.clip(0) + 0.01 * variances.sum() + 1e-300)).T @ leads
    wide = white.take(
        beats[:, None] + np.arange(-reach - most, reach + most + 1), axis=1, mode="clip"
    )
    windows = np.lib.stride_tricks.sliding_window_view(wide, 2 * reach + 1, axis=2)
    shifts = np.full(beats.size, most)
    for _ in range(2):
        mean = windows[:, np.arange(beats.size), shifts].mean(axis=1)
        shifts = np.einsum("lbsn,ln->bs", windows, mean).argmax(axis=1)
    return np.unique((beats + shifts - most).clip(0, leads.shape[1] - 1))


def noisy_stretches(residue: Floats, fs: float, least_power: float) -> Indices:
    """Return rows of start and stop where the residue's power, summed over leads, stays high."""
    power = uniform_filter1d(np.square(residue).sum(axis=0), n_samples(_SMOOTHING_MS, fs))
    is_noisy = median_filter(power, n_samples(_MEDIAN_MS, fs), mode="reflect") > least_power
    widened = maximum_filter1d(is_noisy, 2 * n_samples(_WIDENING_MS, fs) + 1)
    rows = np.flatnonzero(np.diff(widened, prepend=False, append=False)).reshape(-1, 2)
    is_shaking = _unbroken_fast_power(residue, fs) > _SHAKING * least_power
    return rows[[is_shaking[start:stop].any() for start, stop in rows]].reshape(-1, 2)


def _unbroken_fast_power(residue: Floats, fs: float) -> Floats:
    """Tremor, muscle and mains never rest. Odd beats do, and a loose electrode's steps are slow."""
    fast = np.array([highpass(lead, fs, _FAST_HZ) for lead in residue])
    power = uniform_filter1d(np.square(fast).sum(axis=0), n_samples(_SMOOTHING_MS, fs))
    return percentile_filter(power, 10, n_samples(_MEDIAN_MS, fs), mode="constant")
