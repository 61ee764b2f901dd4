"""The start of a worker process."""

import ctypes
import gc
import importlib
import sys
from collections.abc import Sequence
from contextlib import suppress

# glibc's option numbers for mallopt.
_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3


def prepare_worker(modules: Sequence[str], *identity: object) -> None:
    """Import the given modules. `identity` serves only joblib, which compares it between runs."""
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
