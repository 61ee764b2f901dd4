"""Choose the curves and heat maps that show a sweep.

Each holds every other key of the condition fixed. Only a method's own keys may be held at their
best, and a seed is never an axis, since the rankings have pooled the repeats.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from statistics import fmean
from typing import NamedTuple, TypeVar

from bench.analysis.ranking import Ranking, Result
from bench.config.component import Node
from bench.config.roles import Condition, as_text, as_words
from bench.tasks.task import Task

_MOST_LINES = 12
_MOST_PLOTS_OF_A_KEY = 6
_MOST_HEAT_MAPS = 6
_HELD = "; the method's other keys are held at their best"

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)


class Point(NamedTuple):
    condition: Condition
    result: Result

    @property
    def swept(self) -> Node:
        return self.result.method.swept | self.result.variant.roles.condition.swept


@dataclass(frozen=True)
class Curves:
    """The ranked score against one key. A line has a point for each value of the key."""

    caption: str
    key: str
    task: Task
    lines: dict[str, list[Point]]


@dataclass(frozen=True)
class HeatMap:
    caption: str
    keys: tuple[str, str]
    task: Task
    points: list[Point]


@dataclass(frozen=True)
class Trials:
    """A search's scores against one key, or against the number of the trial."""

    caption: str
    key: str
    task: Task
    points: list[Point]


def sweep_views(rankings: list[Ranking]) -> Iterator[Curves | HeatMap | Trials]:
    sweeps, searches = defaultdict(list), defaultdict(list)
    for ranking in rankings:
        for result in (result for result in ranking.results if result.rank):
            point, variant = Point(ranking.condition, result), result.variant
            if variant.is_trial:
                searches[variant.search, ranking.target].append(point)
            elif "search" not in variant.config:
                sweeps[type(ranking.task), variant.dataset, ranking.target].append(point)
    for points in [*searches.values(), *sweeps.values()]:
        points.sort(key=lambda point: point.result.variant.index)

    for (search, target), points in searches.items():
        task = points[0].result.entry.task
        # The search goes by this target alone, where the task has it.
        if target == "all" or "all" not in task.targets:
            title = f"{search}, train split" + ("" if target == "all" else f", target {target}")
            yield from (Trials(title, key, task, points) for key in _varied_keys(points))
    for points in sweeps.values():
        for key in _varied_keys(points):
            yield from _first(list(_curves(key, points)), _MOST_PLOTS_OF_A_KEY)
        yield from _first(list(_heat_maps(points)), _MOST_HEAT_MAPS)


View = TypeVar("View", Curves, HeatMap)


def _first(views: list[View], most: int) -> list[View]:
    if len(views) <= most:
        return views
    shown = views[:most]
    caption = f"{shown[-1].caption}. {len(views) - most} more such plots are left out"
    shown[-1] = replace(shown[-1], caption=caption)
    return shown


def _curves(key: str, points: list[Point]) -> Iterator[Curves]:
    """Draw the methods under each condition, or a lone method under all conditions together."""
    points = [point for point in points if key in point.swept]
    task = points[0].result.entry.task
    by_condition = _grouped(points, lambda point: point.condition.label_without(key))
    methods = {point.result.method.label_without(key) for point in points}
    if len(methods) == 1 and 1 < len(by_condition) <= _MOST_LINES:
        lines = {_name_of_line(line[0], key): line for line in by_condition.values()}
        if any(len(line) > 1 for line in lines.values()):
            yield Curves(_title(points[0], *points[0].condition.swept), key, task, lines)
        return
    for shown in by_condition.values():
        caption = _title(shown[0], key)
        lines = _grouped(shown, lambda point: point.result.method.label_without(key))
        if len(lines) > _MOST_LINES:
            by_name = _grouped(lines.items(), lambda item: item[1][0].result.method.name)
            lines = dict(max(found, key=lambda item: _merit(item[1])) for found in by_name.values())
            caption += _HELD
        if any(len(line) > 1 for line in lines.values()):
            yield Curves(caption, key, task, lines)


def _heat_maps(points: list[Point]) -> Iterator[HeatMap]:
    for of_method in _grouped(points, lambda point: point.result.method.name).values():
        for pair in combinations(_varied_keys(of_method), 2):
            # A key may belong to some of the variants alone.
            yield from _heat_maps_of(pair, [p for p in of_method if set(pair) <= p.swept.keys()])


def _heat_maps_of(pair: tuple[str, str], points: list[Point]) -> Iterator[HeatMap]:
    for shown in _grouped(points, lambda point: point.condition.label_without(*pair)).values():
        settings = _grouped(shown, lambda point: point.result.method.label_without(*pair))
        label, held = max(settings.items(), key=lambda item: _merit(item[1]))
        if set(pair) <= set(_varied_keys(held)):
            caption = f"{_title(held[0], *pair)}: {label}{_HELD if len(settings) > 1 else ''}"
            yield HeatMap(caption, pair, held[0].result.entry.task, held)


def _merit(points: list[Point]) -> float:
    """A setting is judged by its best point under each condition that the plot shows."""
    by_condition = _grouped(points, lambda point: point.condition.label).values()
    return fmean(max(point.result.entry.merit for point in found) for found in by_condition)


def _title(point: Point, *free: str) -> str:
    entry, condition = point.result.entry, point.condition.label_without(*free)
    return condition if len(entry.task.targets) == 1 else f"{condition}, target {entry.target}"


def _name_of_line(point: Point, free: str) -> str:
    fixed = {key: value for key, value in point.condition.swept.items() if key != free}
    return " ".join([point.result.method.label_without(free), *as_words(fixed)])


def _varied_keys(points: list[Point]) -> list[str]:
    values = defaultdict(set)
    for key, value in (item for point in points for item in point.swept.items()):
        values[key].add(as_text(value))
    return [key for key, distinct in values.items() if len(distinct) > 1]


def _grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)
