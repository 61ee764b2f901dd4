"""BioSPPy's detector, as a peer."""

import numpy as np
from biosppy.signals.pcg import find_peaks, identify_heart_sounds
from biosppy.signals.tools import filter_signal
from numpy.typing import ArrayLike

from bench.methods.checks import as_lead
from bench.record import Floats

# The filter of BioSPPy's ``pcg``.
_ORDER, _BAND_HZ = 2, (25, 400)


def detect(signal: ArrayLike, fs: float) -> dict[str, Floats]:
    """Call the three steps of ``biosppy.signals.pcg.pcg``: filter, find peaks, label them.

    ``pcg`` itself goes on to a heart rate, which we do not use and which fails on a fast heart.
    The labels come from the intervals between peaks, so a lone peak is left out.
    """
    filtered = filter_signal(as_lead(signal), "butter", "bandpass", _ORDER, _BAND_HZ, fs)["signal"]
    peaks = find_peaks(filtered, sampling_rate=fs, filter=False)["peaks"].astype(np.float64)
    kinds = np.zeros(peaks.size)
    if peaks.size > 1:
        kinds = identify_heart_sounds(peaks, sampling_rate=fs)["heart_sounds"]
    return {"s1": peaks[kinds == 1], "s2": peaks[kinds == 2]}
