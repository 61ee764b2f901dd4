"""Our own beat clustering, whose time and memory grow linearly with the record."""

import warnings

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.distance import cdist
from sklearn.cluster import KMeans
from sklearn.exceptions import ConvergenceWarning

from bench.methods.checks import as_beats, as_leads, require_not_negative, require_positive
from bench.methods.cluster.features import shapes, timings
from bench.methods.cluster.hierarchy import cophenetic_correlation, cut_tree, largest_first
from bench.methods.network import Singles
from bench.methods.qrs.default import detect
from bench.record import Clustering, Floats, Indices

_N_GROUPS = 120
_K_MEANS_ROUNDS = 10
# The sizes of clusters count as in a record of at most this many beats, about half an hour.
_USUAL_BEATS = 2500


def cluster(
    signal: ArrayLike,
    fs: float,
    *,
    beats: ArrayLike | None = None,
    max_clusters: int = 25,
    cut_distance: float = 0.7,
) -> Clustering:
    """Cluster beats by the shape of their waves and by their place in the rhythm.

    Parameters
    ----------
    signal
        One lead, or leads × samples, in any unit. Gaps are NaN.
    fs
        The sampling rate in Hz.
    beats
        The sample numbers of the beats. By default ``qrs/default`` finds them.
    max_clusters, cut_distance
        Clusters are joined until there are no more than this many, and none lie closer than this.
        The unit is the size of the record's usual QRS complex.

    Returns
    -------
    Clustering
        Every beat has a label, and 0 is the largest cluster. The tree's leaves are groups of beats.

    Notes
    -----
    k-means makes 120 small groups, which are joined two by two. The distance between two clusters
    is that of their centres, times the fourth root of n₁n₂ / (n₁ + n₂). Ward's square root would
    spend the clusters on the commonest beats, and no weight at all would spend them on noise.
    """
    require_positive(fs=fs, max_clusters=max_clusters)
    require_not_negative(cut_distance=cut_distance)
    leads = as_leads(signal)
    positions = detect(leads, fs) if beats is None else as_beats(beats, leads.shape[1])
    if not positions.size:
        return Clustering(np.empty(0, dtype=np.int64), positions)

    points = np.hstack([shapes(leads, fs, positions), timings(positions, fs)])
    groups = _small_groups(points, max(_N_GROUPS, 2 * max_clusters))
    centres = _centres(points, groups)
    tree = _join(
        centres, np.bincount(groups).astype(np.float64) * min(1.0, _USUAL_BEATS / positions.size)
    )
    n_clusters = min(max_clusters, 1 + int(np.sum(tree[:, 2] > cut_distance)))
    labels = cut_tree(tree, n_clusters=n_clusters)[groups]
    labels, medoids = largest_first(labels, _nearest_to_centres(points, labels))
    cophenetic = cophenetic_correlation(tree, cdist(centres, centres))
    return Clustering(labels, positions, medoids, tree, cophenetic)


def _small_groups(points: Singles, count: int) -> Indices:
    if len(points) <= count:
        return np.arange(len(points))
    k_means = KMeans(count, n_init=1, max_iter=_K_MEANS_ROUNDS, random_state=0)
    # Identical beats leave some groups empty.
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        return np.unique(k_means.fit_predict(points), return_inverse=True)[1]


def _centres(points: Singles, labels: Indices) -> Floats:
    return np.array(
        [points[labels == k].mean(axis=0) for k in range(labels.max() + 1)], dtype=float
    )


def _nearest_to_centres(points: Singles, labels: Indices) -> Indices:
    distances = np.linalg.norm(points - _centres(points, labels)[labels], axis=1)
    order = np.lexsort([distances, labels])
    return order[labels[order].searchsorted(np.arange(labels.max() + 1))]


def _join(centres: Floats, weights: Floats) -> Floats:
    """Return a linkage matrix in SciPy's form, whose heights never fall."""
    centres, weights = centres.copy(), weights.copy()
    nodes, n_leaves = np.arange(len(centres)), np.ones(len(centres))
    is_gone = np.zeros(len(centres), dtype=bool)

    def distances_from(k: int) -> Floats:
        damping = (weights * weights[k] / (weights + weights[k])) ** 0.25
        distances = np.linalg.norm(centres - centres[k], axis=1) * damping
        distances[is_gone] = distances[k] = np.inf
        return distances

    distances = np.array([distances_from(k) for k in nodes.tolist()])
    tree = np.empty((len(centres) - 1, 4))
    for number, row in enumerate(tree):
        a, b = pair = list(divmod(int(distances.argmin()), len(centres)))
        row[:] = *np.sort(nodes[pair]), distances[a, b], n_leaves[pair].sum()
        centres[a] = np.average(centres[pair], axis=0, weights=weights[pair])
        weights[a], n_leaves[a], nodes[a] = weights[pair].sum(), row[3], len(centres) + number
        is_gone[b] = True
        distances[a] = distances[:, a] = distances_from(a)
        distances[b] = distances[:, b] = np.inf
    tree[:, 2] = np.maximum.accumulate(tree[:, 2])
    return tree
