"""NeuroKit2's detectors, as peers."""

import numpy as np
from neurokit2 import ecg_clean, ecg_findpeaks
from numpy.typing import ArrayLike

from bench.methods.checks import as_lead
from bench.record import Indices


def detect(signal: ArrayLike, fs: float, *, algorithm: str = "neurokit") -> Indices:
    """Call ``ecg_clean`` and then ``ecg_findpeaks``, both with `algorithm` as their method.

    An algorithm that has no cleaning of its own gets NeuroKit2's default one.
    """
    lead = as_lead(signal)
    rate = int(fs) if float(fs).is_integer() else fs
    try:
        cleaned = ecg_clean(lead, sampling_rate=rate, method=algorithm)
    except ValueError as error:
        if "'method' should be" not in str(error):
            raise
        cleaned = ecg_clean(lead, sampling_rate=rate)
    peaks = ecg_findpeaks(cleaned, sampling_rate=rate, method=algorithm)["ECG_R_Peaks"]
    return np.asarray(peaks, dtype=np.int64)
