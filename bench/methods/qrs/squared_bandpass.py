"""QRS detection from the square of a narrow band."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.signal import find_peaks

from bench.methods.checks import n_samples, require_positive
from bench.methods.filters.fir import fir_bandpass
from bench.methods.gaps import detect_around_gaps
from bench.record import Floats, Indices

_DROP_SECOND_MS, _KEEP_LARGER_MS, _DROP_SMALL_MS = 100, 200, 400
_SMALL_SHARE = 0.6


def detect(
    signal: ArrayLike,
    fs: float,
    *,
    low_hz: float = 14.0,
    high_hz: float = 20.0,
    filter_ms: float = 102.0,
    threshold: float = 0.6667,
) -> Indices:
    """Find the beats as the local maxima of the squared band that pass a fixed threshold.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    low_hz, high_hz, filter_ms
        The pass band and the length of the FIR filter.
    threshold
        A share of the median of the one-second maxima over the first third of the record.

    Returns
    -------
    ndarray
        The sample numbers of the beats.

    Notes
    -----
    The thesis on beat averaging, section 2.2. It departs only in starting afresh after a gap or
    a flat stretch. The threshold never adapts, so it misses beats that later grow smaller.
    """
    require_positive(filter_ms=filter_ms, threshold=threshold)

    def in_stretch(lead: Floats) -> Indices:
        feature = np.square(fir_bandpass(lead - lead.mean(), fs, low_hz, high_hz, filter_ms))
        opening = feature[: feature.size // 3]
        maxima = np.maximum.reduceat(opening, np.arange(0, opening.size, n_samples(1000, fs)))
        peaks = find_peaks(feature, height=threshold * np.median(maxima))[0]
        return _thin(peaks, feature, fs)

    return detect_around_gaps(signal, fs, in_stretch)


def _thin(peaks: Indices, feature: Floats, fs: float) -> Indices:
    """Apply the thesis's three rules to each maximum and the last one kept."""
    kept = peaks[:1].tolist()
    for peak in peaks[1:].tolist():
        apart_ms = (peak - kept[-1]) * 1000 / fs
        smaller, larger = sorted((kept[-1], peak), key=feature.__getitem__)
        if apart_ms < _DROP_SECOND_MS:
            continue
        is_small = feature[smaller] < _SMALL_SHARE * feature[larger]
        if apart_ms < _KEEP_LARGER_MS or (apart_ms < _DROP_SMALL_MS and is_small):
            kept[-1] = larger
        else:
            kept.append(peak)
    return np.array(kept, dtype=np.int64)
