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


@kernel()
def commonest_shapes(
    band: Singles, places: Floats, odds: Singles, most_examples: int, most: int, least: float
) -> tuple[Singles, Floats, int]:
    """Cluster likely beats from all over a lead. Return shapes, counts and the number of beats."""
    beats = np.flatnonzero(odds > 0)
    beats = beats[:: beats.size // most_examples + 1]
    # The surest found the clusters. Coarse steps, so that rounding cannot reorder them.
    beats = beats[np.argsort(-np.floor(odds[beats] / 2), kind="mergesort")]
    shapes, counts = cluster(band, np.rint(places[beats]).astype(np.int64), most, least)
    kept = np.argsort(-counts, kind="mergesort")
    # A shape that was seen once would only confirm that very beat.
    kept = kept[counts[kept] > 1]
    return shapes[kept], counts[kept], beats.size


@kernel(fastmath=_FAST)
def likeness_at(band: Singles, places: Floats, shapes: Singles) -> Singles:
    """Return each place's correlation and gain for the first shape, and for the best of all."""
    out = np.zeros((places.size, 4), dtype=np.float32)
    for i in range(places.size):
        best = 0.0
        for n in range(len(shapes)):
            at, correlation = align(band, int(places[i] + 0.5), shapes[n])
            if correlation > best:
                best = correlation
                gain = product(band[at - HALF :], shapes[n]) / product(shapes[n], shapes[n])
                out[i, 2], out[i, 3] = correlation, gain
                if n == 0:
                    out[i, 0], out[i, 1] = out[i, 2], out[i, 3]
    return out


@kernel(fastmath=_FAST)
def resemblance(band: Singles, shapes: Singles, stride: int) -> Singles:
    """Return, for each `stride` samples, their best correlation with any shape, and its gain."""
    if not len(shapes) or band.size <= LENGTH:
        return np.zeros((2, band.size // stride), dtype=np.float32)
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
def _slopes(values: Singles) -> Singles:
    slopes = np.zeros_like(values)
    for n in range(1, values.size):
        slopes[n] = values[n] - values[n - 1]
    return slopes


@kernel()
def resemblances(band: Singles, shapes: Singles, stride: int) -> Singles:
    """Return the `resemblance` to the first shape, that of their slopes, and that to the others.

    Motion is slow, so the slopes of a beat show where the band itself is swamped.
    """
    first_slopes = np.empty_like(shapes[:1])
    for n in range(len(first_slopes)):
        first_slopes[n] = _slopes(shapes[n])
    first, others = resemblance(band, shapes[:1], stride), resemblance(band, shapes[1:], stride)
    return np.stack((first, resemblance(_slopes(band), first_slopes, stride), others))
