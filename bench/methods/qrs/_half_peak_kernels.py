"""The compiled sample loop of `hamilton`."""

import numpy as np

from bench.methods._jit import kernel
from bench.record import Floats, Indices


@kernel()
def half_height_peaks(feature: Floats) -> Indices:
    """Return each maximum from which the feature falls to half before it rises higher."""
    peaks = np.empty(feature.size // 2 + 1, dtype=np.int64)
    count, top = 0, -1
    for n in range(1, feature.size):
        if feature[n] > feature[n - 1] and (top < 0 or feature[n] > feature[top]):
            top = n
        elif top >= 0 and feature[n] < feature[top] / 2:
            peaks[count] = top
            count, top = count + 1, -1
    return peaks[:count]
