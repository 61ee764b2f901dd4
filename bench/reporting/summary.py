"""``summary.md`` and ``summary.tex``: the rankings as tables for a paper."""

from collections.abc import Callable, Iterator
from functools import cache
from math import isnan
from typing import NamedTuple

from bench.config.component import Node, arguments
from bench.config.experiment import as_text
from bench.credentials import redacted
from bench.reporting import agreement, formats, leaderboard
from bench.reporting.findings import Findings
from bench.reporting.footnotes import ABOUT_SEEN, ABOUT_STATISTICS, footnotes
from bench.reporting.leaderboard import Leaderboard
from bench.reporting.markup import (
    LATEX_HEADING,
    as_latex,
    as_markdown,
    latex_row,
    latex_tables,
    markdown_row,
)
from bench.reporting.ranking import Ranking

TEXT_COLUMNS = ("Method", "Other method", "Record", "Lead", "Most in")
_MOST_SUMMARIES = 200
# The keys of a dataset that say which part of it was scored, with the value that says nothing.
_PART_OF_DATASET = {"split": "all", "leads": None, "from_s": 0, "to_s": None, "span": "whole"}
_PART_OF_DATASET |= {"exclude": None, "annotator": "auto", "annotated": "all", "species": "human"}


class Bold(str):
    """A cell that holds the best score."""

    __slots__ = ()


class Table(NamedTuple):
    title: str
    protocol: str
    head: list[str]
    rows: list[list[str]]


def summary_files(findings: Findings) -> dict[str, str]:
    @cache
    def caveats(dataset: str | None) -> list[str]:
        return findings.caveats(in_caption=True, dataset=dataset)

    def completed(table: Table, dataset: str | None = None) -> Table:
        return table._replace(protocol=" ".join([table.protocol, *caveats(dataset)]))

    tables = [completed(leaderboard_table(board)) for board in findings.leaderboards]
    tables += [
        completed(ranking_table(r), r.results[0].variant.dataset)
        for r in findings.rankings
        if r.is_shown
    ]
    tables += map(completed, unscored_tables(findings))
    return {
        "summary.md": "\n".join(line for table in tables for line in _markdown(table)),
        "summary.tex": "\n".join([LATEX_HEADING, *(part for t in tables for part in _latex(t))]),
    }


def leaderboard_table(board: Leaderboard) -> Table:
    metric, rows = board.metric, []
    for own in board.standings:
        cells = [formats.UNDEFINED] * len(board.columns)
        for column, result in own.results.items():
            text = formats.marked(result.scores[metric.name], metric, result.entry.n_seen)
            cells[board.columns.index(column)] = Bold(text) if result.rank == 1 else text
        mean_rank = formats.marked(own.mean_rank, formats.MEAN_RANK, len(own.seen))
        is_first = own.mean_rank == board.standings[0].mean_rank
        worst = formats.marked(own.score(own.worst, metric), metric, own.worst in own.seen)
        rows.append([own.label, *cells, Bold(mean_rank) if is_first else mean_rank, worst])
    protocol = [leaderboard.ABOUT, "The tables of the single datasets state their rules."]
    protocol += [ABOUT_SEEN] * any(own.seen for own in board.standings)
    return Table(
        board.title, " ".join(protocol), ["Method", *board.columns, "Mean rank", "Worst"], rows
    )


def ranking_table(ranking: Ranking) -> Table:
    ranked_by = ranking.task.ranked_by
    kinds = ("score", "baseline", "count")
    others = [
        m for kind in kinds for m in ranking.task.metrics if m.kind == kind and m != ranked_by
    ]
    # Such as the RR error, where the reference has no normal beats.
    others = [m for m in others if not all(isnan(own.scores[m.name]) for own in ranking.results)]
    unseen = ["Unseen"] * bool(ranking.unseen)
    head = ["Method", ranked_by.label, *unseen, "95 % interval", "p vs 1st"]
    rows = []
    for result in ranking.results:
        score = formats.marked(result.scores[ranked_by.name], ranked_by, result.entry.n_seen)
        rows.append(
            [
                result.variant.label,
                Bold(score) if result.rank == 1 else score,
                *(formats.figure(result.unseen[ranked_by.name], ranked_by) for _ in unseen),
                formats.interval(result.scores, ranked_by),
                formats.p_value(result.p_holm),
                *(formats.figure(result.scores[metric.name], metric) for metric in others),
                str(result.entry.n_failed),
            ]
        )
    protocol = [_input_of(ranking), ranking.task.describe(), ABOUT_STATISTICS, *footnotes(ranking)]
    protocol += [formats.choice(own, ranked_by) for own in ranking.choices]
    return Table(
        ranking.title, " ".join(protocol), [*head, *(m.label for m in others), "Failed"], rows
    )


