"""Scores of a warping path: rows of a sample of the first cycle and its partner in the second."""

import numpy as np

from bench.record import Floats, Indices


def longest_run(path: Indices) -> int:
    """Return the most moves in a row that advance in one and the same cycle alone."""
    longest = 0
    for held in path.T:
        changes = np.flatnonzero(np.diff(held, prepend=-1, append=held[-1] + 1))
        longest = max(longest, int(np.diff(changes).max()) - 1)
    return longest


def carried(path: Indices, positions: Floats) -> Floats:
    """Return where positions in the first cycle land in the second.

    A sample with several partners lands at their mean, and a skipped one between its neighbours'.
    """
    samples, group = np.unique(path[:, 0], return_inverse=True)
    return np.interp(positions, samples, np.bincount(group, path[:, 1]) / np.bincount(group))
