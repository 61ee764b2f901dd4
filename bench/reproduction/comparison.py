"""Fill a thesis's tables with our figures, and test its claims."""

import itertools
import math
from dataclasses import dataclass
from fractions import Fraction

from bench.config.experiment import as_text
from bench.errors import UsageError, suggest
from bench.reporting import formats
from bench.reporting.findings import Findings
from bench.reporting.ranking import Place
from bench.reproduction.thesis import Claim, Peak, Pick, Table, Thesis

_SIGNIFICANT = 0.05


@dataclass(frozen=True)
class Pair:
    """A published figure and ours. Either may be NaN."""

    published: float
    ours: float

    @property
    def difference(self) -> float:
        return self.ours - self.published

    def as_text(self) -> list[str]:
        forms = ((self.published, ".2f"), (self.ours, ".2f"), (self.difference, "+z.2f"))
        return [formats.UNDEFINED if math.isnan(v) else format(v, form) for v, form in forms]


@dataclass(frozen=True)
class FilledTable:
    title: str
    columns: list[str]
    rows: list[tuple[str, list[Pair]]]
    notes: list[str]


@dataclass(frozen=True)
class Verdict:
    claim: str
    verdict: str
    evidence: str


@dataclass(frozen=True)
class Comparison:
    thesis: Thesis
    stand_in: bool
    data: str
    caveats: list[str]
    tables: list[FilledTable]
    verdicts: list[Verdict]


def compare(thesis: Thesis, findings: Findings, runs: dict[str, list[int]]) -> Comparison:
    places = _Places(findings, runs)
    stand_in = not set(findings.manifest["datasets"]) <= set(thesis.own_datasets)
    ours = ", ".join(dict.fromkeys(ranking.title for ranking in findings.rankings))
    data = (
        f"These data are a stand-in. The thesis used {thesis.data}; our figures are from {ours}. "
        "A difference is therefore one of data as well as of method."
        if stand_in
        else f"These are the thesis's own data, {thesis.data}: {ours}."
    )
    return Comparison(
        thesis,
        stand_in,
        data,
        findings.caveats(),
        [_fill(table, places) for table in thesis.tables],
        [_judge(claim, places) for claim in thesis.claims],
    )


class _Places:
    def __init__(self, findings: Findings, runs: dict[str, list[int]]) -> None:
        self._places = [place for ranking in findings.rankings for place in ranking.places]
        self._runs = runs

    def matching(self, pick: Pick) -> list[Place]:
        found = [
            place
            for place in self._places
            if place.variant.index in self._runs[str(pick.run)]
            and pick.where.items() <= _settings(place).items()
        ]
        if not found:
            raise UsageError(f"'{pick.label}': the run {pick.run} has no variant {pick.where}")
        return sorted(found, key=lambda place: place.variant.index)

    def best(self, pick: Pick, by: list[str]) -> Place:
        return max(self.matching(pick), key=lambda place: _merit(place, by))


def _settings(place: Place) -> dict[str, object]:
    variant = place.variant
    names = {"method": variant.method, "dataset": variant.dataset, "target": place.entry.target}
    return {**names, **variant.swept}


def _value(place: Place, metrics: list[str]) -> float:
    for name in metrics:
        if name not in place.figures:
            raise UsageError(f"there is no metric '{name}'. {suggest(name, place.figures)}")
    return sum(place.figures[name] for name in metrics)


def _merit(place: Place, metrics: list[str]) -> float:
    value = _value(place, metrics)
    if math.isnan(value):
        return -math.inf
    return value if place.entry.planned.task.higher_is_better else -value


def _fill(table: Table, places: _Places) -> FilledTable:
    rows = []
    for row in table.rows:
        pairs = [
            Pair(
                math.nan if published is None else published,
                _value(places.best(row, metrics), metrics) if row.run else math.nan,
            )
            for published, metrics in zip(row.published, table.columns.values(), strict=True)
        ]
        rows.append((row.label, pairs))
    return FilledTable(table.title, list(table.columns), rows, table.notes)


@dataclass(frozen=True)
class _Part:
    """`holds` is None for a tie or no figure. `is_clear` is False if chance could explain it."""

    holds: bool | None
    evidence: str
    is_clear: bool = True


def _judge(claim: Claim, places: _Places) -> Verdict:
    steps = itertools.pairwise(claim.descending)
    parts = [_step(*step, claim.by, places) for step in steps]
    parts += [_peak(peak, claim.by, places) for peak in claim.peaks]
    against = [part for part in parts if part.holds is False]
    if against:
        is_clear = any(part.is_clear for part in against)
        verdict = "does not hold" + ", within chance" * (not is_clear)
    elif any(part.holds is None for part in parts):
        verdict = "undecided"
    else:
        verdict = "holds" + ", within chance" * (not all(part.is_clear for part in parts))
    return Verdict(claim.text, verdict, " ".join(part.evidence for part in parts))


def _exceeds(one: float, other: float) -> bool | None:
    return None if math.isclose(one, other, rel_tol=1e-12) else one > other


def _step(first: Pick, second: Pick, by: list[str], places: _Places) -> _Part:
    one, other = places.best(first, by), places.best(second, by)
    a, b = _value(one, by), _value(other, by)
    if math.isnan(a + b):
        return _Part(None, f"{first.label} or {second.label} has no figure.")
    p = one.entry.p_value_against(other.entry, by)
    sign = ">" if a > b else "<" if a < b else "="
    evidence = f"{first.label} {a:.2f} {sign} {second.label} {b:.2f} (p {formats.p_value(p)})."
    return _Part(_exceeds(a, b), evidence, is_clear=p < _SIGNIFICANT)


def _peak(peak: Peak, by: list[str], places: _Places) -> _Part:
    """Compare the best variant inside the range with the best outside it."""

    def setting(place: Place) -> str:
        return as_text(place.variant.swept[peak.key])

    ordered = sorted(places.matching(peak.among), key=lambda p: _merit(p, by), reverse=True)
    inside = [place for place in ordered if peak.low <= Fraction(setting(place)) <= peak.high]
    outside = [place for place in ordered if not any(place is own for own in inside)]
    if not (inside and outside) or math.isnan(_value(inside[0], by) + _value(outside[0], by)):
        return _Part(None, f"{peak.among.label} lacks figures inside or outside the range.")
    p = inside[0].entry.p_value_against(outside[0].entry, by)
    evidence = (
        f"{peak.among.label}: the best from {peak.low:g} to {peak.high:g} is "
        f"{_value(inside[0], by):.2f} at {setting(inside[0])}, and the best elsewhere "
        f"{_value(outside[0], by):.2f} at {setting(outside[0])} (p {formats.p_value(p)})."
    )
    holds = _exceeds(_merit(inside[0], by), _merit(outside[0], by))
    return _Part(holds, evidence, is_clear=p < _SIGNIFICANT)
