"""Rank the variants that faced the same input, and choose settings on the train split."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from threadpoolctl import threadpool_limits

from bench.config.experiment import Variant
from bench.config.search_space import TRIAL
from bench.reporting.pooling import Entry
from bench.runner.execute import Outcome
from bench.runner.plan import Plan
from bench.runner.rows import Row
from bench.scoring.all_pairs import Comparison, compare_with_first
from bench.tasks.task import Task


@dataclass(frozen=True)
class VariantResult:
    """`p_holm` is against the first result. `rank` is None where nothing was scored.

    `unseen` holds the scores on the ranking's unseen records.
    """

    entry: Entry
    rank: int | None
    scores: dict[str, float]
    p_holm: float
    unseen: dict[str, float]

    @property
    def variant(self) -> Variant:
        return self.entry.planned.variant

    @property
    def figures(self) -> dict[str, float]:
        """The earlier name of `scores`, which users' functions in ``_figures_`` may read."""
        return self.scores


@dataclass(frozen=True)
class Choice:
    """A method's best setting on the train split, with its figures on the test split."""

    variant: Variant
    n_settings: int
    on_train: float
    on_test: dict[str, float]
    n_seen: int


@dataclass(frozen=True)
class Ranking:
    """`least_p` is what a win on every subject would give.

    `unseen` are the records that no variant was fitted on, where some variant was fitted on others.
    """

    conditions: str
    target: str
    results: list[VariantResult]
    choices: list[Choice]
    least_p: float
    unseen: frozenset[str]

    @property
    def n_subjects(self) -> int:
        return len(self.results[0].entry.by_subject())

    @cached_property
    def summaries(self) -> list[tuple[Variant, str, Row]]:
        """The rows of the records that have no reference, record by record."""
        rows = [
            (own.variant, *pair)
            for own in self.results
            for pair in own.entry.rows
            if pair[1].summary
        ]
        return sorted(rows, key=lambda own: own[1])

    @property
    def is_shown(self) -> bool:
        """With no reference, its table would hold only dashes."""
        has_summaries = self.task.summary_metrics and all(own.entry.n_ok for own in self.results)
        return any(own.entry.totals for own in self.results) or not has_summaries

    @property
    def has_seen(self) -> bool:
        return any(result.entry.n_seen for result in self.results)

    @property
    def task(self) -> Task:
        return self.results[0].entry.planned.task

    @property
    def title(self) -> str:
        planned = self.results[0].entry.planned
        selection = planned.source.selection
        target = f", target {self.target}" if len(self.task.targets) > 1 else ""
        count = f"{len(selection.names)} record{'s' * (len(selection.names) != 1)}"
        if selection.missing:
            count = f"partial: {count} of {len(selection.names) + len(selection.missing)}"
        return f"{self.conditions}{target} ({count})"


def rank(plan: Plan, outcome: Outcome) -> list[Ranking]:
    rivals = defaultdict(list)
    for planned in plan.variants:
        for entry in Entry.of(planned, outcome):
            rivals[type(planned.task), planned.variant.conditions, entry.target].append(entry)
    trials = [entry for own in rivals.values() for entry in own if entry.planned.variant.is_trial]
    # The statistics' matrix products are too small for BLAS's threads, which would only spin.
    with threadpool_limits(1):
        return [
            _ranking(conditions, target, entries, _choices(entries) + _winners(entries, trials))
            for (_, conditions, target), entries in rivals.items()
        ]


def best_of_each_method(results: list[VariantResult]) -> list[VariantResult]:
    """Return each method's first result, in their order."""
    best: dict[str, VariantResult] = {}
    for result in results:
        best.setdefault(result.variant.method, result)
    return list(best.values())


def _ranking(conditions: str, target: str, entries: list[Entry], choices: list[Choice]) -> Ranking:
    ordered = sorted(entries, key=Entry.merit, reverse=True)
    merits = [entry.merit() for entry in ordered]
    comparison, unseen = _compared(ordered), _unseen_by_all(entries)
    results = [
        VariantResult(
            entry,
            rank=merits.index(merit) + 1 if merit > -np.inf else None,
            scores=entry.gross() | entry.spread(),
            p_holm=float(p_holm),
            unseen=_scores_on(unseen, entry) if unseen else {},
        )
        for entry, merit, p_holm in zip(ordered, merits, comparison.p_values, strict=True)
    ]
    return Ranking(conditions, target, results, choices, comparison.least, unseen)


def _compared(ordered: list[Entry]) -> Comparison:
    """Test on the records that all share, so that a gap is never one between two sets of them."""
    scored = [entry for entry in ordered if entry.totals]
    shared = set.intersection(*(set(entry.totals) for entry in scored)) if scored else set()
    p_values = np.full(len(ordered), np.nan)
    if len(scored) < 2 or not shared or not ordered[0].totals:
        return Comparison(p_values, np.nan)
    totals = np.array([entry.only(shared).units() for entry in scored])
    best = ordered[0]
    found = compare_with_first(
        totals, best.figure(best.planned.task.ranked_by.name), seed=best.seed
    )
    p_values[[bool(entry.totals) for entry in ordered]] = found.p_values
    return Comparison(p_values, found.least)


def _unseen_by_all(entries: list[Entry]) -> frozenset[str]:
    """Return one set, so that the scores on it compare. A variant that saw all has no say."""
    records = frozenset(record for entry in entries for record in entry.totals)
    seen = [entry.planned.seen for entry in entries if not records <= entry.planned.seen]
    return records.difference(*seen) if any(seen) else frozenset()


def _scores_on(unseen: frozenset[str], entry: Entry) -> dict[str, float]:
    gross = entry.only(unseen - entry.planned.seen).gross()
    return {m.name: gross[m.name] for m in entry.planned.task.metrics if m.kind == "score"}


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
            choices.append(
                Choice(best.planned.variant, len(settings), on_train, on_test, test.n_seen)
            )
    return choices


def _winners(entries: list[Entry], trials: list[Entry]) -> list[Choice]:
    """Return the winners of searches, each with the score of its trial."""
    choices = []
    for test in entries:
        variant = test.planned.variant
        if TRIAL in variant.swept and not variant.is_trial:
            own = [
                t
                for t in trials
                if (t.planned.variant.search, t.target) == (variant.search, test.target)
            ]
            on_train = own[variant.swept[TRIAL]].gross()[test.planned.task.ranked_by.name]
            choices.append(
                Choice(variant, len(own), on_train, test.gross() | test.spread(), test.n_seen)
            )
    return choices
