"""The files that a user's method or dataset names, so that the cache can tell when they change."""

import glob
import inspect
import json
import os
import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import redirect_stdout
from pathlib import Path

from bench.config.component import INTERACTIVE, load_target
from bench.config.method_spec import MethodSpec
from bench.config.signature import UNSTATED, read_signature
from bench.config.source import split_target
from bench.errors import UsageError

_IMPORT_LIMIT_S = 120
_MOST_FILES, _MOST_BYTES = 10_000, 4 * 2**30
# The runs of the current folder, which change with every run.
_RUNS = "runs"


class UnknownFilesError(Exception):
    """What a method depends on cannot be told, so its cells must not be cached."""


def stated_files(method: MethodSpec) -> list[Path]:
    """Return the files and folders of ``_files_``."""
    return [path for text in _texts(method.files) for path in _stated(text, method)]


def files_in(value: object) -> list[Path]:
    """Return the files and folders that any text in a value names, or matches as a pattern."""
    return [path for text in _texts(value) for path in _existing(text)]


def default_texts(target: str) -> dict[str, list[str]]:
    """Return the texts and paths within each default, such as ``Path(__file__).parent / "a"``."""
    parameters = read_signature(target, "method._target_").parameters
    given = {key: parameter.given for key, parameter in parameters.items()}
    if target.startswith(INTERACTIVE) or not any(value is UNSTATED for value in given.values()):
        return {key: list(_texts(value)) for key, value in given.items()}
    # In a process of its own, since importing a user's module may hang or crash.
    command = [sys.executable, "-m", __name__, target]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    try:
        printed = subprocess.run(
            command, env=environment, capture_output=True, timeout=_IMPORT_LIMIT_S, check=True
        ).stdout
        return next(json.loads(line) for line in printed.splitlines() if line.startswith(b'["$"'))[
            1
        ]
    except (subprocess.SubprocessError, OSError, ValueError, StopIteration) as error:
        raise UnknownFilesError(f"the defaults of {target} cannot be read") from error


def files_below(folder: Path) -> list[Path]:
    """Return a folder's files, without hidden ones, Python's compiled ones and our results."""
    files: list[Path] = []
    n_bytes = 0
    for n_folders, (name, below, names) in enumerate(os.walk(folder, followlinks=True)):
        parent = Path(name)
        below[:] = [own for own in below if not _is_ignored(parent / own)]
        found = [path for own in names if own[0] != "." and (path := parent / own).is_file()]
        files += found
        n_bytes += sum(path.stat().st_size for path in found)
        if len(files) + n_folders > _MOST_FILES or n_bytes > _MOST_BYTES:
            raise UnknownFilesError(
                f"the folder {folder} holds over {_MOST_FILES:,} files or {_MOST_BYTES >> 30} GB"
            )
    return sorted(files)


def _is_ignored(folder: Path) -> bool:
    return (
        folder.name.startswith((".", "__pycache__"))
        or folder.absolute() == Path(_RUNS).absolute()
        or ((folder / "records.csv").exists() and (folder / "manifest.json").exists())
    )


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str | os.PathLike):
        yield os.fsdecode(value)
    elif isinstance(value, Mapping | list | tuple | set | frozenset):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _texts(item)


def _existing(text: str) -> list[Path]:
    # Unlike those of Path, these functions take any text, however long.
    text = os.path.expanduser(text)  # noqa: PTH111
    if os.path.exists(text):  # noqa: PTH110
        found = [text]
    else:
        is_pattern = "*" in text and "\0" not in text
        found = sorted(glob.glob(text, recursive=True)) if is_pattern else []  # noqa: PTH207
    return [path for path in map(Path, found) if path.is_file() or path.is_dir()]


def _stated(text: str, method: MethodSpec) -> list[Path]:
    """Look in the current folder, and beside the method's module."""
    found = split_target(method.target)
    beside = [str(found[0].file.parent / text)] if found and found[0].file else []
    if paths := [path for own in (text, *beside) for path in _existing(own)]:
        return list({path.resolve(): path for path in reversed(paths)}.values())
    raise UsageError(
        f"_files_ of {method.name}: there is no {text} in the current folder, "
        "nor beside the method's module"
    )


if __name__ == "__main__":
    with redirect_stdout(sys.stderr):
        named = inspect.signature(load_target(sys.argv[1])).parameters
    print("\n" + json.dumps(["$", {key: list(_texts(p.default)) for key, p in named.items()}]))
