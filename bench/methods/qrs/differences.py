"""QRS detection from the first and second differences."""

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.checks import n_samples, require_not_negative, require_positive
from bench.methods.filters.butterworth import bandpass
from bench.methods.gaps import detect_around_gaps
from bench.methods.qrs._hold_kernels import hold_and_pick
from bench.record import Floats, Indices

_THESIS_FS = 500.0


def detect(
    signal: ArrayLike,
    fs: float,
    *,
    low_hz: float = 0.67,
    high_hz: float = 70.0,
    first_weight: float = 0.9,
    second_weight: float = 0.11,
    opening_s: float = 2.5,
    first_threshold: float = 0.5,
    threshold: float = 0.3,
    hold_ms: float = 400.0,
) -> Indices:
    """Find the beats as the peaks of a weighted sum of the absolute differences.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    low_hz, high_hz
        The pass band.
    first_weight, second_weight
        The weights of the two differences at 500 Hz. Ahlstrom and Tompkins use 1.3 and 1.1.
    opening_s, first_threshold
        The first threshold is this share of the maximum of this opening stretch.
    threshold
        Each later threshold, as a share of the last beat's peak.
    hold_ms
        The window after a crossing, whose maximum is the beat.

    Returns
    -------
    ndarray
        The sample numbers of the beats, at the steepest slope of each.

    Notes
    -----
    Votoupal (2013), section 4.2. Departures:

    - The band-pass is a Butterworth filter run in both directions.
    - The second difference is rescaled to weigh at any rate as it does at 500 Hz.
    - The detector starts afresh after a gap or a flat stretch.
    """
    require_not_negative(first_weight=first_weight, second_weight=second_weight)
    require_positive(
        opening_s=opening_s, first_threshold=first_threshold, threshold=threshold, hold_ms=hold_ms
    )

    def in_stretch(lead: Floats) -> Indices:
        filtered = bandpass(lead, fs, low_hz, high_hz)
        feature = _weighted_differences(filtered, first_weight, second_weight * fs / _THESIS_FS)
        first = first_threshold * feature[: n_samples(1000 * opening_s, fs)].max()
        return hold_and_pick(feature, first, n_samples(hold_ms, fs), float(threshold), 0.0)

    return detect_around_gaps(signal, fs, in_stretch)


def _weighted_differences(x: Floats, first_weight: float, second_weight: float) -> Floats:
    feature = np.zeros(x.size)
    feature[2:-2] = first_weight * np.abs(x[3:-1] - x[1:-3])
    feature[2:-2] += second_weight * np.abs(x[4:] - 2 * x[2:-2] + x[:-4])
    return feature
