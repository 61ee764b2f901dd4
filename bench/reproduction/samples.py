"""Find the figures that a thesis's file points at."""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from bench.errors import UsageError, suggest
from bench.reporting.findings import Findings
from bench.reporting.pooling import Entry
from bench.reproduction.thesis import Pick, Study
from bench.scoring.statistics import paired_p_value


@dataclass(frozen=True)
class Sample:
    """One setting's results under each seed that it ran with."""

    settings: dict[str, Any]
    by_seed: dict[int, Entry]

    def value(self, metrics: list[str]) -> float:
        """Return the sum of some metrics, as a mean over the seeds."""
        return float(np.mean(self._values(metrics)))

    def sd(self, metrics: list[str]) -> float:
        return float(np.std(self._values(metrics), ddof=1)) if len(self.by_seed) > 1 else math.nan

    def merit(self, metrics: list[str]) -> float:
        """Return the value, signed so that higher is better; an undefined one is last."""
        if math.isnan(value := self.value(metrics)):
            return -math.inf
        return value if self._any.planned.task.higher_is_better else -value

    def p_value_against(self, other: "Sample", metrics: list[str], allowance: float = 0.0) -> float:
        """Test the gap over records, or over seeds where there is only one record."""
        seeds = sorted(self.by_seed.keys() & other.by_seed.keys())
        entries = [[sample.by_seed[seed] for seed in seeds] for sample in (self, other)]
        scored = [set(entry.totals) for own in entries for entry in own]
        if not seeds or not (records := sorted(set.intersection(*scored))):
            return math.nan
        first, second = (np.array([[e.totals[r] for r in records] for e in own]) for own in entries)
        figure = self._any.figure(*metrics)
        if len(records) > 1:
            first, second = first.sum(axis=0), second.sum(axis=0)
        else:
            first, second = first[:, 0], second[:, 0]
        if allowance:
            # A margin cannot be put into totals, so each unit's own figure is tested.
            ones = np.ones(len(first))
            first = np.column_stack([figure(first) + allowance, ones])
            second = np.column_stack([figure(second), ones])
            return paired_p_value(first, second, lambda t: t[..., 0] / t[..., 1], seed=seeds[0])
        return paired_p_value(first, second, figure, seed=seeds[0])

    @property
    def _any(self) -> Entry:
        return next(iter(self.by_seed.values()))

    def _values(self, metrics: list[str]) -> list[float]:
        each = [entry.gross() | entry.medians() for entry in self.by_seed.values()]
        for name in metrics:
            if name not in each[0]:
                raise UsageError(f"there is no metric '{name}'. {suggest(name, each[0])}")
        return [sum(figures[name] for name in metrics) for figures in each]


class Samples:
    def __init__(
        self, findings: Findings, runs: dict[str, list[int]], studies: list[Study]
    ) -> None:
        self._measured = {name: value for study in studies for name, value in study.values.items()}
        self._groups = {name: own for study in studies for name, own in study.groups.items()}
        self._entries = defaultdict(list)
        for ranking in findings.rankings:
            for place in ranking.places:
                self._entries[place.variant.index].append(place.entry)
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
            variant = entry.planned.variant
            names = {"method": variant.method, "dataset": variant.dataset, "target": entry.target}
            settings = {k: v for k, v in (names | variant.swept).items() if k != "seed"}
            if where.items() <= settings.items():
                sample = samples.setdefault(repr(settings), Sample(settings, {}))
                own = entry if records is None else entry.only(set(records))
                sample.by_seed[variant.config["seed"]] = own
        if not samples:
            raise UsageError(f"'{pick.label}': the run {pick.run} has no variant with {where}")
        return list(samples.values())

    def measured(self, name: str) -> float:
        """Return a study's value, or NaN if the chosen records do not give it."""
        return self._measured.get(name, math.nan)

    def best(self, pick: Pick, by: list[str]) -> Sample:
        return max(self.matching(pick), key=lambda sample: sample.merit(by))
