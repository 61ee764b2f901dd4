"""The compiled loops over templates. A shape is `LENGTH` samples of the QRS band."""

import numpy as np

from bench.methods._jit import kernel
from bench.methods.network import Singles
from bench.record import Floats, Indices

_FAST = {"reassoc", "contract", "nsz", "arcp"}
LENGTH = 24
HALF = LENGTH // 2
# Far enough to bring a mark on the S wave to the R wave.
SHIFT = 7
_TINY = np.float32(1e-30)


@kernel(fastmath=_FAST)
def product(first: Singles, second: Singles) -> np.float32:
    total = np.float32(0)
    for k in range(LENGTH):
        total += first[k] * second[k]
    return total


@kernel(fastmath=_FAST)
def align(band: Singles, centre: int, shape: Singles) -> tuple[int, float]:
    """Return the centre within `SHIFT` that best matches a shape, and the correlation there."""
    best_centre, best = centre, -np.inf
    for at in range(centre - SHIFT, centre + SHIFT + 1):
        own = product(band[at - HALF :], shape)
        if own > best:
            best_centre, best = at, own
    window = band[best_centre - HALF :]
    return best_centre, best / np.sqrt(product(window, window) * product(shape, shape) + _TINY)


@kernel()
def cluster(band: Singles, centres: Indices, most: int, least: float) -> tuple[Singles, Floats]:
    """Let each beat join the first mean shape that it is like, or found one while there is room.

    Return the mean shapes and their numbers of beats.
    """
    means, counts, used = np.zeros((most, LENGTH), dtype=np.float32), np.zeros(most), 0
    for centre in centres:
        label, start = used, centre - HALF
        for known in range(used):
            at, correlation = align(band, centre, means[known])
            if correlation > least:
                label, start = known, at - HALF
                break
        if label < most:
            used = max(used, label + 1)
            counts[label] += 1
            for k in range(LENGTH):
                means[label, k] += (band[start + k] - means[label, k]) / counts[label]
    return means[:used], counts[:used]


@kernel(fastmath=_FAST)
def resemblance(band: Singles, shapes: Singles, stride: int) -> Singles:
    """Return, for each `stride` samples, their best correlation with any shape, and its gain."""
    n = band.size - LENGTH
    energy, dots = np.full(n, _TINY), np.empty(n, dtype=np.float32)
    for k in range(LENGTH):
        shifted = band[k:]
        for i in range(n):
            energy[i] += shifted[i] * shifted[i]
    inverse = np.float32(1) / np.sqrt(energy)
    best = np.zeros((2, band.size // stride), dtype=np.float32)
    for shape in shapes:
        norm = np.sqrt(product(shape, shape) + _TINY)
        dots[:] = 0
        for k in range(LENGTH):
            shifted, weight = band[k:], shape[k] / norm
            for i in range(n):
                dots[i] += weight * shifted[i]
        for i in range(n):
            frame = np.uint32(i + HALF) // np.uint32(stride)
            if dots[i] * inverse[i] > best[0, frame]:
                best[0, frame], best[1, frame] = dots[i] * inverse[i], dots[i] / norm
    return best


@kernel()
def is_familiar(band: Singles, centres: Indices, shapes: Singles, least: float) -> np.ndarray:
    """Tell which beats correlate with one of the shapes, and have about its size."""
    out = np.zeros(centres.size, dtype=np.bool_)
    for i, centre in enumerate(centres):
        for shape in shapes:
            window = band[centre - HALF :]
            own, size = product(window, window), product(shape, shape)
            if 0.35 * size < own < 2.8 * size and (
                product(window, shape) > least * np.sqrt(own * size)
                or align(band, centre, shape)[1] > least
            ):
                out[i] = True
                break
    return out
