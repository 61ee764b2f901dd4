"""Pool a variant's rows over records, through its task."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from statistics import median

import numpy as np

from bench.record import Floats
from bench.runner.execute import Outcome
from bench.runner.plan import Planned
from bench.runner.rows import FAILED, Row
from bench.scoring.statistics import Figure, bootstrap_interval, in_groups


@dataclass(frozen=True)
class Entry:
    """One variant on one target: its rows, and the totals of each scored record."""

    planned: Planned
    target: str
    rows: list[tuple[str, Row]]
    totals: dict[str, Floats]

    @classmethod
    def of(cls, planned: Planned, outcome: Outcome) -> list["Entry"]:
        optional = (cls._collect(planned, name, outcome) for name in planned.task.optional_targets)
        entries = [cls._collect(planned, target, outcome) for target in planned.task.targets]
        return entries + [entry for entry in optional if entry.n_ok]

    @classmethod
    def _collect(cls, planned: Planned, target: str, outcome: Outcome) -> "Entry":
        rows = [
            (record, row)
            for record in planned.source.selection.names
            for row in outcome.rows[planned.variant.index, record]
            if row.target == target
        ]
        scored = [(record, row) for record, row in rows if row.metrics]
        columns = {
            metric.name: np.array([row.metrics.get(metric.name, np.nan) for _, row in scored])
            for metric in planned.task.metrics
        }
        totals: dict[str, Floats] = {}
        for (record, _), part in zip(scored, planned.task.totals(columns), strict=True):
            totals[record] = totals.get(record, 0) + part
        return cls(planned, target, rows, totals)

    @property
    def n_ok(self) -> int:
        return sum(row.status == "ok" for _, row in self.rows)

    @property
    def n_failed(self) -> int:
        return sum(row.status in FAILED for _, row in self.rows)

    @property
    def n_seen(self) -> int:
        return sum(record in self.planned.seen for record, _ in self.rows)

    def by_subject(self) -> dict[str, Floats]:
        """Return the totals of each subject, in an order that no typed list of records changes."""
        sums: dict[str, Floats] = {}
        for record in sorted(self.totals):
            subject = self.planned.source.dataset.subject_of(record)
            sums[subject] = sums.get(subject, 0) + self.totals[record]
        return sums

    def units(self) -> Floats:
        """Return the totals that the statistics resample."""
        return in_groups(np.array(list(self.by_subject().values())))

    def within(self, split: str) -> "Entry":
        """Return the entry on the records of one split."""
        splits = self.planned.source.selection.splits
        return self.only({record for record, own in splits.items() if own == split})

    def only(self, records: Collection[str]) -> "Entry":
        rows = [(record, row) for record, row in self.rows if record in records]
        totals = {record: sums for record, sums in self.totals.items() if record in records}
        return Entry(self.planned, self.target, rows, totals)

    def gross(self) -> dict[str, float]:
        """Return each metric from the totals of all records together."""
        task = self.planned.task
        if not self.totals:
            return {metric.name: np.nan for metric in task.metrics}
        figures = task.figures(self._stacked.sum(axis=0))
        return {
            m.name: self._maximum(m.name) if m.is_maximum else float(figures[m.name])
            for m in task.metrics
        }

    def _maximum(self, name: str) -> float:
        return float(np.fmax.reduce([row.metrics.get(name, np.nan) for _, row in self.rows]))

    def spread(self) -> dict[str, float]:
        """Return each score's mean and median over records, and its gross figure's interval."""
        task = self.planned.task
        figures: dict[str, float] = {}
        subjects = self.units()
        each = task.figures(self._stacked) if self.totals else {}
        for name in (metric.name for metric in task.metrics if metric.kind == "score"):
            average = low = high = np.nan
            if self.totals:
                average = np.nan if np.isnan(each[name]).all() else float(np.nanmean(each[name]))
                low, high = bootstrap_interval(subjects, self.figure(name), seed=self.seed)
            figures |= {f"{name}_avg": average, f"{name}_low": low, f"{name}_high": high}
        return figures | self.medians()

    def medians(self) -> dict[str, float]:
        """Return each score's median over the records that define it."""
        task = self.planned.task
        each = task.figures(self._stacked) if self.totals else {}
        medians = {}
        for name in (metric.name for metric in task.metrics if metric.kind == "score"):
            defined = [value for value in each.get(name, []) if not np.isnan(value)]
            medians[f"{name}_median"] = float(median(defined)) if defined else np.nan
        return medians

    def merit(self) -> float:
        """Return the ranked figure, signed so that higher is better; an undefined one is last."""
        task = self.planned.task
        value = self.gross()[task.ranked_by.name]
        return -np.inf if np.isnan(value) else value if task.higher_is_better else -value

    @property
    def seed(self) -> int:
        return self.planned.variant.config["seed"]

    @cached_property
    def _stacked(self) -> Floats:
        # Sorted, so that the order in which records were typed changes no figure.
        return np.array([self.totals[record] for record in sorted(self.totals)])

    def figure(self, *names: str) -> Figure:
        """Return the function from totals to the sum of some metrics."""

        def total(totals: Floats) -> Floats:
            figures = self.planned.task.figures(totals)
            return np.sum([figures[name] for name in names], axis=0)

        return total
