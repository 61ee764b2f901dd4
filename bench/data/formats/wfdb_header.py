"""The lines of a WFDB header, and the files that they name. A faulty header raises nothing here."""

import re
from pathlib import Path

from bench.errors import DataError
from bench.files import read_text, with_extension

# In place of a file's or a segment's name, this says that nothing was recorded.
NOTHING = "~"


def segments(stem: Path) -> list[Path]:
    """Return the records that a multi-segment record is made of; none for a plain one."""
    record, *parts = _first_words(stem)
    return [stem.with_name(part) for part in parts] if "/" in record else []


def record_files(stem: Path) -> list[Path]:
    """Return a record's header and signal files, with those of its segments."""
    files = []
    for part in [stem, *segments(stem)]:
        record, *parts = _first_words(part)
        files.append(with_extension(part, "hea"))
        if "/" not in record:
            files += map(part.with_name, parts)
    return list(dict.fromkeys(files))


def header_lines(stem: Path) -> list[str]:
    """Return a header's lines without comments, or none if it cannot be read."""
    try:
        text = read_text(with_extension(stem, "hea"))
    except DataError:
        return []
    lines = (line.strip() for line in re.split(r"[\r\n]", text.rstrip("\0\x1a")))
    return [line for line in lines if line and not line.startswith("#")]


def is_file_name(word: str) -> bool:
    return Path(word).name == word and "\0" not in word


def _first_words(stem: Path) -> list[str]:
    record, *parts = [line.split()[0] for line in header_lines(stem)] or [""]
    return [record, *(part for part in parts if is_file_name(part) and part != NOTHING)]
