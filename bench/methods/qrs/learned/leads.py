"""Stage 3: join the leads' opinions, each weighted by that lead's quality at the moment."""

from dataclasses import dataclass

import numpy as np

from bench.methods.network import Singles
from bench.methods.qrs.learned import _rhythm_kernels as kernels
from bench.methods.qrs.learned.rhythm import SURE, Chain, rhythm_features, sum_within
from bench.record import Floats

_SAME_BEAT_S = 0.1
# The log odds that stand for a lead with no candidate there.
ABSENT = -6.0


@dataclass(frozen=True)
class Opinion:
    """One lead's candidates in time order, and the rows of start and stop where it is live."""

    times_s: Floats
    odds: Singles
    live_s: Floats


def join_leads(opinions: list[Opinion]) -> tuple[Floats, Singles]:
    """Return the time and the features of each group of candidates, in time order."""
    times_s, odds = _group(opinions)
    live = np.column_stack(
        [np.searchsorted(own.live_s.ravel(), times_s, side="right") % 2 == 1 for own in opinions]
    )
    live |= odds > ABSENT
    quality = np.column_stack([_quality(own, times_s) for own in opinions])
    quality[~live] = -np.inf
    weights = np.exp(quality - quality.max(axis=1, keepdims=True))
    joint = (weights * odds).sum(axis=1) / weights.sum(axis=1)
    n_live = live.sum(axis=1)
    columns = [
        odds.max(axis=1) / 4,
        np.where(live, odds, SURE).min(axis=1) / 4,
        np.where(live, odds, 0).sum(axis=1) / n_live / 4,
        odds[np.arange(times_s.size), quality.argmax(axis=1)] / 4,
        quality.max(axis=1) / 4,
        quality[np.arange(times_s.size), odds.argmax(axis=1)] / 4,
        np.where(live, quality, np.inf).min(axis=1) / 4,
        (odds > 0).sum(axis=1) / n_live,
        1 / n_live,
    ]
    context = rhythm_features(Chain.of(times_s, joint.astype(np.float32)))
    return times_s, np.hstack([np.array(columns, dtype=np.float32).T, context])


def _group(opinions: list[Opinion]) -> tuple[Floats, Floats]:
    """Return each group's time, which is its surest member's, and its odds in each lead."""
    times_s = np.concatenate([own.times_s for own in opinions])
    by_time = np.argsort(times_s, kind="stable")
    times_s = times_s[by_time]
    odds = np.concatenate([own.odds for own in opinions])[by_time]
    if len(opinions) == 1:
        return times_s, np.clip(odds, ABSENT, SURE)[:, None].astype(np.float64)
    leads = np.repeat(np.arange(len(opinions)), [own.odds.size for own in opinions])[by_time]
    order = np.argsort(-odds, kind="stable")
    groups = kernels.group_leads(times_s, leads, order, len(opinions), _SAME_BEAT_S)
    groups = groups[np.argsort(groups[:, 0])]
    padded = np.append(np.clip(odds, ABSENT, SURE), ABSENT).astype(np.float64)
    return times_s[groups[:, 0]], padded[groups[:, 1:]]


def _quality(opinion: Opinion, at_s: Floats) -> Floats:
    """Return a log weight: high where the lead's beats are sure and little else is in doubt."""
    odds = np.clip(opinion.odds, -SURE, SURE)
    undecided = 1 / np.cosh(odds / 2) ** 2
    doubt, strength, count = (
        sum_within(opinion.times_s, values, at_s, 2.0)
        for values in (undecided, np.maximum(odds, 0), odds > 0)
    )
    return 0.4 * strength / (count + 0.5) - np.log(0.3 + np.maximum(doubt, 0))
