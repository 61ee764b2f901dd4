"""Choose an envelope's peaks, and label them."""

import itertools

import numpy as np
from numpy.typing import NDArray
from scipy.signal import find_peaks

from bench.record import Floats, Indices

_FEWEST_PEAKS = 5


def tall_peaks(envelope: Floats, floor: float, share: float, spacing: float) -> Indices:
    """Return the peaks above a share of the fifth highest, and of close ones the highest.

    With fewer than five above the floor, there are none.
    """
    heights = np.sort(envelope[find_peaks(envelope, height=floor)[0]])
    if heights.size < _FEWEST_PEAKS:
        return np.empty(0, dtype=np.int64)
    least = max(floor, share * heights[-_FEWEST_PEAKS])
    return find_peaks(envelope, height=least, distance=max(1, spacing))[0]


def with_restored(
    peaks: Indices, envelope: Floats, floor: float, share: float, gap_factor: float, margin: float
) -> Indices:
    """Add the highest peak within each long gap, if it is high enough against the mean peak."""
    candidates = find_peaks(envelope, height=floor)[0]
    if peaks.size < 2 or candidates.size < 3:
        return peaks
    least = share * np.sort(envelope[candidates])[:-2].mean()
    longest = gap_factor * np.diff(peaks).min()
    restored = []
    for left, right in itertools.pairwise(peaks.tolist()):
        first = candidates.searchsorted(left + max(margin, 1))
        inside = candidates[first : candidates.searchsorted(right - max(margin, 1), side="right")]
        if right - left > longest and inside.size and envelope[inside].max() > least:
            restored.append(inside[envelope[inside].argmax()])
    return np.sort(np.append(peaks, np.array(restored, dtype=np.int64)))


def is_first_sound(peaks: Indices) -> NDArray[np.bool_]:
    """Label three or more peaks in threes: the shorter interval of each is systole."""

    def labels(three: Indices) -> list[bool]:
        starts_with_s1 = bool(three[1] - three[0] <= three[2] - three[1])
        return [starts_with_s1, not starts_with_s1, starts_with_s1]

    whole = peaks.size // 3 * 3
    in_threes = [label for three in peaks[:whole].reshape(-1, 3) for label in labels(three)]
    return np.array(in_threes + labels(peaks[-3:])[3 - peaks.size % 3 :])
