"""Each beat as a point, whose distance from another says how unlike their shape and timing are."""

import numpy as np
from scipy.ndimage import median_filter

from bench.methods.filters.butterworth import bandpass
from bench.methods.gaps import bridge_gaps, live_stretches, pieces
from bench.methods.network import Singles
from bench.record import Floats, Indices

_BAND_HZ = (1.0, 30.0)
_OVERLAP_S = 5.0
_OFFSETS_S = np.arange(-26, 38) / 100
_IS_P, _IS_T = _OFFSETS_S <= -0.1, _OFFSETS_S >= 0.13
_IS_QRS = ~_IS_P & ~_IS_T
# Chosen on MIT-BIH's train split, like the other weights here.
_WAVE_WEIGHTS = np.select([_IS_P, _IS_T], [0.5, 0.3], 1.0).astype(np.float32)
_TIMING_WEIGHTS = np.array([1.5, 0.45, 0.45], dtype=np.float32)
_INTERVAL_RANGE_S = (0.14, 2.5)
_LARGEST_LOG_RATIO = 0.6
_NEIGHBOURS = 15


def shapes(leads: Floats, fs: float, beats: Indices) -> Singles:
    """Return beats × features. The usual QRS complex has about unit length, at any gain."""
    waves = np.stack([_around_beats(lead, fs, beats) for lead in leads], axis=1)
    waves -= waves[..., _IS_QRS].mean(axis=2, keepdims=True)
    waves[..., _IS_P] -= waves[..., _IS_P].mean(axis=2, keepdims=True)
    sizes = np.sqrt(np.square(waves[..., _IS_QRS]).sum(axis=(1, 2)))
    if not sizes.any():
        return np.zeros((beats.size, 1), dtype=np.float32)
    # Halfway between each beat's own size and the record's, so that breathing counts for little.
    scales = np.sqrt(sizes / np.median(sizes[sizes > 0])).clip(0.1) * np.median(sizes[sizes > 0])
    return (
        (waves * _WAVE_WEIGHTS / scales[:, None, None]).reshape(beats.size, -1).astype(np.float32)
    )


def timings(beats: Indices, fs: float) -> Singles:
    """Return the intervals before and after each beat against the local one, and that itself.

    They alone tell a supraventricular beat from a normal one.
    """
    if beats.size < 2:
        return np.zeros((beats.size, 3), dtype=np.float32)
    intervals = np.pad(np.diff(beats) / fs, 1, mode="edge").clip(*_INTERVAL_RANGE_S)
    before, after = intervals[:-1], intervals[1:]
    # Of pairs of intervals, which bigeminy does not sway.
    local = median_filter((before + after) / 2, _NEIGHBOURS, mode="mirror")
    ratios = np.column_stack([before / local, after / local, local / np.median(local)])
    return (
        np.log(ratios).clip(-_LARGEST_LOG_RATIO, _LARGEST_LOG_RATIO).astype(np.float32)
        * _TIMING_WEIGHTS
    )


def _around_beats(lead: Floats, fs: float, beats: Indices) -> Floats:
    waves = np.zeros((beats.size, _OFFSETS_S.size))
    for piece, own in pieces(live_stretches(lead, fs), fs, _OVERLAP_S):
        filtered = bandpass(bridge_gaps(lead[piece]), fs, *_BAND_HZ)
        rows = slice(*beats.searchsorted([own.start, own.stop]))
        at = beats[rows, None] - piece.start + _OFFSETS_S * fs
        waves[rows] = np.interp(at, np.arange(filtered.size), filtered)
    return waves
