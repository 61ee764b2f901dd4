"""Take a lead apart into its mean beats and bands of the residue, which a U-Net weighs."""

from dataclasses import dataclass
from itertools import chain

import numpy as np

from bench.methods.denoise.beatwise.groups import (
    Group,
    Pool,
    count_of_all,
    group_beats,
    mean_of_all,
    mean_of_neighbours,
    over_beats,
)
from bench.methods.denoise.beatwise.hum import find_hum
from bench.methods.filters.butterworth import highpass, split_bands
from bench.methods.filters.resampling import to_rate
from bench.methods.network import Singles
from bench.record import Floats, Indices

_RATE = 360.0
FRAME_LENGTH = 6
_DRIFT_HZ = 0.5
# The slow bands need only one sample a frame. The fast ones also hold the noise of a mean beat.
_SLOW_EDGES_HZ, _FAST_EDGES_HZ = (1.2, 3.0, 7.0, 15.0), (30.0, 55.0, 100.0)
_N_SLOW = len(_SLOW_EDGES_HZ)
_N_RESIDUE_BANDS = _N_SLOW + len(_FAST_EDGES_HZ) + 1
# The components are the residue's bands, two bands of the means, and two changes of shape.
N_BANDS = _N_RESIDUE_BANDS + 2
N_COMPONENTS = N_BANDS + 2
# How far each sample of a frame has gone from that frame's gains to the next one's.
RAMP = np.arange(FRAME_LENGTH, dtype=np.float32) / FRAME_LENGTH
# A power is never taken to be less than this share of the one that it is compared with.
MIN_POWER_RATIO = 1e-5


@dataclass(frozen=True)
class Parts:
    """Without drift, the lead is ``hum + slow_means + unit · (the sum of the bands)``.

    Attributes
    ----------
    rate
        That of all signals here, which are padded to whole frames.
    components
        Components × frames × samples. The first `N_BANDS` are bands. The last two, added to a
        beat, change its size and its time.
    features
        Frames × features, which depend on neither gain nor polarity.
    """

    rate: float
    hum: Floats
    slow_means: Floats
    unit: float
    components: Singles
    features: Singles

    def heart(self, outputs: Singles) -> Floats:
        """Return the lead without drift and noise.

        For each frame, `outputs` has the log odds of each band's gain, the gains of the other
        components, and a correction for each sample.
        """
        gains = np.vstack([outputs[:, :N_COMPONENTS], outputs[-1, :N_COMPONENTS]]).T.copy()
        gains[:N_BANDS] = sigmoid(gains[:N_BANDS])
        total, ramps = outputs[:, N_COMPONENTS:].copy(), np.array([1 - RAMP, RAMP])
        for gain, component in zip(gains, self.components, strict=True):
            total += np.column_stack([gain[:-1], gain[1:]]) @ ramps * component
        return self.slow_means + self.unit * total.ravel().astype(np.float64)


def sigmoid(log_odds: Singles) -> Singles:
    return (1 + np.tanh(log_odds / 2)) / 2


def waves_of(lead: Floats, fs: float) -> tuple[Floats, float]:
    """Return a lead without its drift, in whole frames at the U-Net's rate, and that rate."""
    waves, rate = to_rate(highpass(lead, fs, _DRIFT_HZ), fs, _RATE)
    return np.pad(waves, (0, -waves.size % FRAME_LENGTH), mode="edge"), rate


