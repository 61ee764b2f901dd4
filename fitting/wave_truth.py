"""From a reference's marks to the class of each sample, for fitting the delineators."""

import numpy as np

from bench.methods.delineate.learned.features import CLASSES
from bench.record import Events, Floats

_PEAKS = {"p": "p_peak", "qrs": "r_peak", "t": "t_peak"}
_LONGEST_FLANK_S = 0.3


def truth_of(events: Events, n_samples: int, fs: float) -> Floats:
    """Return classes × samples: a half at a boundary, and 0 where the class is unknown."""
    grid, reach = np.arange(n_samples), _LONGEST_FLANK_S * fs
    truth = np.zeros((len(CLASSES), n_samples))
    known = _annotated(events, grid, fs)
    marks = np.sort(np.concatenate([[-np.inf, np.inf], *events.samples.values()]))
    for row, (wave, peaks) in zip(truth[1:], _PEAKS.items(), strict=True):
        for peak in events.samples[peaks]:
            before, after = marks[marks < peak][-1], marks[marks > peak][0]
            onset = before if before in events.samples[f"{wave}_on"] else peak
            end = after if after in events.samples[f"{wave}_off"] else peak
            row += np.clip(np.minimum(grid - onset, end - grid) + 0.5, 0, 1)
            if onset == peak:
                known &= (grid > peak) | (grid < max(peak - reach, before + 0.02 * fs))
            if end == peak:
                known &= (grid < peak) | (grid > min(peak + reach, after - 0.02 * fs))
    truth[0] = np.clip(1 - truth.sum(axis=0), 0, 1)
    return truth / truth.sum(axis=0) * known


def _annotated(events: Events, grid: np.ndarray, fs: float) -> np.ndarray:
    """Of single marked beats, a little more than their marks is known to hold no other wave."""
    rows = events.annotated["qrs_on"]
    known = np.zeros(grid.size, dtype=bool)
    for first, last in rows:
        before_s, after_s = 0.01, 0.01
        if len(rows) > 1:
            p_on = events.samples["p_on"]
            pr_s = (first - p_on[(p_on < first) & (p_on > first - 0.4 * fs)]) / fs
            before_s = pr_s.max() + 0.05 if pr_s.size else 0.2
            after_s = 0.12 if last in events.samples["t_off"] else 0.02
        known |= (grid >= first - before_s * fs) & (grid <= last + after_s * fs)
    return known


def joint_truth(truths: list[Floats]) -> Floats:
    """A wave of the whole heart lasts while a quarter of the leads show it."""
    total = np.sum(truths, axis=0)
    n_known = total.sum(axis=0)
    _, p, qrs, t = np.clip((total / np.maximum(n_known, 1) - 0.15) / 0.2, 0, 1)
    p = np.minimum(p, 1 - qrs)
    t = np.minimum(t, 1 - qrs - p)
    return np.array([1 - p - qrs - t, p, qrs, t]) * (n_known > len(truths) / 2)
