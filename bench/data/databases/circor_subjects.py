"""CirCor's children who came to both of its campaigns, and got a number in each."""

import csv
import io
import re
from pathlib import Path

from bench.errors import DataError, UsageError
from bench.files import read_text

_COLUMNS = ("Patient ID", "Additional ID")
# A table that has been through pandas holds 50115.0.
_NUMBER = re.compile(r"([0-9]+)(\.0*)?")
_BLANK = ("", "nan", "na")


def linked_numbers(table: Path) -> dict[int, frozenset[int]]:
    """Return all numbers of a child by each of them, for the children who have several."""
    try:
        reader = csv.DictReader(io.StringIO(read_text(table), newline=""), restval="")
        if not set(_COLUMNS) <= set(reader.fieldnames or ()):
            raise UsageError(f"{table} needs the columns {' and '.join(_COLUMNS)}")
        rows = [[row[column].strip() for column in _COLUMNS] for row in reader]
    except (DataError, csv.Error) as error:
        raise UsageError(f"cannot tell CirCor's subjects from {table.name}: {error}") from error
    linked: dict[int, frozenset[int]] = {}
    for row in rows:
        if row[1].lower() not in _BLANK:
            pair = [_number(cell, table) for cell in row]
            child = frozenset(pair).union(*(linked.get(number, ()) for number in pair))
            linked |= dict.fromkeys(child, child)
    return linked


def _number(cell: str, table: Path) -> int:
    if not (found := _NUMBER.fullmatch(cell)):
        raise UsageError(f"{table} has '{cell}' where a subject's number should be")
    return int(found[1])
