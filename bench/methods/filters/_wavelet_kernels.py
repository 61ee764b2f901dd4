"""The compiled sample loop of `stationary_wavelets`."""

import numpy as np

from bench.methods._jit import kernel

_BLOCK = 2048


@kernel()
def add_convolved(
    out: np.ndarray, signal: np.ndarray, taps: np.ndarray, centre: int, spacing: int
) -> None:
    """Add the circular convolution with taps that lie `spacing` apart, around tap `centre`."""
    for start in range(0, signal.size, _BLOCK):
        block = out[start : start + _BLOCK]
        for k, tap in enumerate(taps):
            source = signal[(start + (centre - k) * spacing) % signal.size :]
            before_end = min(block.size, source.size)
            for n in range(before_end):
                block[n] += tap * source[n]
            for n in range(before_end, block.size):
                block[n] += tap * signal[n - before_end]
