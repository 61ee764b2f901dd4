"""QRS detection from the envelope of a narrow band."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.fft import next_fast_len
from scipy.signal import find_peaks, hilbert

from bench.methods.checks import n_samples, require_positive
from bench.methods.filters.butterworth import bandpass
from bench.methods.gaps import detect_around_gaps
from bench.record import Floats, Indices


def detect(
    signal: ArrayLike,
    fs: float,
    *,
    low_hz: float = 11.0,
    high_hz: float = 21.0,
    opening_s: float = 2.0,
    first_threshold: float = 0.4,
    threshold: float | None = 0.07,
    refractory_ms: float = 300.0,
) -> Indices:
    """Find the beats as the peaks of the squared magnitude of the analytic signal.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    low_hz, high_hz
        The pass band.
    opening_s, first_threshold
        The first threshold is this share of the maximum of this opening stretch.
    threshold
        Each later threshold, as a share of the last beat's peak. None keeps the first one.
    refractory_ms
        Of peaks closer than this, only the highest counts.

    Returns
    -------
    ndarray
        The sample numbers of the beats.

    Notes
    -----
    Votoupal (2013), section 3.2.1, which gives neither the adaptive share nor a refractory time:
    ours were chosen on MIT-BIH's train split. Departures:

    - The band-pass is a Butterworth filter run in both directions.
    - The detector starts afresh after a gap or a flat stretch.
    """
    require_positive(
        opening_s=opening_s, first_threshold=first_threshold, refractory_ms=refractory_ms
    )
    if threshold is not None:
        require_positive(threshold=threshold)

    def in_stretch(lead: Floats) -> Indices:
        filtered = bandpass(lead, fs, low_hz, high_hz)
        feature = np.abs(hilbert(filtered, next_fast_len(lead.size))[: lead.size]) ** 2
        level = first_threshold * feature[: n_samples(1000 * opening_s, fs)].max()
        beats = []
        for peak in find_peaks(feature, distance=n_samples(refractory_ms, fs))[0].tolist():
            if feature[peak] > level:
                beats.append(peak)
                level = level if threshold is None else threshold * feature[peak]
        return np.array(beats, dtype=np.int64)

    return detect_around_gaps(signal, fs, in_stretch)
