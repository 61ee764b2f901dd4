"""The counts of EC57 for several matching windows, at little more than the cost of one."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from bench.record import Floats, Indices
from bench.scoring.ec57 import Match, inside, match_beats


def counts_by_window(
    reference: Indices,
    estimate: Indices,
    fs: float,
    windows_ms: Floats,
    *,
    start_s: float = 0.0,
    stop_s: float | None = None,
    ignored: ArrayLike = (),
) -> Indices:
    """Return TP, FN and FP for each window, as `match_beats` would give them.

    Most marks stand alone or in pairs, with no other within the widest window. Their fate follows
    from their distance, so only the rest are matched again for each window.
    """
    stretches = np.asarray(ignored, dtype=np.int64).reshape(-1, 2)
    windows = np.round(windows_ms * fs / 1000, 6)
    start, stop = round(start_s * fs, 6), np.inf if stop_s is None else round(stop_s * fs, 6)
    beats = reference[(reference >= start) & ~inside(reference, stretches)]
    marks = np.concatenate([beats, estimate])
    order = np.argsort(marks, kind="stable")
    marks, is_beat = marks[order], order < beats.size
    group = np.cumsum(np.diff(marks, prepend=marks[:1]) > windows.max())
    is_hard = np.bincount(group) > 2
    is_at_stop = np.abs(marks - stop) <= windows.max()
    is_hard[group[is_at_stop]] = True
    if is_at_start := start > 0 and (np.abs(estimate - start) <= windows.max()).any():
        # The rule at the start looks at the marks on both sides of it, however far they are.
        for kind in (is_beat, ~is_beat):
            first = marks[kind].searchsorted(start)
            is_hard[group[kind][max(first - 1, 0) : first + 2]] = True
    is_easy = ~is_hard[group] & (marks >= start) & (marks <= stop)
    counts = _of_easy_marks(marks[is_easy], is_beat[is_easy], windows, stretches)

    if (hard := is_hard[group]).any():
        own = marks[hard & is_beat], marks[hard & ~is_beat]
        match = partial(match_beats, *own, fs, start_s=start_s, stop_s=stop_s, ignored=stretches)
        counts += _of_hard_marks(
            match, windows_ms, fs, is_at_edge=bool(is_at_start or is_at_stop.any())
        )
    return counts


def _of_easy_marks(
    marks: Indices, is_beat: np.ndarray, windows: Floats, ignored: Indices
) -> Indices:
    is_mixed = is_beat[:-1] != is_beat[1:]
    distances = np.diff(marks)[is_mixed]
    may_be_false = ~is_beat & ~inside(marks, ignored)
    would_be_false = (may_be_false[:-1] | may_be_false[1:])[is_mixed]
    tp = np.sort(distances).searchsorted(windows, side="right")
    spared = np.sort(distances[would_be_false]).searchsorted(windows, side="right")
    return np.column_stack([tp, is_beat.sum() - tp, may_be_false.sum() - spared])


def _of_hard_marks(
    match: Callable[..., Match], windows_ms: Floats, fs: float, *, is_at_edge: bool
) -> list[list[int]]:
    """A window that still holds every pair of a wider one gives the same match."""
    counts, farthest_ms = {}, np.inf
    for window_ms in sorted(windows_ms, reverse=True):
        if is_at_edge or window_ms <= farthest_ms:
            found = match(window_ms=window_ms)
            farthest_ms = np.abs(found.estimate - found.reference).max(initial=0) * 1000 / fs
        counts[window_ms] = [found.reference.size, found.missed.size, found.false.size]
    return [counts[window_ms] for window_ms in windows_ms]
