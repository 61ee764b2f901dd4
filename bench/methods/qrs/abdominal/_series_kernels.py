"""The compiled search for a regular series of beats."""

import numpy as np

from bench.methods._jit import kernel
from bench.record import Floats, Indices


@kernel()
def best_series(
    evidence: Floats, shortest: int, longest: int, step_cost: float, jump_cost: float
) -> Indices:
    """Return the series with the most evidence, less a cost for each change of its interval.

    A change costs `step_cost` a sample, but at most `jump_cost`. The series starts and ends within
    `longest` of the ends.
    """
    n, n_lengths = evidence.size, longest - shortest + 1
    # onwards[t, k] is the best total up to a beat at t, if the next interval is shortest + k.
    onwards = np.empty((n, n_lengths))
    came_by = np.empty((n, n_lengths), dtype=np.int64)
    for t in range(n):
        totals, lengths = onwards[t], came_by[t]
        for k in range(n_lengths):
            before = t - shortest - k
            totals[k] = evidence[t] + (onwards[before, k] if before >= 0 else 0.0)
            lengths[k] = k
        best = totals.argmax()
        least = totals[best] - jump_cost
        for k in range(1, n_lengths):
            if totals[k - 1] - step_cost > totals[k]:
                totals[k], lengths[k] = totals[k - 1] - step_cost, lengths[k - 1]
        for k in range(n_lengths - 2, -1, -1):
            if totals[k + 1] - step_cost > totals[k]:
                totals[k], lengths[k] = totals[k + 1] - step_cost, lengths[k + 1]
        for k in range(n_lengths):
            if least > totals[k]:
                totals[k], lengths[k] = least, best
    last, length, most = -1, 0, -np.inf
    for t in range(max(0, n - longest), n):
        for k in range(max(0, n - t - shortest), n_lengths):
            if onwards[t, k] > most:
                last, length, most = t, k, onwards[t, k]
    beats = []
    while last >= 0:
        beats.append(last)
        length = came_by[last, length]
        last -= shortest + length
    return np.array(beats[::-1], dtype=np.int64)
