"""Rank the variants that faced the same input, and choose settings on the train split."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from threadpoolctl import threadpool_limits

from bench.config.experiment import Variant
from bench.reporting.pooling import Entry
from bench.runner.execute import Outcome
from bench.runner.plan import Plan
from bench.scoring.statistics import holm
from bench.tasks.task import Task


@dataclass(frozen=True)
class Place:
    """`p_holm` is against the first place. `rank` is None where nothing was scored."""

    entry: Entry
    rank: int | None
    figures: dict[str, float]
    p_holm: float

    @property
    def variant(self) -> Variant:
        return self.entry.planned.variant


@dataclass(frozen=True)
class Choice:
    """A method's best setting on the train split, with its figures on the test split."""

    variant: Variant
    n_settings: int
    on_train: float
    on_test: dict[str, float]


@dataclass(frozen=True)
class Ranking:
    conditions: str
    target: str
    places: list[Place]
    choices: list[Choice]

    @property
    def task(self) -> Task:
        return self.places[0].entry.planned.task

    @property
    def title(self) -> str:
        planned = self.places[0].entry.planned
        selection = planned.source.selection
        target = f", target {self.target}" if len(self.task.targets) > 1 else ""
        count = f"{len(selection.names)} record{'s' * (len(selection.names) != 1)}"
        if selection.missing:
            count = f"partial: {count} of {len(selection.names) + len(selection.missing)}"
        return f"{self.conditions}{target} ({count})"


def rank(plan: Plan, outcome: Outcome) -> list[Ranking]:
    rivals = defaultdict(list)
    for planned in plan.variants:
        for target in planned.task.targets:
            entry = Entry.collect(planned, target, outcome)
            rivals[type(planned.task), planned.variant.conditions, target].append(entry)
    # The statistics' matrix products are too small for BLAS's threads, which would only spin.
    with threadpool_limits(1):
        return [
            Ranking(conditions, target, _places(entries), _choices(entries))
            for (_, conditions, target), entries in rivals.items()
        ]


def best_of_each_method(places: list[Place]) -> list[Place]:
    """Return each method's first place, in their order."""
    best: dict[str, Place] = {}
    for place in places:
        best.setdefault(place.variant.method, place)
    return list(best.values())


def _places(entries: list[Entry]) -> list[Place]:
    best, *others = ordered = sorted(entries, key=Entry.merit, reverse=True)
    p_values = [np.nan, *holm([best.p_value_against(other) for other in others])]
    merits = [entry.merit() for entry in ordered]
    return [
        Place(
            entry,
            rank=merits.index(merit) + 1 if merit > -np.inf else None,
            figures=entry.gross() | entry.spread(),
            p_holm=p_holm,
        )
        for entry, merit, p_holm in zip(ordered, merits, p_values, strict=True)
    ]


def _choices(entries: list[Entry]) -> list[Choice]:
    by_method = defaultdict(list)
    for entry in entries:
        by_method[entry.planned.variant.method].append(entry)
    choices = []
    for settings in by_method.values():
        best = max(settings, key=lambda entry: entry.within("train").merit())
        train, test = best.within("train"), best.within("test")
        if len(settings) > 1 and train.totals and test.totals:
            on_train = train.gross()[best.planned.task.ranked_by.name]
            on_test = test.gross() | test.spread()
            choices.append(Choice(best.planned.variant, len(settings), on_train, on_test))
    return choices
