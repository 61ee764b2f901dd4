"""Hierarchical clustering of a square matrix of distances, with SciPy."""

import numpy as np
from scipy.cluster.hierarchy import cophenet, fcluster, linkage
from scipy.spatial.distance import squareform

from bench.record import Floats, Indices


def grow_tree(distances: Floats, method: str) -> Floats:
    """Return SciPy's linkage matrix, which is empty for one item."""
    if len(distances) < 2:
        return np.empty((0, 4))
    return linkage(squareform(distances, checks=False), method)


def cut_tree(tree: Floats, *, distance: float | None = None, n_clusters: int = 1) -> Indices:
    """Return labels from 0: cut at `distance` if that is given, else of at most `n_clusters`."""
    if not len(tree):
        return np.zeros(1, dtype=np.int64)
    limit = (n_clusters, "maxclust") if distance is None else (distance, "distance")
    return fcluster(tree, *limit).astype(np.int64) - 1


def medoids_of(distances: Floats, labels: Indices) -> Indices:
    """Return, for each cluster, the member with the least sum of distances to the others."""
    members = [np.flatnonzero(labels == label) for label in range(labels.max() + 1)]
    return np.array([own[distances[np.ix_(own, own)].sum(axis=1).argmin()] for own in members])


def cophenetic_correlation(tree: Floats, distances: Floats) -> float:
    """Return how well the tree's heights follow the distances; NaN if either never varies."""
    if len(tree) < 2 or not np.ptp(tree[:, 2]):
        return np.nan
    return float(cophenet(tree, squareform(distances, checks=False))[0])


def largest_first(labels: Indices, medoids: Indices) -> tuple[Indices, Indices]:
    """Number the clusters by falling size. Negative labels stay."""
    order = np.argsort(-np.bincount(labels[labels >= 0], minlength=medoids.size), kind="stable")
    return np.append(np.argsort(order), -1)[labels], medoids[order]
