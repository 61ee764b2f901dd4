"""QRS detection by correlation with the record's own first beat."""

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.checks import n_samples, require_positive
from bench.methods.filters._fir_kernels import correlate_centred
from bench.methods.filters.butterworth import bandpass
from bench.methods.gaps import detect_around_gaps
from bench.methods.qrs._hold_kernels import hold_and_pick
from bench.record import Floats, Indices


def detect(
    signal: ArrayLike,
    fs: float,
    *,
    low_hz: float = 15.0,
    high_hz: float = 40.0,
    opening_s: float = 2.5,
    template_ms: float = 40.0,
    first_threshold: float = 1.0,
    threshold: float = 0.3,
    hold_ms: float = 480.0,
) -> Indices:
    """Find the beats as the peaks of the squared output of a matched filter.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    low_hz, high_hz
        The pass band.
    opening_s
        The template is centred on the largest value of this opening stretch.
    template_ms
        The whole length of the template.
    first_threshold
        The first threshold, as a multiple of the SD of the whole feature.
    threshold
        Each later threshold, as a multiple of the SD of the last beat's window.
    hold_ms
        The window after a crossing, whose maximum is the beat.

    Returns
    -------
    ndarray
        The sample numbers of the beats.

    Notes
    -----
    Votoupal (2013), section 4.1. The thesis gives neither multiple nor the opening stretch:
    ours were chosen on MIT-BIH's train split. Departures:

    - The band-pass is a Butterworth filter run in both directions.
    - The template is taken at the largest absolute value, so that polarity does not matter.
    - The detector starts afresh after a gap or a flat stretch.

    The hold of 480 ms cannot follow a rate above 125 beats a minute.
    """
    require_positive(
        opening_s=opening_s,
        template_ms=template_ms,
        first_threshold=first_threshold,
        threshold=threshold,
        hold_ms=hold_ms,
    )

    def in_stretch(lead: Floats) -> Indices:
        filtered = bandpass(lead, fs, low_hz, high_hz)
        feature = np.square(
            _match(filtered, n_samples(1000 * opening_s, fs), n_samples(template_ms / 2, fs))
        )
        first = first_threshold * feature.std()
        return hold_and_pick(feature, first, n_samples(hold_ms, fs), 0.0, float(threshold))

    return detect_around_gaps(signal, fs, in_stretch)


def _match(filtered: Floats, opening: int, half_width: int) -> Floats:
    """Correlate the signal with its own samples around the opening stretch's extreme."""
    centre = int(np.argmax(np.abs(filtered[:opening])))
    template = filtered.take(centre + np.arange(-half_width, half_width + 1), mode="clip")
    return correlate_centred(filtered, template)
