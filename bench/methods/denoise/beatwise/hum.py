"""Find mains hum in what the mean beats leave unexplained."""

import numpy as np
from scipy.fft import next_fast_len

from bench.methods.filters.butterworth import bandpass
from bench.record import Floats

# Against the beats' variance. A weaker line may be any clean record's own.
_LEAST_HUM_DB = -18.0
_HUM_REACH_HZ = 0.5


def hum(residue: Floats, fs: float, variance: float, margin_db: float) -> Floats:
    """Return the mains lines that stand well out."""
    found = np.zeros(residue.size)
    if residue.size < 2 * fs:
        return found
    n_fft = next_fast_len(residue.size, real=True)
    f = np.fft.rfftfreq(n_fft, 1 / fs)
    power = 2 * np.abs(np.fft.rfft(residue, n_fft)) ** 2 / residue.size / n_fft
    for mains_hz in (50, 60):
        lines = [hz for hz in range(mains_hz, 6 * mains_hz, mains_hz) if hz + 1 < 0.45 * fs]
        for hz in lines:
            line, beside = (power[np.abs(f - at) <= _HUM_REACH_HZ].sum() for at in (hz, hz - 3))
            is_strong = line > variance * 10 ** ((_LEAST_HUM_DB + margin_db) / 10)
            if hz == mains_hz and not is_strong:
                break
            if line > 4 * beside:
                found += bandpass(residue - found, fs, hz - _HUM_REACH_HZ, hz + _HUM_REACH_HZ)
    return found