def take_apart(lead: Floats, fs: float, beats: Indices) -> Parts | None:
    """Return None for a lead that has no waves."""
    waves, rate = waves_of(lead, fs)
    if not (power := _power(waves)):
        return None
    beats = np.rint(beats * rate / fs).astype(np.int64).clip(max=waves.size - 1)
    groups = group_beats(waves, rate, beats)
    means = over_beats(waves, rate, groups, mean_of_all)
    hum = find_hum(waves - means, rate)
    residue = waves - means - hum
    polarity = np.copysign(1, np.vdot(means * means, means) or np.vdot(waves * waves, waves))
    unit = polarity * np.sqrt(_power(residue) + MIN_POWER_RATIO * power)

    slow_means, *fast_means = split_bands(means, rate, (_SLOW_EDGES_HZ[-1], _FAST_EDGES_HZ[0]))
    components = np.empty((N_COMPONENTS, waves.size), dtype=np.float32)
    bands = split_bands(residue, rate, _SLOW_EDGES_HZ + _FAST_EDGES_HZ)
    for row, band in zip(components, chain(bands, fast_means), strict=False):
        row[:] = band / unit
    for row, shape in zip(components[N_BANDS:], (means, np.gradient(means)), strict=True):
        row[:] = shape * (polarity / np.sqrt(_power(shape) + MIN_POWER_RATIO * power))
    framed = components.reshape(N_COMPONENTS, -1, FRAME_LENGTH)
    features = _describe(framed, unit**2 / power, rate, groups, beats)
    return Parts(rate, hum, slow_means, unit, framed, features)


def _describe(
    components: Singles, residue_share: float, rate: float, groups: list[Group], beats: Indices
) -> Singles:
    bands, shapes = components[:_N_RESIDUE_BANDS], components[N_BANDS:]
    powers = np.array([_power(band) for band in bands], dtype=np.float32) + MIN_POWER_RATIO
    residue = bands.sum(axis=0)
    fast = bands[_N_SLOW:].sum(axis=0) / np.sqrt(powers[_N_SLOW:].sum())
    has_beat = np.bincount(beats // FRAME_LENGTH, minlength=len(residue)) > 0
    halves = _half_frames(residue)

    def over_halves(values: Singles, pool: Pool) -> Floats:
        factor = 2 / FRAME_LENGTH
        scaled = [group.scaled(factor) for group in groups]
        lead = values.ravel().astype(np.float64)
        return over_beats(lead, rate * factor, scaled, pool).reshape(-1, 2)

    samples = [
        *fast.T,
        *halves.T,
        *(bands[:_N_SLOW, :, FRAME_LENGTH // 2] / np.sqrt(powers[:_N_SLOW, None])),
        *_half_frames(shapes[0]).T,
        *over_halves(halves, mean_of_neighbours).T * 2,
        # What a change of the beat's size or time would explain.
        *(_frame_products(shape, residue) for shape in shapes),
        # Where in the cycle the beats of a group differ most.
        over_halves(_half_frames(fast * fast), mean_of_all)[:, 0],
        has_beat,
    ]
    ratios = [
        *(_frame_products(bands[k], bands[k]) / powers[k] for k in range(_N_SLOW + 1, len(bands))),
        *(_frame_products(band, band) for band in components[len(bands) : N_BANDS]),
        # How well the mean beat is known.
        1 / (1 + over_halves(halves, count_of_all)[:, 0]),
    ]
    levels = np.append(powers, residue_share)
    features = np.empty((len(residue), len(samples) + len(ratios) + levels.size), np.float32)
    features[:, : len(samples)] = np.arcsinh(np.array(samples, dtype=np.float32)).T
    features[:, len(samples) : -levels.size] = _compressed(np.array(ratios, dtype=np.float32)).T
    features[:, -levels.size :] = _compressed(levels)
    return features


def _compressed(power_ratios: Singles) -> Singles:
    return np.log10(power_ratios + MIN_POWER_RATIO) / 2 + 1 / 2


def _power(signal: Floats | Singles) -> float:
    return float(np.vdot(signal, signal)) / signal.size


def _frame_products(first: Singles, second: Singles) -> Singles:
    return (first * second) @ np.full(FRAME_LENGTH, 1 / FRAME_LENGTH, dtype=np.float32)


def _half_frames(frames: Singles) -> Singles:
    """Return the mean of each half of each frame."""
    half = FRAME_LENGTH // 2
    return frames @ (np.eye(2) / half).repeat(half, axis=0).astype(np.float32)
