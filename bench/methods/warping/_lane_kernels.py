"""The recurrence for many pairs in step, one in each vector lane.

Each step overwrites its rows of memory from left to right, and carries along the neighbours that it
has overwritten. A lane whose own window does not hold a cell gets an infinite cost there.
"""

import math
from typing import Any

import numpy as np

from bench.methods._jit import kernel
from bench.methods.warping._lanes import LANES, if_less, load, lowest, spread, store
from bench.record import Floats, Indices

Lanes = Any
_CACHE_LINE = 64


@kernel()
def against_block(
    values: Floats,
    starts: Indices,
    block: Floats,
    lengths: Indices,
    edges: Floats,
    step: int,
    squared: bool,
    penalty: float,
) -> Floats:
    """Return cycles × lanes of distances.

    Cycle k is ``values[starts[k]:starts[k + 1]]``. `block` is samples × lanes, by ascending
    `lengths`. `edges` is cycles × 4 × 2 × lanes, and `step` is 0 for a, 1 for b and 2 for c.
    """
    others = _aligned(len(block))
    others[:] = block
    memory = _aligned(len(block)), _aligned(len(block)), _aligned(len(block))
    last_columns = lengths - 1.0
    distances = np.empty((len(edges), LANES))
    for k in range(len(edges)):
        for used in range(step + 1):
            memory[used].fill(np.inf)
        cycle = values[starts[k] : starts[k + 1]]
        _fill(cycle, others, last_columns, edges[k], step, squared, penalty, memory)
        for lane in range(LANES):
            distances[k, lane] = memory[0][lengths[lane] - 1, lane]
    return distances


# It allocates nothing, so it need not count references to its arrays in every row.
@kernel(_nrt=False)
def _fill(
    cycle: Floats,
    others: Floats,
    last_columns: Floats,
    edges: Floats,
    step: int,
    squared: bool,
    penalty: float,
    memory: tuple[Floats, Floats, Floats],
) -> None:
    """Leave the last row of sums in the first array of `memory`."""
    sums, second, third = memory
    first = first_above = 0
    for i in range(cycle.size):
        low, high = _window(i, edges, last_columns)
        # Cells that have left the window in the last two rows must become infinite.
        start, first_above, first = first_above, first, math.ceil(lowest(low))
        stop = math.floor(_highest(high)) + 1
        in_all_lanes = math.ceil(_highest(low)), math.floor(lowest(high))
        row = spread(cycle[i]), squared, low, high, in_all_lanes
        if step == 0:
            _step_a(row, others, start, stop, sums, spread(np.inf if i else 0.0), penalty)
        elif i == 0:
            store(sums, 0, _cost(row, load(others, 0), 0))
            if step == 1:
                store(second, 0, load(sums, 0))
        elif step == 1:
            _step_b(row, others, start, stop, sums, second)
        else:
            _step_c(row, others, start, stop, sums, second, third)


@kernel(inline="always")
def _step_a(
    row: tuple, others: Floats, start: int, stop: int, sums: Floats, corner: Lanes, penalty: float
) -> None:
    factor, left, diagonal = spread(penalty), spread(np.inf), corner
    for j in range(start, stop):
        above = load(sums, j)
        best = _least(_least(diagonal, factor * above), factor * left)
        left, diagonal = _cost(row, load(others, j), j) + best, above
        store(sums, j, left)


@kernel(inline="always")
def _step_b(row: tuple, others: Floats, start: int, stop: int, sums: Floats, two: Floats) -> None:
    """`two` is the lesser of the last two rows."""
    best = diagonal = spread(np.inf)
    for j in range(start, stop):
        here, above = _cost(row, load(others, j), j) + best, load(sums, j)
        best, diagonal = _least(load(two, j), diagonal), above
        store(sums, j, here)
        store(two, j, _least(here, above))


@kernel(inline="always")
def _step_c(
    row: tuple, others: Floats, start: int, stop: int, sums: Floats, fresh: Floats, going: Floats
) -> None:
    """`fresh` sums have just moved diagonally; `going` ones may still make a move down."""
    diagonal = fresh_left = going_left = spread(np.inf)
    for j in range(start, stop):
        cost = _cost(row, load(others, j), j)
        entered = cost + diagonal
        diagonal = load(sums, j)
        store(sums, j, _least(entered, cost + _least(load(going, j), going_left)))
        store(going, j, _least(entered, cost + load(fresh, j)))
        store(fresh, j, entered)
        going_left, fresh_left = _least(entered, cost + fresh_left), entered


@kernel(inline="always")
def _cost(row: tuple, other: Lanes, j: int) -> Lanes:
    value, squared, low, high, in_all_lanes = row
    gap = value - other
    cost = gap * gap if squared else _most(gap, other - value)
    if not in_all_lanes[0] <= j <= in_all_lanes[1]:
        column, closed = spread(j), spread(np.inf)
        cost = if_less(column, low, closed, if_less(high, column, closed, cost))
    return cost


@kernel(inline="always")
def _window(i: int, edges: Floats, last_columns: Floats) -> tuple[Lanes, Lanes]:
    """Return each lane's lowest and highest column in row i."""
    low, high = spread(0.0), load(last_columns, 0)
    for line in range(0, 4, 2):
        low = _most(low, load(edges, line) * spread(i) + load(edges, line + 1))
        high = _least(high, load(edges, line + 4) * spread(i) + load(edges, line + 5))
    return low, high


@kernel(inline="always")
def _highest(values: Lanes) -> float:
    return -lowest(spread(0.0) - values)


@kernel()
def _aligned(n_rows: int) -> Floats:
    """Return rows × lanes whose vectors do not straddle cache lines."""
    memory = np.empty(n_rows * LANES + _CACHE_LINE)
    skipped = (_CACHE_LINE - np.int64(memory.ctypes.data) % _CACHE_LINE) // memory.itemsize
    return memory[skipped : skipped + n_rows * LANES].reshape(n_rows, LANES)


@kernel(inline="always")
def _least(a: Lanes, b: Lanes) -> Lanes:
    return if_less(a, b, a, b)


@kernel(inline="always")
def _most(a: Lanes, b: Lanes) -> Lanes:
    return if_less(a, b, b, a)
