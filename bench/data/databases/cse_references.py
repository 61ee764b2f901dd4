"""CSE's references: tables with a row a record, whose positions count from 1, with 0 for none."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench.data.formats.by_extension import TEXT
from bench.data.formats.matlab import variables
from bench.data.formats.text_table import read_table
from bench.errors import DataError, UsageError, describe
from bench.record import Floats

# P on, P off, QRS on, QRS off and T end, which the cycle's start and end may precede.
_BOUNDARY_COLUMNS = (5, 7)
# In samples. Beats are never this close, and a QRS complex is never this long.
_QRS_SAMPLES = 120


@dataclass(frozen=True)
class Rows:
    path: Path
    by_record: dict[int, Floats]

    def positions(self, number: int, n_samples: int) -> Floats:
        """Return a record's row as sample numbers from 0, with NaN for a missing one."""
        row = self.by_record[number]
        if ((row < 0) | (row > n_samples) | (row % 1 > 0)).any():
            raise DataError(f"{self.path}: record {number} has a position outside 1 to {n_samples}")
        return np.where(row > 0, row - 1, np.nan)


def read_references(
    others: list[Path], beats_file: Path | None, boundaries_file: Path | None, numbers: list[int]
) -> tuple[Rows | None, Rows | None]:
    """Return the beats and the boundaries, from the named files or else from among the others."""
    found = []
    for key, named in (("beats_file", beats_file), ("boundaries_file", boundaries_file)):
        tables = []
        for path in [named] if named else others:
            try:
                tables += [
                    (path, rows)
                    for rows in _tables(path)
                    if _is_boundaries(rows) == (key != "beats_file")
                ]
            except Exception as error:
                if named:
                    raise UsageError(
                        f"dataset.{key}: cannot read {path}: {describe(error)}"
                    ) from error
        if len(tables) > 1 or (named and not tables):
            choices = " or ".join(path.name for path, _ in tables)
            problem = f"it could be in {choices}" if tables else f"{named} holds no such table"
            raise UsageError(f"dataset.{key} must name a file with one reference: {problem}")
        found.append(_by_record(*tables[0], numbers) if tables else None)
    return found[0], found[1]


def _tables(path: Path) -> Iterator[list[Floats]]:
    if path.suffix.lower() in TEXT:
        yield read_table(path, known_columns=("p_on",)).ragged()
    elif path.suffix.lower() == ".mat":
        for value in variables(path).values():
            if isinstance(value, list) or (value.ndim == 2 and value.shape[1] > 1):
                yield [np.nan_to_num(np.ravel(row).astype(np.float64)) for row in value]


def _is_boundaries(rows: list[Floats]) -> bool:
    """Five beats could pass for five boundaries, but for the distance of the third and fourth."""
    if not rows or {row.size for row in rows} not in ({size} for size in _BOUNDARY_COLUMNS):
        return False
    return bool(np.median([row[-2] - row[-3] for row in rows]) < _QRS_SAMPLES)


def _by_record(path: Path, rows: list[Floats], numbers: list[int]) -> Rows:
    if len(rows) >= max(numbers):
        return Rows(path, dict(enumerate(rows, start=1)))
    if len(rows) == len(numbers):
        return Rows(path, dict(zip(numbers, rows, strict=True)))
    raise UsageError(
        f"{path} has {len(rows)} rows: it needs one for each number up to {max(numbers)}, or one "
        f"for each of the {len(numbers)} records in the folder"
    )
