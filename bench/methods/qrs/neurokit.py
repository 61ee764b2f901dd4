"""NeuroKit2's detectors, as peers."""

from contextlib import suppress

import numpy as np
from neurokit2 import ecg_clean, ecg_findpeaks
from numpy.typing import ArrayLike

from bench.methods.checks import as_lead
from bench.record import Floats, Indices

_CUT_S, _MOST_CUTS = 0.08, 8
# These have a higher F1 with no cleaning, on the first two minutes of mitdb's train split and on
# CPSC 2019's. docs/methods/qrs.md has the command.
_BETTER_UNCLEANED = frozenset(
    "neurokit pantompkins1985 martinez2004 gamboa2008 manikandan2012 khamis2016".split()
)


def detect(
    signal: ArrayLike, fs: float, *, algorithm: str = "neurokit", cleaning: str = "auto"
) -> Indices:
    """Call ``ecg_clean``, and then ``ecg_findpeaks`` with `algorithm` as its method.

    `cleaning` is a method of ``ecg_clean``, or ``none``. With ``auto``, it is the one of the
    algorithm's name, and NeuroKit2's default one if there is none of that name. ``tuned`` is
    whichever of ``auto`` and ``none`` did better on train data.
    """
    rate = int(fs) if float(fs).is_integer() else fs
    cleaned = _cleaned(as_lead(signal), rate, algorithm, cleaning)
    return np.asarray(_peaks(cleaned, rate, algorithm), dtype=np.int64)


def _cleaned(lead: Floats, rate: float, algorithm: str, cleaning: str) -> Floats:
    if cleaning == "tuned":
        cleaning = "none" if algorithm.lower() in _BETTER_UNCLEANED else "auto"
    if cleaning == "none":
        return lead
    method = algorithm if cleaning == "auto" else str(cleaning)
    try:
        return ecg_clean(lead, sampling_rate=rate, method=method)
    except ValueError as error:
        if "'method' should be" not in str(error):
            raise
    if cleaning != "auto":
        raise ValueError(f"cleaning must be auto, none, tuned or ecg_clean's method: {cleaning!r}")
    return ecg_clean(lead, sampling_rate=rate)


def _peaks(cleaned: Floats, rate: float, algorithm: str) -> ArrayLike:
    """With NumPy 2.4, Manikandan's detector fails on a beat in the last 75 ms, so these are cut."""
    for _ in range(_MOST_CUTS * algorithm.startswith("manikandan")):
        with suppress(TypeError):
            return ecg_findpeaks(cleaned, sampling_rate=rate, method=algorithm)["ECG_R_Peaks"]
        cleaned = cleaned[: -round(_CUT_S * rate)]
    return ecg_findpeaks(cleaned, sampling_rate=rate, method=algorithm)["ECG_R_Peaks"]
