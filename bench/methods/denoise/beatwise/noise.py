"""Estimate the noise from what the mean beats leave unexplained."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.fft import next_fast_len
from scipy.ndimage import uniform_filter1d

from bench.methods.checks import n_samples
from bench.methods.filters.butterworth import bandpass
from bench.record import Floats

_SEGMENT_MS = 500
_LEVEL_FROM_HZ = 15.0
# What the mean beats leave in records that count as clean: beat-to-beat change, atrial waves and
# the recorder's own noise. A density, in dB of the signal's variance for each Hz.
_OWN_HZ = (0, 2, 4, 8, 16, 32, 40, 64, 128)
_OWN_DB = (0, -12, -16, -23, -28, -34, -46, -48, -50)
# Clean records differ least from each other up here, so this band decides whether there is noise:
# it must hold this much beyond their own, against the signal's variance.
_TELLING_HZ, _LEAST_DB = 36.0, -25.0
_LEAST_HUM_DB, _HUM_REACH_HZ = -18.0, 0.5
_PLAIN_HZ, _MUSCLE_HZ = (20.0, 45.0), 20.0


@dataclass(frozen=True)
class Noise:
    """Noise of one spectrum, whose power is multiplied by `level` at each sample.

    `power` is the variance that a white noise of the same density would have, from 0 Hz to the
    Nyquist rate in equal steps.
    """

    power: Floats
    level: Floats

    def autocovariance(self, length: int) -> Floats:
        return np.fft.irfft(self.on_grid(4 * max(length, self.power.size)))[:length]

    def through(self, response: Floats) -> float:
        """Return the variance after a filter with this impulse response."""
        return float(np.mean(self.on_grid(response.size) * np.abs(np.fft.rfft(response)) ** 2))

    def on_grid(self, n_fft: int) -> Floats:
        return np.interp(np.fft.rfftfreq(n_fft), np.linspace(0, 0.5, self.power.size), self.power)


def measure(residue: Floats, fs: float) -> Noise:
    """Return the spectrum and the changing level of a residue, robustly to odd beats."""
    length = min(2 * n_samples(_SEGMENT_MS / 2, fs), residue.size // 2 * 2)
    window = np.hanning(length + 2)[1:-1]
    segments = sliding_window_view(residue, length)[:: length // 2]
    spectra = np.abs(np.fft.rfft(segments * window)) ** 2 / (window @ window)
    # Bridged gaps and flat stretches hold no noise, and say nothing about it elsewhere.
    high = spectra[:, np.fft.rfftfreq(length, 1 / fs) >= min(_LEVEL_FROM_HZ, fs / 4)]
    usual = high.mean(axis=0) + np.finfo(float).tiny
    levels = uniform_filter1d((high / usual).mean(axis=1), 3).clip(0)
    live = levels > 1e-4
    if not live.any():
        return Noise(np.zeros(spectra.shape[1]), np.ones(residue.size))
    levels /= np.median(levels[live])
    # Within these bounds a level differs from the usual one by chance.
    levels /= levels.clip(0.75, 1.33)
    own = spectra[live] / levels[live, None]
    # A random line's median is ln 2 of its mean; a steady hum's is all of it.
    power = np.minimum(np.median(own, axis=0) / np.log(2), own.mean(axis=0))
    centres = (np.arange(levels.size) + 1) * (length // 2)
    return Noise(power, np.interp(np.arange(residue.size), centres, levels.clip(0.01)))


def hum(residue: Floats, fs: float, variance: float, margin_db: float) -> Floats:
    """Return the mains lines that stand well out, which need a finer spectrum than the rest."""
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


def removable(noise: Noise, fs: float, variance: float, margin_db: float) -> Noise | None:
    """Return the part of a residue that is noise, or None if it may all be the record's own."""
    f = np.linspace(0, fs / 2, noise.power.size)
    own = 10 ** ((np.interp(f, _OWN_HZ, _OWN_DB) + margin_db) / 10) * variance * fs / 2
    certain = noise.power * (1 - (own / np.maximum(noise.power, own + np.finfo(float).tiny)) ** 2)
    is_mains = np.minimum(np.abs(f - 50), np.abs(f - 60)) < 5
    telling = (f >= min(_TELLING_HZ, fs / 4)) & ~is_mains
    excess = np.mean(certain * telling) / variance / 10 ** ((_LEAST_DB + margin_db) / 10)
    if not excess > 1:
        return None
    # Broadband noise goes on below the band where it is plain, falling no faster than muscle's.
    plain = (f >= min(_PLAIN_HZ[0], fs / 4)) & (f <= _PLAIN_HZ[1])
    # If it is as strong near the Nyquist rate, it is white and does not fall at all.
    tilt = np.median(noise.power[f >= 0.35 * fs]) / np.median(noise.power[plain])
    muscle = f**2 / (f**2 + (_MUSCLE_HZ * np.clip(1.5 - 1.5 * tilt, 0.1, 1)) ** 2)
    broadband = np.minimum(noise.power, muscle * np.median(noise.power[plain] / muscle[plain]))
    broadband *= certain[telling].sum() / noise.power[telling].sum()
    return Noise((1 - 1 / excess) * np.maximum(certain, broadband), noise.level)
