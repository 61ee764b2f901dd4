"""QRS detection by counting zero crossings."""

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.checks import n_samples, require_positive
from bench.methods.filters.butterworth import bandpass
from bench.methods.gaps import detect_around_gaps
from bench.methods.qrs._crossing_kernels import few_crossings
from bench.methods.qrs._event_kernels import event_peaks
from bench.record import Floats, Indices

_OPENING_MS = 2500.0


def detect(
    signal: ArrayLike,
    fs: float,
    *,
    low_hz: float = 18.0,
    high_hz: float = 45.0,
    gain: float = 4.0,
    amplitude_tau_ms: float = 250.0,
    count_tau_ms: float = 60.0,
    threshold_tau_ms: float = 250.0,
    merge_ms: float = 150.0,
) -> Indices:
    """Find the beats as the places where an added alternating sequence stops crossing zero.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    low_hz, high_hz
        The pass band.
    gain
        The amplitude of the alternating sequence over the running mean of the squared signal.
    amplitude_tau_ms, count_tau_ms, threshold_tau_ms
        The time constants of the forgetting factors λK, λD and λθ.
    merge_ms
        Events closer than this are one beat.

    Returns
    -------
    ndarray
        The sample numbers of the beats.

    Notes
    -----
    Votoupal (2013), section 4.3, after Köhler, Hennig and Orglmeister (2003). The thesis gives
    no forgetting factors and no merging distance: ours were chosen on MIT-BIH's train split.
    Departures:

    - The band-pass is a Butterworth filter run in both directions.
    - The sequence's amplitude starts from the first 2.5 s, so that the first beat is found.
    - The detector starts afresh after a gap or a flat stretch.
    """
    require_positive(
        gain=gain,
        amplitude_tau_ms=amplitude_tau_ms,
        count_tau_ms=count_tau_ms,
        threshold_tau_ms=threshold_tau_ms,
        merge_ms=merge_ms,
    )

    def in_stretch(lead: Floats) -> Indices:
        filtered = bandpass(lead, fs, low_hz, high_hz)
        y = filtered * np.abs(filtered)
        amplitude = gain * np.abs(y[: n_samples(_OPENING_MS, fs)]).mean()
        factors = np.exp(-1000 / fs / np.array([amplitude_tau_ms, count_tau_ms, threshold_tau_ms]))
        in_event = few_crossings(y, float(gain), amplitude, *factors)
        return event_peaks(y, in_event, n_samples(merge_ms, fs))

    return detect_around_gaps(signal, fs, in_stretch)
