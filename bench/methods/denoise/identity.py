"""The baseline that does nothing."""

from numpy.typing import ArrayLike

from bench.methods.gaps import filter_around_gaps
from bench.record import Floats


def denoise(signal: ArrayLike, fs: float) -> Floats:
    """Return a copy of the signal."""
    return filter_around_gaps(signal, fs, lambda lead: lead.copy())
