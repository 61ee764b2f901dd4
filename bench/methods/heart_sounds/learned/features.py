"""A recording as the network sees it: the power in a few bands, against its usual level."""

import numpy as np
from scipy.ndimage import median_filter

from bench.methods.filters.resampling import to_rate
from bench.methods.network import Singles
from bench.record import Floats

STATES = ("s1", "systole", "s2", "diastole")
_RATE = 1000.0
_HOP, _WINDOW, _FFT = 10, 49, 128
# All below 400 Hz, so that a recording at 1 kHz looks like any other.
_EDGES_HZ = np.array([20, 45, 70, 100, 140, 200, 280, 390])
_BLOCK_FRAMES, _BLOCKS_IN_MEDIAN = 150, 5


def band_powers(sound: Floats, fs: float) -> tuple[Floats, float]:
    """Return frames × bands, and the frames' rate. Frame 0 is centred on the first sample."""
    resampled, rate = to_rate(sound - sound.mean(), fs, _RATE)
    # The difference flattens the spectrum, so that the strong low bands do not leak upwards.
    padded = np.pad(np.diff(resampled, prepend=resampled[0]), _WINDOW // 2)
    frames = np.lib.stride_tricks.sliding_window_view(padded, _WINDOW)[::_HOP]
    powers = np.abs(np.fft.rfft(frames * np.hanning(_WINDOW), _FFT)) ** 2
    bins = np.rint(_EDGES_HZ * _FFT / _RATE).astype(int)
    return np.add.reduceat(powers, bins, axis=1)[:, :-1], rate / _HOP


def features_of(powers: Floats) -> Singles:
    """Return each band against its own background, and against the loudness of the sounds."""
    count = max(1, len(powers) // _BLOCK_FRAMES)
    blocks = powers[: len(powers) // count * count].reshape(count, -1, powers.shape[1])
    levels = median_filter(np.percentile(blocks, [40, 95], axis=1), (1, _BLOCKS_IN_MEDIAN, 1))
    centres, frames = (np.arange(count) + 0.5) * blocks.shape[1], np.arange(len(powers))
    background, loud = (
        np.column_stack([np.interp(frames, centres, band) for band in level.T]) for level in levels
    )
    loud += 1e-3 * loud.max(axis=1, keepdims=True) + 1e-9 * powers.max() + 1e-300
    against_background = np.log(powers / (background + 1e-3 * loud) + 0.5) / 2
    return np.hstack(
        [against_background.clip(max=4), np.arcsinh(2 * np.sqrt(powers / loud)).clip(max=4)]
    ).astype(np.float32)
