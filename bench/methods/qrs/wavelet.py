"""QRS detection from the continuous wavelet transform at one scale."""

from functools import lru_cache

import numpy as np
import pywt
from numpy.typing import ArrayLike

from bench.methods.checks import n_samples, require_positive
from bench.methods.filters._fir_kernels import correlate_centred
from bench.methods.gaps import detect_around_gaps
from bench.methods.qrs._event_kernels import event_peaks
from bench.record import Floats, Indices


def detect(
    signal: ArrayLike,
    fs: float,
    *,
    scale_ms: float = 30.0,
    threshold: float = 1.55,
    pair_ms: float = 100.0,
    complex_ms: float = 200.0,
) -> Indices:
    """Find the beats as the zero crossings between opposite extremes of a ``bior1.5`` transform.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    scale_ms
        The scale as a time: 30 ms is the scale 15 at 500 Hz.
    threshold
        A multiple of the SD of the transform.
    pair_ms
        Two extremes must be closer than this.
    complex_ms
        Marks that follow a beat within this time belong to its complex, and are dropped.

    Returns
    -------
    ndarray
        The sample numbers of the beats.

    Notes
    -----
    Votoupal (2013), section 3.2.3, after Vítek and Kozumplík (2009). The length of a complex is
    not given: ours was chosen on MIT-BIH's train split. The detector starts afresh after a gap or
    a flat stretch.
    """
    require_positive(scale_ms=scale_ms, threshold=threshold, pair_ms=pair_ms, complex_ms=complex_ms)

    def in_stretch(lead: Floats) -> Indices:
        transform = correlate_centred(lead - lead.mean(), _sampled_wavelet(scale_ms * fs / 1000))
        level = threshold * transform.std()
        extremes = np.union1d(
            event_peaks(transform, transform > level, 1),
            event_peaks(transform, transform < -level, 1),
        )
        marks = _crossings_between(extremes, transform, pair_ms * fs / 1000)
        return _first_of_each_complex(marks, n_samples(complex_ms, fs))

    return detect_around_gaps(signal, fs, in_stretch)


@lru_cache(maxsize=64)
def _sampled_wavelet(scale: float) -> Floats:
    """Return the wavelet's mean over each sample. PyWavelets' own transform refuses this family."""
    _, psi, _, _, x = pywt.Wavelet("bior1.5").wavefun(level=10)
    centre = np.average(x, weights=psi**2)
    reach = int(np.ceil(max(centre - x[0], x[-1] - centre) * scale))
    edges = centre + (np.arange(-reach, reach + 2) - 0.5) / scale
    return np.diff(np.interp(edges, x, np.cumsum(psi)))


def _crossings_between(extremes: Indices, transform: Floats, longest: float) -> Indices:
    first, second = extremes[:-1], extremes[1:]
    paired = (transform[first] * transform[second] < 0) & (second - first < longest)
    sign_changes = np.flatnonzero(np.diff(transform > 0))
    before = sign_changes[np.searchsorted(sign_changes, first[paired])]
    return before + (np.abs(transform[before + 1]) < np.abs(transform[before]))


def _first_of_each_complex(marks: Indices, length: int) -> Indices:
    kept: list[int] = []
    for mark in marks.tolist():
        if not kept or mark - kept[-1] >= length:
            kept.append(mark)
    return np.array(kept, dtype=np.int64)
