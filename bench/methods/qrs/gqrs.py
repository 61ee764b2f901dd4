"""The wfdb package's GQRS detector, as a peer."""

import numpy as np
from numpy.typing import ArrayLike
from wfdb.processing import gqrs_detect

from bench.methods.checks import as_lead
from bench.record import Indices


def detect(signal: ArrayLike, fs: float) -> Indices:
    """Call ``wfdb.processing.gqrs_detect`` with its defaults, on a signal in mV."""
    return np.asarray(gqrs_detect(as_lead(signal), fs), dtype=np.int64)
