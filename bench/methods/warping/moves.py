"""A step, with its weights and its limit on runs, as a table of moves between states."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from bench.methods.warping.rules import Rules
from bench.record import Floats, Indices

_DIAGONAL, _DOWN, _ACROSS = (1, 1), (1, 0), (0, 1)
_WEIGHTS = {
    "symmetric": sum,
    "first": lambda move: move[0],
    "second": lambda move: move[1],
    "min": min,
    "max": max,
}


class Moves(NamedTuple):
    """A state is the run that a path has just made; state 0 is none. Each move enters one cell.

    Attributes
    ----------
    table
        Rows of the state left, the state entered, Δi and Δj, by the state entered. Of equal moves
        the first wins.
    weights, factors
        What multiplies the cell's cost, and what multiplies the sum so far.
    start_state
        That of the first cell.
    """

    table: Indices
    weights: Floats
    factors: Floats
    start_state: int


@lru_cache(maxsize=64)
def moves_of(rules: Rules, longest: int) -> Moves:
    """Return the moves for cycles of at most `longest` samples; the first is the diagonal one."""
    if rules.step == "b":
        rows = [(0, 0, *move) for move in (_DIAGONAL, (2, 1), (1, 2))]
    elif rules.step == "c":
        rows = _limited(2, may_turn=False)
    elif rules.max_run is not None and rules.max_run < longest:
        rows = _limited(rules.max_run, may_turn=True)
    else:
        rows = [(0, 0, *move) for move in (_DIAGONAL, _DOWN, _ACROSS)]
    weigh = _WEIGHTS.get(rules.normalisation, lambda move: 1)
    penalty = rules.penalty if rules.step == "a" else 1.0
    return Moves(
        np.array(rows, dtype=np.int64),
        np.array([weigh(row[2:]) for row in rows], dtype=np.float64),  # type: ignore[operator]
        np.array([1.0 if row[2:] == _DIAGONAL else penalty for row in rows], dtype=np.float64),
        # Step c must leave the first cell diagonally, as it must after its longest run.
        start_state=rows[-1][1] if rules.step == "c" else 0,
    )


def _limited(most: int, *, may_turn: bool) -> list[tuple[int, int, int, int]]:
    down, across = range(1, most + 1), range(most + 1, 2 * most + 1)
    rows = [(state, 0, *_DIAGONAL) for state in range(2 * most + 1)]
    for move, own, other in ((_DOWN, down, across), (_ACROSS, across, down)):
        if most:
            rows += [(state, own[0], *move) for state in (0, *(other if may_turn else ()))]
            rows += [(state - 1, state, *move) for state in own[1:]]
    return sorted(rows, key=lambda row: row[1])
