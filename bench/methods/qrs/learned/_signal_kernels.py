"""The compiled sample loops of `candidates`."""

import numpy as np

from bench.methods._jit import kernel
from bench.methods.network import Singles
from bench.record import Floats, Indices

# Reordered sums vectorise. The full fast-math set would also assume that no value is infinite.
_FAST = {"reassoc", "contract", "nsz", "arcp"}


@kernel(fastmath=_FAST)
def normalise(lead: Floats, gain: float, first: int, length: int) -> Singles:
    """Return `length` scaled samples from `first` on; the lead's end values go on beyond it.

    The first value is removed before rounding to single precision, which an offset would swamp.
    """
    out = np.zeros(length, dtype=np.float32)
    inner, level = out[max(0, -first) :], lead[0]
    source = lead[max(0, first) :][: inner.size]
    for n in range(source.size):
        inner[n] = (source[n] - level) * gain
    inner[source.size :] = (lead[-1] - level) * gain
    return out


@kernel()
def local_peaks(envelope: Singles, floors: Singles, block: int, reach: int, margin: int) -> Indices:
    """Return the samples that top all within `reach`, and the floor of their block."""
    peaks = np.empty(envelope.size // 2 + 1, dtype=np.int64)
    n_local = 0
    # With no branch, which the processor would mispredict at every ripple.
    for n in range(margin - 1, envelope.size - margin + 1):
        peaks[n_local] = n
        n_local += (envelope[n] > envelope[n - 1]) & (envelope[n] >= envelope[n + 1])
    count = 0
    for n in peaks[:n_local]:
        height, before, after = envelope[n], envelope[n - reach :], envelope[n + 2 :]
        is_peak = height > floors[np.uint32(n) // np.uint32(block)]
        for k in range(reach - 1):
            is_peak &= (before[k] < height) & (after[k] <= height)
        peaks[count] = n
        count += is_peak
    return peaks[:count]


@kernel(fastmath=True)
def block_figures(values: Singles, block: int) -> Singles:
    """Return rows of maximum, mean and minimum, for each whole block and one flush with the end."""
    block = min(block, values.size)
    figures = np.empty((3, values.size // block + 1), dtype=np.float32)
    for n in range(figures.shape[1]):
        own = values[min(n * block, values.size - block) :]
        top, total, bottom = own[0], np.float32(0), own[0]
        for k in range(block):
            top, total, bottom = max(top, own[k]), total + own[k], min(bottom, own[k])
        figures[0, n], figures[1, n], figures[2, n] = top, total / block, bottom
    return figures


@kernel()
def level_rows(figures: Singles, nearby: Singles, usual: Singles, near: int) -> Singles:
    """Lay out the levels of each block, with one more row before and two after."""
    last = nearby.size - 1
    strong = nearby.mean() + nearby.std()
    out = np.empty((last + 4, 7), dtype=np.float32)
    for row in range(len(out)):
        n = min(max(row - 1, 0), last)
        out[row, 0] = nearby[max(n - near // 2 - 1, 0)]
        out[row, 1] = nearby[min(n + near // 2, last)]
        out[row, 2], out[row, 3] = usual[n], strong
        for k in range(3):
            out[row, 4 + k] = (
                figures[k, max(n - 1, 0)] + figures[k, n] + figures[k, min(n + 1, last)]
            ) / 3
    return np.maximum(out, np.float32(1e-12))


@kernel()
def extreme_near(signal: Singles, peaks: Indices, reach: int) -> Floats:
    """Return where |signal| is largest near each peak, between samples by a parabola."""
    centres = np.empty(peaks.size)
    for i, peak in enumerate(peaks):
        top = peak - reach
        for n in range(peak - reach + 1, peak + reach + 1):
            if abs(signal[n]) > abs(signal[top]):
                top = n
        before, at, after = signal[top - 1], signal[top], signal[top + 1]
        bend = before - 2 * at + after
        centres[i] = top + (min(max(0.5 * (before - after) / bend, -0.5), 0.5) if bend else 0.0)
    return centres


@kernel(fastmath=_FAST)
def centroids(signal: Singles, centres: Floats, reach: float, most: float) -> Floats:
    """Return the centre of |signal| within `reach` of each centre, at `most` away from it."""
    out = centres.copy()
    width = (int(2 * reach) + 9) // 8 * 8
    for _ in range(2):
        for i in range(out.size):
            first = int(out[i] - reach)
            own, offset = signal[first:], np.float32(first - out[i])
            total, moment = np.float32(1e-30), np.float32(0)
            for k in range(width):
                distance = np.float32(k) + offset
                square = distance * distance * np.float32(1 / reach**2)
                weight = abs(own[k]) * max(np.float32(1) - square * square, np.float32(0))
                total, moment = total + weight, moment + weight * distance
            out[i] = min(max(out[i] + moment / total, centres[i] - most), centres[i] + most)
    return out


@kernel()
def marks(band: Singles, places: Floats, odds: Singles, reach: float, most: float) -> Floats:
    """Mark each complex at its centre, moved by the usual way from there to the main deflection.

    The main deflection itself hops between R and S as their heights change. The centre does not.
    """
    centres = centroids(band, places, reach, most)
    beats = centres[odds > 0]
    ways = extreme_near(band, np.rint(beats).astype(np.int64), int(most)) - beats
    return centres + (np.median(ways) if ways.size else 0.0)
