"""Sort a lead's beats into groups of one shape, aligned within each group."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.ndimage import uniform_filter1d

from bench.methods.checks import n_samples
from bench.methods.filters.butterworth import bandpass
from bench.record import Floats, Indices

# A group's beats as rows, and their weights, give one row or one for each.
Pool = Callable[[Floats, Floats], Floats]

_SHAPE_BAND_HZ = (3.5, 30.0)
# A beat may be moved by the shift, so its borders are as uncertain, and fade over as long.
_REACH_MS, _SHIFT_MS = 110, 40
_SAME_SHAPE, _SIMILAR_SHAPE = 0.92, 0.8
_MOST_GROUPS, _MOST_SEEDS, _FEWEST_BEATS = 10, 250, 3
# A beat answers for this share of the interval after it, and at most this long on either side.
_SHARE_AFTER, _MAX_SIDE_MS = 0.6, 700
_NEIGHBOURS = 8


@dataclass(frozen=True)
class Group:
    """Each beat answers for the samples from `starts` up to `stops`."""

    beats: Indices
    starts: Indices
    stops: Indices

    def scaled(self, factor: float) -> "Group":
        """Return the group at another sampling rate."""
        rows = np.rint(factor * np.array([self.beats, self.starts, self.stops])).astype(np.int64)
        return Group(*rows)


def group_beats(lead: Floats, fs: float, beats: Indices) -> list[Group]:
    """Group coarsely, and in a band that holds little noise: beats chosen for a close likeness
    of their noisy shapes would share their noise."""
    if beats.size < _FEWEST_BEATS:
        return []
    reach, shift = n_samples(_REACH_MS, fs), n_samples(_SHIFT_MS, fs)
    offsets = np.arange(-reach - shift, reach + shift + 1)
    wide = bandpass(lead, fs, *_SHAPE_BAND_HZ).take(beats[:, None] + offsets, mode="clip")
    shifted = sliding_window_view(wide, 2 * reach + 1, axis=1)
    norms = np.sqrt(np.einsum("bsk,bsk->bs", shifted, shifted)) + np.finfo(float).tiny

    likeness, moves = np.zeros(beats.size), np.zeros(beats.size, dtype=np.int64)
    labels = np.full(beats.size, -1)
    for label in range(_MOST_GROUPS):
        free = np.flatnonzero(likeness < _SAME_SHAPE)
        seeds = free[:: free.size // _MOST_SEEDS + 1]
        if (shape := _commonest(shifted[seeds, shift] / norms[seeds, shift, None])) is None:
            break
        correlations = np.einsum("bsk,k->bs", shifted, shape) / norms
        best = correlations.max(axis=1)
        nearer = (best > np.maximum(likeness, _SIMILAR_SHAPE)) & (likeness < _SAME_SHAPE)
        labels[nearer], likeness[nearer] = label, best[nearer]
        moves[nearer] = correlations.argmax(axis=1)[nearer] - shift

    borders = beats[:-1] + (_SHARE_AFTER * np.diff(beats)).astype(np.int64)
    starts = np.maximum(np.append(0, borders), beats - n_samples(_MAX_SIDE_MS, fs))
    stops = np.minimum(np.append(borders, lead.size), beats + n_samples(_MAX_SIDE_MS, fs))
    members = (labels == label for label in range(_MOST_GROUPS))
    return [
        Group((beats + moves)[m], starts[m], stops[m]) for m in members if m.sum() >= _FEWEST_BEATS
    ]


def _commonest(shapes: Floats) -> Floats | None:
    """Return the mean of the largest set of alike unit shapes, as a unit shape."""
    alike = shapes @ shapes.T > _SAME_SHAPE
    if not len(shapes) or (counts := alike.sum(axis=1)).max() < _FEWEST_BEATS:
        return None
    mean = shapes[alike[counts.argmax()]].mean(axis=0)
    return mean / np.linalg.norm(mean)


def over_beats(lead: Floats, fs: float, groups: list[Group], pool: Pool) -> Floats:
    """Return a lead in which each grouped beat, fading into its neighbours, is replaced."""
    fade = n_samples(_SHIFT_MS, fs)
    out = np.zeros(lead.size)
    for group in groups:
        first, last = (group.starts - group.beats).min(), (group.stops - group.beats).max()
        at = group.beats[:, None] + np.arange(first - fade, last + fade)
        inside = np.minimum(at - group.starts[:, None], group.stops[:, None] - at)
        weights = np.clip(0.5 + inside / (2 * fade), 0, 1) * ((at >= 0) & (at < lead.size))
        at = at.clip(0, lead.size - 1)
        out += np.bincount(at.ravel(), (weights * pool(lead[at], weights)).ravel(), lead.size)
    return out


def mean_of_all(rows: Floats, weights: Floats) -> Floats:
    # Where under two beats reach, their mean would be little more than the beat itself.
    return (weights * rows).sum(axis=0) / np.maximum(weights.sum(axis=0), 2)


def count_of_all(_: Floats, weights: Floats) -> Floats:
    return weights.sum(axis=0)


def mean_of_neighbours(rows: Floats, weights: Floats) -> Floats:
    """Return for each beat the mean of those before and after it."""
    length = 2 * _NEIGHBOURS + 1
    sums, counts = (
        length * uniform_filter1d(own, length, axis=0, mode="constant") - own
        for own in (weights * rows, weights)
    )
    return sums / (counts + 1)
