"""The distances between many cycles."""

from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.warping._lane_kernels import against_block
from bench.methods.warping._lanes import LANES
from bench.methods.warping.pair import prepared_distance
from bench.methods.warping.rules import Rules
from bench.record import Floats, Indices


def distance_matrix(
    cycles: Iterable[ArrayLike],
    step: Literal["a", "b", "c"] = "a",
    cost: Literal["absolute", "squared"] = "squared",
    band_percent: float | None = 10,
    **rules: Any,
) -> Floats:
    """Return the DTW distance from every cycle to every other.

    Parameters
    ----------
    cycles
        1-D arrays of equal or unequal length, or the rows of a 2-D array.
    step, cost, band_percent, **rules
        The fields of `Rules`.

    Returns
    -------
    ndarray
        A square matrix, whose rows are the first cycle of each pair. A pair with no path is
        infinitely far apart: step ``b`` has none where one length is about twice the other, and
        ``c`` at three times.

    Notes
    -----
    Cycles are sorted by length and warped 32 at a time, one in each vector lane. With `max_run` or
    a normalisation, pairs are warped one by one, which is many times slower.

    Examples
    --------
    >>> distance_matrix([[0, 1, 2], [0, 1, 1, 3]], cost="absolute")
    array([[0., 1.],
           [1., 0.]])
    """
    chosen = Rules(step=step, cost=cost, band_percent=band_percent, **rules)
    values = _prepared(cycles, chosen)
    return _distances(values, values, chosen, is_mirrored=chosen.is_symmetric)


def cross_distances(
    cycles: Iterable[ArrayLike], others: Iterable[ArrayLike], **rules: Any
) -> Floats:
    """Return cycles × others of distances. It is quickest where `others` are the many."""
    chosen = Rules(**rules)
    return _distances(_prepared(cycles, chosen), _prepared(others, chosen), chosen)


def _prepared(cycles: Iterable[ArrayLike], rules: Rules) -> list[Floats]:
    return [rules.prepare(cycle, f"cycle {number}") for number, cycle in enumerate(cycles)]


def _distances(
    rows: list[Floats], columns: list[Floats], rules: Rules, *, is_mirrored: bool = False
) -> Floats:
    """If `is_mirrored`, rows and columns are the same and only one triangle is computed."""
    distances = np.zeros((len(rows), len(columns)))
    if not distances.size:
        return distances
    row_order, column_order = _by_length(rows), _by_length(columns)
    sorted_rows = [rows[index] for index in row_order]
    values = np.concatenate(sorted_rows)
    starts = np.cumsum([0, *map(len, sorted_rows)])
    # The block that is not full is the first, which the fewest rows meet.
    for stop in range(len(columns), 0, -LANES):
        own = column_order[max(0, stop - LANES) : stop]
        block = [columns[index] for index in own]
        n_rows = stop if is_mirrored else len(rows)
        if rules.normalisation == "none" and not rules.limits_runs:
            found = _in_lanes(values, starts[: n_rows + 1], block, rules)
        else:
            found = np.array(
                [[prepared_distance(a, b, rules) for b in block] for a in sorted_rows[:n_rows]]
            )
        if is_mirrored:
            # Both orders of a pair within the block were computed, and may differ by rounding.
            square = found[-own.size :]
            square[:] = np.minimum(square, square.T)
            distances[np.ix_(own, row_order[:n_rows])] = found.T
        distances[np.ix_(row_order[:n_rows], own)] = found
    return distances


def _by_length(cycles: list[Floats]) -> Indices:
    return np.argsort([cycle.size for cycle in cycles], kind="stable")


def _in_lanes(values: Floats, starts: Indices, block: list[Floats], rules: Rules) -> Floats:
    filled = block + block[-1:] * (LANES - len(block))
    lengths = np.array([cycle.size for cycle in filled], dtype=np.int64)
    samples = np.zeros((lengths[-1], LANES))
    for lane, cycle in enumerate(filled):
        samples[: cycle.size, lane] = cycle
    edges = np.moveaxis(rules.edges(np.diff(starts)[:, None], lengths), 2, 0).copy()
    settings = "abc".index(rules.step), rules.cost == "squared", float(rules.penalty)
    return against_block(values, starts, samples, lengths, edges, *settings)[:, : len(block)]
