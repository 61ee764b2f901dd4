"""The compiled sample loops of `averaging`."""

import numpy as np

from bench.methods._jit import kernel
from bench.record import Floats, Indices

FIXED, SLIDING, EXPONENTIAL = 0, 1, 2


@kernel()
def average_repetitions(
    lead: Floats, starts: Indices, lengths: Indices, common: int, window: int, m: int, cubic: bool
) -> Floats:
    """Replace each repetition by the running average of the stretched ones up to it.

    A repetition includes the R waves at both its ends. One running sum serves any `m`.
    """
    out = lead.copy()
    total, weight = np.zeros(common + 1), 0.0
    recent = np.zeros((min(m, starts.size) if window == SLIDING else 1, common + 1))
    mapped = np.empty(lengths.max() + 1)
    for i in range(starts.size):
        own, length = lead[starts[i] :], lengths[i]
        _map_positions(mapped, length, common, cubic)
        if window == SLIDING:
            keep, slot = 1.0, recent[i % m]
            total -= slot
            weight = min(i + 1, m)
        else:
            keep = (m - 1) / (m + 1) if window == EXPONENTIAL else (1.0 if i % m else 0.0)
            slot, weight = recent[0], keep * weight + 1

        j = 0
        for k in range(common + 1):
            while j < length - 1 and mapped[j + 1] <= k:
                j += 1
            share = (k - mapped[j]) / (mapped[j + 1] - mapped[j])
            slot[k] = own[j] + share * (own[j + 1] - own[j])
            total[k] = keep * total[k] + slot[k]
        for j in range(length):
            k = min(int(mapped[j]), common - 1)
            out[starts[i] + j] = (total[k] + (mapped[j] - k) * (total[k + 1] - total[k])) / weight
    return out


@kernel()
def _map_positions(mapped: Floats, length: int, common: int, cubic: bool) -> None:
    for j in range(length + 1):
        u = j / length
        mapped[j] = j + (common - length) * (u * u * (3 - 2 * u) if cubic else u)
