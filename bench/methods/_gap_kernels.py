"""The compiled sample loop of `gaps`."""

import numpy as np
from numba import njit

from bench.record import Floats, Indices


@njit(cache=True)
def live_stretches(lead: Floats, dead_length: int) -> Indices:
    """Return what is left between runs of at least `dead_length` equal or missing samples."""
    stretches = np.empty((lead.size // dead_length + 1, 2), dtype=np.int64)
    count = live_from = run_from = 0
    for n in range(1, lead.size + 1):
        if n < lead.size and (
            lead[n] == lead[n - 1] or not (np.isfinite(lead[n]) or np.isfinite(lead[n - 1]))
        ):
            continue
        if n - run_from >= dead_length or n - run_from == lead.size:
            if run_from > live_from:
                stretches[count] = live_from, run_from
                count += 1
            live_from = n
        run_from = n
    if live_from < lead.size:
        stretches[count] = live_from, lead.size
        count += 1
    return stretches[:count]
