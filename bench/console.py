"""Notices, progress bars, encodings and Ctrl-C. Standard output is left to the results."""

import codecs
import io
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, ProgressColumn, TextColumn, TimeRemainingColumn
from rich.text import Text

from bench.credentials import without_credentials

_console = Console(stderr=True, highlight=False)
_LOOK_ALIKES = {"–": "-", "−": "-", "…": "...", "×": "x", "µ": "u", "±": "+-", "·": "."}


def notice(message: str) -> None:
    _say(message)


def warn(message: str) -> None:
    _say(message, ("warning: ", "yellow"))


def error(message: str) -> None:
    _say(message, ("error: ", "bold red"))


def _say(message: str, *lead: tuple[str, str]) -> None:
    _console.print(Text.assemble(*lead, without_credentials(message)), soft_wrap=True)


@contextmanager
def any_encoding() -> Iterator[None]:
    """Let standard output and error write a stand-in for a character that they cannot encode."""
    codecs.register_error(__name__, _stand_in)
    with ExitStack() as stack:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stack.callback(stream.reconfigure, errors=stream.errors)
                stream.reconfigure(errors=__name__)
        yield


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    return _LOOK_ALIKES.get(character) or ascii(character)[1:-1], error.start + 1


def progress_bar(*columns: ProgressColumn) -> Progress:
    """Return a bar that shows only on a terminal or in a notebook, and goes when it is done."""
    is_shown = _console.is_terminal or _console.is_jupyter
    return Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        *columns,
        TimeRemainingColumn(),
        # Older versions of Rich print an empty line even for a bar that is disabled.
        console=_console if is_shown else Console(quiet=True),
        transient=True,
        refresh_per_second=4,
        disable=not is_shown,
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
