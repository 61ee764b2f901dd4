"""The stationary wavelet transform, for signals of any length.

It equals PyWavelets' ``swt`` and ``iswt``, which would take most of a denoiser's time.
"""

from collections.abc import Callable

import numpy as np
import pywt

from bench.methods.checks import require_positive
from bench.methods.filters._wavelet_kernels import add_convolved
from bench.record import Floats

_MAD_PER_SD = 0.6745


class Transform:
    """A transform whose details reach down to about `low_hz`; what lies below is never changed."""

    def __init__(self, wavelet: str, fs: float, low_hz: float) -> None:
        require_positive(fs=fs, low_hz=low_hz)
        if wavelet not in pywt.wavelist(kind="discrete"):
            raise ValueError(f"'{wavelet}' is not a discrete wavelet of PyWavelets, such as db4")
        self._filters = np.array(pywt.Wavelet(wavelet).filter_bank)
        self.levels = int(np.clip(round(np.log2(fs / low_hz)) - 1, 1, 14))
        # The transform is circular, so each end is mirrored beyond the filters' reach.
        self._margin = self._filters.shape[1] * 2**self.levels

    def padded(self, lead: Floats) -> Floats:
        """Return a lead at the length of its bands."""
        extra = -lead.size % 2**self.levels
        return np.pad(lead, (self._margin, self._margin + extra), mode="symmetric")

    def bands(self, lead: Floats) -> list[Floats]:
        """Return the approximation, then the details from the lowest band to the highest."""
        return self._split(self.padded(lead))

    def change_details(self, lead: Floats, change: Callable[[int, Floats], Floats]) -> Floats:
        """Rebuild a lead from ``change(number, detail)``; numbers index `bands`."""
        low, high = self._filters[2:] / 2
        rebuilt, *details = self.bands(lead)
        for number, detail in enumerate(details, start=1):
            coarser, rebuilt = rebuilt, np.zeros(rebuilt.size)
            for band, taps in ((coarser, low), (change(number, detail), high)):
                add_convolved(rebuilt, band, taps, taps.size // 2 - 1, 2 ** (self.levels - number))
        return rebuilt[self._margin : self._margin + lead.size]

    def _split(self, signal: Floats) -> list[Floats]:
        bands = [signal]
        for level in range(self.levels):
            halves = [np.zeros(signal.size), np.zeros(signal.size)]
            for half, taps in zip(halves, self._filters[:2], strict=True):
                add_convolved(half, bands[0], taps, taps.size // 2, 2**level)
            bands[:1] = halves
        return bands


def noise_sd(band: Floats) -> float:
    """Estimate a band's noise from its median size, outside flat stretches and bridged gaps."""
    sizes = np.abs(band)
    live = sizes[sizes > 1e-9 * sizes.max()]
    return float(np.median(live)) / _MAD_PER_SD if live.size else 0.0


def wiener_gain(signal_power: Floats, noise_power: Floats | float) -> Floats:
    total = signal_power + noise_power
    return np.divide(signal_power, total, out=np.ones_like(total), where=total > 0)
