"""Compile a kernel with Numba, and cache it on disk only where that can be done."""

import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

from numba import config, njit

# With less room than this, a folder counts as full.
_ROOM_BYTES = 2**20


def kernel(**options: Any) -> Callable[[Callable], Any]:
    """Return `numba.njit` with these options. A read-only or full disk costs only time."""

    def compile_lazily(function: Callable) -> Any:
        # Numba raises this if it can write neither beside the source nor in the user's cache.
        with suppress(RuntimeError):
            cached = njit(cache=True, **options)(function)
            if config.DISABLE_JIT or _has_room(cached.stats.cache_path):
                return cached
        return njit(**options)(function)

    return compile_lazily


@cache
def _has_room(folder: str) -> bool:
    """Numba tries a folder with an empty file, which a full disk still takes."""
    with suppress(OSError):
        with tempfile.TemporaryFile(dir=folder) as trial:
            trial.write(bytes(_ROOM_BYTES))
        return True
    return False
