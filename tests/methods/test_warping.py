import itertools
import math
import tracemalloc
from fractions import Fraction
from functools import cache

import numpy as np
import pytest

from bench.methods.cycles import cycle_borders
from bench.methods.warping import NoPathError, cross_distances, distance, distance_matrix, warp

A = [1, 3, 2, 2, 4, 5, 1, 2, 2, 3, 2]
B = [1, 1, 1, 4, 1, 2, 6, 2, 1, 1, 3, 1]
WINDOWS = [
    {"window": "none"},
    {"band_percent": 0},
    {"band_percent": 10},
    {"band_percent": 35},
    {"window": "parallelogram"},
    {"window": "parallelogram", "min_slope": 0.75, "max_slope": 3.0},
]


def inside(i, j, n, m, window="band", band_percent=10, min_slope=0.5, max_slope=2.0):
    if not (0 <= i < n and 0 <= j < m):
        return False
    if window == "parallelogram":
        rest_i, rest_j = n - 1 - i, m - 1 - j
        return (
            min_slope * i <= j <= max_slope * i
            and min_slope * rest_i <= rest_j <= max_slope * rest_i
        )
    if window == "none" or min(n, m) == 1:
        return True
    longer, shorter = max(n, m), min(n, m)
    off_line = abs(Fraction(i, n - 1) - Fraction(j, m - 1)) * (longer - 1)
    return off_line <= max(
        Fraction(band_percent * longer, 100), Fraction(longer - 1, 2 * shorter - 2)
    )


def plain(a, b, step, cost, penalty=1, **window):
    """The recurrence as it is printed."""

    @cache
    def d(i, j):
        if not inside(i, j, len(a), len(b), **window):
            return math.inf
        return abs(a[i] - b[j]) ** (2 if cost == "squared" else 1)

    @cache
    def g(i, j):
        if d(i, j) == math.inf or i == j == 0:
            return d(i, j)
        if step == "a":
            others = [penalty * g(i - 1, j), penalty * g(i, j - 1)]
        elif step == "b":
            others = [g(i - 2, j - 1), g(i - 1, j - 2)]
        else:
            others = [
                g(i - 2, j - 1) + d(i - 1, j),
                g(i - 1, j - 2) + d(i, j - 1),
                g(i - 3, j - 1) + d(i - 2, j) + d(i - 1, j),
                g(i - 1, j - 3) + d(i, j - 2) + d(i, j - 1),
            ]
        return d(i, j) + min(g(i - 1, j - 1), *others)

    return g(len(a) - 1, len(b) - 1)


def every_path(n, m, step):
    diagonal, down, across = (1, 1), (1, 0), (0, 1)
    steps = {
        "a": [[diagonal], [down], [across]],
        "b": [[diagonal], [(2, 1)], [(1, 2)]],
        "c": [
            [diagonal, *[side] * k]
            for side, k in [(down, 0), *itertools.product((down, across), (1, 2))]
        ],
    }[step]
    paths = [[diagonal]]
    while paths:
        moves = paths.pop()
        end = np.sum(moves, axis=0).tolist()
        if end == [n, m]:
            yield np.array(moves)
        elif end[0] <= n and end[1] <= m:
            paths += [moves + more for more in steps]


@pytest.mark.parametrize(("step", "expected"), [("a", 9), ("b", 5), ("c", 12)])
def test_the_worked_example(step, expected):
    rules = {"step": step, "cost": "absolute", "window": "none"}
    assert distance(A, B, **rules) == warp(A, B, **rules).distance == expected
    assert distance_matrix([A, B], step, "absolute", None).tolist() == [
        [0, expected],
        [expected, 0],
    ]


@pytest.mark.parametrize("window", WINDOWS, ids=str)
@pytest.mark.parametrize("step", "abc")
def test_every_kernel_equals_the_plain_recurrence(step, window):
    rng = np.random.default_rng([ord(step), WINDOWS.index(window)])
    # More than one block of lanes, with every very short length among them.
    cycles = [
        rng.normal(size=n) for n in rng.permutation([1, 1, 2, 2, 3, 4, *rng.integers(5, 24, 33)])
    ]
    n_finite = 0
    for cost, penalty in (("squared", 1), ("absolute", 1.3)):
        rules = {"step": step, "cost": cost, "penalty": penalty, **window}
        matrix = distance_matrix(cycles, **rules)
        singly = [[distance(a, b, **rules) for b in cycles] for a in cycles[:12]]
        np.testing.assert_allclose(matrix[:12], singly, rtol=1e-12)
        np.testing.assert_allclose(
            cross_distances(cycles[:12], cycles, **rules), singly, rtol=1e-12
        )
        for i, j in rng.integers(len(cycles), size=(60, 2)):
            expected = plain(cycles[i], cycles[j], **rules)
            assert matrix[i, j] == pytest.approx(expected, rel=1e-12)
            assert distance(cycles[i], cycles[j], **rules) == pytest.approx(expected, rel=1e-12)
            n_finite += expected < math.inf
    assert n_finite > 20


