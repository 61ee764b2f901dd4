"""The compiled loops of `templates`. A shape is `LENGTH` samples of the QRS band."""

import numpy as np

from bench.methods._jit import kernel
from bench.methods.network import Singles
from bench.record import Indices

_FAST = {"reassoc", "contract", "nsz", "arcp"}
LENGTH = 24
SHIFT = 4


@kernel(fastmath=_FAST)
def align(band: Singles, start: int, shape: Singles) -> tuple[int, float]:
    """Return the start within `SHIFT` of `start` that best matches a shape, and the product."""
    best_start, best = start, -np.inf
    for at in range(start - SHIFT, start + SHIFT + 1):
        window = band[at : at + LENGTH]
        product = np.float32(0)
        for k in range(LENGTH):
            product += window[k] * shape[k]
        if product > best:
            best_start, best = at, float(product)
    return best_start, best


@kernel(fastmath=_FAST)
def norm(shape: Singles) -> float:
    total = np.float32(1e-30)
    for k in range(LENGTH):
        total += shape[k] * shape[k]
    return np.sqrt(total)


@kernel()
def correlate(band: Singles, start: int, shape: Singles) -> float:
    at, product = align(band, start, shape)
    return product / norm(band[at : at + LENGTH]) / norm(shape)


@kernel()
def cluster(band: Singles, starts: Indices, most: int, least: float) -> tuple[Singles, Indices]:
    """Let each beat join the mean shape that it is most like, or found one while there is room.

    Return the mean shapes, and each beat's shape or −1.
    """
    means = np.zeros((most, LENGTH), dtype=np.float32)
    counts = np.zeros(most, dtype=np.int64)
    labels = np.full(starts.size, -1)
    used = 0
    for i, start in enumerate(starts):
        best = least
        for label in range(used):
            correlation = correlate(band, start, means[label])
            if correlation > best:
                labels[i], best = label, correlation
        if labels[i] >= 0:
            start = align(band, start, means[labels[i]])[0]
        elif used < most:
            labels[i], used = used, used + 1
        else:
            continue
        counts[labels[i]] += 1
        mean = means[labels[i]]
        for k in range(LENGTH):
            mean[k] += (band[start + k] - mean[k]) / counts[labels[i]]
    return means[:used], labels
