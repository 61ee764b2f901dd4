"""The columns of a text file as numbers. Whatever is no number is refused by its line."""

import re
from contextlib import suppress
from dataclasses import dataclass
from io import StringIO
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from bench.data.formats.channels import Hints
from bench.data.formats.text_layout import CLOCK, DATE, GAPS, NUMBER, Layout, cells_of
from bench.errors import DataError
from bench.record import Floats

if TYPE_CHECKING:
    import pandas as pd

_WITH_UNIT = rf"{NUMBER.pattern} ?[mµμun]?[Vs]"
_GROUPED = r"-?[1-9]\d{0,2}[.,]\d{3}"


def read_cells(
    path: Path, rows: dict[int, str], layout: Layout, *, ends_file: bool
) -> "pd.DataFrame":
    """Return the rows as a table of text, indexed by their line numbers."""
    import pandas as pd

    last_line = max(rows) if ends_file else None
    for number, line in rows.items():
        if layout.delimiter == " " or line.count(layout.delimiter) != layout.n_columns - 1:
            cells = (
                cells_of(line, layout.delimiter)
                if '"' in line or layout.delimiter != " "
                else line.split()
            )
            # Some programs leave out empty cells at the end, but between spaces none can be empty.
            is_short = len(cells) < layout.n_columns and (
                layout.delimiter == " " or number == last_line
            )
            if any(cells[layout.width :]) or is_short:
                raise DataError(
                    f"{path}, line {number}: {len(cells)} cells, and not {layout.n_columns}"
                )
    table = pd.read_csv(
        StringIO("\n".join(rows.values())),
        sep=r"\s+" if layout.delimiter == " " else layout.delimiter,
        header=None,
        names=range(layout.width),
        usecols=lambda column: True,
        index_col=False,
        dtype=str,
        na_filter=False,
        skip_blank_lines=False,
    )
    return table.set_axis(list(rows))


@dataclass
class ColumnParser:
    """Reads one column, block after block. Dates count from its `first` cell."""

    path: Path
    hints: Hints
    is_clock: bool = False
    first: str = ""

    def parse(self, column: "pd.Series") -> Floats | None:
        """Return the values, with a clock's in seconds; None for words."""
        import pandas as pd

        cells = column.fillna("").str.strip(" '\xa0").str.replace("−", "-")
        given = cells[~cells.isin(GAPS)]
        values = pd.Series(np.nan, index=cells.index)
        if given.empty:
            return values.to_numpy()
        is_clock = bool(CLOCK.fullmatch(given.iloc[len(given) // 2]))
        is_read = given.str.fullmatch((CLOCK if is_clock else NUMBER).pattern)
        # A column of values that each carry their unit is a lead, and no remark to ignore.
        if is_read.mean() < 0.5 and given.str.fullmatch(_WITH_UNIT).mean() < 0.5:
            return None
        if not is_read.all():
            line = is_read.idxmin()
            raise DataError(f"{self.path}, line {line}: '{given[line][:40]}' is not a number")
        if is_clock:
            times = given.str.strip("[]").str.replace(",", ".")
            self.is_clock, self.first = True, self.first or times.iloc[0]
            values[given.index] = _seconds(times, self.first)
        else:
            plain = _without_grouping(self.path, given, self.hints)
            values[given.index] = plain.str.replace(",", ".").astype(float)
        return values.to_numpy()


def _without_grouping(path: Path, cells: "pd.Series", hints: Hints) -> "pd.Series":
    """Remove the marks between thousands, where the user has said which mark is the decimal one."""
    marked = cells[cells.str.contains("[.,]")]
    is_grouped = marked.str.fullmatch(_GROUPED)
    if hints.decimal:
        other = {"point": ",", "comma": "."}[hints.decimal]
        if not is_grouped[has_other := marked.str.contains(other, regex=False)].all():
            line = (~is_grouped & has_other).idxmax()
            raise DataError(f"{path}, line {line}: '{marked[line]}' has no decimal {hints.decimal}")
        return cells.str.replace(other, "", regex=False)
    has_comma = marked.str.contains(",", regex=False)
    is_mixed = has_comma.any() and not has_comma.all()
    if is_mixed or (
        0 < len(marked) < len(cells) and is_grouped.all() and cells.str.fullmatch(r"-?\d\d+").any()
    ):
        line = (has_comma if is_mixed else is_grouped).idxmax()
        raise DataError(
            f"{path}, line {line}: the mark in '{marked[line]}' could part decimals or thousands: "
            "set dataset.decimal to point or comma"
        )
    return cells


def _seconds(cells: "pd.Series", first: str) -> Floats:
    import pandas as pd

    if re.match(r"\d{4}-", first):
        with suppress(ValueError):
            moments = pd.to_datetime(cells, format="ISO8601", utc=True)
            since = moments - pd.to_datetime(first, format="ISO8601", utc=True)
            return since.dt.total_seconds().to_numpy()
    # Any other date may have its day or its month first, and only its time of day is used.
    times = cells.str.replace(rf"^{DATE}|( ?Z| ?[+-]\d\d:?\d\d)$", "", regex=True)
    parts = (reversed(cell.split(":")) for cell in times)
    return np.array([sum(float(part) * 60**k for k, part in enumerate(own)) for own in parts])
