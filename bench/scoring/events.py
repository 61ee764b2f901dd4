"""One-to-one matching of events, such as wave boundaries, in partly annotated records."""

import numpy as np
from numpy.typing import ArrayLike

from bench.scoring.ec57 import Match

# An event exactly one window away is within it, whatever the rounding.
_SLACK = 1e-6


def match_events(
    reference: ArrayLike, estimate: ArrayLike, fs: float, *, window_ms: float, annotated: ArrayLike
) -> Match:
    """Pair events within a window, the closest pairs first.

    Positions are in samples, and NaN is no event. An unmatched estimate is false only within the
    `annotated` rows of first and last sample.
    """
    truth, found = (np.sort(np.asarray(at, dtype=np.float64)) for at in (reference, estimate))
    truth, found = truth[~np.isnan(truth)], found[~np.isnan(found)]
    window = window_ms * fs / 1000 + _SLACK
    firsts, stops = found.searchsorted(truth - window), found.searchsorted(truth + window)
    counts = stops - firsts
    rows = np.repeat(np.arange(truth.size), counts)
    columns = np.arange(rows.size) - np.repeat(np.cumsum(counts) - stops, counts)
    order = np.argsort(np.abs(found[columns] - truth[rows]), kind="stable")

    partners, is_taken = np.full(truth.size, -1), np.zeros(found.size, dtype=bool)
    for row, column in zip(rows[order].tolist(), columns[order].tolist(), strict=True):
        if partners[row] < 0 and not is_taken[column]:
            partners[row], is_taken[column] = column, True

    left = found[~is_taken]
    starts, ends = np.sort(np.reshape(annotated, (-1, 2)), axis=0).T
    is_false = starts.searchsorted(left, side="right") > ends.searchsorted(left)
    is_matched = partners >= 0
    return Match(truth[is_matched], found[partners[is_matched]], truth[~is_matched], left[is_false])
