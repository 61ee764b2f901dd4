"""Find the scores that a thesis's file points at."""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from bench.analysis.findings import Findings
from bench.analysis.pooling import Entry
from bench.errors import UsageError, suggest
from bench.reproduction.thesis import Pick, Study
from bench.tasks.task import Task


@dataclass(frozen=True)
class Sample:
    """One setting's results under each seed that it ran with.

    `is_drawn` says that the seeds are the method's own, and not the run's.
    """

    settings: dict[str, Any]
    by_seed: dict[tuple, Entry]
    is_drawn: bool = False

    def value(self, metrics: list[str]) -> float:
        """Return the sum of some metrics, as a mean over the seeds."""
        return float(np.mean(self._values(metrics)))

    def sd(self, metrics: list[str]) -> float:
        return float(np.std(self._values(metrics), ddof=1)) if len(self.by_seed) > 1 else math.nan

    def merit(self, metrics: list[str]) -> float:
        """Return the value, signed so that higher is better; an undefined one is last."""
        if math.isnan(value := self.value(metrics)):
            return -math.inf
        return value if self.task.higher_is_better else -value

    @property
    def task(self) -> Task:
        return next(iter(self.by_seed.values())).task

    def _values(self, metrics: list[str]) -> list[float]:
        each = [entry.gross() | entry.medians() for entry in self.by_seed.values()]
        for name in metrics:
            if name not in each[0]:
                raise UsageError(f"there is no metric '{name}'. {suggest(name, each[0])}")
        return [sum(scores[name] for name in metrics) for scores in each]


class Samples:
    def __init__(
        self, findings: Findings, runs: dict[str, list[int]], studies: list[Study]
    ) -> None:
        self._measured = {name: value for study in studies for name, value in study.values.items()}
        self._groups = {name: group for study in studies for name, group in study.groups.items()}
        self._entries = defaultdict(list)
        for result, _ in findings.by_variant():
            self._entries[result.variant.index].append(result.entry)
        self._runs = runs

    def matching(self, pick: Pick) -> list[Sample]:
        where = dict(pick.where)
        records = self._groups.get(where.pop("group", None))
        if "record" in where:
            records = [str(where.pop("record"))]
        samples: dict[str, Sample] = {}
        for entry in (
            entry for index in self._runs[str(pick.run)] for entry in self._entries[index]
        ):
            variant = entry.part.variant
            names = {"method": variant.method, "dataset": variant.dataset, "target": entry.target}
            settings = names | variant.swept
            if where.items() <= settings.items():
                repeat = variant.roles.repeat
                is_drawn = any(key.startswith("method.") for key in repeat.swept)
                seed = tuple(repeat.swept.values()) or (repeat.seeds["seed"],)
                settings = {k: v for k, v in settings.items() if k not in repeat.swept}
                sample = samples.setdefault(repr(settings), Sample(settings, {}, is_drawn))
                sample.by_seed[seed] = entry if records is None else entry.only(set(records))
        if not samples:
            raise UsageError(f"'{pick.label}': the run {pick.run} has no variant with {where}")
        return list(samples.values())

    def measured(self, name: str) -> float:
        """Return a study's value, or NaN if the chosen records do not give it."""
        return self._measured.get(name, math.nan)

    def best(self, pick: Pick, by: list[str]) -> Sample:
        return best_of(self.matching(pick), by)


def best_of(samples: list[Sample], by: list[str]) -> Sample:
    return max(samples, key=lambda sample: sample.merit(by))
