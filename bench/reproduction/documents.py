"""A comparison as HTML, Markdown, CSV and LaTeX."""

import math
from collections.abc import Iterator

import pandas as pd

from bench.report.html import render
from bench.report.markup import LATEX_HEADING, as_latex, latex_row, latex_tables, markdown_row
from bench.report.plot_files import plot_files
from bench.reproduction.claims import Verdict
from bench.reproduction.comparison import Comparison, Pair
from bench.results.csv_files import to_csv

PARTS = ("published", "ours", "difference")
ABOUT_VERDICTS = (
    "p is from a paired permutation test over records (over seeds, for one record), and allows for "
    "picking the best of several settings. For a spread, it is of the gap against the limit. "
    "“Within chance” means that the deciding gap has a p of "
    "0.05 or more; for a claim that does not hold, after Holm's correction for the number of its "
    "parts. “Undecided” means that the scores tie. A claim is judged on the condition nearest to "
    "the thesis's. The rows under it change a choice that the thesis leaves to us, and “depends on "
    "the condition” means that one of them turns the verdict."
)


def documents(comparison: Comparison, figures: list[tuple[str, str]]) -> dict[str, str | bytes]:
    """Return the content of each file by its name."""
    html = render(
        "reproduction.html",
        comparison=comparison,
        figures=figures,
        about_verdicts=ABOUT_VERDICTS,
    )
    return {
        "reproduction.html": html,
        "reproduction.md": "\n".join(_markdown(comparison)),
        "reproduction.tex": "\n".join(_latex(comparison)),
        "reproduction.csv": to_csv(_cells(comparison)),
        "claims.csv": to_csv(pd.DataFrame(map(_claim, comparison.verdicts))),
        **plot_files(figures),
    }


def _claim(verdict: Verdict) -> dict[str, str]:
    return {
        "claim": verdict.claim,
        "verdict": verdict.verdict,
        "evidence": verdict.evidence,
        "conditions": " ".join(f"{c.claim}: {c.verdict}. {c.evidence}" for c in verdict.conditions),
        "note": verdict.note,
    }


def _claim_rows(verdict: Verdict, emphasis: str = "") -> Iterator[list[str]]:
    yield [verdict.claim, f"{emphasis}{verdict.verdict}{emphasis}", verdict.evidence]
    yield from ([f"– {own.claim}", own.verdict, own.evidence] for own in verdict.conditions)
    if verdict.note:
        yield ["– Why", "", verdict.note]


def _cells(comparison: Comparison) -> pd.DataFrame:
    data = "stand-in" if comparison.stand_in else "own"
    cells = []
    for table in comparison.tables:
        for row in table.rows:
            quoted = [Pair(value, math.nan) for value in row.extras[: len(table.quoted)]]
            beside = [Pair(math.nan, value) for value in row.extras[len(table.quoted) :]]
            cells += [
                [table.title, row.label, column, p.published, p.ours, p.difference, p.sd, data]
                for column, p in zip(
                    table.columns + table.extras, row.pairs + quoted + beside, strict=True
                )
            ]
    return pd.DataFrame(cells, columns=["table", "row", "column", *PARTS, "sd", "data"])


def _markdown(comparison: Comparison) -> Iterator[str]:
    row, thesis = markdown_row, comparison.thesis
    yield f"# {thesis.title}\n"
    for paragraph in (thesis.citation, comparison.data, *comparison.caveats, *thesis.notes):
        yield f"{paragraph}\n"
    yield "## Claims\n"
    yield row(["Claim", "Verdict", "Evidence"])
    yield row(["---"] * 3)
    yield from (row(cells) for own in comparison.verdicts for cells in _claim_rows(own, "**"))
    yield f"\n{ABOUT_VERDICTS}\n"
    for table in comparison.tables:
        yield f"## {table.title}\n"
        yield row(
            [
                "",
                *(f"{column}, {part}" for column in table.columns for part in PARTS),
                *table.extras,
            ]
        )
        yield row(["---", *["---:"] * (len(PARTS) * len(table.columns) + len(table.extras))])
        yield from (row(own.as_text()) for own in table.rows)
        yield ""
        yield from (f"{note}\n" for note in table.notes)


def _latex(comparison: Comparison) -> Iterator[str]:
    def row(cells: list[str]) -> str:
        return latex_row(map(as_latex, cells))

    yield LATEX_HEADING
    origin = " ".join([comparison.data, *comparison.caveats])
    for table in comparison.tables:
        spans = (rf"\multicolumn{{3}}{{c}}{{{as_latex(name)}}}" for name in table.columns)
        folded = (rf"\parbox[b]{{4.6em}}{{\raggedleft {as_latex(e)}}}" for e in table.extras)
        head = [
            latex_row(["", *spans, *[""] * len(table.extras)]),
            latex_row(["", *["publ.", "ours", "diff."] * len(table.columns), *folded]),
        ]
        caption = " ".join([f"After the thesis's {table.title}.", origin, *table.notes])
        layout = "l" + "rrr" * len(table.columns) + "r" * len(table.extras)
        rows = [row(own.as_text()) for own in table.rows]
        yield from latex_tables(caption, table.title, layout, head, rows)
    # A float cannot break across pages, so each claim with its conditions has one of its own.
    plain = [verdict for verdict in comparison.verdicts if not verdict.conditions]
    groups = [[verdict] for verdict in comparison.verdicts if verdict.conditions]
    title = "The claims of the thesis"
    for number, group in enumerate(filter(None, [*groups, plain])):
        yield from latex_tables(
            f"{title}, continued." if number else f"{title}. {origin} {ABOUT_VERDICTS}",
            title,
            r"p{0.3\linewidth}p{0.14\linewidth}p{0.48\linewidth}",
            [row(["Claim", "Verdict", "Evidence"])],
            [row(cells) for verdict in group for cells in _claim_rows(verdict)],
        )
