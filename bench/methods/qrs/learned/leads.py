"""Join the leads' opinions, each weighted by that lead's quality at the moment."""

from dataclasses import dataclass

import numpy as np

from bench.methods.network import Singles
from bench.methods.qrs.learned import _beat_kernels as kernels
from bench.methods.qrs.learned.one_lead import HOPELESS, SURE
from bench.record import Floats

# Two leads may mark a paced complex at its opposite ends.
_SAME_BEAT_S = 0.16
_LATEST_S = 0.1
_QUALITY_REACH_S = 2.0


@dataclass(frozen=True)
class Opinion:
    """One lead's possible beats in time order, and the rows of start and stop where it is live."""

    times_s: Floats
    odds: Singles
    live_s: Floats


def join_leads(opinions: list[Opinion]) -> tuple[Floats, Singles]:
    """Return the time and the log odds of each possible beat, in time order."""
    if len(opinions := [own for own in opinions if own.odds.size] or opinions[:1]) == 1:
        return opinions[0].times_s, opinions[0].odds
    times_s, odds = _group(opinions)
    live = np.column_stack(
        [np.searchsorted(own.live_s.ravel(), times_s, side="right") % 2 == 1 for own in opinions]
    )
    quality = np.column_stack([_quality(own, times_s) for own in opinions])
    quality[~live & (odds <= HOPELESS)] = -np.inf
    weights = np.exp(quality - quality.max(axis=1, keepdims=True))
    return times_s, ((weights * odds).sum(axis=1) / weights.sum(axis=1)).astype(np.float32)


def _group(opinions: list[Opinion]) -> tuple[Floats, Floats]:
    """Return each group's time, and its odds in each lead."""
    times_s = np.concatenate([own.times_s for own in opinions])
    by_time = np.argsort(times_s, kind="stable")
    times_s = times_s[by_time]
    odds = np.concatenate([own.odds for own in opinions])[by_time]
    leads = np.repeat(np.arange(len(opinions)), [own.odds.size for own in opinions])[by_time]
    order = np.argsort(-odds, kind="stable")
    members = kernels.group_leads(times_s, leads, order, len(opinions), _SAME_BEAT_S)
    own_odds = np.append(np.clip(odds, HOPELESS, SURE), HOPELESS)[members]
    at_s = _on_one_clock(np.append(times_s, np.nan)[members], own_odds)
    order = np.argsort(at_s, kind="stable")
    return at_s[order], own_odds[order]


def _on_one_clock(times_s: Floats, odds: Floats) -> Floats:
    """Take each time from the best lead, or else from the surest one less its usual delay."""
    is_sure = odds > 2
    best = odds.clip(0).sum(axis=0).argmax()
    delays = np.zeros(odds.shape[1])
    for lead, both in enumerate(is_sure.T & is_sure[:, best]):
        if both.any():
            delays[lead] = np.median(times_s[both, lead] - times_s[both, best])
    source = np.where(is_sure[:, best], best, np.where(np.isnan(times_s), -np.inf, odds).argmax(1))
    at_s = times_s[np.arange(source.size), source] - delays[source]
    # The main deflection of a wide complex may come at its very end, far from any usual mark.
    return np.minimum(at_s, np.where(is_sure, times_s, np.inf).min(axis=1) + _LATEST_S)


def _quality(opinion: Opinion, at_s: Floats) -> Floats:
    """Return a log weight: high where the lead's beats are sure and little else is in doubt."""
    odds = np.clip(opinion.odds, -SURE, SURE)
    low, high = (
        kernels.count_before(opinion.times_s, at_s, side * _QUALITY_REACH_S) for side in (-1, 1)
    )
    terms = np.array([1 / np.cosh(odds / 2) ** 2, np.maximum(odds, 0), odds > 0], dtype=np.float64)
    sums = np.cumsum(np.pad(terms, ((0, 0), (1, 0))), axis=1)
    doubt, strength, count = sums[:, high] - sums[:, low]
    return 0.4 * strength / (count + 0.5) - np.log(0.3 + np.maximum(doubt, 0))
