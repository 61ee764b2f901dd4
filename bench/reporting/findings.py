"""Everything that a run found, in the form that the tables, the report and MLflow share."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from bench.config.experiment import REMARKS, Variant
from bench.data.dataset import time_scale_of
from bench.reporting.agreement import Agreement, agreements
from bench.reporting.leaderboard import Leaderboard, leaderboards
from bench.reporting.ranking import Ranking
from bench.runner.execute import INTERRUPTED, Outcome
from bench.runner.plan import Plan
from bench.runner.rows import FAILED, Row
from bench.tasks.task import Metric


@dataclass(frozen=True)
class Findings:
    plan: Plan
    outcome: Outcome
    rankings: list[Ranking]
    manifest: dict[str, Any]

    @cached_property
    def leaderboards(self) -> list[Leaderboard]:
        return leaderboards(self.rankings)

    @cached_property
    def agreements(self) -> list[Agreement]:
        return list(agreements(self.rankings))

    @cached_property
    def summary_metrics(self) -> list[Metric]:
        """Those of the tasks that have met a record with no reference."""
        tasks = (own.task for own in self.rankings if own.summaries)
        return list(dict.fromkeys(metric for task in tasks for metric in task.summary_metrics))

    def rows(self) -> list[tuple[Variant, str, Row]]:
        """Return every row with its variant and record, in the order of the plan."""
        return [
            (self.plan.variants[cell.variant].variant, cell.record, row)
            for cell in self.plan.cells
            for row in self.outcome.rows[cell.variant, cell.record]
        ]

    def failures(self) -> dict[tuple[str, str], list[str]]:
        """Return the records on which each method failed, by method and message."""
        return self._records_by(lambda row: [row.message] * (row.status in FAILED))

    def notes(self) -> dict[tuple[str, str], list[str]]:
        """Return the records on which a reader or a method had something to say, likewise."""
        return self._records_by(lambda row: row.notes)

    def _records_by(
        self, texts: Callable[[Row], Iterable[str]]
    ) -> dict[tuple[str, str], list[str]]:
        found: dict[tuple[str, str], dict[str, None]] = {}
        for variant, record, row in self.rows():
            for text in texts(row):
                found.setdefault((variant.method, text), {})[record] = None
        # What a reader has to say is the same for every method.
        methods = defaultdict(list)
        for (method, text), records in found.items():
            methods[text, *records].append(method)
        return {(listed(own, most=3), text): list(rest) for (text, *rest), own in methods.items()}

    def caveats(self, *, in_caption: bool = False, dataset: str | None = None) -> list[str]:
        """Return what a reader must know before trusting the scores, or one dataset's."""
        caveats = [] if dataset else list(self.plan.experiment.variants[0].config.get(REMARKS, ()))
        if count := self.outcome.n_unfinished:
            caveats.append(
                f"This run was interrupted, and {count} of its {len(self.plan.cells)} cells are "
                "missing. Variants may cover different records, so do not trust their ranking."
            )
        elif self.outcome.stop and "search" in self.plan.experiment.variants[0].config:
            caveats.append("This search was interrupted, and may have no winner yet.")
        for name, facts in self.manifest["datasets"].items():
            if dataset not in (name, None):
                continue
            if facts["synthetic"]:
                caveats.append(
                    f"dataset={name} is generated: these scores are not from real hearts."
                )
            if missing := facts["missing"]:
                caveats.append(f"This copy of {name} is partial. It lacks: {listed(missing)}.")
            elif (count := facts.get("n_held", 0)) < (size := facts.get("size", 0)):
                caveats.append(f"This copy of {name} is partial: {count:,} of {size:,} records.")
        datasets = (planned.source.dataset for planned in self.plan.variants)
        for scale in sorted({time_scale_of(d.species, d.time_scale) for d in datasets} - {1}):
            caveats.append(
                f"With a time scale of {scale:g}, methods are told the sampling rate divided by "
                f"that: to them, 50 Hz is {50 / scale:.3g} Hz. The reported times are real ones."
            )
        if any(planned.variant.recipe.is_oracle for planned in self.plan.variants):
            caveats.append("A method marked (oracle) was given a reference: it is an upper bound.")
        fitted = [planned.variant.method for planned in self.plan.variants if planned.seen]
        if fitted and not in_caption:
            caveats.append(
                f"Fitted or tuned on some of these records or this noise: {listed(fitted)}. "
                "The column 'seen' of records.csv says where."
            )
        caveats += dict.fromkeys(own.protocol for own in self.plan.variants if own.protocol)
        rows = self.rows()
        if skipped := [
            record
            for _, record, row in rows
            if row.status == "skipped" and row.message != INTERRUPTED
        ]:
            caveats.append(f"Skipped for lack of a chosen lead: {listed(skipped)}.")
        if bare := [record for _, record, row in rows if row.status == "ok" and not row.metrics]:
            caveats.append(f"Not scored, for lack of a reference (see outputs/): {listed(bare)}.")
        if self.outcome.n_failed:
            caveats.append(
                f"{self.outcome.n_failed} of {len(self.plan.cells)} cells failed. A failed method "
                "is scored as having given nothing of use; an unreadable record is left out."
            )
        return caveats


def listed(names: list[str], most: int = 12) -> str:
    distinct = list(dict.fromkeys(names))
    more = f" and {len(distinct) - most} more" if len(distinct) > most else ""
    return ", ".join(distinct[:most]) + more
