"""How well each candidate fits among the beats that are believed so far."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import uniform_filter1d
from scipy.special import expit

from bench.methods.filters._median_kernels import running_median
from bench.methods.network import Singles
from bench.methods.qrs.learned import _rhythm_kernels as kernels
from bench.record import Floats, Indices

REFRACTORY_S = 0.2
# Log odds are kept within this; beyond it they say nothing more.
SURE = 8.0
_LONGEST_S = 2.5
_TICKS_PER_S = 100
_BLOCK_S = 15.0
_N_BINS = 80
_ODD_INTERVAL = 0.04
# An interval counts for its neighbours in time and in length too, by these Gaussian weights.
_OVER_BLOCKS = np.exp(-0.5 * (np.arange(-12, 13) / 3) ** 2).astype(np.float32)
_OVER_BINS = np.exp(-0.5 * ((np.arange(_N_BINS)[:, None] - np.arange(_N_BINS)) / 1.5) ** 2)
_OVER_BINS = _OVER_BINS.round(4).astype(np.float32)


@dataclass(frozen=True)
class Chain:
    """Candidates in time order, with their log odds and the beats that follow from those.

    Attributes
    ----------
    beats
        Indices of the candidates that are taken for beats.
    before, after
        Each candidate's neighbours among `beats`, beyond the refractory time; −1 and the number
        of beats where there is none.
    doubt
        The number of undecided candidates a second, around each candidate.
    """

    times_s: Floats
    odds: Singles
    beats: Indices
    before: Indices
    after: Indices
    doubt: Floats

    @classmethod
    def of(cls, times_s: Floats, odds: Singles) -> "Chain":
        odds = np.clip(odds, -SURE, SURE)
        beats = kernels.best_apart(times_s, odds, REFRACTORY_S, 0.0)
        before = kernels.count_before(times_s[beats], times_s, -REFRACTORY_S) - 1
        after = kernels.count_before(times_s[beats], times_s, REFRACTORY_S)
        chance = expit(odds)
        doubt = sum_within(times_s, 4 * chance * (1 - chance), times_s, 2.5) / 5
        return cls(times_s, odds, beats, before, after, doubt)


def sum_within(times_s: Floats, values: np.ndarray, at_s: Floats, reach_s: float) -> Floats:
    sums = np.concatenate([[0], np.cumsum(values, dtype=np.float64)])
    low, high = (kernels.count_before(times_s, at_s, side) for side in (-reach_s, reach_s))
    return sums[high] - sums[low]


def rhythm_features(chain: Chain) -> Singles:
    times_s, odds = chain.times_s, chain.odds
    # Two stand-in beats at each end give every candidate its neighbours.
    beat_s = np.pad(times_s[chain.beats], 2, constant_values=np.nan)
    beat_odds = np.pad(odds[chain.beats], 2)
    before, after = chain.before + 2, chain.after + 2
    steps = _log_interval(np.diff(beat_s))
    usual, unrest = _usual_interval(steps[2:-2], 9, chain)
    lasting, lasting_unrest = _usual_interval(steps[2:-2], 61, chain)
    since, until = _log_interval(times_s - beat_s[before]), _log_interval(beat_s[after] - times_s)
    across = _log_interval(beat_s[after] - beat_s[before])
    relative = [since, until, across, steps[before - 1], steps[after], lasting]
    rivals = ((-REFRACTORY_S, REFRACTORY_S), (-0.4, -REFRACTORY_S), (REFRACTORY_S, 0.4))
    margins = _margins(chain)
    columns = [
        odds / 4,
        np.clip(margins, -2 * SURE, 2 * SURE) / 4,
        np.clip(margins - odds, -SURE, SURE) / 2,
        *(2 * (values - usual) for values in relative),
        since,
        until,
        *(np.isnan(values) for values in (since, until)),
        usual,
        *(np.log(0.01 + values) / 2 for values in (unrest, lasting_unrest, chain.doubt)),
        *(beat_odds[at] / 4 for at in (before, after)),
        uniform_filter1d(beat_odds, 9)[before] / 4,
        *(kernels.strongest_between(times_s, odds, *span, -SURE) / 4 for span in rivals),
    ]
    features = np.array(columns, dtype=np.float32)
    features[np.isnan(features)] = 0
    return features.T


def _log_interval(seconds: Floats) -> Floats:
    return np.log(np.clip(seconds, REFRACTORY_S, 2 * _LONGEST_S))


def _usual_interval(steps: Floats, length: int, chain: Chain) -> tuple[Floats, Floats]:
    """Return the running median of the log intervals and their spread, at each candidate."""
    if not steps.size:
        return np.zeros(chain.odds.size), np.full(chain.odds.size, 0.3)
    length = min(length, (steps.size - 1) | 1)
    usual = running_median(steps, length)
    unrest = uniform_filter1d(np.minimum(np.abs(steps - usual), 0.4), length)
    at = chain.before.clip(0, steps.size - 1)
    return usual[at], np.maximum(unrest[at], 0)


def _margins(chain: Chain) -> Floats:
    """Choose the sequence by rhythm as well as odds, with the intervals that are common nearby."""
    blocks = ((chain.times_s - chain.times_s[0]) / _BLOCK_S).astype(np.int64)
    intervals = np.diff(chain.times_s[chain.beats])
    later = chain.beats[1:]
    weights = (intervals < _LONGEST_S) / (0.1 + chain.doubt[later]) ** 2
    common = kernels.blurred_counts(
        blocks[later], _bin(intervals), weights, blocks[-1] + 1, _OVER_BLOCKS, _OVER_BINS
    )
    common /= common.max(axis=1, keepdims=True) + 1e-9
    apart_s = np.arange(round(_LONGEST_S * _TICKS_PER_S)) / _TICKS_PER_S
    rewards = np.log(np.float32(_ODD_INTERVAL) + common).take(_bin(apart_s), axis=1)
    rewards[:, apart_s < REFRACTORY_S] = -np.inf
    ticks = np.rint(chain.times_s * _TICKS_PER_S).astype(np.int64)
    return kernels.path_margins(ticks, chain.odds, rewards, blocks, np.log(_ODD_INTERVAL))


def _bin(intervals_s: Floats) -> Indices:
    share = np.log(np.clip(intervals_s, REFRACTORY_S, _LONGEST_S) / REFRACTORY_S)
    return np.rint(share / np.log(_LONGEST_S / REFRACTORY_S) * (_N_BINS - 1)).astype(np.int64)
