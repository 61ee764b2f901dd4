"""The ranked tables in the terminal."""

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from bench.console import notice, warn
from bench.reporting import formats
from bench.reporting.findings import Findings, listed
from bench.reporting.footnotes import footnotes
from bench.reporting.ranking import Ranking

_MOST_RESULTS = 20
_MOST_SHOWN = {"failures": 8, "notes": 4}
_FIXED_WIDTH, _COLUMN_WIDTH, _LONGEST_LABEL = 46, 8, 45


def result_console() -> Console:
    console = Console(highlight=False, markup=False)
    if not console.is_terminal:
        # A log or a pipe has no width, and a folded row cannot be searched.
        console.width = 200
    return console


def new_table(title: str) -> Table:
    return Table(
        title=Text(title, "bold"), title_justify="left", box=box.SIMPLE_HEAD, padding=(0, 1, 0, 0)
    )


def show_rankings(findings: Findings) -> None:
    console = result_console()
    last_notes: list[str] = []
    for ranking in findings.rankings:
        console.print(_table(ranking, console.width))
        if (hidden := len(ranking.results) - _MOST_RESULTS) > 0:
            console.print(f"{hidden} more in summary.csv")
        metric = ranking.task.ranked_by
        for choice in ranking.choices:
            console.print(
                f"Chosen on train: {choice.variant.label}. On test, {metric.label} "
                f"{formats.marked(choice.on_test[metric.name], metric, choice.n_seen)} "
                f"({formats.interval(choice.on_test, metric)})."
            )
        # Rankings in a row often have the same.
        if (notes := footnotes(ranking)) != last_notes:
            console.print(*notes, sep="\n", end="\n\n" * bool(notes))
        last_notes = notes


def show_problems(findings: Findings) -> None:
    for caveat in findings.caveats():
        print(caveat)
    for kind, show, causes in (
        ("failures", warn, findings.failures()),
        ("notes", lambda text: notice(f"note: {text}"), findings.notes()),
    ):
        for (method, message), records in list(causes.items())[: _MOST_SHOWN[kind]]:
            show(f"{method} on {listed(records, most=4)}: {message}")
        if (hidden := len(causes) - _MOST_SHOWN[kind]) > 0:
            show(f"{hidden} more {kind} are in records.csv")


def _table(ranking: Ranking, width: int) -> Table:
    ranked_by = ranking.task.ranked_by
    kinds = ("score", "baseline", "count")
    others = [
        m for kind in kinds for m in ranking.task.metrics if m.kind == kind and m != ranked_by
    ]
    # In a narrow terminal the last metrics give way to the names.
    longest = max(len(result.variant.label) for result in ranking.results[:_MOST_RESULTS])
    unseen = ["Unseen"] * bool(ranking.unseen)
    room = width - _FIXED_WIDTH - min(longest, _LONGEST_LABEL) - _COLUMN_WIDTH * len(unseen)
    others = others[: max(0, room // _COLUMN_WIDTH)]
    table = new_table(ranking.title)
    table.add_column("#", justify="right", no_wrap=True)
    table.add_column("Method", overflow="fold")
    table.add_column(ranked_by.label, justify="right", style="bold")
    for label in (*unseen, "95 % interval", "p vs 1st", *(m.label for m in others), "Failed"):
        table.add_column(label, justify="right", no_wrap=label.startswith("95"))
    for result in ranking.results[:_MOST_RESULTS]:
        table.add_row(
            str(result.rank or formats.UNDEFINED),
            Text(result.variant.label),
            # A space keeps the digits of marked and other scores in line.
            formats.marked(result.scores[ranked_by.name], ranked_by, result.entry.n_seen)
            + "\xa0" * (ranking.has_seen and not result.entry.n_seen),
            *(formats.figure(result.unseen[ranked_by.name], ranked_by) for _ in unseen),
            formats.interval(result.scores, ranked_by),
            formats.p_value(result.p_holm),
            *(formats.figure(result.scores[metric.name], metric) for metric in others),
            str(result.entry.n_failed),
        )
    return table
