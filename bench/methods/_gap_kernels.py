"""The compiled sample loop of `gaps`."""

import numpy as np

from bench.methods._jit import kernel
from bench.record import Floats, Indices


@kernel()
def live_stretches(lead: Floats, dead_length: int) -> Indices:
    """Return what is left between runs of at least `dead_length` equal or missing samples."""
    stretches = np.empty((lead.size // dead_length + 1, 2), dtype=np.int64)
    count = live_from = probe = 0
    # Every such run holds one of the probes, so most samples are never read.
    while probe < lead.size:
        start, stop = probe, probe + 1
        while start > live_from and _same(lead[start - 1], lead[probe]):
            start -= 1
        while stop < lead.size and _same(lead[stop], lead[probe]):
            stop += 1
        if stop - start >= min(dead_length, lead.size):
            if start > live_from:
                stretches[count] = live_from, start
                count += 1
            live_from = stop
        probe = stop + dead_length - 1
    if live_from < lead.size:
        stretches[count] = live_from, lead.size
        count += 1
    return stretches[:count]


@kernel()
def _same(one: float, other: float) -> bool:
    return one == other or not (np.isfinite(one) or np.isfinite(other))
