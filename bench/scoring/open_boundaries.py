"""Marks that a reference leaves open: their wave is marked, so they exist, at an unknown place."""

from collections.abc import Mapping

import numpy as np

from bench.record import WAVES, Floats
from bench.scoring.events import match_events

# The longest that each wave lasts. Its peak lies at most half of that from either end.
_LONGEST_S = {"p": 0.3, "qrs": 0.3, "t": 0.6}


def waves_of(samples: Mapping[str, Floats], wave: str, fs: float) -> Floats:
    """Return a row of onset, peak and end for each marked wave, with NaN for an open mark."""
    marks = sorted(
        (at, column)
        for column, kind in enumerate(WAVES[wave])
        for at in np.asarray(samples.get(kind, ())).tolist()
        if not np.isnan(at)
    )
    rows: list[list[float]] = []
    previous_at, previous_column = -np.inf, 0
    for at, column in marks:
        if column <= previous_column or at - previous_at > _LONGEST_S[wave] * fs:
            rows.append([np.nan] * 3)
        rows[-1][column] = at
        previous_at, previous_column = at, column
    return np.reshape(rows, (-1, 3))


def without_open_marks(
    reference: Mapping[str, Floats],
    estimate: Mapping[str, Floats],
    fs: float,
    *,
    window_ms: float,
) -> dict[str, Floats]:
    """Return the estimates that are scored, in the form in which they came.

    Each open mark takes one unmatched estimate out, if that could have matched it. So a second
    estimate for the same wave is still false, and so is one for a wave that is not marked at all.
    """
    scored = dict(estimate)
    for wave, kinds in WAVES.items():
        rows = waves_of(reference, wave, fs)
        for column, kind in enumerate(kinds):
            lacking = rows[np.isnan(rows[:, column])]
            if not lacking.size or kind not in reference or kind not in estimate:
                continue
            unmatched = match_events(
                reference[kind], estimate[kind], fs, window_ms=window_ms, annotated=[0, np.inf]
            ).false
            places = _places(lacking, column, _LONGEST_S[wave] * fs / 2)
            for at in _nearest(unmatched, places, window_ms * fs / 1000):
                scored[kind] = np.delete(scored[kind], np.argmax(scored[kind] == at))
    return scored


def _places(waves: Floats, column: int, flank: float) -> Floats:
    """Return the earliest and the latest place of each wave's open mark, given its other marks."""
    reach = (column - np.arange(3)) * flank
    earliest, latest = waves + np.minimum(reach, 0), waves + np.maximum(reach, 0)
    return np.column_stack([np.nanmax(earliest, axis=1), np.nanmin(latest, axis=1)])


def _nearest(ascending: Floats, places: Floats, window: float) -> list[float]:
    """Return, for each stretch, the position within a window of it that is nearest its middle."""
    taken: set[int] = set()
    for ends in np.sort(places, axis=1):
        first = ascending.searchsorted(ends[0] - window)
        stop = ascending.searchsorted(ends[1] + window, side="right")
        if free := [n for n in range(first, stop) if n not in taken]:
            taken.add(free[np.abs(ascending[free] - ends.mean()).argmin()])
    return ascending[sorted(taken)].tolist()
