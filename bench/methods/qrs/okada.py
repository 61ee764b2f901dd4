"""QRS detection from the difference of two low-pass filters."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.ndimage import maximum_filter1d

from bench.methods.checks import n_samples, require_positive
from bench.methods.filters.fir import moving_average, odd_length
from bench.methods.gaps import detect_around_gaps
from bench.methods.qrs._event_kernels import event_peaks
from bench.record import Floats, Indices


def detect(
    signal: ArrayLike,
    fs: float,
    *,
    narrow_ms: float = 30.0,
    wide_ms: float = 80.0,
    energy_ms: float = 180.0,
    local_ms: float = 800.0,
    threshold: float = 0.125,
    merge_ms: float = 150.0,
) -> Indices:
    """Find the beats as the peaks of y1·(Σ y1²)², where y1 is the difference of the filters.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    narrow_ms, wide_ms
        The lengths of the two moving averages.
    energy_ms
        The window of the sum.
    local_ms, threshold
        The threshold is this share of the maximum within this window around each sample.
    merge_ms
        Crossings closer than this are one beat.

    Returns
    -------
    ndarray
        The sample numbers of the beats.

    Notes
    -----
    Votoupal (2013), section 3.2.2, after Okada (1979). It gives no lengths: ours were chosen on
    MIT-BIH's train split. Departures:

    - The feature's absolute value is used, so that polarity does not matter.
    - The detector starts afresh after a gap or a flat stretch.

    The feature grows with the fifth power of the amplitude, so a beat under two thirds of its
    neighbour is missed, and a pause longer than the local window gives a false beat.
    """
    require_positive(
        narrow_ms=narrow_ms,
        wide_ms=wide_ms,
        energy_ms=energy_ms,
        local_ms=local_ms,
        threshold=threshold,
        merge_ms=merge_ms,
    )

    def in_stretch(lead: Floats) -> Indices:
        centred = lead - lead.mean()
        y1 = moving_average(centred, fs, narrow_ms) - moving_average(centred, fs, wide_ms)
        feature = np.abs(y1) * moving_average(y1**2, fs, energy_ms) ** 2
        level = threshold * maximum_filter1d(feature, odd_length(local_ms, fs), mode="nearest")
        return event_peaks(feature, feature > level, n_samples(merge_ms, fs))

    return detect_around_gaps(signal, fs, in_stretch)
