"""The compiled loop of `network`."""

import numpy as np

from bench.methods._jit import kernel


@kernel(fastmath=True)
def shift_and_rectify(values: np.ndarray, bias: np.ndarray) -> None:
    for i in range(values.shape[0]):
        for j in range(values.shape[1]):
            values[i, j] = max(values[i, j] + bias[j], np.float32(0))