def unscored_tables(findings: Findings) -> list[Table]:
    """Return what was found in the records that have no reference, and how well methods agree."""
    tables = []
    for ranking in (own for own in findings.rankings if own.summaries):
        metrics = ranking.task.summary_metrics
        rows = [
            [variant.label, record, row.lead]
            + [formats.figure(row.summary.values.get(m.name), m) for m in metrics]
            for variant, record, row in ranking.summaries[:_MOST_SUMMARIES]
            if row.summary
        ]
        rest = len(ranking.summaries) - len(rows)
        about = ranking.task.about_summary + f" {rest:,} more rows are in records.csv." * bool(rest)
        head = ["Method", "Record", "Lead", *(metric.label for metric in metrics)]
        tables.append(
            Table(f"What was found, with no reference ({ranking.conditions})", about, head, rows)
        )
    if pairs := agreement.by_pair(findings.agreements):
        head = ["Method", "Other method", "Agreement, %", "Differences", "Most in"]
        tables.append(
            Table("How well the methods agree", agreement.ABOUT, head, [*map(_pair, pairs)])
        )
    return tables


def _pair(records: list[agreement.Agreement]) -> list[str]:
    worst = records[0]
    times = ", ".join(formats.clock(at) for at in worst.differing_s[:3])
    more = ", ..." * (worst.differing_s.size > 3)
    return [
        worst.first.label,
        worst.second.label,
        f"{agreement.mean_percent(records):.2f}".replace("nan", formats.UNDEFINED),
        f"{sum(own.differing_s.size for own in records):,}",
        f"{worst.record}, at {times}{more}" if times else formats.UNDEFINED,
    ]


def _input_of(ranking: Ranking) -> str:
    """Say what the methods were given: the data with their credit, the noise and the seed."""
    config = redacted(ranking.results[0].variant.config)
    dataset, noise = config["dataset"], config["noise"]
    part = {
        k: dataset[k] for k, plain in _PART_OF_DATASET.items() if dataset.get(k, plain) != plain
    }
    text = f"Data: {dataset.get('_source_', dataset['_name_'])}{_settings(part)}."
    if noise["_name_"] != "none":
        keys = {k: v for k, v in arguments(noise).items() if k not in ("root", "record")}
        keys = {k: v for k, v in keys.items() if (k, v) != ("split", "all")}
        kind = "recorded" if "record" in noise else "simulated"
        text += f" Added noise: {noise['_name_']}, {kind}{_settings(keys)}."
    return f"{text} Seed {config['seed']}."


def _settings(keys: Node) -> str:
    stated = [f"{key}={as_text(value)}" for key, value in keys.items() if value is not None]
    return f" ({', '.join(stated)})" * bool(stated)


def _cells(row: list[str], escape: Callable[[str], str], bold: str) -> list[str]:
    return [bold % escape(cell) if isinstance(cell, Bold) else escape(cell) for cell in row]


def _markdown(table: Table) -> Iterator[str]:
    yield f"## {as_markdown(table.title)}\n"
    yield markdown_row(map(as_markdown, table.head))
    yield markdown_row("---" if label in TEXT_COLUMNS else "---:" for label in table.head)
    yield from (markdown_row(_cells(row, as_markdown, "**%s**")) for row in table.rows)
    yield f"\n{as_markdown(table.protocol)}\n"


def _latex(table: Table) -> Iterator[str]:
    def escape(cell: str) -> str:
        # The mark takes no room, so that the digits stay in line.
        text = as_latex(cell.removesuffix(formats.SEEN)) + r"\rlap{$^*$}" * cell.endswith(
            formats.SEEN
        )
        return f"$-${text[1:]}" if text[:1] == "-" and text[1:2].isdigit() else text

    return latex_tables(
        f"{table.title}. {table.protocol}",
        table.title,
        "".join("l" if label in TEXT_COLUMNS else "r" for label in table.head),
        [latex_row(map(as_latex, table.head))],
        [latex_row(_cells(row, escape, r"\textbf{%s}")) for row in table.rows],
    )
