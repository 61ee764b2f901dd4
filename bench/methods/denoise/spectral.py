"""Filtering by zeroing lines of the spectrum."""

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.checks import require_not_negative, require_positive
from bench.methods.gaps import filter_around_gaps
from bench.record import Floats


def denoise(
    signal: ArrayLike,
    fs: float,
    *,
    drift_hz: float | None = 0.6,
    mains_hz: float | None = 50.0,
    mains_width_hz: float = 0.2,
    cutoff_hz: float | None = None,
) -> Floats:
    """Zero some lines of the whole signal's DFT.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    drift_hz
        The lines up to this are zeroed, the mean among them.
    mains_hz, mains_width_hz
        The centre and the whole width of the band that is zeroed.
    cutoff_hz
        The lines above this are zeroed. None switches off any of the three.

    Notes
    -----
    Kubát's thesis on dynamic time warping, section 4.1.1.
    """
    edges = {"drift_hz": drift_hz, "mains_hz": mains_hz, "cutoff_hz": cutoff_hz}
    require_not_negative(**{name: hz for name, hz in edges.items() if hz is not None})
    require_positive(mains_width_hz=mains_width_hz)

    def zero_lines(lead: Floats) -> Floats:
        spectrum = np.fft.rfft(lead)
        # Rounded, so that a line exactly on an edge counts as inside.
        f = np.fft.rfftfreq(lead.size, 1 / fs).round(9)
        if drift_hz is not None:
            spectrum[f <= drift_hz] = 0
        if mains_hz is not None:
            spectrum[np.abs(f - mains_hz).round(9) <= mains_width_hz / 2] = 0
        if cutoff_hz is not None:
            spectrum[f > cutoff_hz] = 0
        return np.fft.irfft(spectrum, lead.size)

    return filter_around_gaps(signal, fs, zero_lines)
