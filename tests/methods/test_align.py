from functools import cache
from itertools import pairwise

import numpy as np
import pytest

from bench.methods.align._overhang_kernels import cheapest_path
from bench.methods.align.default import align
from bench.methods.warping import Rules
from tests.support import run


@pytest.mark.parametrize(("n", "m"), [(1, 1), (1, 5), (6, 1), (7, 9), (12, 5)])
def test_the_kernel_finds_the_cheapest_of_all_paths(n, m):
    rng = np.random.default_rng([n, m])
    a, b = rng.normal(size=n), rng.normal(size=m)

    def cost(before, after):
        (i, j), gap = after, abs(a[after[0]] - b[after[1]])
        if before == (i - 1, j - 1):
            return gap
        on_edge = j in (0, m - 1) if before[1] == j else i in (0, n - 1)
        return 0.7 if on_edge else gap + 0.2

    @cache
    def least(i, j):
        befores = [cell for cell in [(i - 1, j - 1), (i - 1, j), (i, j - 1)] if min(cell) >= 0]
        return min((least(*cell) + cost(cell, (i, j)) for cell in befores), default=0)

    path = list(map(tuple, cheapest_path(a, b, Rules(window="none").edges(n, m), 0.2, 0.7)))
    assert (path[0], path[-1]) == ((0, 0), (n - 1, m - 1))
    assert sum(cost(*move) for move in pairwise(path)) == pytest.approx(least(n - 1, m - 1))


@pytest.mark.parametrize("band_percent", [0, 3, 25])
def test_any_band_leaves_a_whole_path(band_percent):
    rng = np.random.default_rng(0)
    for n, m in rng.integers(1, 60, (200, 2)):
        path = align(rng.normal(size=n), rng.normal(size=m), 500, band_percent=band_percent).path
        assert [*path[0], *path[-1]] == [0, 0, n - 1, m - 1]
        assert set(np.diff(path, axis=0).ravel()) <= {0, 1}


def test_the_default_beats_the_best_settings_of_derivative_dtw(data_root, no_figures):
    words = "dataset=ludb dataset.split=train dataset.leads=II method=align/default,align/ddtw"
    rival = "method.cost=absolute method.step=a method.penalty=1,1.005"
    summary = run(
        *words.split(), *rival.split(), "method.band_percent=25", f"data_root={data_root}"
    ).summary
    ours, *others = summary[summary.target == "all"].fiducial_error_ms
    assert ours < 0.6 * min(others)
