"""Stage 1: every peak of one lead that might be a beat, and how it looks."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import uniform_filter1d
from scipy.signal import firwin

from bench.methods.filters._fir_kernels import correlate_centred
from bench.methods.filters._median_kernels import running_median
from bench.methods.network import Singles
from bench.methods.qrs.learned import _signal_kernels as kernels
from bench.methods.qrs.learned.resampling import RATE, resample
from bench.record import Floats

# Every lead is brought to one rate, so the counts of samples here hold at any input rate.
_MARGIN = RATE
# Under this share of the neighbouring beats' level, a peak is not even considered.
_LEAST_SHARE = 0.04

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
    """`centres` index `band`, the QRS band at `RATE`; `heights` are the envelope's peaks."""

    band: Singles
    centres: Floats
    heights: Singles
    times_s: Floats
    features: Singles


def find_candidates(lead: Floats, fs: float) -> Candidates:
    """Describe each peak in a way that depends on neither gain, offset nor polarity."""
    wave, rate = resample(lead, fs)
    wave = np.pad(wave, _MARGIN, mode="edge")
    wave -= correlate_centred(wave, _BASELINE)
    band = correlate_centred(wave, _QRS_BAND)
    envelope = np.sqrt(correlate_centred(band * band, _ENERGY))
    levels = _levels(envelope)
    floors = _LEAST_SHARE * np.minimum(levels[:, 0], levels[:, 1])
    peaks = kernels.local_peaks(envelope, floors, RATE, 7, _MARGIN)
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
    return Candidates(band, centres, heights, (centres - _MARGIN) / rate, features)


def _levels(envelope: Singles) -> Singles:
    """Return, for each second, robust levels of the beats and of what lies between them.

    The first two columns are the beats' level before and after, so that a sudden change of
    amplitude misleads only one of them.
    """
    tops, means, bottoms = kernels.block_figures(envelope[_MARGIN:-_MARGIN], RATE)
    # Two seconds hold a beat at any rate above 30 a minute.
    beats = np.maximum(tops, np.append(tops[1:], tops[max(0, tops.size - 3)]))
    near = running_median(beats, 7)
    at = np.arange(near.size)
    columns = [
        near[np.maximum(at - 4, 0)],
        near[np.minimum(at + 3, near.size - 1)],
        running_median(beats, 61),
        np.full(near.size, np.median(beats)),
        running_median(tops, 3),
        uniform_filter1d(means, 3),
        uniform_filter1d(bottoms, 3),
        running_median(means, 61),
    ]
    return np.pad(np.column_stack(columns), ((1, 2), (0, 0)), mode="edge").astype(np.float32)
