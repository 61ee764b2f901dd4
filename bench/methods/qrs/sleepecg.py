"""SleepECG's detector, as a peer."""

import numpy as np
from numpy.typing import ArrayLike
from sleepecg import detect_heartbeats

from bench.methods.checks import as_lead
from bench.record import Indices


def detect(signal: ArrayLike, fs: float) -> Indices:
    """Call ``sleepecg.detect_heartbeats`` with its defaults, on the signal as it is."""
    return np.asarray(detect_heartbeats(as_lead(signal), fs), dtype=np.int64)
