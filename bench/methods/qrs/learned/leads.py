"""Stage 5: join the leads' opinions. A network weighs each lead against the others."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from bench.methods.network import Singles
from bench.methods.qrs.learned import _beat_kernels as kernels
from bench.methods.qrs.learned.networks import MIN_LOG_ODDS
from bench.methods.unet import UNet
from bench.record import Floats

# Marks of two leads within this are of one beat, as in EC57.
SAME_BEAT_S = 0.15


@dataclass(frozen=True)
class Opinion:
    """One lead's possible beats in time order, and the rows of start and stop where it is live."""

    times_s: Floats
    odds: Singles
    live_s: Floats


def join_leads(opinions: list[Opinion], network: UNet) -> tuple[Floats, Singles]:
    """Return the time and the log odds of each possible beat, in time order."""
    if len(opinions := [own for own in opinions if own.odds.size] or opinions[:1]) == 1:
        return opinions[0].times_s, opinions[0].odds
    times_s, features, is_live = describe_leads(opinions)
    odds = np.array([network(own)[:, 0] for own in features])
    return times_s, np.mean(odds, axis=0, where=is_live)


def describe_leads(opinions: list[Opinion]) -> tuple[Floats, Singles, NDArray[np.bool_]]:
    """Return the possible beats' times, leads × beats × features, and where each lead is live."""
    times_s, odds = _group(opinions)
    is_live = np.array([own.live_s.ravel().searchsorted(times_s, "right") % 2 for own in opinions])
    is_live = (is_live > 0) | (odds > MIN_LOG_ODDS)
    is_live |= ~is_live.any(axis=0)
    # From 0 for no beat, as in a dead lead, and levelling off for the surest ones.
    votes = (1 + np.tanh(odds / -MIN_LOG_ODDS) / np.tanh(1)) * is_live
    n_others = is_live.sum(axis=0) - is_live
    second, first = np.sort(votes, axis=0)[-2:]
    columns = [
        votes,
        (votes.sum(axis=0) - votes) / np.maximum(n_others, 1),
        np.where(votes == first, second, first),
        is_live,
        1 / (1 + n_others),
        np.tanh(np.diff(times_s, prepend=-np.inf)),
    ]
    return times_s, np.stack(np.broadcast_arrays(*columns), axis=-1, dtype=np.float32), is_live


def _group(opinions: list[Opinion]) -> tuple[Floats, Floats]:
    """Return each group's time, and leads × groups of log odds."""
    times_s = np.concatenate([own.times_s for own in opinions])
    by_time = np.argsort(times_s, kind="stable")
    times_s = times_s[by_time]
    odds = np.concatenate([own.odds for own in opinions])[by_time]
    leads = np.repeat(np.arange(len(opinions)), [own.odds.size for own in opinions])[by_time]
    order = np.argsort(-odds, kind="stable")
    members = kernels.group_leads(times_s, leads, order, len(opinions), SAME_BEAT_S)
    odds = np.append(odds, MIN_LOG_ODDS)[members]
    at_s = _on_one_clock(np.append(times_s, np.nan)[members], odds)
    order = np.argsort(at_s, kind="stable")
    return at_s[order], odds[order].T


def _on_one_clock(times_s: Floats, odds: Floats) -> Floats:
    """Average the leads' marks by their probability, each less its usual delay after the best."""
    is_beat = odds > 0
    best = odds.clip(0).sum(axis=0).argmax()
    delays = np.zeros(odds.shape[1])
    for lead, both in enumerate(is_beat.T & is_beat[:, best]):
        if both.any():
            delays[lead] = np.median(times_s[both, lead] - times_s[both, best])
    weights = expit(odds) * ~np.isnan(times_s)
    return np.nansum(weights * (times_s - delays), axis=1) / weights.sum(axis=1)
