"""NeuroKit2's delineators, as peers."""

from typing import Literal

import numpy as np
from neurokit2 import ecg_clean, ecg_delineate, ecg_findpeaks
from numpy.typing import ArrayLike

from bench.methods.checks import as_lead
from bench.record import BOUNDARIES, Floats

_COLUMNS = ("P_Onsets", "P_Offsets", "R_Onsets", "R_Offsets", "T_Offsets")


def delineate(
    signal: ArrayLike, fs: float, *, algorithm: Literal["prominence", "dwt"] = "prominence"
) -> dict[str, Floats]:
    """Call ``ecg_clean``, ``ecg_findpeaks`` and ``ecg_delineate`` with `algorithm`."""
    rate = int(fs) if float(fs).is_integer() else fs
    cleaned = ecg_clean(as_lead(signal), sampling_rate=rate)
    peaks = ecg_findpeaks(cleaned, sampling_rate=rate)["ECG_R_Peaks"]
    _, waves = ecg_delineate(cleaned, peaks, sampling_rate=rate, method=algorithm)
    found = (np.array(waves[f"ECG_{column}"], dtype=np.float64) for column in _COLUMNS)
    return {
        name: np.where((at >= 0) & (at < cleaned.size), at, np.nan)
        for name, at in zip(BOUNDARIES, found, strict=True)
    }
