"""The lines of a WFDB header, and the files that they name. A faulty header raises nothing here."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from bench.errors import DataError
from bench.files import read_text, with_extension

# In place of a file's or a segment's name, this says that nothing was recorded.
NOTHING = "~"
_FILE_NAME = re.compile(r"(?!\.$)[^/\\:\0]+" if os.name == "nt" else r"(?!\.$)[^/\0]+")


class Contents(NamedTuple):
    """The names of a record's segments, and of its header and signal files with theirs."""

    segments: list[str]
    files: tuple[str, ...]


def contents(folder: Path, name: str) -> Contents:
    record, *parts = _first_words(folder / f"{name}.hea")
    if "/" not in record:
        return Contents([], tuple(dict.fromkeys([f"{name}.hea", *parts])))
    files = [f"{name}.hea"]
    for segment in parts:
        record, *own = _first_words(folder / f"{segment}.hea")
        files += [f"{segment}.hea", *own * ("/" not in record)]
    return Contents(parts, tuple(dict.fromkeys(files)))


def segments(stem: Path) -> list[Path]:
    """Return the records that a multi-segment record is made of; none for a plain one."""
    return list(map(stem.with_name, contents(stem.parent, stem.name).segments))


def record_files(stem: Path) -> list[Path]:
    """Return a record's header and signal files, with those of its segments."""
    return list(map(stem.with_name, contents(stem.parent, stem.name).files))


def header_lines(stem: Path) -> list[str]:
    """Return a header's lines without comments, or none if it cannot be read."""
    return _lines(with_extension(stem, "hea"))


def is_file_name(word: str) -> bool:
    return bool(_FILE_NAME.fullmatch(word))


def _lines(header: Path) -> list[str]:
    try:
        text = read_text(header)
    except DataError:
        return []
    lines = (line.strip() for line in text.rstrip("\0\x1a").replace("\r", "\n").split("\n"))
    return [line for line in lines if line and not line.startswith("#")]


def _first_words(header: Path) -> list[str]:
    record, *parts = [line.split()[0] for line in _lines(header)] or [""]
    return [record, *(part for part in parts if is_file_name(part) and part != NOTHING)]
