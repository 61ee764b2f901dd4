"""How well methods agree with each other on records that have no reference."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from bench.analysis.ranking import Ranking
from bench.config.experiment import Variant
from bench.record import Floats
from bench.results.table import VariantRows

ABOUT = (
    "Agreement is the F1 of one method's marks against the other's. It is not accuracy: methods "
    "can make the same mistake, and the one that differs may be right."
)
_MOST_VARIANTS = 12


@dataclass(frozen=True)
class Agreement:
    """Two variants on one record."""

    parts: tuple[VariantRows, VariantRows]
    record: str
    lead: str
    outputs: tuple[Any, Any]
    percent: float
    differing_s: Floats

    @property
    def first(self) -> Variant:
        return self.parts[0].variant

    @property
    def second(self) -> Variant:
        return self.parts[1].variant


def agreements(rankings: list[Ranking]) -> Iterator[Agreement]:
    """A method that took all leads together is set against the other's result on each."""
    for ranking in rankings:
        by_record = defaultdict(list)
        for result in (pooled.by_variant[0] for pooled in ranking.results[:_MOST_VARIANTS]):
            for record, row in result.entry.rows:
                if row.summary and row.output:
                    by_record[record].append((result.entry.part, row.output))
        for record, given in by_record.items():
            for (one, (first, fs, leads)), (other, (second, _, others)) in combinations(given, 2):
                shared = [lead for lead in leads if lead in others]
                if one is not other and shared and (found := one.task.agreement(first, second, fs)):
                    lead, outputs = "+".join(shared), (first, second)
                    yield Agreement((one, other), record, lead, outputs, found[0], found[1] / fs)


def by_pair(found: list[Agreement]) -> list[list[Agreement]]:
    """Return each pair's records, those with the most differences first."""
    pairs = defaultdict(list)
    for pair in sorted(found, key=lambda pair: -pair.differing_s.size):
        pairs[pair.first.index, pair.second.index].append(pair)
    return [pairs[key] for key in sorted(pairs)]


def mean_percent(records: list[Agreement]) -> float:
    known = [pair.percent for pair in records if not math.isnan(pair.percent)]
    return sum(known) / len(known) if known else math.nan
