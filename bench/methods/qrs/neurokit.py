"""NeuroKit2's detectors, as peers."""

from contextlib import suppress

import numpy as np
from neurokit2 import ecg_clean, ecg_findpeaks
from numpy.typing import ArrayLike

from bench.methods.checks import as_lead
from bench.record import Floats, Indices

_CUT_S, _MOST_CUTS = 0.08, 8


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
    return np.asarray(_peaks(cleaned, rate, algorithm), dtype=np.int64)


def _peaks(cleaned: Floats, rate: float, algorithm: str) -> ArrayLike:
    """With NumPy 2.4, Manikandan's detector fails on a beat in the last 75 ms, so these are cut."""
    for _ in range(_MOST_CUTS * algorithm.startswith("manikandan")):
        with suppress(TypeError):
            return ecg_findpeaks(cleaned, sampling_rate=rate, method=algorithm)["ECG_R_Peaks"]
        cleaned = cleaned[: -round(_CUT_S * rate)]
    return ecg_findpeaks(cleaned, sampling_rate=rate, method=algorithm)["ECG_R_Peaks"]
