"""Lynn's linear-phase low-pass."""

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.checks import require_positive
from bench.methods.filters._fir_kernels import correlate_centred
from bench.methods.gaps import filter_around_gaps
from bench.record import Floats


def denoise(signal: ArrayLike, fs: float, *, cutoff_hz: float = 75.0) -> Floats:
    """Filter with H(z) = ((1 − z⁻ᴺ) / (N·(1 − z⁻¹)))², two moving averages of N samples.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    cutoff_hz
        The first zero of the response, fs / N. The gain is 3 dB down at about a third of it.

    Notes
    -----
    Kubát's thesis on dynamic time warping, section 4.1.1, names this filter and 70 to 80 Hz, and
    does not say which point of the response that is. N is rounded to a whole number, and the
    delay is removed.
    """
    require_positive(fs=fs, cutoff_hz=cutoff_hz)
    length = max(2, round(fs / cutoff_hz))
    taps = np.convolve(np.ones(length), np.ones(length)) / length**2
    return filter_around_gaps(signal, fs, lambda lead: correlate_centred(lead, taps))
