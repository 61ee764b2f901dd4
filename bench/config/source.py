"""Find and parse a module's source without importing it.

Importing a method means importing SciPy and Numba, which takes seconds that planning, ``list``
and a fully cached run should not pay.
"""

import ast
import importlib.util
import os
import sys
import sysconfig
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from importlib.machinery import ModuleSpec, PathFinder, all_suffixes
from pathlib import Path

from bench.errors import UsageError
from bench.moved import current_name

PACKAGE = Path(__file__).parents[1]
_PYTHON = (
    Path(sysconfig.get_path("stdlib")),
    Path(os.__file__).parent,
    Path(sys.base_prefix, "DLLs"),
)


@dataclass(frozen=True)
class Module:
    """`file` is None for a namespace package; `folders` is empty unless it is a package."""

    name: str
    file: Path | None
    folders: tuple[Path, ...] = ()

    @property
    def is_ours(self) -> bool:
        return self.name.partition(".")[0] == "bench"

    @property
    def installed(self) -> bool:
        """Whether a package manager put it there, as opposed to someone who may be editing it."""
        return is_installed(str(self.file or self.folders[0]))


@lru_cache(maxsize=4096)
def is_installed(path: str) -> bool:
    """Tell whether a path belongs to Python itself or to an installed library."""
    place = Path(path)
    is_library = not {"site-packages", "dist-packages"}.isdisjoint(place.parts)
    return is_library or any(map(place.is_relative_to, _PYTHON))


@lru_cache(maxsize=4096)
def is_users(path: str) -> bool:
    """Tell whether a path is neither installed nor ours."""
    return not is_installed(path) and not Path(path).is_relative_to(PACKAGE)


def lineage(name: str) -> list[str]:
    """Return the packages around a module, and the module. Importing it runs them all."""
    parts = name.split(".")
    return [".".join(parts[:length]) for length in range(1, len(parts) + 1)]


def locate(name: str, import_path: Sequence[str] | None = None) -> Module | None:
    """Return where the module would be imported from, or None if it has no files.

    With an `import_path`, only that counts, and not what this process has already imported.
    """
    name = current_name(name)
    parent_name, _, last = name.rpartition(".")
    if not parent_name:
        return _locate_top(name, import_path)
    parent = locate(parent_name, import_path)
    for folder in parent.folders if parent else ():
        if (file := folder / last / "__init__.py").is_file():
            return Module(name, file, (file.parent,))
        for suffix in all_suffixes():
            if (file := folder / f"{last}{suffix}").is_file():
                return Module(name, file)
        if (folder / last).is_dir():
            return Module(name, None, (folder / last,))
    return None


def split_target(target: str) -> tuple[Module, str] | None:
    """Split a dotted path into its module and the attribute within it."""
    parts = current_name(target).split(".")
    for length in range(len(parts) - 1, 0, -1):
        if module := locate(".".join(parts[:length])):
            return module, ".".join(parts[length:])
    return None


def parse(module: Module) -> ast.Module:
    """Return the module's syntax tree, which is empty if it has no Python source."""
    if module.file is None or module.file.suffix != ".py":
        return ast.Module([], [])
    try:
        return _parse(module.file.read_bytes())
    except SyntaxError as error:
        raise UsageError(f"{module.file}, line {error.lineno}: {error.msg}") from error


@lru_cache(maxsize=1024)
def _parse(source: bytes) -> ast.Module:
    return ast.parse(source)


def _spec_on(import_path: Sequence[str], name: str) -> ModuleSpec | None:
    for finder in sys.meta_path:
        if spec := finder.find_spec(name, import_path if finder is PathFinder else None):
            return spec
    return None


def _locate_top(name: str, import_path: Sequence[str] | None) -> Module | None:
    try:
        spec = (
            importlib.util.find_spec(name) if import_path is None else _spec_on(import_path, name)
        )
    except (ImportError, ValueError, AttributeError):
        return None
    if spec is None:
        return None
    file = Path(spec.origin) if spec.has_location and spec.origin else None
    folders = tuple(map(Path, spec.submodule_search_locations or ()))
    return Module(name, file, folders) if file or folders else None
