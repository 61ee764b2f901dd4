"""Choose the components to remove."""

import numpy as np

from bench.record import Floats, Indices

_MOST_SEARCHED = 16
# The upper quartile of the square of a standard normal.
_GAUSSIAN_QUARTILE = 1.323
_LEAST_STEADINESS = 0.2


def best_removal(
    mixing: Floats, removable: Floats, noise: Floats, among: Indices, least_gain: float
) -> Indices:
    """Return the subset of components whose removal leaves the least of `noise`.

    `removable` is what each component would lose. Of more than 16, the most promising are searched.
    If the best takes away less power than `least_gain`, none is removed.
    """
    gains = 2 * np.sum((mixing.T @ noise) * removable, axis=1)
    overlaps = (mixing.T @ mixing) * (removable @ removable.T)
    alone = (gains - overlaps.diagonal())[among]
    among = np.sort(among[np.argsort(-alone, kind="stable")[:_MOST_SEARCHED]])
    subsets = np.arange(2**among.size)[:, None] >> np.arange(among.size) & 1
    merits = subsets @ gains[among] - np.sum(
        (subsets @ overlaps[np.ix_(among, among)]) * subsets, axis=1
    )
    return among[subsets[merits.argmax() * (merits.max() > least_gain * noise.shape[1])] == 1]


def steady(residues: Floats) -> Indices:
    """Return the components whose aperiodic part is spread over time: an ectopic beat's is not."""
    squares = np.square(residues)
    usual = np.percentile(squares, 75, axis=1) / _GAUSSIAN_QUARTILE
    return np.flatnonzero(usual > _LEAST_STEADINESS * squares.mean(axis=1))