@pytest.mark.parametrize("window", WINDOWS, ids=str)
@pytest.mark.parametrize("step", "abc")
def test_a_path_lies_in_its_window_and_adds_up_to_its_distance(step, window):
    rng = np.random.default_rng(1)
    a, b = rng.normal(size=30), rng.normal(size=30 if window.get("band_percent") == 0 else 37)
    path, total = warp(a, b, step=step, **window)
    assert path[[0, -1]].tolist() == [[0, 0], [a.size - 1, b.size - 1]]
    assert all(inside(i, j, a.size, b.size, **window) for i, j in path.tolist())
    assert np.sum((a[path[:, 0]] - b[path[:, 1]]) ** 2) == pytest.approx(total)
    assert total == pytest.approx(plain(a, b, step, "squared", **window))


@pytest.mark.parametrize("step", "abc")
@pytest.mark.parametrize("normalisation", ["path", "symmetric", "first", "second", "min", "max"])
def test_normalisations_against_every_path(step, normalisation):
    a, b = np.random.default_rng(2).normal(size=(2, 6))
    a = a[:5]
    candidates = []
    for moves in every_path(5, 6, step):
        i, j = (np.cumsum(moves, axis=0) - 1).T
        weights = {
            "path": np.ones(len(moves)),
            "symmetric": moves.sum(axis=1),
            "first": moves[:, 0],
            "second": moves[:, 1],
            "min": moves.min(axis=1),
            "max": moves.max(axis=1),
        }[normalisation]
        candidates.append((weights @ np.abs(a[i] - b[j]), weights.sum()))
    total, weight = min(candidates)
    rules = {"step": step, "cost": "absolute", "window": "none", "normalisation": normalisation}
    assert distance(a, b, **rules) == pytest.approx(total / weight)
    both = distance_matrix([a, b], **rules)
    assert [both[0, 1], both[1, 0]] == pytest.approx([total / weight, distance(b, a, **rules)])


@pytest.mark.parametrize("max_run", [0, 1, 2, 3, 99])
@pytest.mark.parametrize("n", [3, 6])
def test_a_limit_on_runs_against_every_path(max_run, n):
    a, b = np.array([0, 0.1, 0.2, 0.1, 5, 6]), np.array([0, 5.2, 5, 4.9, 5.1, 6])
    a = a[-n:]
    best = math.inf
    for moves in every_path(n, 6, "a"):
        runs = [len(list(run)) for move, run in itertools.groupby(moves.tolist()) if 0 in move]
        if max(runs, default=0) <= max_run:
            i, j = (np.cumsum(moves, axis=0) - 1).T
            best = min(best, np.sum((a[i] - b[j]) ** 2))
    assert distance(a, b, window="none", max_run=max_run) == pytest.approx(best)
    assert distance_matrix([a, b], window="none", max_run=max_run)[0, 1] == pytest.approx(best)


def test_the_derivative_is_the_printed_one_and_ignores_the_level():
    def slopes(x):
        inner = [((x[i] - x[i - 1]) + (x[i + 1] - x[i - 1]) / 2) / 2 for i in range(1, len(x) - 1)]
        return [inner[0], *inner, inner[-1]]

    expected = plain(slopes(A), slopes(B), "b", "squared")
    assert distance(A, np.add(B, 100), step="b", derivative=True) == pytest.approx(expected)


def test_equal_lengths_agree_with_dtaidistance():
    peer = pytest.importorskip("dtaidistance.dtw")
    cycles = np.random.default_rng(0).normal(size=(40, 120)).cumsum(axis=1)
    expected = peer.distance_matrix_fast(cycles, window=13, parallel=False) ** 2
    np.testing.assert_allclose(distance_matrix(cycles), expected, rtol=1e-9)


def test_a_distance_needs_memory_linear_in_the_length():
    a = np.random.default_rng(0).normal(size=4000)
    distance(a[:9], a[:9])
    tracemalloc.start()
    distance(a, a[::-1], window="none")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 200 * a.size


@pytest.mark.parametrize(("step", "longest"), [("b", 19), ("c", 28)])
def test_cycles_too_unequal_for_their_step(step, longest):
    assert warp(np.ones(10), np.ones(longest), step=step).distance == 0
    assert distance_matrix([np.ones(10), np.ones(longest + 1)], step)[0, 1] == math.inf
    with pytest.raises(
        NoPathError, match=f"step {step} has no path .* 10 and {longest + 1} samples"
    ):
        warp(np.ones(10), np.ones(longest + 1), step=step)


@pytest.mark.parametrize(
    ("cycles", "rules", "message"),
    [
        ([[1, 2], [1, np.nan]], {}, "cycle 1 holds NaN or infinity at sample 1"),
        ([[1, 2], []], {}, "cycle 1 must be a 1-D array of samples"),
        ([A], {"step": "d"}, "step must be one of a, b, c"),
        ([A], {"band_percent": -1}, "band_percent must be 0 or more"),
        ([A], {"penalty": 0}, "penalty must be above 0"),
    ],
)
def test_bad_input_is_named(cycles, rules, message):
    with pytest.raises(ValueError, match=message):
        distance_matrix(cycles, **rules)


def test_no_cycles_and_one():
    assert distance_matrix([]).shape == (0, 0)
    assert distance_matrix([A]).tolist() == [[0]]


def test_borders_lie_70_percent_of_the_way_and_borrow_at_the_ends():
    beats = np.array([40, 140, 340])
    assert cycle_borders(beats, 480).tolist() == [[10, 110], [110, 280], [280, 480]]
    assert cycle_borders(beats - 20, 459).tolist() == [[0, 0], [90, 260], [0, 0]]
    assert cycle_borders(beats[:1], 480).tolist() == [[0, 0]]
