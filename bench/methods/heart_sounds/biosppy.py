"""BioSPPy's detector, as a peer."""

import numpy as np
from biosppy.signals.pcg import pcg
from numpy.typing import ArrayLike

from bench.methods.checks import as_lead
from bench.record import Floats


def detect(signal: ArrayLike, fs: float) -> dict[str, Floats]:
    """Call ``biosppy.signals.pcg.pcg``. A peak that it does not classify is left out."""
    found = pcg(as_lead(signal), sampling_rate=fs, show=False)
    peaks, kinds = np.asarray(found["peaks"], dtype=np.float64), np.asarray(found["heart_sounds"])
    return {"s1": peaks[kinds == 1], "s2": peaks[kinds == 2]}
