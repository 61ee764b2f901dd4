"""Keep the excerpts of many records from filling the memory. A report draws only a few."""

import zlib
from bisect import insort
from collections import defaultdict
from dataclasses import replace

from bench.results.rows import Row
from bench.runner.plan import Plan
from bench.tasks.task import OutputSummary

_SAMPLE, _WORST = 500, 10


class ExcerptLimit:
    """Of each variant, it keeps those of a sample of the records, and of the worst of the rest.

    Neither depends on the order in which the cells finish.
    """

    def __init__(self, plan: Plan, rows: dict[tuple[int, str], list[Row]]) -> None:
        self._plan, self._rows = plan, rows
        self._worst: dict[tuple[int, str], list[tuple[float, str, int]]] = defaultdict(list)

    def enter(self, variant: int, record: str, rows: list[Row]) -> None:
        self._rows[variant, record] = list(rows)
        n_records = len(self._plan.variants[variant].source.selection.names)
        if zlib.crc32(record.encode(errors="replace")) % n_records < _SAMPLE:
            return
        for place, row in enumerate(rows):
            if row.excerpt or row.summary:
                worst = self._worst[variant, row.target]
                insort(worst, (-row.severity, record, place))
                if len(worst) > _WORST:
                    _, name, index = worst.pop()
                    kept = self._rows[variant, name]
                    kept[index] = _without_excerpts(kept[index])


def _without_excerpts(row: Row) -> Row:
    summary = row.summary and OutputSummary(row.summary.values)
    return replace(row, score=replace(row.score, excerpt=None), summary=summary)
