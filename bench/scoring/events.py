"""One-to-one matching of events, such as wave boundaries, in partly annotated records."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bench.record import Floats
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
    false, is_matched = left[is_within(left, annotated)], partners >= 0
    return Match(truth[is_matched], found[partners[is_matched]], truth[~is_matched], false)


def is_within(at: Floats, stretches: ArrayLike) -> NDArray[np.bool_]:
    starts, ends = np.sort(np.reshape(stretches, (-1, 2)), axis=0).T
    return starts.searchsorted(at, side="right") > ends.searchsorted(at)


def intervals_between(starts: Floats, ends: Floats, longest: float) -> Floats:
    """Return rows of a start and the next end, where no other start comes between them."""
    starts, ends = (np.sort(at[~np.isnan(at)]) for at in (starts, ends))
    following = np.append(ends, np.inf)[ends.searchsorted(starts, side="right")]
    is_own = (following <= np.append(starts[1:], np.inf)) & (following - starts < longest)
    return np.column_stack([starts, following])[is_own]


def match_intervals(
    reference: Floats,
    estimate: Floats,
    fs: float,
    *,
    window_ms: float,
    anchor: int,
    annotated: Sequence[ArrayLike],
) -> Match:
    """Pair rows of start and end by their column `anchor`. The match holds their lengths.

    An unmatched estimate is false only if each of its ends lies within that end's `annotated` rows.
    """
    is_known = is_within(estimate[:, 0], annotated[0]) & is_within(estimate[:, 1], annotated[1])
    known = estimate[is_known, anchor].repeat(2)
    truth, found = reference[:, anchor], estimate[:, anchor]
    match = match_events(truth, found, fs, window_ms=window_ms, annotated=known)
    return Match(
        np.diff(reference)[truth.searchsorted(match.reference), 0],
        np.diff(estimate)[found.searchsorted(match.estimate), 0],
        match.missed,
        match.false,
    )
