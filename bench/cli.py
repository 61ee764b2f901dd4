"""The ``cardiobench`` program: parse, dispatch, and turn an error into a message and a status."""

import importlib
import os
import sys
from collections.abc import Sequence

from bench.commands.arguments import parse_arguments
from bench.errors import RunError, UsageError


def main(words: Sequence[str] | None = None) -> int:
    try:
        options = parse_arguments(sys.argv[1:] if words is None else words)
        return importlib.import_module(f"bench.commands.{options.module}").main(options)
    except UsageError as error:
        return _fail(str(error), 2)
    except RunError as error:
        return _fail(str(error), 1)
    except KeyboardInterrupt:
        return _fail("interrupted. The same command goes on from where this one stopped.", 130)
    except BrokenPipeError:
        # The reader, such as head, has had enough; Python must not flush to it at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141


def _fail(message: str, status: int) -> int:
    from bench.console import error

    error(message)
    return status
