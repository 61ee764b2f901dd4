"""A plain band-pass, as a baseline."""

from numpy.typing import ArrayLike

from bench.methods.filters.butterworth import bandpass
from bench.methods.gaps import filter_around_gaps
from bench.record import Floats


def denoise(signal: ArrayLike, fs: float, *, low_hz: float = 0.5, high_hz: float = 40.0) -> Floats:
    """Filter forwards and backwards with a second-order Butterworth band-pass."""
    return filter_around_gaps(signal, fs, lambda lead: bandpass(lead, fs, low_hz, high_hz))
