"""The compiled sample loop of `fir`. With short filters it is many times as fast as NumPy's."""

import numpy as np

from bench.methods._jit import kernel

_BLOCK = 1024


@kernel(fastmath={"reassoc", "contract"})
def correlate_centred(signal: np.ndarray, taps: np.ndarray) -> np.ndarray:
    """Correlate with an odd number of taps; the signal's end values go on beyond its ends."""
    half = taps.size // 2
    weights = np.zeros((taps.size + 7) // 8 * 8, dtype=signal.dtype)
    weights[: taps.size] = taps
    out = np.zeros_like(signal)
    edge = np.empty(_BLOCK + weights.size, dtype=signal.dtype)
    for start in range(0, signal.size, _BLOCK):
        block, first = out[start : start + _BLOCK], start - half
        if first >= 0 and first + edge.size <= signal.size:
            source = signal[first:]
        else:
            for n in range(edge.size):
                edge[n] = signal[min(max(first + n, 0), signal.size - 1)]
            source = edge
        # Eight taps a pass keep the sums in registers, and the loop over samples vectorises.
        for k in range(0, weights.size, 8):
            a, b, c, d, e, f, g, h = weights[k : k + 8]
            x = source[k:]
            for n in range(block.size):
                early = a * x[n] + b * x[n + 1] + c * x[n + 2] + d * x[n + 3]
                block[n] += early + e * x[n + 4] + f * x[n + 5] + g * x[n + 6] + h * x[n + 7]
    return out
