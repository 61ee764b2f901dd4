"""Stage 1: every peak of one lead that might be a beat, and how it looks."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import maximum_filter1d
from scipy.signal import firwin

from bench.methods.filters._fir_kernels import correlate_centred
from bench.methods.filters._median_kernels import running_median
from bench.methods.network import Singles
from bench.methods.qrs.learned import _signal_kernels as kernels
from bench.methods.qrs.learned.resampling import RATE, resample
from bench.record import Floats

# Every lead is brought to one rate, so the counts of samples here hold at any input rate.
MARGIN = RATE
# Under this share of the neighbouring beats' level, a peak is not even considered.
_LEAST_SHARE = 0.03
_PAUSE_SHARE = 0.25

_CLOSE = np.arange(-12, 13)
_FAR = np.array([sign * offset for sign in (-1, 1) for offset in range(15, 52, 4)])
_AROUND = np.array([sign * offset for sign in (-1, 1) for offset in range(5, 66, 6)])


def _unit(taps: Floats) -> Floats:
    return taps / taps.sum()


_BASELINE = _unit(np.bartlett(49)[1:-1])
_QRS_BAND = _unit(firwin(23, 28, fs=RATE)) - _unit(np.hanning(25)[1:-1])
_ENERGY = _unit(np.hanning(15)[1:-1])
_SLOW = _unit(np.hanning(9)[1:-1])
_THREE = _unit(np.ones(3))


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
    levels = _levels(envelope)
    floors = _LEAST_SHARE * np.maximum(np.minimum(levels[:, 0], levels[:, 1]), levels[:, 2] / 2)
    peaks = kernels.local_peaks(envelope, floors, RATE, 7, MARGIN)
    centres = kernels.extreme_near(band, peaks, 3)

    heights = envelope[peaks]
    gains = 1 / heights
    upright = np.copysign(0.5 * gains, band[np.rint(centres).astype(np.int64)])
    views = (
        (wave, _CLOSE, upright),
        (correlate_centred(wave, _SLOW), _FAR, upright),
        (envelope, _AROUND, 2 * gains),
    )
    width = sum(offsets.size for _, offsets, _ in views)
    features = np.empty((peaks.size, width + levels.shape[1]), dtype=np.float32)
    column = 0
    for signal, offsets, scales in views:
        kernels.sample_around(signal, centres, offsets, scales, features, column)
        column += offsets.size
    features[:, width:] = np.log(
        np.clip(levels.take(peaks // RATE, axis=0) * gains[:, None], 0.01, 50)
    )
    return Candidates(wave, band, rate, levels[:, 2], centres, heights, features)


def _levels(envelope: Singles) -> Singles:
    """Return, for each second, robust levels of the beats and of what lies between them.

    The first two columns are the beats' level before and after, so that a sudden change of
    amplitude misleads only one of them.
    """
    tops, means, bottoms = kernels.block_figures(envelope[MARGIN:-MARGIN], RATE)
    # Two seconds hold a beat at any rate above 30 a minute.
    beats = np.maximum(tops, np.append(tops[1:], tops[max(0, tops.size - 3)]))
    near = running_median(beats, 7)
    at = np.arange(near.size)
    columns = [
        near[np.maximum(at - 4, 0)],
        near[np.minimum(at + 3, near.size - 1)],
        # In a long pause it must not fall to the level of the noise.
        np.maximum(running_median(beats, 61), _PAUSE_SHARE * maximum_filter1d(near, 61)),
        np.full(near.size, np.sort(beats)[3 * beats.size // 4]),
        running_median(tops, 3),
        correlate_centred(means, _THREE),
        correlate_centred(bottoms, _THREE),
        running_median(means, 61),
    ]
    return np.array(columns).T.take(np.arange(-1, near.size + 2), axis=0, mode="clip")
