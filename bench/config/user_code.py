"""Make a user's own modules importable, and in the form that they now have on disk."""

import importlib
import importlib.util
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from types import FrameType, ModuleType
from typing import Any

from bench.config.component import Node, arguments, load_target
from bench.config.listener import Listener, absolute
from bench.config.source import is_users, lineage, locate

IMPORT_SYSTEM = ("importlib._bootstrap_external", "_frozen_importlib_external")
# For each open `importable`: the targets that have been loaded afresh, by name.
_loaded: list[dict[str, Any]] = []


@contextmanager
def importable(*folders: str | None) -> Iterator[None]:
    """Put the current folder and the given ones at the end of the import path."""
    paths = [str(Path(folder).absolute()) for folder in (".", *folders) if folder]
    added = [path for path in dict.fromkeys(paths) if path not in sys.path]
    sys.path += added
    importlib.invalidate_caches()
    _loaded.append({})
    try:
        yield
    finally:
        _loaded.pop()
        sys.path[:] = [path for path in sys.path if path not in added]


class FreshImports(Listener):
    """Whenever a user's module is first imported, it is loaded as its source now stands.

    A notebook may hold the module in an older form. That copy is hidden until `close`.
    """

    def __init__(self) -> None:
        super().__init__()
        # Modules that were loaded before, and that no import can find again.
        self.outdated: set[str] = set()
        self._sources: set[str] = set()
        self._checked: set[str] = set()
        self._hidden: dict[str, ModuleType] = {}

    def close(self) -> None:
        for name, module in list(sys.modules.items()):
            was_imported = name in self._checked and name not in self.outdated
            if _is_reloadable(name, module) and (was_imported or self._is_fresh(module)):
                del sys.modules[name]
        sys.modules.update(self._hidden)

    def before_import(self, name: str, members: Sequence[str], caller: FrameType) -> None:
        importer = caller.f_globals.get("__file__")
        # Such as a debugger, which must keep the modules that it has.
        if (
            isinstance(importer, str)
            and is_users(importer)
            and absolute(importer) not in self._sources
        ):
            return
        for part in [*lineage(name), *(f"{name}.{member}" for member in members)]:
            if part not in self._checked:
                self._checked.add(part)
                self._hide_if_older(part)

    def on_path(self, event: str, path: str, arguments: tuple, caller: FrameType) -> None:
        is_written = event == "open" and arguments[2] & os.O_WRONLY
        if event != "open" or is_written or caller.f_globals.get("__name__") not in IMPORT_SYSTEM:
            return
        source = path
        with suppress(ValueError):
            source = importlib.util.source_from_cache(path)
        if not is_users(source):
            return
        if source != path and not _is_newer(Path(path), Path(source)):
            # Python would trust it after an edit that kept the source's size and second.
            raise FileNotFoundError(path)
        self.on_source(source, caller)

    def on_source(self, path: str, caller: FrameType) -> None:
        """A user's module is being loaded from this file."""
        self._sources.add(path)

    def _is_fresh(self, module: object) -> bool:
        return bool(file := file_of(module)) and absolute(file) in self._sources

    def _hide_if_older(self, name: str) -> None:
        module = sys.modules.get(name)
        if not _is_reloadable(name, module) or self._is_fresh(module):
            return
        if locate(name.partition(".")[0], sys.path) is None:
            self.outdated.add(name)
            return
        for inner, loaded in list(sys.modules.items()):
            if f"{inner}.".startswith(f"{name}.") and _is_reloadable(inner, loaded):
                self._hidden.setdefault(inner, sys.modules.pop(inner))


@contextmanager
def freshly_imported(target: str) -> Iterator[None]:
    if target.startswith("bench."):
        yield
    else:
        with closing(FreshImports()) as imports, imports:
            yield


def fresh_target(target: str) -> Any:
    """Load it once for a run and not for each variant, since a module may load a model."""
    loaded = _loaded[-1] if _loaded else {}
    if target not in loaded:
        with freshly_imported(target):
            loaded[target] = load_target(target)
    return loaded[target]


def fresh_instance(node: Node) -> Any:
    return fresh_target(node["_target_"])(**arguments(node))


def _is_newer(compiled: Path, source: Path) -> bool:
    status = source.stat()
    return compiled.stat().st_mtime_ns > max(status.st_mtime_ns, status.st_ctime_ns)


def _is_module(value: object) -> bool:
    # A library of CFFI's only claims to be one.
    return issubclass(type(value), ModuleType)


def file_of(module: object) -> str:
    # Asking a lazy module for an attribute would load it.
    names = object.__getattribute__(module, "__dict__") if _is_module(module) else {}
    return file if isinstance(file := names.get("__file__"), str) else ""


def _is_reloadable(name: str, module: object) -> bool:
    """Tell whether it is a user's Python source, or a folder that is imported as a package."""
    if name in ("__main__", "__mp_main__") or not _is_module(module):
        return False
    if file := file_of(module):
        return file.endswith(".py") and is_users(file)
    spec = object.__getattribute__(module, "__dict__").get("__spec__")
    # A folder within a package lists its places only while that package is loaded.
    with suppress(KeyError):
        folders = list(spec.submodule_search_locations or ()) if spec else []
        return bool(folders) and all(map(is_users, folders))
    return True
