"""What a cell has read, and the state in which it was found."""

import os
from collections.abc import Collection
from pathlib import Path
from typing import Literal, NamedTuple

from bench.runner.checksums import digest
from bench.runner.named_files import is_ignored

Kind = Literal["file", "listing", "presence", "import", "run folder", "unknown"]
# The state of a file that changed between being opened and being hashed.
UNSTEADY = "unsteady"


class Read(NamedTuple):
    """`name` is an absolute path, a module's name, or why something is unknown.

    `left_out` are the entries of a listed folder that the code has written itself.
    """

    kind: Kind
    name: str
    state: str = ""
    left_out: tuple[str, ...] = ()


class Reads(NamedTuple):
    """A link in a chain: all that the `earlier` link has, and what was `added` since.

    So a file for each record costs each cell one link. A worker sends a link's content only
    with the first cell that has it.
    """

    key: str
    earlier: str = ""
    added: tuple[Read, ...] | None = None


def entries(folder: str) -> frozenset[str]:
    """Return the names in a folder, without hidden ones, Python's compiled ones and our results."""
    try:
        with os.scandir(folder) as found:
            return frozenset(
                entry.name
                for entry in found
                if entry.name[0] != "." and not (entry.is_dir() and is_ignored(Path(entry)))
            )
    except (OSError, ValueError):
        return frozenset()


def listing_state(names: frozenset[str], left_out: Collection[str]) -> str:
    return digest(sorted(names.difference(left_out)))


def presence(path: str) -> str:
    # Unlike those of Path, these functions take any text, however long.
    if os.path.isdir(path):  # noqa: PTH112
        return "folder"
    return "file" if os.path.exists(path) else ""  # noqa: PTH110
