"""The compiled sample loop of `zero_crossing`."""

import numpy as np
from numpy.typing import NDArray

from bench.methods._jit import kernel
from bench.record import Floats


@kernel()
def few_crossings(
    y: Floats, gain: float, amplitude: float, keep_k: float, keep_d: float, keep_theta: float
) -> NDArray[np.bool_]:
    """Mark the samples at which the count of zero crossings D is below its threshold θ."""
    below = np.empty(y.size, dtype=np.bool_)
    # Counting the absent crossings, 1 − D, keeps small values clear of rounding.
    absent = threshold = 0.0
    alternation, last_sign = 1.0, -1.0
    for n in range(y.size):
        amplitude = keep_k * amplitude + (1 - keep_k) * gain * abs(y[n])
        sign = np.sign(y[n] + alternation * amplitude)
        absent = keep_d * absent + (1 - keep_d) * (1 - abs(sign - last_sign) / 2)
        threshold = keep_theta * threshold + (1 - keep_theta) * absent
        below[n] = absent > threshold
        alternation, last_sign = -alternation, sign
    return below
