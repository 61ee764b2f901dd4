"""The recurrence for one pair, under any table of moves.

The last three rows lie in one flat ring, by row, column and state. Indices into it are unsigned,
which spares a check for negative ones.
"""

import math

import numpy as np
from numba import uint64

from bench.methods._jit import kernel
from bench.record import Floats, Indices

_ROWS, _PAD = 3, 2


@kernel()
def accumulate(
    first: Floats,
    second: Floats,
    squared: bool,
    edges: Floats,
    table: Indices,
    weights: Floats,
    factors: Floats,
    start_state: int,
    choices: np.ndarray,
) -> tuple[float, float, int]:
    """Return the least sum, the weights along its path, and the state in which that ends.

    `choices` is rows × columns × states, and gets the move into each; or it has no rows, and
    memory is linear in the length.
    """
    n_states = choices.shape[2]
    width = (second.size + _PAD) * n_states
    sums, totals = np.full(_ROWS * width, np.inf), np.zeros(_ROWS * width)
    costs, sources = np.empty(second.size), np.empty(len(table), dtype=np.uint64)
    spare = np.empty(second.size * n_states, dtype=choices.dtype)
    moves_into = np.searchsorted(table[:, 1], np.arange(n_states + 1)).astype(np.uint64)
    stale = np.zeros(_ROWS, dtype=np.int64)
    for i in range(first.size):
        low = max(edges[0, 0] * i + edges[0, 1], edges[1, 0] * i + edges[1, 1], 0.0)
        high = min(edges[2, 0] * i + edges[2, 1], edges[3, 0] * i + edges[3, 1], second.size - 1)
        start, stop = min(math.ceil(low), second.size), max(0, math.floor(high) + 1)
        row = i % _ROWS * width + _PAD * n_states
        # Windows only move right, so only the left of a reused row holds old sums.
        sums[row + stale[i % _ROWS] * n_states : row + start * n_states] = np.inf
        stale[i % _ROWS] = start
        for j in range(uint64(start), uint64(stop)):
            gap = first[i] - second[j]
            costs[j] = gap * gap if squared else abs(gap)
        if i == start == 0 < stop:
            sums[row + start_state], totals[row + start_state] = weights[0] * costs[0], weights[0]
            start = 1
        for move in range(len(table)):
            above = (i + _ROWS - table[move, 2]) % _ROWS * width
            sources[move] = above + (_PAD - table[move, 3]) * n_states + table[move, 0]
        chosen = choices[i].reshape(-1) if len(choices) else spare
        span, moves = (uint64(row), uint64(start), uint64(stop)), (sources, weights, factors)
        if len(table) == 3:
            _three_moves(sums, totals, chosen, costs, span, moves)
        else:
            _any_moves(sums, totals, chosen, costs, span, moves, moves_into)
    corner = (first.size - 1) % _ROWS * width + width - n_states
    state = int(np.argmin(sums[corner : corner + n_states]))
    return sums[corner + state], totals[corner + state], state


@kernel(_nrt=False)
def _any_moves(
    sums: Floats,
    totals: Floats,
    chosen: np.ndarray,
    costs: Floats,
    span: tuple,
    moves: tuple,
    moves_into: Indices,
) -> None:
    (row, start, stop), (sources, weights, factors) = span, moves
    n_states = uint64(moves_into.size - 1)
    for j in range(start, stop):
        column = j * n_states
        for state in range(n_states):
            best, choice = np.inf, moves_into[state]
            for move in range(moves_into[state], moves_into[state + uint64(1)]):
                value = factors[move] * sums[sources[move] + column] + weights[move] * costs[j]
                choice, best = move if value < best else choice, min(value, best)
            sums[row + column + state], chosen[column + state] = best, choice
            totals[row + column + state] = totals[sources[choice] + column] + weights[choice]


@kernel(_nrt=False)
def _three_moves(
    sums: Floats, totals: Floats, chosen: np.ndarray, costs: Floats, span: tuple, moves: tuple
) -> None:
    """The same for one state and three moves, as steps a and b have, with its loop unrolled."""
    (row, start, stop), (sources, weights, factors) = span, moves
    at_0, at_1, at_2 = sources[0], sources[1], sources[2]
    weight_0, weight_1, weight_2 = weights[0], weights[1], weights[2]
    factor_1, factor_2 = factors[1], factors[2]
    for j in range(start, stop):
        diagonal = sums[at_0 + j] + weight_0 * costs[j]
        down = factor_1 * sums[at_1 + j] + weight_1 * costs[j]
        across = factor_2 * sums[at_2 + j] + weight_2 * costs[j]
        best = down if down < diagonal else diagonal
        choice = max(uint64(down < diagonal), uint64(2 * (across < best)))
        sums[row + j], chosen[j] = across if across < best else best, choice
        totals[row + j] = totals[sources[choice] + j] + weights[choice]


@kernel()
def trace_back(choices: np.ndarray, table: Indices, state: int) -> Indices:
    i, j = choices.shape[0] - 1, choices.shape[1] - 1
    path = np.zeros((i + j + 1, 2), dtype=np.int64)
    at = len(path) - 1
    while i or j:
        path[at, 0], path[at, 1] = i, j
        move = choices[i, j, state]
        state, i, j = table[move, 0], i - table[move, 2], j - table[move, 3]
        at -= 1
    return path[at:]
