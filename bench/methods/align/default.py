"""Our own alignment of two cycles."""

from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike
from scipy.ndimage import gaussian_filter1d

from bench.methods.checks import as_cycle, require_positive
from bench.methods.warping import Alignment, NoPathError, warp
from bench.record import Floats, Indices

_DRIFT_MS = 80.0


def align(
    first: ArrayLike,
    second: ArrayLike,
    fs: float,
    *,
    smoothing_ms: float = 2.0,
    band_percent: float = 25.0,
) -> Alignment:
    """Warp two cycles twice: freely, and then smoothly where they overlap.

    Parameters
    ----------
    first, second
        The cycles, in any one unit, and of any two lengths.
    fs
        The sampling rate in Hz.
    smoothing_ms
        The SD of the Gaussian that smooths the slopes.
    band_percent
        How far the path may stray from the line between the corners.

    Returns
    -------
    Alignment
        The path, and the mean difference of the slopes along it, as a share of their mean size.

    Notes
    -----
    The first warp, of the slopes with step ``a``, shows a drift between the cycles, and by how much
    one overhangs the other at each end. The second is without the drift, of the overlap alone, and
    with step ``c``, which cannot set a whole wave down on one sample.
    """
    require_positive(fs=fs, smoothing_ms=smoothing_ms)
    cycles = as_cycle(first, "the first cycle"), as_cycle(second, "the second cycle")
    a, b = (_slopes(cycle, smoothing_ms * fs / 1000) for cycle in cycles)
    scale = np.abs(np.concatenate([a, b])).mean() or 1.0
    a, b = a / scale, b / scale

    path = warp(a, b, cost="absolute", band_percent=band_percent).path
    b = b - _drift(a, b, path, _DRIFT_MS * fs / 1000)
    start, stop = _overlap(path)
    (i, j), (last_i, last_j) = path[start], path[stop - 1]
    # Overlaps too unequal for step c keep the free path.
    with suppress(NoPathError):
        inner = warp(
            a[i : last_i + 1],
            b[j : last_j + 1],
            step="c",
            cost="absolute",
            band_percent=band_percent,
        )
        path = np.vstack([path[:start], inner.path + path[start], path[stop:]])
    return Alignment(path, float(np.abs(a[path[:, 0]] - b[path[:, 1]]).mean()))


def _slopes(cycle: Floats, sd: float) -> Floats:
    slopes = np.gradient(cycle) if cycle.size > 1 else np.zeros(1)
    return gaussian_filter1d(slopes, sd, mode="nearest")


def _drift(a: Floats, b: Floats, path: Indices, sd: float) -> Floats:
    """Return the slow part of what the second cycle's slopes have more than their partners."""
    i, j = path.T
    excess = np.bincount(j, b[j] - a[i]) / np.bincount(j)
    # Steep waves differ for other reasons.
    weights = 1 / (1 + b**2)
    return gaussian_filter1d(excess * weights, sd) / gaussian_filter1d(weights, sd)


def _overlap(path: Indices) -> tuple[int, int]:
    """Return the range of the path without what runs along the matrix's edges."""
    start = np.count_nonzero(path.min(axis=1) == 0) - 1
    stop = len(path) - np.count_nonzero((path[-1] - path).min(axis=1) == 0) + 1
    return (int(start), int(stop)) if start < stop else (0, len(path))
