"""How well methods agree with each other on records that have no reference."""

import math
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

from bench.config.experiment import Variant
from bench.errors import DataError
from bench.record import Floats
from bench.reporting.ranking import Ranking
from bench.runner.plan import Planned
from bench.runner.prepare import as_given
from bench.tasks.task import Excerpt

ABOUT = (
    "Agreement is the F1 of one method's marks against the other's. It is not accuracy: methods "
    "can make the same mistake, and the one that differs may be right."
)
_MOST_VARIANTS = 12
_EXCERPT_S = 10.0


@dataclass(frozen=True)
class Agreement:
    """Two variants on one record."""

    planned: tuple[Planned, Planned]
    record: str
    lead: str
    outputs: tuple[Any, Any]
    percent: float
    differing_s: Floats

    @property
    def first(self) -> Variant:
        return self.planned[0].variant

    @property
    def second(self) -> Variant:
        return self.planned[1].variant


def agreements(rankings: list[Ranking]) -> Iterator[Agreement]:
    """A method that took all leads together is set against the other's result on each."""
    for ranking in rankings:
        by_record = defaultdict(list)
        for result in ranking.results[:_MOST_VARIANTS]:
            for record, row in result.entry.rows:
                if row.summary and row.output:
                    by_record[record].append((result.entry.planned, row.output))
        for record, own in by_record.items():
            for (one, (first, fs, leads)), (other, (second, _, others)) in combinations(own, 2):
                shared = [lead for lead in leads if lead in others]
                if one is not other and shared and (found := one.task.agreement(first, second, fs)):
                    lead, outputs = "+".join(shared), (first, second)
                    yield Agreement((one, other), record, lead, outputs, found[0], found[1] / fs)


def by_pair(found: list[Agreement]) -> list[list[Agreement]]:
    """Return each pair's records, those with the most differences first."""
    pairs = defaultdict(list)
    for own in sorted(found, key=lambda own: -own.differing_s.size):
        pairs[own.first.index, own.second.index].append(own)
    return [pairs[key] for key in sorted(pairs)]


def mean_percent(records: list[Agreement]) -> float:
    known = [own.percent for own in records if not math.isnan(own.percent)]
    return sum(known) / len(known) if known else math.nan


def where_they_differ(pair: Agreement) -> Excerpt | None:
    """Read the record again, since no worker knew of both outputs."""
    planned, times_s = pair.planned[0], pair.differing_s
    recipe = planned.variant.recipe
    with suppress(DataError, OSError):
        record = as_given(planned.source.dataset.read(pair.record), recipe)
        length_s = min(_EXCERPT_S / record.time_scale, record.duration_s)
        counts = times_s.searchsorted(times_s + 0.8 * length_s) - np.arange(times_s.size)
        start_s = np.clip(
            times_s[counts.argmax()] - 0.1 * length_s, 0, record.duration_s - length_s
        )
        start, stop = round(start_s * record.fs), round((start_s + length_s) * record.fs)
        lead = next((n for n, own in enumerate(record.leads) if own == pair.lead), 0)
        traces = {record.leads[lead]: record.signal[lead, start:stop].astype(np.float32)}
        markers = {}
        for side, output in zip(("found", "true"), pair.outputs, strict=True):
            for name, at in output.items() if isinstance(output, dict) else [("", output)]:
                markers[side, name] = at[(at >= start) & (at < stop)] / record.fs
        shown = times_s[(times_s >= start / record.fs) & (times_s < stop / record.fs), None]
        shaded = shown + np.array([-0.01, 0.01]) * length_s
        return Excerpt(
            0, start / record.fs, stop / record.fs, traces, markers=markers, shaded=shaded
        )
    return None
