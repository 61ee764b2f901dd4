"""Take a lead apart into its mean beats and bands of the rest, and describe them for a network."""

from dataclasses import dataclass

import numpy as np

from bench.methods.denoise import wavelet_wiener
from bench.methods.denoise.beatwise.groups import (
    Group,
    group_beats,
    mean_of_all,
    mean_of_neighbours,
    over_beats,
)
from bench.methods.denoise.beatwise.hum import hum
from bench.methods.filters.butterworth import highpass, split_bands
from bench.methods.filters.resampling import to_rate
from bench.methods.network import Singles
from bench.record import Floats, Indices

# The network's frames hold two samples at this rate.
RATE = 120.0
# What it returns has nothing below this, as after `highpass`.
DRIFT_HZ = 0.5
EDGES_HZ = (DRIFT_HZ, 1.2, 3.0, 7.0, 15.0, 30.0)
N_BANDS = len(EDGES_HZ) + 1
_SLOWEST_HZ = 0.28
_FLOOR = 0.003
_FASTEST_FITTED_FS = 500.0


@dataclass(frozen=True)
class Parts:
    """Without its slowest drift, the lead is ``mains + means + unit · (bands + high)``.

    Attributes
    ----------
    bands, rate
        Bands × an even number of samples, at their own rate.
    high
        What that rate cannot hold, at the lead's rate.
    features
        Frames × features, which depend on neither gain nor polarity.
    """

    fs: float
    mains: Floats
    means: Floats
    unit: float
    bands: Floats
    rate: float
    high: Floats
    features: Singles

    def joined(self, outputs: Singles) -> Floats:
        """Return the clean lead, given each band's log odds of being kept, and a correction."""
        gains = 0.5 + 0.5 * np.tanh(outputs[:, : N_BANDS + 1].T / 2)
        low = (gains[:-1].repeat(2, axis=1) * self.bands).sum(axis=0) + outputs[:, -2:].ravel()
        frames = (np.arange(self.high.size) * self.rate / self.fs - 0.5) / 2
        high = self.high * np.interp(frames, np.arange(len(outputs)), gains[-1])
        return self.means + self.unit * (_widened(low, self.rate, self.fs, high.size) + high)


def take_apart(lead: Floats, fs: float, beats: Indices, margin_db: float) -> Parts | None:
    """Return None for a lead that has no waves."""
    waves = highpass(lead, fs, _SLOWEST_HZ)
    if not waves.any():
        return None
    groups = group_beats(waves, fs, beats)
    # The mean of a few beats is still noisy, and the network can change only the residue.
    means = wavelet_wiener.denoise(over_beats(waves, fs, groups, mean_of_all), fs)
    means = highpass(means, fs, DRIFT_HZ)
    residue = waves - means
    mains = hum(residue, fs, means.var() or waves.var(), margin_db)
    residue -= mains
    size = np.sqrt(means.var() + 0.1 * residue.var())
    size *= np.copysign(1, np.vdot(means * means, means) or np.vdot(waves * waves, waves))

    low, high, rate = low_and_high(residue / size, fs)
    bands = np.array(list(split_bands(low, rate, EDGES_HZ)))
    spread = float(np.sqrt(bands[1:].var(axis=1).sum() + _FLOOR**2))
    shapes = _even(to_rate(means / size, fs, RATE)[0])
    powers = frame_means(high * high, fs, rate, low.size // 2)
    if fs > _FASTEST_FITTED_FS:
        # So wide a band holds more noise than the network expects.
        high = wavelet_wiener.denoise(high, fs)
    groups = [group.scaled(rate / fs) for group in groups]
    features = _describe(bands, spread, shapes, powers, rate, groups, beats * rate / fs)
    return Parts(fs, mains, means, size * spread, bands / spread, rate, high / spread, features)


def _describe(
    bands: Floats,
    spread: float,
    shapes: Floats,
    high_powers: Floats,
    rate: float,
    groups: list[Group],
    beats: Floats,
) -> Singles:
    rest, fast = bands[1:].sum(axis=0) / spread, bands[3:].sum(axis=0)
    sds = np.sqrt(bands.var(axis=1, keepdims=True) + _FLOOR**2 / 10)
    nearby = over_beats(rest, rate, groups, mean_of_neighbours)
    # Where in the cycle the beats of a group differ most, and how well their mean is known.
    unrest = over_beats(fast**2 / (fast.var() + _FLOOR**2), rate, groups, mean_of_all)
    support = over_beats(rest, rate, groups, lambda _, weights: np.log1p(weights.sum(axis=0)))
    frames = np.arange(high_powers.size)
    apart = np.concatenate([[-rate], beats / 2, [frames.size + rate]])
    after = apart.searchsorted(frames)
    apart = np.minimum(frames - apart[after - 1], apart[after] - frames)
    paired = [rest, 3 * nearby, shapes, *(bands / sds)[-2:]]
    columns = [
        *np.arcsinh([values[first::2] for values in paired for first in (0, 1)]),
        *np.arcsinh(bands[:-2, ::2] / sds[:-2]),
        np.log(0.1 + np.maximum(unrest[::2], 0)),
        np.minimum(support[::2], 5) / 3,
        np.exp(-apart / 4),
        np.log(high_powers + _FLOOR**2 / 10) / 4 + 2,
        *np.broadcast_to(np.log(sds) / 2 + 1, (N_BANDS, frames.size)),
    ]
    return np.column_stack(columns).astype(np.float32)


def low_and_high(signal: Floats, fs: float) -> tuple[Floats, Floats, float]:
    """Return a signal at about `RATE`, what that loses at its own rate, and the exact rate."""
    low, rate = to_rate(signal, fs, RATE)
    low = _even(low)
    return low, signal - _widened(low, rate, fs, signal.size), rate


def frame_means(values: Floats, fs: float, rate: float, n_frames: int) -> Floats:
    edges = np.arange(n_frames + 1) * (2 * fs / rate)
    sums = np.interp(edges, np.arange(values.size + 1), np.cumsum(np.append(0, values)))
    return np.diff(sums) / edges[1]


def _even(values: Floats) -> Floats:
    return np.append(values, values[-1]) if values.size % 2 else values


def _widened(low: Floats, rate: float, fs: float, length: int) -> Floats:
    return to_rate(low, rate, fs)[0].take(np.arange(length), mode="clip")
