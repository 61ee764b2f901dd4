"""Find mains hum in what the mean beats leave unexplained."""

import numpy as np
from scipy.fft import rfft

from bench.methods.filters.butterworth import bandpass
from bench.record import Floats

_MAINS_HZ = (50, 60)
# Against the spectrum 2 Hz to either side.
_MIN_LINE_RATIO = 4.0


def find_hum(residue: Floats, fs: float) -> Floats:
    """Return a band of 1 Hz around each mains line that stands out, however weak it is."""
    hum, second = np.zeros(residue.size), round(fs)
    seconds = residue[: residue.size // second * second].reshape(-1, second)
    # Of blocks of a second, so an index is a frequency in Hz.
    power = np.square(np.abs(rfft(seconds * np.hanning(second)))).sum(axis=0)
    for mains_hz in _MAINS_HZ:
        for hz in range(mains_hz, power.size - 2, mains_hz):
            if power[hz] > _MIN_LINE_RATIO * (power[hz - 2] + power[hz + 2]) / 2:
                hum += bandpass(residue - hum, fs, hz - 1 / 2, hz + 1 / 2)
    return hum
