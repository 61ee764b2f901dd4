"""Choose the curves and heat maps that show a sweep."""

import itertools
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from bench.config.experiment import as_text
from bench.reporting.ranking import Ranking, VariantResult
from bench.tasks.task import Metric, Task

_MOST_LINES = 12
_MOST_HEAT_MAPS = 6


@dataclass(frozen=True)
class Curves:
    """The ranked figure against one key. A line is a result for each value of the key."""

    caption: str
    key: str
    metric: Metric
    lines: dict[str, list[VariantResult]]


@dataclass(frozen=True)
class HeatMap:
    caption: str
    keys: tuple[str, str]
    metric: Metric
    higher_is_better: bool
    results: list[VariantResult]


@dataclass(frozen=True)
class Trials:
    """A search's scores against one key, or against the number of the trial."""

    caption: str
    key: str
    metric: Metric
    results: list[VariantResult]


def sweep_views(rankings: list[Ranking]) -> Iterator[Curves | HeatMap | Trials]:
    facets, searches = defaultdict(list), defaultdict(list)
    for ranking in rankings:
        for result in ranking.results:
            if result.rank is not None and result.variant.is_trial:
                searches[result.variant.search, ranking.target].append(result)
            elif result.rank is not None and "search" not in result.variant.config:
                facets[type(ranking.task), result.variant.dataset, ranking.target].append(result)
    for (search, target), results in searches.items():
        results.sort(key=lambda result: result.variant.index)
        own = results[0].entry.planned.task
        # The search goes by this target alone, where the task has it.
        if target == "all" or "all" not in own.targets:
            title = f"{search}, train split" + f", target {target}" * (target != "all")
            yield from (Trials(title, k, own.ranked_by, results) for k in _varied_keys(results))
    for (task, dataset, target), results in facets.items():
        results.sort(key=lambda result: result.variant.index)
        title = dataset if len(task.targets) == 1 else f"{dataset}, target {target}"
        keys = _varied_keys(results)
        for key in keys:
            yield _curves(title, key, task.ranked_by, results)
        yield from itertools.islice(_heat_maps(title, task, results), _MOST_HEAT_MAPS)


def _heat_maps(title: str, task: type[Task], results: list[VariantResult]) -> Iterator[HeatMap]:
    for own in _by_method(results).values():
        for pair in itertools.combinations(_varied_keys(own), 2):
            # A key may belong to some of the variants alone.
            both = [result for result in own if set(pair) <= result.variant.swept.keys()]
            if both and set(pair) <= set(_varied_keys(held := _held_at_best(both, pair))):
                caption = f"{title}: {_label(held[0], pair)}"
                yield HeatMap(caption, pair, task.ranked_by, task.higher_is_better, held)


def _curves(title: str, key: str, metric: Metric, results: list[VariantResult]) -> Curves:
    results = [result for result in results if key in result.variant.swept]
    if len({_label(result, (key,)) for result in results}) > _MOST_LINES:
        results = [p for own in _by_method(results).values() for p in _held_at_best(own, (key,))]
        title += "; the other keys are held at each method's best"
    lines = defaultdict(list)
    for result in results:
        lines[_label(result, (key,))].append(result)
    return Curves(title, key, metric, lines)


def _varied_keys(results: list[VariantResult]) -> list[str]:
    values = defaultdict(set)
    for result in results:
        for key, value in result.variant.swept.items():
            values[key].add(as_text(value))
    return [key for key, distinct in values.items() if len(distinct) > 1]


def _by_method(results: list[VariantResult]) -> dict[str, list[VariantResult]]:
    groups = defaultdict(list)
    for result in results:
        groups[result.variant.method].append(result)
    return groups


def _others(result: VariantResult, keys: tuple[str, ...]) -> dict[str, Any]:
    return {key: value for key, value in result.variant.swept.items() if key not in keys}


def _held_at_best(results: list[VariantResult], free: tuple[str, ...]) -> list[VariantResult]:
    best = max(results, key=lambda result: result.entry.merit())
    return [result for result in results if _others(result, free) == _others(best, free)]


def _label(result: VariantResult, free: tuple[str, ...]) -> str:
    others = (f"{k.removeprefix('method.')}={as_text(v)}" for k, v in _others(result, free).items())
    return " ".join([result.variant.method, *others])
