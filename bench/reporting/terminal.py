"""The ranked tables in the terminal."""

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from bench.console import notice, warn
from bench.reporting import formats
from bench.reporting.findings import Findings, listed
from bench.reporting.footnotes import footnotes
from bench.reporting.formats import SEEN
from bench.reporting.ranking import Ranking
from bench.reporting.summary import TEXT_COLUMNS, leaderboard_table, ranking_table, unscored_tables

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
    for ranking in (own for own in findings.rankings if own.is_shown):
        console.print(_ranking(ranking, console.width))
        if (hidden := len(ranking.results) - _MOST_RESULTS) > 0:
            console.print(f"{hidden} more in summary.csv")
        for choice in ranking.choices:
            console.print(formats.choice(choice, ranking.task.ranked_by))
        # Rankings in a row often have the same.
        if (notes := footnotes(ranking)) != last_notes:
            console.print(*notes, sep="\n", end="\n\n" * bool(notes))
        last_notes = notes
    for title, about, head, rows in unscored_tables(findings):
        console.print(_table(title, head, rows))
        if (hidden := len(rows) - _MOST_RESULTS) > 0:
            console.print(f"{hidden} more in the report")
        console.print(about, end="\n\n")
    # Last, where it stays in view.
    for title, _, head, rows in map(leaderboard_table, findings.leaderboards):
        console.print(_table(title, head, rows))
        if (hidden := len(rows) - _MOST_RESULTS) > 0:
            console.print(f"{hidden} more in leaderboard.csv")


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


def _ranking(ranking: Ranking, width: int) -> Table:
    _, _, head, rows = ranking_table(ranking)
    # In a narrow terminal the last metrics give way to the names.
    longest = max(len(row[0]) for row in rows[:_MOST_RESULTS])
    room = width - _FIXED_WIDTH - min(longest, _LONGEST_LABEL)
    kept = min(len(head) - 1, max(head.index("p vs 1st") + 1, 4 + room // _COLUMN_WIDTH))
    ranks = [str(result.rank or formats.UNDEFINED) for result in ranking.results]
    lines = [[n, *row[:kept], row[-1]] for n, row in zip(["#", *ranks], [head, *rows], strict=True)]
    table = _table(ranking.title, lines[0], lines[1:])
    table.columns[2].style = "bold"
    return table


def _table(title: str, head: list[str], rows: list[list[str]]) -> Table:
    table, rows = new_table(title), rows[:_MOST_RESULTS]
    for label in head:
        if label in TEXT_COLUMNS:
            table.add_column(label, overflow="fold")
        else:
            table.add_column(label, justify="right", no_wrap=label.startswith(("#", "95")))
    # A space keeps the digits of marked and other scores in line.
    has_marks = [any(row[n].endswith(SEEN) for row in rows) for n in range(len(head))]
    for row in rows:
        cells = zip(row, has_marks, strict=True)
        table.add_row(*(Text(cell + "\xa0" * (m and not cell.endswith(SEEN))) for cell, m in cells))
    return table
