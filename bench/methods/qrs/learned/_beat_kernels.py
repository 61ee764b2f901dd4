"""The compiled loops over possible beats in time order."""

import numpy as np
from numpy.typing import NDArray

from bench.methods._jit import kernel
from bench.methods.network import Singles
from bench.record import Floats, Indices

# Log odds, and intervals against the usual one.
_SURE, _SURE_IF_EARLY, _POSSIBLE, _POSSIBLE_IF_LATE = 2.0, 3.5, -1.0, -3.5
_EARLY, _LATE = 0.6, 1.6
_SAME_BEAT_S = 0.12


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
def unsettled(times: Floats, odds: Singles, beats: Indices, usual: Floats) -> NDArray[np.bool_]:
    """Judge the intervals before, between and after the beats, given the `usual` length of each.

    One is unsettled if a beat at its ends is not sure, or if another peak in it might be a beat.
    Less is asked of that peak where a beat seems to be missing.
    """
    out = np.zeros(beats.size + 1, dtype=np.bool_)
    for n in range(beats.size + 1):
        first, last = beats[n - 1] if n else -1, beats[n] if n < beats.size else times.size
        start = times[first] if n else -np.inf
        stop = times[last] if n < beats.size else np.inf
        ratio = (stop - start) / usual[n]
        sure = _SURE if ratio > _EARLY else _SURE_IF_EARLY
        out[n] = (n > 0 and odds[first] < sure) or (n < beats.size and odds[last] < sure)
        least = _POSSIBLE if ratio < _LATE else _POSSIBLE_IF_LATE
        for i in range(first + 1, last):
            is_apart = min(times[i] - start, stop - times[i]) > _SAME_BEAT_S
            out[n] |= is_apart and odds[i] > least
    return out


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
