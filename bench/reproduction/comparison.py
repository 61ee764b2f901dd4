"""Fill a thesis's tables with our figures."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from bench.analysis.findings import Findings
from bench.report import formats
from bench.reproduction.claims import Verdict, judge
from bench.reproduction.samples import Samples
from bench.reproduction.thesis import Line, Pick, Table, Thesis


@dataclass(frozen=True)
class Pair:
    """A published figure and ours, with its SD over seeds. Any may be NaN."""

    published: float
    ours: float
    sd: float = math.nan
    decimals: int = 2

    @property
    def difference(self) -> float:
        return self.ours - self.published

    def as_text(self) -> list[str]:
        spread = "" if math.isnan(self.sd) else f" ± {self.sd:.2f}"
        form = f"z.{self.decimals}f"
        return [
            _text(self.published, form),
            _text(self.ours, form) + spread,
            _text(self.difference, f"+{form}"),
        ]


@dataclass(frozen=True)
class FilledRow:
    label: str
    pairs: list[Pair]
    extras: list[float]
    extras_decimals: list[int]

    def as_text(self) -> list[str]:
        """Return the label, three cells for each pair, and the extras."""
        extras = (
            _text(v, f"z.{n}f") for v, n in zip(self.extras, self.extras_decimals, strict=True)
        )
        return [self.label, *(text for pair in self.pairs for text in pair.as_text()), *extras]


@dataclass(frozen=True)
class FilledTable:
    """The extra columns hold single figures: the `quoted` first, then ours `beside`."""

    title: str
    columns: list[str]
    quoted: list[str]
    beside: list[str]
    rows: list[FilledRow]
    notes: list[str]

    @property
    def extras(self) -> list[str]:
        return self.quoted + self.beside


@dataclass(frozen=True)
class Comparison:
    thesis: Thesis
    stand_in: bool
    data: str
    caveats: list[str]
    tables: list[FilledTable]
    verdicts: list[Verdict]


def compare(thesis: Thesis, findings: Findings, samples: Samples) -> Comparison:
    stand_in = not set(findings.table.manifest["datasets"]) <= set(thesis.own_datasets)
    records = {(part.variant.dataset, record) for part, record, _ in findings.table.rows()}
    ours = f"{len(records)} records of {', '.join(findings.table.manifest['datasets'])}"
    data = (
        f"These data are a stand-in. The thesis used {thesis.data}; our scores are from {ours}. "
        "A difference is therefore one of data as well as of method."
        if stand_in
        else f"These are the thesis's own data, {thesis.data}. Our scores are from {ours}."
    )
    tables = [
        FilledTable(
            table.title,
            list(table.columns),
            table.quoted,
            [beside.label for beside in table.beside],
            [
                _fill(row, table, samples)
                for row in _lines(table, sorted({name for _, name in records}))
            ],
            table.notes,
        )
        for table in thesis.tables
    ]
    thesis = replace(thesis, notes=thesis.notes + thesis.stand_in_notes * stand_in)
    verdicts = [judge(claim, samples) for claim in thesis.claims]
    return Comparison(thesis, stand_in, data, findings.caveats + findings.notes, tables, verdicts)


def _lines(table: Table, records: list[str]) -> list[Line]:
    if not table.each_record:
        return table.rows
    return [
        replace(row, label=f"{name} {row.label}".strip(), where=row.where | {"record": name})
        for name in records
        for row in table.rows
    ]


def _fill(row: Line, table: Table, samples: Samples) -> FilledRow:
    figures = [(value * table.scale, sd * table.scale) for value, sd in _ours(row, table, samples)]
    pairs = [
        Pair(math.nan if published is None else published, *ours, _decimals(heading, table))
        for heading, published, ours in zip(table.columns, row.published, figures, strict=False)
    ]
    extras = [*row.quoted, *(value for value, _ in figures[len(pairs) :])]
    headings = [*table.quoted, *(beside.label for beside in table.beside)]
    return FilledRow(row.label, pairs, extras, [_decimals(heading, table) for heading in headings])


def _ours(row: Line, table: Table, samples: Samples) -> Iterator[tuple[float, float]]:
    """Yield our figure and its SD, for each column and then for each one beside."""
    yield from ((samples.measured(name), math.nan) for name in row.measured)
    sources: list[tuple[Pick, list[str]]] = [(row, metrics) for metrics in table.columns.values()]
    for beside in table.beside:
        where = beside.where | {own: row.where[key] for own, key in beside.same.items()}
        pick = replace(beside, where=where) if beside.run else replace(row, where=where | row.where)
        sources.append((pick, beside.by or next(iter(table.columns.values()), [])))
    for source, metrics in sources[len(row.measured) :]:
        if source.run:
            sample = samples.best(source, metrics)
            yield sample.value(metrics), sample.sd(metrics)
        else:
            yield math.nan, math.nan


def _decimals(heading: str, table: Table) -> int:
    return 0 if heading in table.counts else 2


def _text(value: float, form: str) -> str:
    return formats.UNDEFINED if math.isnan(value) else format(value, form)
