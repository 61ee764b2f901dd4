"""Fuse the beats that several detectors found, on one lead or on many."""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.checks import require_positive
from bench.record import Indices

_THESIS_SHARE = Fraction(14, 45)


def fuse(
    detections: Sequence[ArrayLike],
    fs: float,
    *,
    min_cluster_size: float | str | None = None,
    cut_ms: float = 100.0,
) -> Indices:
    """Cluster all detections by single linkage, and keep the median of each large cluster.

    Parameters
    ----------
    detections
        The sample numbers from each voter: one detector on one lead.
    fs
        The sampling rate in Hz.
    min_cluster_size
        The least number of members of a beat's cluster: a count, or a share of the voters as a
        number below 1 or a text such as ``14/45``, rounded up. The default is the thesis's:
        2 of 3 voters, and 14/45 of more.
    cut_ms
        Neighbours further apart than this belong to different clusters.

    Returns
    -------
    ndarray
        The sample numbers of the beats.

    Notes
    -----
    Votoupal (2013), chapters 5 and 6. A median between two samples is rounded down.
    """
    require_positive(fs=fs, cut_ms=cut_ms)
    least = least_members(min_cluster_size, len(detections))
    pooled = np.sort(np.concatenate([np.asarray(own, dtype=np.int64) for own in detections]))
    return cluster_medians(pooled, cut_ms * fs / 1000, least)[0]


def cluster_medians(pooled: Indices, cut: float, least: int = 1) -> tuple[Indices, Indices]:
    """Return the median and size of each cluster of ascending positions that has `least` members.

    On a line, single linkage is a split at the gaps, so no matrix of distances is needed.
    """
    edges = np.concatenate([[0], np.flatnonzero(np.diff(pooled) > cut) + 1, [pooled.size]])
    sizes = np.diff(edges)
    starts, sizes = edges[:-1][sizes >= least], sizes[sizes >= least]
    return (pooled[starts + (sizes - 1) // 2] + pooled[starts + sizes // 2]) // 2, sizes


def least_members(min_cluster_size: float | str | None, n_voters: int) -> int:
    """Return the minimum as a count."""
    if not n_voters:
        raise ValueError("there are no detections to fuse: give at least one detector")
    if min_cluster_size is None:
        return max(min(2, n_voters), math.ceil(_THESIS_SHARE * n_voters))
    try:
        size = Fraction(str(min_cluster_size))
    except (ValueError, ZeroDivisionError):
        size = Fraction(0)
    is_share = size < 1 or "/" in str(min_cluster_size)
    if size <= 0 or (size > 1 if is_share else size.denominator != 1):
        raise ValueError(
            "min_cluster_size must be a whole count, or a share such as 0.3 or 14/45, "
            f"not {min_cluster_size}"
        )
    return math.ceil(size * n_voters) if is_share else int(size)
