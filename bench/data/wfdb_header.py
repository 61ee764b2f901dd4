"""The names of the files behind a WFDB header, found without importing the wfdb package."""

import re
from pathlib import Path

from bench.files import with_extension


def segments(stem: Path) -> list[Path]:
    """Return the records that a multi-segment record is made of; none for a plain one."""
    record, *parts = _first_words(stem)
    return [stem.with_name(part) for part in parts if part != "~"] if "/" in record else []


def record_files(stem: Path) -> list[Path]:
    """Return a record's header and signal files, with those of its segments."""
    files = []
    for part in [stem, *segments(stem)]:
        record, *parts = _first_words(part)
        files.append(with_extension(part, "hea"))
        if "/" not in record:
            files += [part.with_name(name) for name in parts if name != "~"]
    return list(dict.fromkeys(files))


def frame_rate(stem: Path) -> float | None:
    """Return the rate in the header's first line. A lead may have several samples in each frame."""
    found = re.match(r"\S+\s+\d+\s+(\d+\.?\d*)(?![\d.eE])", "".join(header_lines(stem)[:1]))
    return float(found[1]) if found else None


def header_lines(stem: Path) -> list[str]:
    """Return a header's lines without comments, or none if it cannot be read."""
    try:
        text = with_extension(stem, "hea").read_text(encoding="utf-8-sig", errors="replace")
    except OSError:
        return []
    lines = (line.strip() for line in text.splitlines())
    return [line for line in lines if line and not line.startswith("#")]


def _first_words(stem: Path) -> list[str]:
    record, *parts = [line.split()[0] for line in header_lines(stem)] or [""]
    return [record, *(part for part in parts if Path(part).name == part and "\0" not in part)]
