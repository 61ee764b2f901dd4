"""Approximation by segments, and the warping of one row of segments onto another."""

import numpy as np

from bench.methods._jit import kernel
from bench.record import Floats, Indices


@kernel()
def linear_nodes(values: Floats, step: int, tolerance: float) -> Indices:
    """Try a chord of `step` samples; while one lies too far from it, end it at the farthest."""
    nodes = [0]
    while nodes[-1] < values.size - 1:
        start = nodes[-1]
        end = min(start + step, values.size - 1)
        while True:
            rise = (values[end] - values[start]) / (end - start)
            farthest, most = end, tolerance
            for k in range(start + 1, end):
                gap = abs(values[k] - values[start] - rise * (k - start))
                if gap > most:
                    farthest, most = k, gap
            if farthest == end:
                break
            end = farthest
        nodes.append(end)
    return np.array(nodes)


@kernel()
def constant_nodes(values: Floats, step: int, tolerance: float) -> Indices:
    """Extend each segment, up to `step` samples, while one level is near enough to them all."""
    nodes = [0]
    low = high = values[0]
    for k in range(1, values.size - 1):
        low, high = min(low, values[k]), max(high, values[k])
        if high - low > 2 * tolerance or k - nodes[-1] == step:
            nodes.append(k)
            low = high = values[k]
    nodes.append(values.size - 1)
    return np.array(nodes)


@kernel()
def warp_slopes(
    slopes_a: Floats, times_a: Floats, slopes_b: Floats, times_b: Floats
) -> tuple[Indices, float]:
    """Return the path and its sum, where each move costs δ times the durations that it enters."""
    n, m = slopes_a.size, slopes_b.size
    sums = np.full((n + 1, m + 1), np.inf)
    sums[0, 0] = 0
    moves = np.zeros((n, m), dtype=np.int8)
    for i in range(n):
        for j in range(m):
            cost = abs(slopes_a[i] - slopes_b[j])
            best = sums[i, j] + cost * (times_a[i] + times_b[j])
            down = sums[i, j + 1] + cost * times_a[i]
            across = sums[i + 1, j] + cost * times_b[j]
            if down < best:
                best, moves[i, j] = down, 1
            if across < best:
                best, moves[i, j] = across, 2
            sums[i + 1, j + 1] = best
    path = np.zeros((n + m, 2), dtype=np.int64)
    i, j, at = n - 1, m - 1, n + m - 1
    while i or j:
        path[at, 0], path[at, 1] = i, j
        i, j, at = i - (moves[i, j] != 2), j - (moves[i, j] != 1), at - 1
    return path[at:], sums[n, m]
