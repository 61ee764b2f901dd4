"""Denoising by thresholding a stationary wavelet transform."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from bench.methods.checks import require_not_negative, require_one_of
from bench.methods.filters.stationary_wavelets import Transform, noise_sd
from bench.methods.gaps import filter_around_gaps
from bench.record import Floats


def denoise(
    signal: ArrayLike,
    fs: float,
    *,
    mode: Literal["hard", "soft"] = "hard",
    threshold: float = 3.0,
    wavelet: str = "db2",
    low_hz: float = 11.0,
) -> Floats:
    """Zero the small detail coefficients.

    Parameters
    ----------
    signal
        One lead, in any unit.
    fs
        The sampling rate in Hz.
    mode
        ``soft`` also takes the threshold off the coefficients that pass it.
    threshold
        A multiple of each band's noise SD, which is estimated from the band's median size.
    wavelet
        The name of a discrete wavelet in PyWavelets.
    low_hz
        The details reach down to the octave's edge that is nearest to this.

    Notes
    -----
    The defaults were chosen on MIT-BIH's train split, in muscle noise.
    """
    require_not_negative(threshold=threshold)
    require_one_of(("hard", "soft"), mode=mode)
    transform = Transform(wavelet, fs, low_hz)

    def shrink(_: int, band: Floats) -> Floats:
        level = threshold * noise_sd(band)
        return band * (np.abs(band) > level) if mode == "hard" else band - band.clip(-level, level)

    return filter_around_gaps(signal, fs, lambda lead: transform.change_details(lead, shrink))
