"""Find where the numbers start in a text file, what parts them, and what heads them."""

import csv
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from bench.data.formats.channels import Hints
from bench.data.formats.text_table import COMMENT
from bench.errors import DataError

NUMBER = re.compile(r"[+\-−]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
CLOCK = re.compile(r"\[?(\d{4}-\d\d-\d\d[ T])?\d+:\d\d(:\d\d)?([.,]\d+)?(Z|[+-]\d\d:?\d\d)?\]?")
GAPS = ("", "-", "nan", "NaN", "NAN", "NA", "N/A", "n/a", "#N/A", "null", "NULL", "None")
DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
_SAMPLED_LINES = 400
# A word's last comma, and the digits on either side of it.
_COMMA_PAIR = re.compile(r"(-?\d+),(\d+)([eE][+-]?\d+)?")


@dataclass(frozen=True)
class Layout:
    """`first` is the index of the first line of data. `headers` are the rows that name columns."""

    delimiter: str
    first: int
    headers: list[list[str]]
    n_columns: int

    @property
    def width(self) -> int:
        """A header may name more columns than the rows fill."""
        return max(self.n_columns, *map(len, self.headers), 1)


def cells_of(line: str, delimiter: str) -> list[str]:
    text = line.strip() if delimiter == " " else line
    cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])
    return [cell.strip().strip("'") for cell in cells]


def find_layout(path: Path, lines: list[str], hints: Hints) -> Layout:
    """Read the pattern of the rows from the file's middle, and find the first row that has it."""
    middle = [line for line in lines[len(lines) // 2 :][:_SAMPLED_LINES] if line.strip(' \t,;|"')]
    if not middle:
        raise DataError(f"{path} holds no numbers")
    delimiter = (
        DELIMITERS[hints.delimiter] if hints.delimiter else _delimiter(path, lines, middle, hints)
    )
    rows = [cells_of(line, delimiter) for line in middle]
    n_columns = Counter(map(len, rows)).most_common(1)[0][0]
    numeric = [
        column
        for column in range(n_columns)
        if 2 * sum(_is_value(row[column]) for row in rows if len(row) > column)
        > sum(row[column] not in GAPS for row in rows if len(row) > column)
    ]
    if not numeric:
        raise DataError(f"{path} holds no column of numbers, as in '{middle[0][:60]}'")

    has_fractions = not any(
        all(row[k].lstrip("-").isdigit() for row in rows if k < len(row)) for k in numeric
    )
    first, headers = _start_of_data(path, lines, delimiter, n_columns, numeric, has_fractions)
    return Layout(delimiter, first, headers, n_columns)


def _start_of_data(
    path: Path,
    lines: list[str],
    delimiter: str,
    n_columns: int,
    numeric: list[int],
    has_fractions: bool,
) -> tuple[int, list[list[str]]]:
    """Return the first row of data, and the one or two above it that name its columns."""
    # pandas heads unnamed columns with their numbers, which whole numbers could be by chance.
    numbering = [str(k) for k in range(n_columns)]
    unnamed = [["", *numbering[:-1]], *[numbering] * has_fractions] * (n_columns > 1)
    above: list[list[str]] = []
    doubtful, first = None, 0
    for index, line in enumerate(lines):
        is_comment = bool(COMMENT.match(line.lstrip())) or line.startswith("%")
        cells = cells_of(line.lstrip("#% ") if is_comment else line, delimiter)
        if set(cells) <= set(GAPS):
            # Rows of gaps just above the numbers are data too, but dashes there stand for no unit.
            first = first if line.strip() and set(cells) != {"-"} else index + 1
            continue
        if cells in unnamed:
            cells = [""] * n_columns
        values = [_is_value(cells[k]) for k in numeric if k < len(cells) and cells[k] not in GAPS]
        is_full = len(cells) >= n_columns
        if values and all(values) and is_full and not is_comment:
            break
        doubtful = index if any(values) and (is_full or all(values)) and not is_comment else None
        above.append(cells if len(cells) > numeric[-1] and not any(values) else [])
        first = index + 1
    if doubtful is not None:
        raise DataError(
            f"{path}, line {doubtful + 1}: '{lines[doubtful][:60]}' is neither a header nor "
            "a row of numbers"
        )
    return first, [row for row in above[-2:] if row]


def _is_value(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell) or CLOCK.fullmatch(cell))


def _delimiter(path: Path, lines: list[str], middle: list[str], hints: Hints) -> str:
    unquoted = [re.sub(r'"[^"]*"', "0", line).strip(" ") for line in middle]
    for mark in "\t;|":
        if sum(mark in line for line in unquoted) > len(unquoted) / 2:
            return mark
    words = [word for line in unquoted for word in line.split() if "," in word]
    pairs = [_COMMA_PAIR.fullmatch(word) for word in words]
    if not words or hints.decimal == "comma":
        return " "
    if not all(pairs) or hints.decimal == "point":
        return ","
    # Either decimal commas, or two columns of whole numbers.
    if any(" " in line for line in unquoted) or any(
        p[1] == "-0" or re.match(r"0\d", p[2]) for p in pairs if p
    ):
        return " "
    above = [
        line for line in lines[:50] if line.strip() and not _COMMA_PAIR.fullmatch(line.strip())
    ]
    if above and "," in above[-1]:
        return ","
    raise DataError(
        f"{path}: '{words[0]}' could be one number or two: set dataset.decimal=comma or "
        "dataset.delimiter=comma"
    )
