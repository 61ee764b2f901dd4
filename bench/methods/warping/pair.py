"""Warp one cycle onto another."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.warping._pair_kernels import accumulate, trace_back
from bench.methods.warping.moves import moves_of
from bench.methods.warping.rules import Rules
from bench.record import Floats, Indices

_STEEPEST = {"b": 2, "c": 3}
_MOST_CHOICES = 2**29


class NoPathError(ValueError):
    """The step and the window leave no way from one corner to the other."""


class Alignment(NamedTuple):
    """`path` is rows of a sample of the first cycle and its partner in the second."""

    path: Indices
    distance: float


def distance(first: ArrayLike, second: ArrayLike, **rules: Any) -> float:
    """Return the distance alone, in memory linear in the length. It is infinite with no path."""
    chosen = Rules(**rules)
    values = chosen.prepare(first, "the first cycle"), chosen.prepare(second, "the second cycle")
    return prepared_distance(*values, chosen)


def warp(first: ArrayLike, second: ArrayLike, **rules: Any) -> Alignment:
    """Return the cheapest path and its distance, or raise `NoPathError`."""
    chosen = Rules(**rules)
    a, b = chosen.prepare(first, "the first cycle"), chosen.prepare(second, "the second cycle")
    value, path = _solve(a, b, chosen, with_path=True)
    if path is None:
        raise NoPathError(_why_no_path(a.size, b.size, chosen))
    return Alignment(path, value)


def prepared_distance(first: Floats, second: Floats, rules: Rules) -> float:
    return _solve(first, second, rules, with_path=False)[0]


def _solve(a: Floats, b: Floats, rules: Rules, *, with_path: bool) -> tuple[float, Indices | None]:
    moves = moves_of(rules, max(a.size, b.size))
    shape = a.size * with_path, b.size, int(moves.table[:, 0].max()) + 1
    if math.prod(shape) > _MOST_CHOICES:
        raise ValueError(
            f"a path between {a.size:,} and {b.size:,} samples needs too much memory: "
            "ask for the distance alone, or warp shorter pieces"
        )
    choices = np.zeros(shape, dtype=np.uint16)
    squared, edges = rules.cost == "squared", rules.edges(a.size, b.size)
    total, weight, state = accumulate(a, b, squared, edges, *moves, choices)
    if math.isinf(total):
        return math.inf, None
    path = trace_back(choices, moves.table, state) if with_path else None
    return (total if rules.normalisation == "none" else total / weight), path


def _why_no_path(n_first: int, n_second: int, rules: Rules) -> str:
    shorter, longer = sorted([n_first, n_second])
    lengths = f"cycles of {n_first} and {n_second} samples"
    if (most := _STEEPEST.get(rules.step)) and longer - 1 > most * (shorter - 1):
        return (
            f"step {rules.step} has no path between {lengths}: it cannot join one to another of "
            f"more than {most} times its length. Step a can"
        )
    limits = [f"max_run={rules.max_run}"] * rules.limits_runs
    limits += [f"the {rules.window}"] * (rules.window != "none")
    return f"step {rules.step} has no path between {lengths} within {' and '.join(limits)}"
