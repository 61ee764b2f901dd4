"""The compiled loops over possible beats in time order."""

import numpy as np
from numpy.typing import NDArray

from bench.methods._jit import kernel
from bench.methods.network import Singles
from bench.record import Floats, Indices


@kernel()
def local_best(places: Floats, odds: Singles, reach: float, least: float) -> Indices:
    """Return the candidates above `least` that have no better one within `reach`."""
    above = np.flatnonzero(odds > least)
    is_best = np.ones(above.size, dtype=np.bool_)
    for n in range(above.size):
        for k in range(n + 1, above.size):
            if places[above[k]] - places[above[n]] >= reach:
                break
            is_best[k if odds[above[k]] <= odds[above[n]] else n] = False
    return above[is_best]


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
def samples_around(
    beats: Floats, is_open: NDArray[np.bool_], context: int, start: int, stop: int, multiple: int
) -> Indices:
    """Return the samples of the open intervals, and of `context` intervals on either side of each.

    The intervals lie before, between and after the beats. The last sample is repeated until the
    number is a multiple.
    """
    samples = np.empty(stop - start + multiple, dtype=np.int64)
    count, first = 0, start
    for n in range(is_open.size):
        last = max(first, min(int(beats[n]), stop)) if n < beats.size else stop
        if is_open[max(0, n - context) : n + context + 1].any():
            for sample in range(first, last):
                samples[count] = sample
                count += 1
        first = last
    while count % multiple or not count:
        samples[count] = samples[count - 1] if count else start
        count += 1
    return samples[:count]


@kernel()
def merged(
    beats: Floats,
    odds: Singles,
    is_open: NDArray[np.bool_],
    found: Floats,
    found_odds: Singles,
    reach: float,
) -> tuple[Floats, Singles]:
    """Return the beats that border a closed interval, and what was found in the open ones.

    A find within `reach` of such a beat is that beat again, and is dropped.
    """
    is_kept = ~(is_open[:-1] & is_open[1:])
    kept = beats[is_kept]
    is_new = is_open[np.searchsorted(beats, found)]
    is_new &= np.searchsorted(kept, found - reach) == np.searchsorted(kept, found + reach)
    return np.concatenate((kept, found[is_new])), np.concatenate(
        (odds[is_kept], found_odds[is_new])
    )


@kernel()
def frame_peaks(odds: Singles, least: float) -> tuple[Floats, Singles]:
    """Return the peaks above `least`, each at the centre of its probability, and their heights."""
    places, heights = np.empty(odds.size), np.empty_like(odds)
    count = 0
    for n in range(odds.size):
        first, stop = max(0, n - 2), min(odds.size, n + 3)
        if odds[n] > least and first + odds[first:stop].argmax() == n:
            total = moment = 0.0
            for k in range(first, stop):
                chance = 1 / (1 + np.exp(-odds[k]))
                total, moment = total + chance, moment + k * chance
            places[count], heights[count] = moment / total, odds[n]
            count += 1
    return places[:count], heights[:count]


@kernel()
def group_leads(
    times: Floats, leads: Indices, order: Indices, n_leads: int, reach: float
) -> Indices:
    """Group candidates across leads, around each in `order` that is still free.

    Return rows that hold each lead's member or −1. A lead's member is its free candidate within
    `reach` that comes first in `order`.
    """
    rank = np.argsort(order)
    free = np.ones(times.size, dtype=np.bool_)
    groups = np.full((times.size, n_leads), -1)
    count = 0
    for founder in order:
        if not free[founder]:
            continue
        members = groups[count]
        low = np.searchsorted(times, times[founder] - reach)
        for j in range(low, np.searchsorted(times, times[founder] + reach)):
            if free[j] and (members[leads[j]] < 0 or rank[j] < rank[members[leads[j]]]):
                members[leads[j]] = j
        for member in members:
            if member >= 0:
                free[member] = False
        count += 1
    return groups[:count]
