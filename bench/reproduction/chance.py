"""Whether chance can explain a lead, where the leader was picked as the best of several."""

import numpy as np

from bench.record import Floats
from bench.reproduction.samples import Sample
from bench.scoring.statistics import swaps as all_swaps

_MOST_SWAPS = 2**12
_MEDIAN = "_median"


def p_of_lead(
    side: list[Sample], rivals: list[Sample], metrics: list[str], margin: float = 0.0
) -> float:
    """Return the p of the lead that the best of `side`, given `margin`, has over all `rivals`.

    The test is paired and two-sided, over subjects, or over seeds where there is only one. A
    method's own draw is common to all subjects, so then the lead must be clear over both.
    """
    everyone = [*side, *rivals]
    seeds = sorted(set.intersection(*(set(sample.by_seed) for sample in everyone)))
    entries = [[sample.by_seed[seed] for seed in seeds] for sample in everyone]
    scored = [set(entry.totals) for own in entries for entry in own]
    if not seeds or not (records := set.intersection(*scored)):
        return np.nan
    totals = np.array(
        [[list(entry.only(records).by_subject().values()) for entry in own] for own in entries]
    )
    units = [totals.sum(axis=1)] * (totals.shape[2] > 1)
    if len(seeds) > 1 and (not units or any(sample.is_drawn for sample in everyone)):
        units.append(totals.sum(axis=2))
    known = side[0].task.figures(totals[0, 0])
    if not units or any(name.removesuffix(_MEDIAN) not in known for name in metrics):
        return np.nan

    leader = max(range(len(side)), key=lambda index: side[index].merit(metrics))
    p_values = []
    for own in units:
        for rival in own[len(side) :]:
            leads = [_leads(side[0], one, rival, metrics, margin) for one in own[: len(side)]]
            p_values.append(_p_of_largest(np.array(leads), leader))
    return float(np.max(p_values))


def _p_of_largest(leads: Floats, leader: int) -> float:
    """Set the leader's lead against each swap's largest, of any variant (Westfall and Young).

    Unlike a factor for the number of variants, this leaves a fine sweep able to show a lead.
    """
    if not np.isfinite(leads[leader, 0]):
        return np.nan
    leads = np.where(np.isfinite(leads), leads, 0)
    scaled = leads / np.maximum(np.sqrt(np.mean(leads**2, axis=1, keepdims=True)), 1e-9)
    return float(np.mean(np.abs(scaled).max(axis=0) >= scaled[leader, 0] - 1e-5))


def _leads(
    like: Sample, first: Floats, second: Floats, metrics: list[str], margin: float
) -> Floats:
    """Return the lead of `first` under each swap of the two's units. Both are units × totals."""
    figures, sign = like.task.figures, 1 if like.task.higher_is_better else -1
    swaps = all_swaps(len(first), _MOST_SWAPS, 0)
    leads = np.zeros(len(swaps))
    with np.errstate(invalid="ignore"):
        moved = swaps @ (second - first)
        gross = figures(first.sum(axis=0) + moved), figures(second.sum(axis=0) - moved)
        for name in metrics:
            if not margin and not name.endswith(_MEDIAN):
                leads += gross[0][name] - gross[1][name]
                continue
            # Neither a margin nor a median can be put into totals, so each unit's score is used.
            a, b = (figures(own)[name.removesuffix(_MEDIAN)] for own in (first, second))
            if not (both := ~np.isnan(a) & ~np.isnan(b)).any():
                return leads + np.nan
            a = a + sign * margin / len(metrics)
            pool = np.median if name.endswith(_MEDIAN) else np.mean
            leads += pool(np.where(swaps, b, a)[:, both], axis=1)
            leads -= pool(np.where(swaps, a, b)[:, both], axis=1)
    return sign * leads
