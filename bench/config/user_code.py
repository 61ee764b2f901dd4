"""Make a user's own modules importable, and in the form that they now have on disk."""

import importlib
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from bench.config.source import Module


@contextmanager
def importable(*folders: str | None) -> Iterator[None]:
    """Put the current folder and the given ones at the end of the import path."""
    paths = [str(Path(folder).absolute()) for folder in (".", *folders) if folder]
    added = [path for path in dict.fromkeys(paths) if path not in sys.path]
    sys.path += added
    importlib.invalidate_caches()
    try:
        yield
    finally:
        sys.path[:] = [path for path in sys.path if path not in added]


@contextmanager
def freshly_imported(modules: Iterable[Module]) -> Iterator[None]:
    """Hide the loaded copies of a user's modules, which a notebook may hold in an older form."""
    own = (m for m in modules if not (m.installed or m.is_ours or m.name == "__main__"))
    sources = [m for m in own if m.file is None or m.file.suffix == ".py"]
    hidden = {m.name: sys.modules.pop(m.name) for m in sources if m.name in sys.modules}
    try:
        yield
    finally:
        for module in sources:
            sys.modules.pop(module.name, None)
        sys.modules.update(hidden)
