"""The compiled step from a thresholded feature to beats, which several detectors share."""

import numpy as np
from numpy.typing import NDArray

from bench.methods._jit import kernel
from bench.record import Floats, Indices


@kernel()
def event_peaks(y: Floats, in_event: NDArray[np.bool_], merge: int) -> Indices:
    """Return the largest |y| of each event, where events at most `merge` samples apart are one."""
    beats = np.empty(y.size // merge + 1, dtype=np.int64)
    count, last = 0, -merge - 1
    for n in range(y.size):
        if not in_event[n]:
            continue
        if n - last > merge:
            beats[count] = n
            count += 1
        elif abs(y[n]) > abs(y[beats[count - 1]]):
            beats[count - 1] = n
        last = n
    return beats[:count]
