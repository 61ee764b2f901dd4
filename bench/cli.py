"""The ``cardiobench`` program: parse, dispatch, and turn an error into a message and a status."""

import atexit
import gc
import importlib
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import nullcontext

from bench.commands.arguments import parse_arguments
from bench.credentials import without_credentials
from bench.errors import RunError, UsageError
from bench.runner import fork_server


def main(words: Sequence[str] | None = None) -> int:
    as_program = words is None
    if as_program:
        # Most of what this process allocates is imported code, which never becomes garbage.
        gc.set_threshold(200_000)
        atexit.register(gc.freeze)
        # A batch system's request to stop leaves a partial result, as Ctrl-C does.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    words = sys.argv[1:] if words is None else words
    try:
        options = parse_arguments(words)
        with fork_server.running() if options.computes and as_program else nullcontext():
            # Only now, so that the server has a head start and --help is instant.
            from bench.console import any_encoding

            with any_encoding():
                return importlib.import_module(f"bench.commands.{options.module}").main(options)
    except UsageError as error:
        # A password with a comma is read as a sweep, and a message may quote its parts.
        return _fail(without_credentials(str(error), source="\n".join(words)), 2)
    except RunError as error:
        return _fail(str(error), 1)
    except KeyboardInterrupt:
        return _fail("interrupted. With the cache on, the same command resumes from here.", 130)
    except BrokenPipeError:
        # The reader, such as head, has had enough; Python must not flush to it at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141


def _fail(message: str, status: int) -> int:
    from bench.console import error

    error(message)
    return status
