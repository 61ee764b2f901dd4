"""The start of a worker process."""

import ctypes
import gc
import importlib
import os
import signal
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress

_THREAD_COUNTS = ("OMP", "OPENBLAS", "MKL", "NUMBA", "NUMEXPR")
# glibc's option numbers for mallopt.
_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3


def prepare_worker(modules: Sequence[str], parent: int) -> None:
    from threadpoolctl import threadpool_limits

    prepare_process(modules)
    threadpool_limits(1)
    if os.name == "posix":
        # The parent is on the critical path: it opens MLflow while the workers compute.
        os.nice(5)
        threading.Thread(target=_end_with, args=[parent], daemon=True).start()


def prepare_process(modules: Sequence[str]) -> None:
    """Import the modules into a process that will compute on one core."""
    # Ctrl-C reaches the whole group, and the parent alone answers it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.environ.update({f"{library}_NUM_THREADS": "1" for library in _THREAD_COUNTS})
    keep_freed_memory()
    # Imports make many objects and no garbage, so collecting meanwhile is wasted time.
    gc.disable()
    for module in modules:
        # The cell that needs a broken module will fail with the reason.
        with suppress(Exception, SystemExit):
            importlib.import_module(module)
    gc.freeze()
    gc.enable()


def keep_freed_memory() -> None:
    """Stop glibc from handing each freed signal back to the kernel, only to fault it in again."""
    if sys.platform == "linux":
        with suppress(AttributeError, OSError):
            mallopt = ctypes.CDLL(None).mallopt
            mallopt(_MMAP_THRESHOLD, 2**25)
            mallopt(_TRIM_THRESHOLD, 2**28)


def _end_with(parent: int) -> None:
    """A parent that is killed outright cannot stop its workers."""
    with suppress(OSError):
        while True:
            os.kill(parent, 0)
            time.sleep(0.5)
    os._exit(1)
