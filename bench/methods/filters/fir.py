"""Linear-phase FIR filtering, with the delay removed."""

from scipy.ndimage import uniform_filter1d
from scipy.signal import firwin

from bench.methods.checks import n_samples
from bench.methods.filters._fir_kernels import correlate_centred
from bench.methods.filters.butterworth import usable_band
from bench.record import Floats


def odd_length(duration_ms: float, fs: float) -> int:
    return n_samples(duration_ms, fs) // 2 * 2 + 1


def fir_bandpass(
    signal: Floats, fs: float, low_hz: float, high_hz: float, length_ms: float
) -> Floats:
    """Filter with a Hamming-windowed band-pass."""
    band = usable_band(fs, low_hz, high_hz)
    return correlate_centred(
        signal, firwin(odd_length(length_ms, fs), band, pass_zero=False, fs=fs)
    )


def moving_average(signal: Floats, fs: float, length_ms: float) -> Floats:
    return uniform_filter1d(signal, odd_length(length_ms, fs), mode="nearest")
