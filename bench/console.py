"""Notices, progress bars and Ctrl-C. Standard output is left to the results."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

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


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Hold Ctrl-C and SIGTERM back until the block has ended."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[int] = []
    earlier = {
        number: signal.signal(number, lambda number, frame: held.append(number))
        for number in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for number, handler in earlier.items():
            signal.signal(number, signal.SIG_DFL if handler is None else handler)
        if held:
            signal.raise_signal(held[0])
