"""Keep a name as text in a CSV file that is opened as a spreadsheet."""

import re
from collections.abc import Iterable
from typing import TypeVar

Cell = TypeVar("Cell")

# A spreadsheet would run a cell that starts so as a formula; a leading quote keeps it text.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def guarded(cell: Cell) -> Cell | str:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def headings(names: Iterable[str]) -> list[str]:
    """Return names for a header row. After a line break, the rest of one could start a cell."""
    return [guarded(" ".join(name.splitlines())) for name in names]
