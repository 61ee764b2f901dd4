"""Scale and filter a recording at 4000 Hz, and take one of four envelopes."""

import warnings

import numpy as np
import pywt
from scipy.fft import next_fast_len
from scipy.ndimage import uniform_filter1d
from scipy.signal import firwin, hilbert, oaconvolve

from bench.methods.checks import n_samples
from bench.methods.filters.butterworth import bandpass, lowpass
from bench.methods.filters.fir import odd_length
from bench.methods.filters.resampling import to_rate
from bench.record import Floats

RATE = 4000.0
_WAVELET, _LEVELS, _KEPT_DETAILS = "db6", 8, (4, 5, 6)
_BAND_HZ, _BLOCK_S = (31.0, 250.0), 1.5
_EMD_RATE, _N_SIFTS, _MOST_MODES = 1000.0, 10, 5
_SHANNON_WINDOW_MS = 20.0
_HOMOMORPHIC_HZ = 8.0


def scaled(sound: Floats, usual_peak: float) -> Floats:
    """Scale so that the median of the peaks of each 1.5 s, from 31 to 250 Hz, is `usual_peak`."""
    band = np.abs(bandpass(sound, RATE, *_BAND_HZ))
    block = round(_BLOCK_S * RATE)
    peak = np.median(np.maximum.reduceat(band, np.arange(0, max(1, band.size - block // 2), block)))
    return (sound - sound.mean()) * (usual_peak / (peak or 1.0))


def wavelet_filtered(sound: Floats, threshold: float) -> Floats:
    """Rebuild from the soft-thresholded details of 31 to 250 Hz."""
    # PyWavelets warns that a short signal's deepest levels are all edge.
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        bands = pywt.wavedec(sound, _WAVELET, level=_LEVELS)
    kept = [
        np.sign(band) * np.maximum(np.abs(band) - threshold, 0) * (_LEVELS + 1 - k in _KEPT_DETAILS)
        for k, band in enumerate(bands)
    ]
    return pywt.waverec(kept, _WAVELET)[: sound.size]


def mode_filtered(sound: Floats) -> Floats:
    """Sum the intrinsic mode functions whose mean frequency lies from 31 to 250 Hz."""
    # It takes a second to load, and few runs need it.
    from PyEMD import EMD

    slow, rate = to_rate(sound, RATE, _EMD_RATE)
    sifter = EMD(FIXE=_N_SIFTS)
    # It divides by samples that may be 0, for a stopping rule that a fixed count overrules.
    with np.errstate(divide="ignore", invalid="ignore"):
        sifter.emd(slow, max_imf=_MOST_MODES)
    modes = sifter.get_imfs_and_residue()[0]
    powers = np.abs(np.fft.rfft(modes)) ** 2
    means_hz = powers @ np.fft.rfftfreq(slow.size, 1 / rate) / (powers.sum(axis=1) + 1e-300)
    kept = modes[(means_hz >= _BAND_HZ[0]) & (means_hz <= _BAND_HZ[1])].sum(axis=0)
    return to_rate(kept, rate, RATE)[0].take(np.arange(sound.size), mode="clip")


def envelope_of(x: Floats, kind: str, usual_peak: float) -> Floats:
    if kind == "hilbert":
        return np.abs(hilbert(x * x * x, next_fast_len(x.size))[: x.size])
    if kind == "tkeo":
        return np.pad(x[1:-1] ** 2 - x[:-2] * x[2:], 1)
    if kind == "homomorphic":
        return np.exp(lowpass(np.log(x * x + 1e-8 * usual_peak**2), RATE, _HOMOMORPHIC_HZ))
    squares = np.square(x / usual_peak).clip(1e-300, 1)
    energy = uniform_filter1d(-squares * np.log(squares), n_samples(_SHANNON_WINDOW_MS, RATE))
    return (energy - energy.mean()) / (energy.std() or 1.0)


def smoothed(envelope: Floats, cutoff_hz: float, length_ms: float) -> Floats:
    """Low-pass with a Hamming-windowed FIR filter, with its delay removed."""
    if not cutoff_hz < RATE / 2:
        raise ValueError(f"cutoff_hz must be below {RATE / 2:g}, not {cutoff_hz:g}")
    return oaconvolve(envelope, firwin(odd_length(length_ms, RATE), cutoff_hz, fs=RATE), "same")
