"""A lead as the network sees it, whatever its rate, gain and offset."""

from pathlib import Path

import numpy as np
from scipy.ndimage import median_filter

from bench.methods.filters.butterworth import bandpass
from bench.methods.filters.resampling import to_rate
from bench.methods.network import Singles
from bench.record import Floats

WEIGHTS = Path(__file__).with_name("weights.npz")
RATE = 250.0
CLASSES = ("none", "p", "qrs", "t")
_BAND_HZ = (0.4, 70.0)
_BLOCK_S, _BLOCKS_IN_MEDIAN = 1.5, 7


def features_of(lead: Floats, fs: float) -> tuple[Singles, float]:
    """Return samples × 2 features that change sign with the lead, and their rate."""
    resampled, rate = to_rate(lead - np.median(lead), fs, RATE)
    filtered = bandpass(resampled, rate, *_BAND_HZ)
    scaled = filtered / _usual_peak(filtered, rate)
    # The second enlarges small waves, such as P.
    return (np.arcsinh(scaled[:, None] * [1, 12]) * [2, 0.7]).astype(np.float32), rate


def _usual_peak(lead: Floats, rate: float) -> Floats:
    """Return the local height of the beats, which an artefact or a pause hardly moves."""
    block = round(_BLOCK_S * rate)
    starts = np.arange(0, max(1, lead.size - block // 2), block)
    peaks = np.maximum.reduceat(np.abs(lead), starts)
    usual = median_filter(peaks, _BLOCKS_IN_MEDIAN, mode="reflect")
    usual = np.maximum(usual, 1e-3 * peaks.max() or 1.0)
    return np.interp(np.arange(lead.size), starts + block / 2, usual)
