"""A process that imports the numerical libraries once, for all workers to be forked from.

Those imports take longer than SleepECG does on all of MIT-BIH. The command line starts the
server first, so they run while the config is composed. A calling program gets none, because
workers of a fork server run the calling script again.
"""

import multiprocessing
import os
import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing import forkserver
from multiprocessing.context import BaseContext

_context: BaseContext | None = None


def context() -> BaseContext | None:
    """Return the server's context while it runs."""
    return _context


@contextmanager
def running() -> Iterator[None]:
    global _context
    # Without one, as on Windows, each worker does its own imports.
    with suppress(ValueError, OSError):
        server = multiprocessing.get_context("forkserver")
        server.set_forkserver_preload(["bench.runner.preload"])
        forkserver.ensure_running()
        _context = server
    try:
        yield
    finally:
        _context = None
        # After a mistake or a cached run it is still importing, and would hold our pipes open.
        if pid := getattr(forkserver._forkserver, "_forkserver_pid", None):
            os.kill(pid, signal.SIGKILL)
