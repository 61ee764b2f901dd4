"""Hierarchical clustering of cycles by their DTW distance."""

import warnings
from collections.abc import MutableMapping
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from bench.errors import MethodWarning
from bench.methods.checks import (
    as_beats,
    as_lead,
    require_not_negative,
    require_one_of,
    require_positive,
)
from bench.methods.cluster.hierarchy import (
    cophenetic_correlation,
    cut_tree,
    grow_tree,
    largest_first,
    medoids_of,
)
from bench.methods.cycles import cleaned, cycle_borders, is_whole
from bench.methods.qrs.wavelet import detect
from bench.methods.warping import Rules, cross_distances, distance_matrix
from bench.record import Clustering, Floats, Indices

_UV_PER_MV = 1000.0
_CYCLES_AT_ONCE = 2048
# Such a cycle is a pause or a stretch of missed beats, and its cost grows with the square.
_LONGEST_CYCLE_S = 10.0


def cluster(
    signal: ArrayLike,
    fs: float,
    *,
    beats: ArrayLike | None = None,
    linkage: Literal["average", "single", "complete"] = "average",
    cut_distance: float | None = None,
    n_clusters: int = 25,
    border_percent: float = 70.0,
    rate_hz: float = 500.0,
    most_cycles: int = 4000,
    step: Literal["a", "b", "c"] = "b",
    derivative: bool = True,
    shared: MutableMapping | None = None,
    **rules: Any,
) -> Clustering:
    """Join the nearest cycles into a tree, cut it, and let each cluster's medoid stand for it.

    Parameters
    ----------
    signal
        One lead, in mV. Gaps are NaN.
    fs
        The sampling rate in Hz.
    beats
        The sample numbers of the beats. By default ``qrs/wavelet`` finds them.
    linkage
        ``average`` is UPGMA.
    cut_distance, n_clusters
        The tree is cut at `cut_distance` if that is given, else into at most `n_clusters`.
    border_percent
        How far from one beat to the next the border between their cycles lies.
    rate_hz
        Distances are between cycles in µV at this rate, so that the cut means the same at any `fs`.
    most_cycles
        Of more cycles than this, an evenly spaced sample makes the tree, and each of the others
        joins its nearest medoid. Time and memory then grow linearly, but a rare shape may be lost.
    step, derivative, **rules
        The fields of `bench.methods.warping.Rules`.
    shared
        Keeps the distances for later calls on the same signal and beats.

    Notes
    -----
    From M. Kubát's master's thesis, section 4.3, with its recommended warping. Departures:

    - It cuts at 600, in units that it does not state. By default we cut at a count.
    - A pair with no path counts as twice as far apart as the farthest other pair, or as the cut.
    - A cycle that holds a gap or lasts over 10 s is in no cluster, like one that does not fit.
    - It does not give its wavelet Wiener filter's settings. Ours are ``denoise/wavelet_wiener``'s.
    """
    require_positive(fs=fs, rate_hz=rate_hz, most_cycles=most_cycles, n_clusters=n_clusters)
    require_not_negative(cut_distance=cut_distance or 0)
    require_one_of(("average", "single", "complete"), linkage=linkage)
    rules |= {"step": step, "derivative": derivative}
    key = Rules(**rules), border_percent, rate_hz, most_cycles
    lead = as_lead(signal)
    positions = detect(lead, fs) if beats is None else as_beats(beats, lead.size)
    borders = cycle_borders(positions, lead.size, border_percent)
    usable = np.flatnonzero(
        is_whole(borders, lead, fs) & (np.ptp(borders, axis=1) <= _LONGEST_CYCLE_S * fs)
    )
    labels = np.full(positions.size, -1)
    if not usable.size:
        return Clustering(labels, positions)

    filtered = cleaned(lead, fs)

    def cycles(indices: Indices) -> list[Floats]:
        return [in_thesis_units(filtered[a:b], fs / rate_hz) for a, b in borders[indices]]

    sample = usable[
        np.linspace(0, usable.size - 1, min(most_cycles, usable.size)).round().astype(int)
    ]
    shared = {} if shared is None else shared
    if key not in shared:
        shared[key] = distance_matrix(cycles(sample), **rules)
    distances = finite_and_symmetric(shared[key], cut_distance or 0, step)
    tree = grow_tree(distances, linkage)
    labels[sample] = cut_tree(tree, distance=cut_distance, n_clusters=n_clusters)
    medoids = sample[medoids_of(distances, labels[sample])]

    others = np.setdiff1d(usable, sample)
    for start in range(0, others.size, _CYCLES_AT_ONCE):
        own = others[start : start + _CYCLES_AT_ONCE]
        to_medoids = cross_distances(cycles(medoids), cycles(own), **rules)
        labels[own] = np.where(np.isfinite(to_medoids).any(axis=0), to_medoids.argmin(axis=0), -1)

    labels, medoids = largest_first(labels, medoids)
    return Clustering(labels, positions, medoids, tree, cophenetic_correlation(tree, distances))


def in_thesis_units(cycle: Floats, step: float) -> Floats:
    """Return a cycle in µV, read every `step` samples."""
    return _UV_PER_MV * np.interp(
        np.arange(0, cycle.size - 0.5, step), np.arange(cycle.size), cycle
    )


def finite_and_symmetric(distances: Floats, cut_distance: float, step: str) -> Floats:
    """Return distances that a linkage can take."""
    distances = (distances + distances.T) / 2
    np.fill_diagonal(distances, 0)
    if (is_infinite := np.isinf(distances)).any():
        warnings.warn(
            f"{is_infinite.sum() // 2:,} pairs of cycles are too unequal in length for step {step} "
            "and its window: they count as farther apart than any others",
            MethodWarning,
            stacklevel=3,
        )
        distances[is_infinite] = 2 * max(distances[~is_infinite].max(), cut_distance, 1)
    return distances
