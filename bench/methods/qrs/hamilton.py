"""QRS detection by Hamilton and Tompkins' decision rules."""

from collections import deque
from statistics import median

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.checks import n_samples, require_positive
from bench.methods.filters.butterworth import bandpass
from bench.methods.filters.fir import moving_average
from bench.methods.gaps import detect_around_gaps
from bench.methods.qrs._half_peak_kernels import half_height_peaks
from bench.record import Floats, Indices

_MEMORY = 8
_SEARCH_BACK_INTERVALS = 1.5


def detect(
    signal: ArrayLike,
    fs: float,
    *,
    low_hz: float = 8.0,
    high_hz: float = 20.0,
    average_ms: float = 150.0,
    threshold: float = 0.12,
    search_back: float = 0.5,
    refractory_ms: float = 250.0,
) -> Indices:
    """Find the beats among the peaks of the averaged, squared slope, by running peak levels.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    low_hz, high_hz
        The pass band.
    average_ms
        The length of the moving average.
    threshold
        Where the threshold lies between the noise level (0) and the beat level (1). Each level
        is the median of the last eight such peaks.
    search_back
        After 1.5 usual intervals with no beat, the highest peak since the last one is a beat if
        it passes this share of the threshold.
    refractory_ms
        Of peaks closer than this, only the higher counts.

    Returns
    -------
    ndarray
        The sample numbers of the beats.

    Notes
    -----
    Votoupal (2013), section 3.2.2, after Hamilton and Tompkins (1986). The thesis gives no values:
    ours were chosen on MIT-BIH's train split. Departures:

    - The band-pass is a Butterworth filter run in both directions, and the average is centred.
    - The beat level starts from the maxima of the first eight seconds.
    - The detector starts afresh after a gap or a flat stretch.
    """
    require_positive(
        average_ms=average_ms,
        threshold=threshold,
        search_back=search_back,
        refractory_ms=refractory_ms,
    )

    def in_stretch(lead: Floats) -> Indices:
        slope = np.gradient(bandpass(lead, fs, low_hz, high_hz))
        feature = moving_average(np.square(slope), fs, average_ms)
        peaks = _highest_of_close(half_height_peaks(feature), feature, n_samples(refractory_ms, fs))
        return _decide(peaks, feature, n_samples(1000, fs), threshold, search_back)

    return detect_around_gaps(signal, fs, in_stretch)


def _highest_of_close(peaks: Indices, feature: Floats, shortest: int) -> list[int]:
    kept: list[int] = []
    for peak in peaks.tolist():
        if not kept or peak - kept[-1] >= shortest:
            kept.append(peak)
        elif feature[peak] > feature[kept[-1]]:
            kept[-1] = peak
    return kept


def _decide(
    peaks: list[int], feature: Floats, second: int, threshold: float, search_back: float
) -> Indices:
    opening = feature[: _MEMORY * second]
    beat_levels = deque(np.maximum.reduceat(opening, np.arange(0, opening.size, second)), _MEMORY)
    noise_levels, intervals = deque([0.0], _MEMORY), deque([second], _MEMORY)
    beats: list[int] = []
    passed_over: list[int] = []

    def accept(peak: int) -> None:
        intervals.extend(peak - last for last in beats[-1:])
        beats.append(peak)
        beat_levels.append(feature[peak])
        passed_over[:] = [later for later in passed_over if later > peak]

    for peak in peaks:
        noise = median(noise_levels)
        level = noise + threshold * (median(beat_levels) - noise)
        is_late = beats and peak - beats[-1] > _SEARCH_BACK_INTERVALS * median(intervals)
        if is_late and passed_over:
            highest = max(passed_over, key=feature.__getitem__)
            if feature[highest] > search_back * level:
                accept(highest)
            else:
                passed_over[:] = [highest]
        if feature[peak] > level:
            accept(peak)
        else:
            noise_levels.append(feature[peak])
            passed_over.append(peak)
    return np.array(beats, dtype=np.int64)
