"""The errors that users see as one message, with no traceback."""

import difflib
from collections.abc import Iterable

from bench.credentials import without_credentials

_MOST_CHOICES_SHOWN = 16


class _ShownError(Exception):
    def __str__(self) -> str:
        # From Python, it may end in a log.
        return without_credentials(super().__str__())


class UsageError(_ShownError):
    """A mistake in the command, or something that it needs and that is not there."""


class RunError(_ShownError):
    """The command was sound, but the run could not finish."""


class DataError(Exception):
    """One record cannot be read. The others still run."""


class MissingLeadError(DataError):
    """A record lacks a lead that was asked for, so it is skipped."""


class MethodWarning(UserWarning):
    """Something that a method's user must know. The harness puts it into the row's message."""


def suggest(word: str, choices: Iterable[str], prefix: str = "") -> str:
    """Return a sentence that names the nearest choice, or else lists the choices."""
    options = list(choices)
    extended = [option for option in options if option.startswith(f"{word}_")]
    nearest = extended or difflib.get_close_matches(word, options, n=1, cutoff=0.75)
    if nearest:
        return f"Did you mean '{prefix}{nearest[0]}'?"
    if not options:
        return "There is nothing to choose from."
    more = ", ..." if len(options) > _MOST_CHOICES_SHOWN else "."
    return f"Choose from: {', '.join(options[:_MOST_CHOICES_SHOWN])}{more}"


def listed(names: Iterable[str], most: int = 12) -> str:
    distinct = list(dict.fromkeys(names))
    more = f" and {len(distinct) - most} more" if len(distinct) > most else ""
    return ", ".join(distinct[:most]) + more


def describe(error: BaseException, *, uri: str | None = None) -> str:
    """Return an exception as one line, led by its type unless it is one of ours.

    It holds no URI's credentials, nor any piece of those of `uri`.
    """
    text = " ".join(without_credentials(str(error), source=uri or "").split())
    if isinstance(error, UsageError | DataError):
        return text
    return f"{type(error).__name__}: {text}" if text else type(error).__name__
