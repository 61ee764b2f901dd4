"""Identify the code that computes a cell, so that editing it recomputes the cell."""

import ast
import hashlib
import importlib.util
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from bench.config.source import Module, locate, parse, split_target
from bench.files import sha256

# Libraries reach the results through each other too, where no import of ours shows them.
_ALWAYS = ("numpy", "scipy", "numba")


@dataclass(frozen=True)
class Fingerprint:
    """`editable` lists the modules that no package manager owns."""

    digest: str
    editable: tuple[Module, ...]


def fingerprint(targets: Iterable[str]) -> Fingerprint:
    """Hash the targets' modules and, in turn, whatever they import.

    The targets' own packages and all code outside site-packages count by their source. An
    installed library counts by when it was installed.
    """
    roots = [found[0] for target in targets if (found := split_target(target))]
    own_packages = {_top(module.name) for module in roots}
    libraries: dict[str, str] = {}
    sources: dict[str, str] = {}
    editable: dict[str, Module] = {}
    followed: set[str] = set()
    pending = [*_ALWAYS, *(module.name for module in roots)]
    while pending:
        name = pending.pop()
        if name in followed or _top(name) in libraries:
            continue
        followed.add(name)
        if _top(name) in sys.stdlib_module_names or (package := locate(_top(name))) is None:
            continue
        if package.installed and package.name not in own_packages:
            libraries[package.name] = _installation_stamp(package)
        elif module := locate(name):
            pending += _imports(module)
            # Importing a module also runs the packages around it.
            for part in filter(None, map(locate, _lineage(name))):
                if part.name not in sources:
                    sources[part.name] = _source_stamp(part)
                if not part.installed:
                    editable[part.name] = part
    digest = hashlib.sha256(repr(sorted((libraries | sources).items())).encode()).hexdigest()
    return Fingerprint(digest, tuple(editable.values()))


def package_digest() -> str:
    """Hash all of our own source and fitted numbers, alike in a checkout and in a wheel."""
    package = Path(__file__).parents[1]
    files = sorted(file for file in package.rglob("*") if file.suffix in (".py", ".txt"))
    content = b"\0".join(file.read_bytes().replace(b"\r\n", b"\n") for file in files)
    return hashlib.sha256(content).hexdigest()


def _top(name: str) -> str:
    return name.partition(".")[0]


def _lineage(name: str) -> list[str]:
    parts = name.split(".")
    return [".".join(parts[:length]) for length in range(1, len(parts) + 1)]


def _source_stamp(module: Module) -> str:
    files = [module.file] if module.file else []
    if _top(module.name) == "bench":
        # Fitted numbers lie beside the code that uses them.
        files += sorted(file for folder in module.folders for file in folder.glob("*.txt"))
    return " ".join(map(sha256, files))


def _installation_stamp(package: Module) -> str:
    return str((package.file or package.folders[0]).stat().st_mtime_ns)


def _imports(module: Module) -> Iterator[str]:
    """Yield the names that a module may import, within its functions too."""
    package = module.name if module.folders else module.name.rpartition(".")[0]
    for statement in _statements(parse(module)):
        if isinstance(statement, ast.Import):
            yield from (alias.name for alias in statement.names)
        elif isinstance(statement, ast.ImportFrom) and statement.level <= len(package.split(".")):
            relative = "." * statement.level + (statement.module or "")
            if package or not statement.level:
                base = importlib.util.resolve_name(relative, package)
                yield base
                yield from (f"{base}.{alias.name}" for alias in statement.names)


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.stmt | ast.excepthandler | ast.match_case):
            yield child
            yield from _statements(child)
