"""The compiled threshold loop that `matched_filter` and `differences` share."""

import numpy as np

from bench.methods._jit import kernel
from bench.record import Floats, Indices


@kernel(fastmath={"reassoc"})
def hold_and_pick(
    feature: Floats, threshold: float, hold: int, of_peak: float, of_sd: float
) -> Indices:
    """After each crossing, take the maximum of the next `hold` samples as a beat.

    The threshold then becomes `of_peak` times that maximum plus `of_sd` times the window's SD.
    """
    beats = np.empty(feature.size // hold + 1, dtype=np.int64)
    count = n = 0
    while n < feature.size:
        if feature[n] <= threshold:
            n += 1
            continue
        window = feature[n : n + hold]
        peak = np.argmax(window)
        beats[count] = n + peak
        count += 1
        threshold = of_peak * window[peak] + (of_sd * window.std() if of_sd else 0.0)
        n += hold
    return beats[:count]
