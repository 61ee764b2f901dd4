"""Wiener filtering of a stationary wavelet transform, guided by a pilot estimate."""

from numpy.typing import ArrayLike

from bench.methods.denoise import wavelet_threshold
from bench.methods.filters.stationary_wavelets import Transform, noise_sd, wiener_gain
from bench.methods.gaps import filter_around_gaps
from bench.record import Floats


def denoise(
    signal: ArrayLike,
    fs: float,
    *,
    threshold: float = 3.5,
    pilot_wavelet: str = "db2",
    wavelet: str = "sym4",
    low_hz: float = 11.0,
) -> Floats:
    """Multiply each detail coefficient by û² / (û² + σ²), where û is the pilot's coefficient.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    threshold, pilot_wavelet
        The pilot is `wavelet_threshold`, hard, with these.
    wavelet
        The wavelet of the second transform, in whose bands σ is estimated from the median size.
    low_hz
        The details reach down to the octave's edge that is nearest to this.

    Notes
    -----
    The defaults were chosen on MIT-BIH's train split, in muscle noise.
    """
    transform = Transform(wavelet, fs, low_hz)

    def filter_lead(lead: Floats) -> Floats:
        pilot = transform.bands(
            wavelet_threshold.denoise(
                lead, fs, threshold=threshold, wavelet=pilot_wavelet, low_hz=low_hz
            )
        )
        return transform.change_details(
            lead, lambda number, band: band * wiener_gain(pilot[number] ** 2, noise_sd(band) ** 2)
        )

    return filter_around_gaps(signal, fs, filter_lead)
