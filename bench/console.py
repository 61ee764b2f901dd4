"""Notices and progress bars. They go to standard error, which leaves standard output to results."""

from rich.console import Console
from rich.progress import BarColumn, Progress, ProgressColumn, TextColumn, TimeRemainingColumn
from rich.text import Text

_console = Console(stderr=True, highlight=False)


def notice(message: str) -> None:
    _console.print(Text(message), soft_wrap=True)


def warn(message: str) -> None:
    _console.print(Text.assemble(("warning: ", "yellow"), message), soft_wrap=True)


def error(message: str) -> None:
    _console.print(Text.assemble(("error: ", "bold red"), message), soft_wrap=True)


def progress_bar(*columns: ProgressColumn) -> Progress:
    """Return a bar that shows only on a terminal or in a notebook, and goes when it is done."""
    return Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        *columns,
        TimeRemainingColumn(),
        console=_console,
        transient=True,
        refresh_per_second=4,
        disable=not (_console.is_terminal or _console.is_jupyter),
    )
