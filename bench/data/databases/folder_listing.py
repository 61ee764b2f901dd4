"""Tell a folder's signals from their references, and from files that are neither."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from fnmatch import fnmatchcase
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from bench.data.formats.by_extension import READERS, TEXT
from bench.data.formats.wfdb_header import record_files, segments

HEADER = ".hea"
_USUAL_ANNOTATORS = ("atr", "ref", "reference", "ann", "annotations", "beats")
_NOT_DATA = re.compile(
    r"readme|licen[cs]e|changelog|sha\d*sums|md5sums|records|annotators|requirements", re.I
)


class Entry(NamedTuple):
    signal: Path
    references: tuple[Path, ...]


def entries_below(root: Path, annotator: str | None, pattern: str) -> dict[str, Entry]:
    """Return each record by its name: its path without the extension, unless two share that."""
    found = [entry for folder in _folders(root) for entry in entries_in(folder, annotator)]
    paths = {entry.signal.relative_to(root): entry for entry in found}
    paths = {path: entry for path, entry in paths.items() if fnmatchcase(path.as_posix(), pattern)}
    stems = Counter(path.with_suffix("") for path in paths)
    named = {
        (path if stems[path.with_suffix("")] > 1 else path.with_suffix("")).as_posix(): entry
        for path, entry in paths.items()
    }
    return dict(sorted(named.items()))


def entries_in(folder: Path, annotator: str | None) -> tuple[Entry, ...]:
    return _entries(folder, annotator, tuple(sorted(os.listdir(folder))), Path.cwd())  # noqa: PTH208


@lru_cache(maxsize=256)
def _entries(
    folder: Path, annotator: str | None, names: tuple[str, ...], cwd: Path
) -> tuple[Entry, ...]:
    files = {folder / name for name in names if not name.startswith((".", "~$"))}
    headers = {file for file in files if file.suffix == HEADER}
    stems = [header.with_suffix("") for header in headers]
    parts = {part for stem in stems for part in segments(stem)}
    owned = {file for stem in stems for file in record_files(stem)}
    signals = {header for header in headers if header.with_suffix("") not in parts}
    signals |= {
        file
        for file in files - owned
        if file.suffix.lower() in READERS
        and not _NOT_DATA.fullmatch(file.stem)
        and not file.is_dir()
    }
    by_name = defaultdict(list)
    for file in sorted(files):
        by_name[file.name.lower()].append(file)

    def references(signal: Path, chosen: str) -> tuple[Path, ...]:
        found = (
            file for name in _reference_names(signal, chosen) for file in by_name[name.lower()]
        )
        return tuple(dict.fromkeys(file for file in found if file != signal))

    claimed = {
        file
        for signal in signals
        for own in {"auto", annotator or "auto"}
        for file in references(signal, own)
    }
    return tuple(
        Entry(signal, references(signal, annotator) if annotator else ())
        for signal in sorted(signals - claimed)
    )


def _reference_names(signal: Path, annotator: str) -> Iterator[str]:
    for name in _USUAL_ANNOTATORS if annotator == "auto" else [annotator]:
        yield f"{signal.stem}.{name}"
        yield from (f"{signal.stem}{mark}{name}{extension}" for mark in "._-" for extension in TEXT)
    # CirCor describes each of its WAV files in a WFDB header too.
    own = record_files(signal.with_suffix("")) if signal.suffix == HEADER else [signal]
    if annotator == "auto" and any(file.suffix.lower() == ".wav" for file in own):
        yield f"{signal.stem}.tsv"


def _folders(root: Path) -> Iterator[Path]:
    for name, below, _ in os.walk(root):
        folder = Path(name)
        # Our own results may lie among the data.
        below[:] = [
            own
            for own in below
            if not own.startswith(".") and not (folder / own / "manifest.json").exists()
        ]
        yield folder
