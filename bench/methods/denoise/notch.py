"""A plain notch, as a baseline."""

from numpy.typing import ArrayLike
from scipy.signal import filtfilt, iirnotch

from bench.methods.checks import require_positive
from bench.methods.gaps import filter_around_gaps
from bench.record import Floats


def denoise(
    signal: ArrayLike, fs: float, *, frequency_hz: float = 50.0, width_hz: float = 2.0
) -> Floats:
    """Filter forwards and backwards with a second-order notch, `width_hz` wide at −3 dB."""
    require_positive(fs=fs, frequency_hz=frequency_hz, width_hz=width_hz)
    if frequency_hz + width_hz >= fs / 2:
        raise ValueError(f"frequency_hz ({frequency_hz:g}) is too high for a rate of {fs:g} Hz")
    b, a = iirnotch(frequency_hz, frequency_hz / width_hz, fs)
    return filter_around_gaps(
        signal,
        fs,
        lambda lead: filtfilt(b, a, lead, padlen=min(lead.size - 1, round(fs / width_hz))),
    )
