"""The compiled loops of `rhythm` and `leads`, over candidates in time order."""

import numpy as np

from bench.methods._jit import kernel
from bench.methods.network import Singles
from bench.record import Floats, Indices


@kernel()
def count_before(times: np.ndarray, at: np.ndarray, shift: float) -> Indices:
    """Return ``searchsorted(times, at + shift)`` for ascending `at`, in one pass."""
    counts = np.empty(at.size, dtype=np.int64)
    count = 0
    for i in range(at.size):
        while count < times.size and times[count] < at[i] + shift:
            count += 1
        counts[i] = count
    return counts


@kernel()
def best_apart(times: Floats, odds: Singles, shortest: float, least: float) -> Indices:
    """Return the candidates, at least `shortest` apart, whose odds over `least` sum highest."""
    above = np.flatnonzero(odds > least)
    # totals[n] is the best sum among the first n; earlier[n] how many of them may precede n.
    totals = np.zeros(above.size + 1)
    earlier = np.zeros(above.size, dtype=np.int64)
    clear = 0
    for n, i in enumerate(above):
        while clear < n and times[i] - times[above[clear]] >= shortest:
            clear += 1
        earlier[n] = clear
        totals[n + 1] = max(totals[n], totals[clear] + odds[i] - least)
    chosen = []
    n = above.size
    while n:
        if totals[n] > totals[n - 1]:
            chosen.append(above[n - 1])
            n = earlier[n - 1]
        else:
            n -= 1
    return np.array(chosen[::-1], dtype=np.int64)


@kernel()
def strongest_between(
    times: Floats, odds: Singles, low: float, high: float, none: float
) -> Singles:
    """Return the highest odds of the other candidates from `low` to `high` after each one."""
    out = np.full(times.size, none, dtype=np.float32)
    first = 0
    for i in range(times.size):
        while first < times.size and times[first] < times[i] + low:
            first += 1
        for j in range(first, times.size):
            if times[j] >= times[i] + high:
                break
            if j != i:
                out[i] = max(out[i], odds[j])
    return out


@kernel(fastmath=True)
def blurred_counts(
    blocks: Indices,
    bins: Indices,
    weights: Floats,
    n_blocks: int,
    over_blocks: Singles,
    over_bins: Singles,
) -> Singles:
    """Return a weighted histogram for each block, blurred by a centred window and a matrix."""
    n_bins, half = len(over_bins), over_blocks.size // 2
    own = np.zeros((n_blocks + 2 * half, n_bins), dtype=np.float32)
    for block, bin_, weight in zip(blocks, bins, weights):  # noqa: B905
        for k in range(n_bins):
            own[block + half, k] += np.float32(weight) * over_bins[bin_, k]
    blurred = np.zeros((n_blocks, n_bins), dtype=np.float32)
    for block in range(n_blocks):
        for offset, weight in enumerate(over_blocks):
            for k in range(n_bins):
                blurred[block, k] += weight * own[block + offset, k]
    return blurred


@kernel()
def path_margins(
    ticks: Indices, odds: Singles, rewards: Singles, blocks: Indices, restart: float
) -> Floats:
    """Return the score of the best sequence with each candidate, less that of the best without.

    A sequence scores its candidates' odds, and ``rewards[block of the later, ticks apart]`` for
    each step. A step longer than that table scores `restart`; beginning and ending are free
    within its reach of either end.
    """
    n, reach = ticks.size, rewards.shape[1]
    # first[i]: the earliest candidate within reach of i.
    first = count_before(ticks, ticks, 1 - reach)
    forward, best_before = np.empty(n), np.zeros(n + 1)
    for i in range(n):
        best = best_before[first[i]] + (restart if first[i] else 0.0)
        row = rewards[blocks[i]]
        for j in range(first[i], i):
            best = max(best, forward[j] + row[ticks[i] - ticks[j]])
        forward[i] = best + odds[i]
        best_before[i + 1] = max(best_before[i], forward[i])

    stop = count_before(ticks, ticks, reach)
    backward, best_after = np.empty(n), np.zeros(n + 1)
    # Whatever ends before i and starts after it is a lower bound, at the price of a restart.
    without = np.full(n, -np.inf)
    for j in range(n - 1, -1, -1):
        best = best_after[stop[j]] + (restart if stop[j] < n else 0.0)
        for i in range(stop[j] - 1, j, -1):
            without[i] = max(without[i], forward[j] + best)
            best = max(best, rewards[blocks[i], ticks[i] - ticks[j]] + odds[i] + backward[i])
        backward[j] = best
        best_after[j] = max(best_after[j + 1], odds[j] + best)
    for i in range(n):
        price = restart if first[i] else 0.0
        without[i] = max(without[i], best_before[i if first[i] else 0] + price + best_after[i + 1])
    return forward + backward - without


@kernel()
def group_leads(
    times: Floats, leads: Indices, order: Indices, n_leads: int, reach: float
) -> Indices:
    """Group candidates across leads, around each in `order` that is still free.

    Return rows that hold the founder, then each lead's member or −1. A lead's member is its
    free candidate within `reach` that comes first in `order`.
    """
    rank = np.argsort(order)
    free = np.ones(times.size, dtype=np.bool_)
    groups = np.full((times.size, n_leads + 1), -1)
    count = 0
    for founder in order:
        if not free[founder]:
            continue
        members = groups[count, 1:]
        low = np.searchsorted(times, times[founder] - reach)
        for j in range(low, np.searchsorted(times, times[founder] + reach)):
            if free[j] and (members[leads[j]] < 0 or rank[j] < rank[members[leads[j]]]):
                members[leads[j]] = j
        for member in members:
            if member >= 0:
                free[member] = False
        groups[count, 0] = founder
        count += 1
    return groups[:count]
