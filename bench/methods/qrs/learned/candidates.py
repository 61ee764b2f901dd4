"""Stage 1: every peak of one lead that might be a beat, and how it looks."""

from dataclasses import dataclass

import numpy as np
from scipy.signal import firwin

from bench.methods.filters._fir_kernels import correlate_centred
from bench.methods.filters._median_kernels import running_median
from bench.methods.network import Singles
from bench.methods.qrs.learned import _signal_kernels as kernels
from bench.methods.qrs.learned._feature_kernels import peak_features
from bench.methods.qrs.learned.resampling import RATE, resample
from bench.record import Floats

# Every lead is brought to one rate, so the counts of samples here hold at any input rate.
MARGIN = RATE
# Under this share of the neighbouring beats' level, a peak is not even considered.
_MIN_HEIGHT_SHARE = 0.03

_NEAR_S, _MINUTE_S = 7, 61
# Where a peak is sampled, around its centre.
_CLOSE = np.arange(-12, 13)
_FAR = np.array([sign * offset for sign in (-1, 1) for offset in range(15, 52, 4)])
_AROUND = np.array([sign * offset for sign in (-1, 1) for offset in range(5, 66, 6)])


def _unit(taps: Floats) -> Floats:
    return taps / taps.sum()


_BASELINE = _unit(np.bartlett(49)[1:-1])
_QRS_BAND = _unit(firwin(23, 28, fs=RATE)) - _unit(np.hanning(25)[1:-1])
_ENERGY = _unit(np.hanning(15)[1:-1])
_SLOW = _unit(np.hanning(9)[1:-1])


@dataclass(frozen=True)
class Candidates:
    """The peaks of a lead, which has `rate` and goes on for `MARGIN` samples beyond its ends.

    Attributes
    ----------
    wave, band
        The lead without its baseline, and its QRS band.
    level
        For each `RATE` samples, the usual height of the beats in the minute around them.
    centres, heights
        Each peak's place in `wave`, and the height of the band's envelope there.
    """

    wave: Singles
    band: Singles
    rate: float
    level: Singles
    centres: Floats
    heights: Singles
    features: Singles

    def seconds(self, centres: Floats) -> Floats:
        return (centres - MARGIN) / self.rate


def find_candidates(lead: Floats, fs: float) -> Candidates:
    """Describe each peak in a way that depends on neither gain, offset nor polarity."""
    wave, rate = resample(lead, fs, MARGIN)
    wave -= correlate_centred(wave, _BASELINE)
    band = correlate_centred(wave, _QRS_BAND)
    envelope = np.sqrt(correlate_centred(band * band, _ENERGY))
    levels = find_levels(envelope[MARGIN:-MARGIN])
    floors = _MIN_HEIGHT_SHARE * np.minimum(levels[:, 0], levels[:, 1])
    peaks = kernels.local_peaks(envelope, floors, RATE, _ENERGY.size // 2 + 1, MARGIN)
    centres = kernels.extreme_near(band, peaks, _SLOW.size // 2)
    heights = envelope[peaks]
    views = (wave, correlate_centred(wave, _SLOW), envelope), (_CLOSE, _FAR, _AROUND)
    features = peak_features(*views, band, centres, heights, levels, RATE)
    return Candidates(wave, band, rate, levels[:, 2].copy(), centres, heights, features)


def find_levels(envelope: Singles) -> Singles:
    """Return a row of robust levels for each second, with one more before and two after.

    They are those of the beats just before and just after, so that a sudden change of amplitude
    misleads only one of them, in the minute around and in the record's strong parts. Then come the
    top, mean and bottom of the envelope there.
    """
    figures = kernels.block_figures(envelope, RATE)
    tops = figures[0]
    # Two seconds hold a beat at any rate above 30 a minute.
    beats = np.maximum(tops, np.concatenate([tops[1:], tops[-3:][:1]]))
    nearby, usual = running_median(beats, _NEAR_S), running_median(beats, _MINUTE_S)
    return kernels.level_rows(figures, nearby, usual, _NEAR_S)
