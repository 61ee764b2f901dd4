"""Choose the stretches that the report draws of records with no reference."""

from bench.reporting.agreement import by_pair, where_they_differ
from bench.reporting.findings import Findings
from bench.reporting.strip import Strip, lay_out

Pictures = tuple[str, list[tuple[str, Strip]]]

_MOST_RECORDS, _MOST_PAIRS = 12, 3


def pictures_of(findings: Findings) -> list[Pictures]:
    """Return a title with its strips, for where methods differ and for the most doubtful rows."""
    rows = [own for ranking in findings.rankings for own in ranking.summaries]
    doubts: dict[str, float] = {}
    for _, record, row in rows:
        doubts[record] = max(row.severity, doubts.get(record, 0))
    rows.sort(key=lambda own: -doubts[own[1]])
    found = [
        (
            f"{variant.label} on {record}, lead {row.lead}",
            [(caption, lay_out(own)) for caption, own in row.summary.excerpts.items()],
        )
        for variant, record, row in rows[:_MOST_RECORDS]
        if row.summary and row.summary.excerpts
    ]
    pairs = sorted((own[0] for own in by_pair(findings.agreements)), key=lambda own: own.percent)
    differences = [
        (
            f"{own.record}: lines from the top are {own.first.label}, and from the bottom "
            f"{own.second.label}. A mark that only one has is shaded",
            lay_out(excerpt),
        )
        for own in [pair for pair in pairs if pair.differing_s.size][:_MOST_PAIRS]
        if (excerpt := where_they_differ(own))
    ]
    return [("Where the methods differ most", differences)] * bool(differences) + found
