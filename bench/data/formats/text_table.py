"""Columns of numbers from text files, as people and spreadsheets save them."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.errors import DataError
from bench.files import read_text
from bench.record import Floats

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
# Not a spreadsheet's error, such as #N/A or #DIV/0!, which stands for a lost value.
COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])")
SECONDS_IN = {
    **dict.fromkeys(("s", "sec", "secs", "seconds"), 1.0),
    **dict.fromkeys(("ms", "msec", "milliseconds"), 1e-3),
    **dict.fromkeys(("us", "µs", "μs"), 1e-6),
}
_NAME_AND_UNIT = re.compile(r"(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]]|[_/ ]([mµμun]?[vs]|m?sec))", re.I)
_OTHER_HEADINGS = {
    "samples": "sample",
    "sample #": "sample",
    "time_sec": "time_s",
    "seconds": "time_s",
}
_GROUPED_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


@dataclass(frozen=True)
class Table:
    """The header in lower case (empty if there is none), and each row by its line number."""

    path: Path
    header: list[str]
    rows: dict[int, list[str]]

    @property
    def n_columns(self) -> int:
        return max(map(len, self.rows.values()), default=0)

    def words(self, column: int) -> list[str]:
        return [cells[column] if column < len(cells) else "" for cells in self.rows.values()]

    def ragged(self) -> list[Floats]:
        """Return each row's whole numbers, with 0 for an empty cell."""
        return [
            np.array([self._number(cell or "0", line, whole=True) for cell in cells])
            for line, cells in self.rows.items()
        ]

    def numbers(self, column: int, *, whole: bool = False) -> Floats:
        for line, cells in self.rows.items():
            if self.header and len(cells) > len(self.header):
                raise DataError(
                    f"{self.path}, line {line}: there are more cells than the header has"
                )
        cells_by_line = zip(self.words(column), self.rows, strict=True)
        return np.array(
            [self._number(*own, whole=whole) for own in cells_by_line], dtype=np.float64
        )

    def _number(self, cell: str, line: int, *, whole: bool) -> float:
        where = f"{self.path}, line {line}"
        if not _NUMBER.fullmatch(cell) or not abs(value := float(cell.replace(",", "."))) < 1e15:
            raise DataError(f"{where}: '{cell}' is not a number")
        if whole and (not value.is_integer() or _GROUPED_THOUSANDS.fullmatch(cell)):
            raise DataError(
                f"{where}: '{cell}' is not a plain whole number. "
                "Times in seconds need the heading 'time_s'"
            )
        return value


def name_and_unit(heading: str) -> tuple[str, str | None]:
    """Split a heading such as ``II (mV)``, ``time [s]`` or ``time_ms``."""
    found = _NAME_AND_UNIT.fullmatch(heading)
    return (found[1], found[2] or found[3]) if found and found[1] else (heading, None)


def read_table(path: Path, known_columns: Sequence[str]) -> Table:
    """Read the rows below the first line that names a known column, or else all rows."""
    lines = {
        number: line.strip(" ")
        for number, line in enumerate(read_text(path).splitlines(), start=1)
        if line.strip(' \t,;"\x1a')
    }
    data = {number: line for number, line in lines.items() if not COMMENT.match(line)}
    for number, line in lines.items():
        delimiter = _delimiter(line)
        # NumPy writes the header as a comment.
        header = [_heading(cell) for cell in _cells(line.lstrip("# "), delimiter)]
        # A title may hold such a word among others, so spaces alone make a header only of names.
        named = [cell in known_columns for cell in header]
        if any(named) and (all(named) or delimiter != " "):
            below = {n: _cells(text, delimiter) for n, text in data.items() if n > number}
            return Table(path, header, below)
    return Table(path, [], {n: _cells(text, _delimiter(text)) for n, text in data.items()})


def _heading(cell: str) -> str:
    name, unit = name_and_unit(cell.lower().strip("'"))
    heading = f"{name}_{unit}" if unit else name
    return _OTHER_HEADINGS.get(heading, heading)


def _delimiter(line: str) -> str:
    return next((mark for mark in "\t;|," if mark in line), " ")


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        cells = [cell.strip('"') for cell in line.split()]
    else:
        cells = [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter))]
    while cells and not cells[-1]:
        cells.pop()
    return cells
