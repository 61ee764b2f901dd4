"""A comparison in the terminal."""

from rich.text import Text

from bench.report.terminal import new_table, result_console
from bench.reproduction.comparison import Comparison

_MOST_ROWS = 40


def show(comparison: Comparison) -> None:
    console = result_console()
    console.print(Text(comparison.thesis.title, "bold"))
    console.print(f"{comparison.data}\n", soft_wrap=True)
    for filled in comparison.tables:
        if len(filled.rows) > _MOST_ROWS:
            console.print(f"{filled.title}: {len(filled.rows)} rows, in the files\n")
            continue
        table = new_table(filled.title)
        table.add_column(overflow="fold")
        for column in filled.columns:
            for heading in (f"{column}\npubl.", "ours", "diff."):
                table.add_column(heading, justify="right", no_wrap=True)
        for heading in filled.extras:
            table.add_column(heading, justify="right", max_width=11)
        for row in filled.rows:
            table.add_row(*row.as_text())
        console.print(table)
    for verdict in comparison.verdicts:
        console.print(
            Text.assemble(f"{verdict.claim}: ", (verdict.verdict, "bold")), soft_wrap=True
        )
        for own in verdict.conditions:
            console.print(Text(f"  {own.claim}: {own.verdict}"), soft_wrap=True)
