"""The wfdb package's XQRS detector, as a peer."""

import numpy as np
from numpy.typing import ArrayLike
from wfdb.processing import xqrs_detect

from bench.methods.checks import as_lead
from bench.record import Indices


def detect(signal: ArrayLike, fs: float) -> Indices:
    """Call ``wfdb.processing.xqrs_detect`` with its defaults, on a signal in mV."""
    return np.asarray(xqrs_detect(as_lead(signal), fs, verbose=False), dtype=np.int64)
