"""Bring a lead of any rate, gain and offset to one form."""

import math
from fractions import Fraction
from functools import lru_cache

import numpy as np

from bench.methods.network import Singles
from bench.methods.qrs.learned._signal_kernels import normalise
from bench.record import Floats

RATE = 120
_CUTOFF_HZ = 38.0
_REACH_S = 0.06
_BLOCKS_IN_CACHE = 1024


def resample(lead: Floats, fs: float, margin: int = 0) -> tuple[Singles, float]:
    """Return the low-passed lead, of about unit size, and its rate: within 2 % of `RATE`.

    The end values go on for `margin` samples on either side.
    """
    matrix = _polyphase_matrix(fs)
    n_in, n_out = len(matrix) // 2, matrix.shape[1]
    length = (lead.size - 1) * n_out // n_in + 1
    some = lead[:: max(1, lead.size // 512)]
    spread = float(some.max() - some.min() or np.ptp(lead)) or 1.0
    n_blocks = length // n_out + 1
    padded = np.empty(n_blocks * n_out + 2 * margin, dtype=np.float32)
    out = padded[margin : margin + n_blocks * n_out].reshape(n_blocks, n_out)
    for start in range(0, len(out), _BLOCKS_IN_CACHE):
        own = out[start : start + _BLOCKS_IN_CACHE]
        samples = normalise(lead, 1 / spread, start * n_in - n_in // 2, (len(own) + 1) * n_in)
        # As a matrix product this is several times as fast as a convolution.
        blocks = samples.reshape(-1, n_in)
        np.add(blocks[:-1] @ matrix[:n_in], blocks[1:] @ matrix[n_in:], out=own)
    padded[:margin], padded[margin + length :] = out[0, 0], padded[margin + length - 1]
    return padded[: length + 2 * margin], fs * n_out / n_in


@lru_cache(maxsize=32)
def _polyphase_matrix(fs: float) -> Singles:
    """Return the windowed-sinc taps that map two blocks of input to the output in their middle."""
    step = Fraction(fs / RATE).limit_denominator(24)
    reach = max(3, _REACH_S * fs)
    repeats = max(math.ceil((2 * reach + 2) / step.numerator), 16 // step.denominator)
    n_in, n_out = repeats * step.numerator, repeats * step.denominator
    distance = np.arange(2 * n_in)[:, None] - (n_in // 2 + np.arange(n_out) * float(step))
    window = np.cos(np.pi / 2 * distance / reach) ** 2 * (np.abs(distance) < reach)
    taps = np.sinc(2 * min(_CUTOFF_HZ / fs, 0.45) * distance) * window
    return (taps / taps.sum(axis=0)).astype(np.float32)
