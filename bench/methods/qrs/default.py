"""Our own QRS detector, for one lead or several."""

import math
import warnings

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit

from bench.errors import MethodWarning
from bench.methods.checks import as_leads, require_positive
from bench.methods.gaps import bridge_gaps, in_long_gap, live_stretches, pieces
from bench.methods.network import Singles
from bench.methods.qrs.learned._beat_kernels import best_apart
from bench.methods.qrs.learned.leads import Opinion, join_leads
from bench.methods.qrs.learned.one_lead import judge
from bench.methods.qrs.learned.spikes import without_spikes
from bench.record import Floats, Indices

_OVERLAP_S = 30.0
LOWEST_FS = 50.0
_SHORTEST_REFRACTORY_MS = 50.0
SURE = 0.9
_LONGEST_PAUSE_S, _MUCH = 3.0, 1 / 3
_ENOUGH_S, _FEWEST_SURE, _CLEAR_ODDS = 20.0, 0.45, 5.0
_STEADY_CHANGE, _FEWEST_STEADY = 0.1, 0.75


def detect(
    signal: ArrayLike, fs: float, *, threshold: float = 0.5, refractory_ms: float = 200.0
) -> Indices:
    """Find the beats by their shape, their likeness to the record's others, and the rhythm.

    Parameters
    ----------
    signal
        One lead, or leads × samples, in any unit. Gaps are NaN.
    fs
        The sampling rate in Hz, 50 or more.
    threshold
        The least probability of a beat. A lower one misses fewer and adds more.
    refractory_ms
        No two beats are closer than this.

    Returns
    -------
    ndarray
        The sample numbers of the beats. Beats of one shape are marked at one point of it, which
        is the main deflection in the best lead.

    Warns
    -----
    MethodWarning
        If more than a third of the record has unsure beats, or none for over 3 s.

    Notes
    -----
    A small network judges each peak of the QRS band's envelope by its shape and height. The sure
    ones give the record's templates. Wherever doubt remains, a U-Net looks at the signal itself
    and at its likeness to the templates, over several beats. The leads' opinions are then joined,
    each weighted by that lead's quality at the moment. A lead of over 20 s in which most beats
    are unsure and irregular may show no heart at all, and keeps only its clearest ones.

    The networks were fitted on train splits, with changed rhythms and added noise. The method
    looks ahead in time, so it is not one for live monitoring.
    """
    return detect_with_confidence(signal, fs, threshold=threshold, refractory_ms=refractory_ms)[0]


def detect_with_confidence(
    signal: ArrayLike, fs: float, *, threshold: float = 0.5, refractory_ms: float = 200.0
) -> tuple[Indices, Floats]:
    """Return the beats that `detect` finds, and for each the probability that it is a beat.

    Examples
    --------
    >>> import bench
    >>> record = bench.load("synthetic", "00_sinus")
    >>> beats, confidence = detect_with_confidence(record.signal, record.fs)
    >>> bool(confidence.min() > 0.9)
    True
    """
    require_positive(fs=fs, refractory_ms=refractory_ms)
    if fs < LOWEST_FS:
        raise ValueError(f"fs must be at least {LOWEST_FS:g} Hz to show a QRS complex, not {fs:g}")
    if refractory_ms < _SHORTEST_REFRACTORY_MS:
        raise ValueError(f"refractory_ms must be at least {_SHORTEST_REFRACTORY_MS:g}")
    if not 0 < threshold < 1:
        raise ValueError(f"threshold must lie between 0 and 1, not {threshold}")
    leads = as_leads(signal)
    if not leads.size:
        return np.empty(0, dtype=np.int64), np.empty(0)

    times_s, odds = join_leads([_judge_lead(lead, fs) for lead in leads])
    beats = best_apart(times_s, odds, refractory_ms / 1000, math.log(threshold / (1 - threshold)))
    samples = np.rint(times_s[beats] * fs).astype(np.int64).clip(0, leads.shape[1] - 1)
    kept = ~np.all([in_long_gap(lead, samples, fs) for lead in leads], axis=0)
    samples, confidence = samples[kept], expit(odds[beats[kept]].astype(np.float64))
    _warn_of_doubt(samples / fs, confidence, leads.shape[1] / fs)
    return samples, confidence


def _judge_lead(lead: Floats, fs: float) -> Opinion:
    live = live_stretches(lead, fs)
    all_times_s, all_odds = [np.empty(0)], [np.empty(0, dtype=np.float32)]
    for piece, own in pieces(live, fs, _OVERLAP_S):
        times_s, odds = judge(without_spikes(bridge_gaps(lead[piece]), fs), fs)
        times_s = (piece.start / fs + times_s).clip(piece.start / fs, (piece.stop - 1) / fs)
        kept = (times_s >= own.start / fs) & (times_s < own.stop / fs)
        all_times_s.append(times_s[kept])
        all_odds.append(odds[kept])
    times_s, odds = np.concatenate(all_times_s), np.concatenate(all_odds)
    if lead.size > _ENOUGH_S * fs and not _shows_a_heart(times_s, odds, np.diff(live).sum() / fs):
        odds -= _CLEAR_ODDS
    return Opinion(times_s, odds, live / fs)


def _shows_a_heart(times_s: Floats, odds: Singles, live_s: float) -> bool:
    """The networks always saw a heart, so without sure beats or a steady rhythm they only guess."""
    expected = max(float(np.count_nonzero(odds > 0)), live_s / _LONGEST_PAUSE_S)
    if np.count_nonzero(expit(odds) > SURE) >= _FEWEST_SURE * expected:
        return True
    intervals = np.diff(times_s[odds > 0])
    is_steady = np.abs(np.diff(intervals)) < _STEADY_CHANGE * intervals[1:]
    return bool(np.count_nonzero(is_steady) >= _FEWEST_STEADY * expected)


def _warn_of_doubt(times_s: Floats, confidence: Floats, duration_s: float) -> None:
    borders = np.concatenate([[0], times_s, [duration_s]])
    lengths_s = borders[1:] - borders[:-1]
    is_unsure = np.concatenate([[False], confidence < SURE, [False]])
    is_doubtful = is_unsure[:-1] | is_unsure[1:] | (lengths_s > _LONGEST_PAUSE_S)
    if lengths_s @ is_doubtful > _MUCH * duration_s:
        warnings.warn(
            "over a third of the record is doubtful: the beats there are unsure, or missing. "
            "If the signal looks clean, check its sampling rate",
            MethodWarning,
            stacklevel=3,
        )
