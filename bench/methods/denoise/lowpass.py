"""A plain low-pass, as a baseline."""

from numpy.typing import ArrayLike

from bench.methods.filters.butterworth import lowpass
from bench.methods.gaps import filter_around_gaps
from bench.record import Floats


def denoise(signal: ArrayLike, fs: float, *, cutoff_hz: float = 40.0) -> Floats:
    """Filter forwards and backwards with a fourth-order Butterworth low-pass."""
    return filter_around_gaps(signal, fs, lambda lead: lowpass(lead, fs, cutoff_hz))
