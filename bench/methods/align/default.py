"""Our own alignment of two cycles."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.ndimage import gaussian_filter1d

from bench.methods.align._overhang_kernels import cheapest_path
from bench.methods.checks import as_cycle, require_positive
from bench.methods.warping import Alignment, Rules
from bench.record import Floats

# For each sample, in the unit of the compressed slopes.
_STRETCH_COST = _OVERHANG_COST = 0.5
_MOST_CELLS = 2**30


def align(
    first: ArrayLike,
    second: ArrayLike,
    fs: float,
    *,
    smoothing_ms: float = 2.0,
    band_percent: float = 25.0,
) -> Alignment:
    """Warp the slopes of two cycles, with a price on stretching and with open ends.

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
    The slopes are compressed by a square root, so that P and T waves count beside the QRS complex.
    Each stretched sample has a price, so the path does not follow noise or drift. Where one cycle
    overhangs the other at an end, the samples have a fixed price and are not compared, so a moved
    border pulls no wave out of place. The prices were chosen on LUDB's train split, on changed
    copies with and without noise of their own, and on pairs of neighbouring beats.
    """
    require_positive(fs=fs, smoothing_ms=smoothing_ms)
    cycles = as_cycle(first, "the first cycle"), as_cycle(second, "the second cycle")
    a, b = (_slopes(cycle, smoothing_ms * fs / 1000) for cycle in cycles)
    if a.size * b.size > _MOST_CELLS:
        raise ValueError(f"a path between {a.size:,} and {b.size:,} samples needs too much memory")
    scale = np.abs(np.concatenate([a, b])).mean() or 1.0
    a, b = a / scale, b / scale

    band = Rules(band_percent=band_percent).edges(a.size, b.size)
    path = cheapest_path(_compressed(a), _compressed(b), band, _STRETCH_COST, _OVERHANG_COST)
    return Alignment(path, float(np.abs(a[path[:, 0]] - b[path[:, 1]]).mean()))


def _slopes(cycle: Floats, sd: float) -> Floats:
    slopes = np.gradient(cycle) if cycle.size > 1 else np.zeros(1)
    return gaussian_filter1d(slopes, sd, mode="nearest")


def _compressed(slopes: Floats) -> Floats:
    return np.sign(slopes) * np.sqrt(np.abs(slopes))
