"""QRS detection where neighbouring frequency bands agree."""

import itertools

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bench.methods.checks import n_samples, require_positive
from bench.methods.filters.butterworth import bandpass, usable_band
from bench.methods.gaps import detect_around_gaps
from bench.methods.qrs._event_kernels import event_peaks
from bench.record import Floats, Indices


def detect(
    signal: ArrayLike,
    fs: float,
    *,
    low_hz: float = 5.0,
    high_hz: float = 40.0,
    n_bands: int = 3,
    stretch_s: float = 2.0,
    threshold: float = 0.3,
    merge_ms: float = 160.0,
) -> Indices:
    """Find the beats where two neighbouring bands pass their thresholds together.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    low_hz, high_hz, n_bands
        The bank divides this range into bands of equal ratio.
    stretch_s, threshold
        In each stretch, a band's threshold is this share of its largest absolute value.
    merge_ms
        Agreements closer than this are one beat, at the largest sum of the bands.

    Returns
    -------
    ndarray
        The sample numbers of the beats.

    Notes
    -----
    Votoupal (2013), section 3.2.4. It gives neither the bands nor the share: ours were chosen on
    MIT-BIH's train split. Departures:

    - The bands are Butterworth filters run in both directions.
    - A last, shorter stretch joins the one before it, since it may hold no beat.
    - The detector starts afresh after a gap or a flat stretch.
    """
    require_positive(stretch_s=stretch_s, threshold=threshold, merge_ms=merge_ms)
    if n_bands < 2:
        raise ValueError(f"n_bands must be 2 or more, not {n_bands}")
    edges = np.geomspace(*usable_band(fs, low_hz, high_hz), n_bands + 1)

    def in_stretch(lead: Floats) -> Indices:
        bands = [np.abs(bandpass(lead, fs, *band)) for band in itertools.pairwise(edges)]
        above = [_above(band, n_samples(1000 * stretch_s, fs), threshold) for band in bands]
        agreed = np.any([low & high for low, high in itertools.pairwise(above)], axis=0)
        return event_peaks(np.sum(bands, axis=0), agreed, n_samples(merge_ms, fs))

    return detect_around_gaps(signal, fs, in_stretch)


def _above(band: Floats, stretch: int, threshold: float) -> NDArray[np.bool_]:
    starts = np.arange(max(1, band.size // stretch)) * stretch
    maxima = np.maximum.reduceat(band, starts)
    return band > threshold * np.repeat(maxima, np.diff(starts, append=band.size))
