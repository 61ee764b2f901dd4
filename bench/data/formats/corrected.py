"""A reference that was corrected in the viewer. Its first line says where its beats came from."""

import re
import shutil
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from bench.data.formats.reference_writer import write_reference
from bench.record import Record

FROM_REFERENCE = "an earlier reference"
_OPENING = "Corrected in cardiobench view. Started from: "
_LONGEST_LINE = 2000


def origin_of(path: Path) -> str | None:
    """Return the method that a corrected reference started from, or None for any other file."""
    with suppress(OSError), path.open("rb") as file:
        line = file.readline(_LONGEST_LINE).decode("utf-8-sig", errors="replace")
        # A spreadsheet adds quotes and empty cells.
        if (line := line.strip('",;\r\n')).startswith(f"# {_OPENING}"):
            return line.removeprefix(f"# {_OPENING}")
    return None


def save_corrected(path: Path, record: Record, origin: str) -> Path | None:
    """Write the record's reference, and return the copy that is kept of an earlier file."""
    kept = None
    if path.exists():
        kept = path.with_name(f"{path.name}.{datetime.now():%Y-%m-%d_%H-%M-%S-%f}.bak")
        shutil.copy2(path, kept)
    # A list in a method's keys must not look like a row of headings.
    write_reference(path, record, _OPENING + re.sub(r"[\s,;]+", " ", origin))
    return kept
