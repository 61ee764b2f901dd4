"""Whether chance can explain a lead, where the leader was picked as the best of several."""

import numpy as np

from bench.record import Floats
from bench.reproduction.samples import Sample
from bench.scoring.statistics import Statistic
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
    scored = [set(entry.totals) for row in entries for entry in row]
    if not seeds or not (records := set.intersection(*scored)):
        return np.nan
    first, by_name = entries[0][0], {metric.name: metric for metric in side[0].task.metrics}
    wanted = [by_name.get(name.removesuffix(_MEDIAN)) for name in metrics]
    if len(known := [m for m in wanted if m and not m.is_maximum]) < len(wanted):
        return np.nan
    names = first.totals_behind(known)
    statistics = dict(zip(metrics, map(first.with_totals(names).statistic, known), strict=True))
    totals = np.array(
        [[entry.only(records).with_totals(names).by_subject for entry in row] for row in entries]
    )
    units = [totals.sum(axis=1)] if totals.shape[2] > 1 else []
    if len(seeds) > 1 and (not units or any(sample.is_drawn for sample in everyone)):
        units.append(totals.sum(axis=2))
    if not units:
        return np.nan

    sign = 1 if first.task.higher_is_better else -1
    leader = max(range(len(side)), key=lambda index: side[index].merit(metrics))
    p_values = []
    for by_unit in units:
        for rival in by_unit[len(side) :]:
            leads = [_leads(statistics, one, rival, sign * margin) for one in by_unit[: len(side)]]
            p_values.append(_p_of_largest(sign * np.array(leads), leader))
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
    statistics: dict[str, Statistic], first: Floats, second: Floats, margin: float
) -> Floats:
    """Return by how much `first` is higher under each swap. Both are units × totals."""
    swaps = all_swaps(len(first), _MOST_SWAPS, 0)
    leads = np.zeros(len(swaps))
    with np.errstate(invalid="ignore"):
        moved = swaps @ (second - first)
        for name, score in statistics.items():
            if not margin and not name.endswith(_MEDIAN):
                leads += score(first.sum(axis=0) + moved) - score(second.sum(axis=0) - moved)
                continue
            # Neither a margin nor a median can be put into totals, so each unit's score is used.
            a, b = score(first) + margin / len(statistics), score(second)
            if not (both := ~np.isnan(a) & ~np.isnan(b)).any():
                return leads + np.nan
            pool = np.median if name.endswith(_MEDIAN) else np.mean
            leads += pool(np.where(swaps, b, a)[:, both], axis=1)
            leads -= pool(np.where(swaps, a, b)[:, both], axis=1)
    return leads
