"""Choose the curves and heat maps that show a sweep."""

import itertools
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from bench.config.experiment import as_text
from bench.reporting.ranking import Place, Ranking
from bench.tasks.task import Metric, Task

_MOST_LINES = 12
_MOST_HEAT_MAPS = 6


@dataclass(frozen=True)
class Curves:
    """The ranked figure against one key. A line is a place for each value of the key."""

    caption: str
    key: str
    metric: Metric
    lines: dict[str, list[Place]]


@dataclass(frozen=True)
class HeatMap:
    caption: str
    keys: tuple[str, str]
    metric: Metric
    higher_is_better: bool
    places: list[Place]


def sweep_views(rankings: list[Ranking]) -> Iterator[Curves | HeatMap]:
    facets = defaultdict(list)
    for ranking in rankings:
        for place in ranking.places:
            if place.rank is not None:
                facets[type(ranking.task), place.variant.dataset, ranking.target].append(place)
    for (task, dataset, target), places in facets.items():
        places.sort(key=lambda place: place.variant.index)
        title = dataset if len(task.targets) == 1 else f"{dataset}, target {target}"
        keys = _varied_keys(places)
        for key in keys:
            yield _curves(title, key, task.ranked_by, places)
        yield from itertools.islice(_heat_maps(title, task, places), _MOST_HEAT_MAPS)


def _heat_maps(title: str, task: type[Task], places: list[Place]) -> Iterator[HeatMap]:
    for own in _by_method(places).values():
        for pair in itertools.combinations(_varied_keys(own), 2):
            # A key may belong to some of the variants alone.
            both = [place for place in own if set(pair) <= place.variant.swept.keys()]
            if both and set(pair) <= set(_varied_keys(held := _held_at_best(both, pair))):
                caption = f"{title}: {_label(held[0], pair)}"
                yield HeatMap(caption, pair, task.ranked_by, task.higher_is_better, held)


def _curves(title: str, key: str, metric: Metric, places: list[Place]) -> Curves:
    places = [place for place in places if key in place.variant.swept]
    if len({_label(place, (key,)) for place in places}) > _MOST_LINES:
        places = [p for own in _by_method(places).values() for p in _held_at_best(own, (key,))]
        title += "; the other keys are held at each method's best"
    lines = defaultdict(list)
    for place in places:
        lines[_label(place, (key,))].append(place)
    return Curves(title, key, metric, lines)


def _varied_keys(places: list[Place]) -> list[str]:
    values = defaultdict(set)
    for place in places:
        for key, value in place.variant.swept.items():
            values[key].add(as_text(value))
    return [key for key, distinct in values.items() if len(distinct) > 1]


def _by_method(places: list[Place]) -> dict[str, list[Place]]:
    groups = defaultdict(list)
    for place in places:
        groups[place.variant.method].append(place)
    return groups


def _others(place: Place, keys: tuple[str, ...]) -> dict[str, Any]:
    return {key: value for key, value in place.variant.swept.items() if key not in keys}


def _held_at_best(places: list[Place], free: tuple[str, ...]) -> list[Place]:
    best = max(places, key=lambda place: place.entry.merit())
    return [place for place in places if _others(place, free) == _others(best, free)]


def _label(place: Place, free: tuple[str, ...]) -> str:
    others = (f"{k.removeprefix('method.')}={as_text(v)}" for k, v in _others(place, free).items())
    return " ".join([place.variant.method, *others])
