"""The compiled recurrence of `align/default`."""

import math

import numpy as np

from bench.methods._jit import kernel
from bench.record import Floats, Indices

_DIAGONAL, _DOWN, _ACROSS = 0, 1, 2


@kernel()
def cheapest_path(
    first: Floats, second: Floats, edges: Floats, stretch_cost: float, overhang_cost: float
) -> Indices:
    """Return the path from corner to corner, within the lines of `Rules.edges`.

    A diagonal move costs the absolute difference. Any other costs `stretch_cost` more, unless it
    runs along the matrix's edge: there it costs `overhang_cost` alone.
    """
    n, m = first.size, second.size
    moves = np.zeros((n, m), dtype=np.uint8)
    # Column j is at j + 1.
    above, row = np.full(m + 1, np.inf), np.full(m + 1, np.inf)
    above[0] = 0
    for i in range(n):
        row[:] = np.inf
        start = max(0, math.ceil(edges[0, 0] * i + edges[0, 1]))
        stop = min(m, math.floor(edges[2, 0] * i + edges[2, 1]) + 1)
        for j in range(start, stop):
            gap = abs(first[i] - second[j])
            down = above[j + 1] + (overhang_cost if j in (0, m - 1) else gap + stretch_cost)
            across = row[j] + (overhang_cost if i in (0, n - 1) else gap + stretch_cost)
            best, move = above[j] + gap, _DIAGONAL
            if down < best:
                best, move = down, _DOWN
            if across < best:
                best, move = across, _ACROSS
            row[j + 1], moves[i, j] = best, move
        above, row = row, above

    path = np.zeros((n + m, 2), dtype=np.int64)
    i, j, at = n - 1, m - 1, n + m - 1
    while i or j:
        path[at, 0], path[at, 1] = i, j
        move = moves[i, j]
        i, j, at = i - (move != _ACROSS), j - (move != _DOWN), at - 1
    return path[at:]
