"""Signals in CSV, TSV and other text files, with a column for each lead."""

import re
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bench.data.dataset import Leads
from bench.data.formats.channels import Hints, millivolts_in, record_of
from bench.data.formats.text_body import Body, read_body
from bench.data.formats.text_table import SECONDS_IN, name_and_unit
from bench.data.formats.time_column import rate_of, rounding_of, sample_grid
from bench.errors import DataError
from bench.record import Floats, Record

_TIME = re.compile(r"(elapsed[ _])?(t|time|times|timestamp|time stamp|zeit|[cč]as|temps|tiempo)")
_INDEX = re.compile(r"samples?([ _]?(#|no\.?|number|index))?|index|idx|n|#|unnamed: 0")
# A time column with no unit is in seconds if that gives a rate in this range.
_PLAUSIBLE_HZ = (20, 200_000)
_MOST_LEADS = 64


class _Column(NamedTuple):
    name: str
    unit: str | None
    values: Floats


def read(path: Path, name: str, leads: Leads, hints: Hints) -> Record:
    body = read_body(path, hints)
    columns = _columns(body)
    if len(columns) > max(body.n_rows, _MOST_LEADS):
        columns = [_Column("", None, row) for row in np.array([c.values for c in columns]).T]

    clocks = [c for number, c in enumerate(columns) if _is_time_or_index(c, is_first=number == 0)]
    signals = [c for c in columns if not any(c is clock for clock in clocks)]
    if not signals:
        raise DataError(f"{path} holds only times or sample numbers, and no signal")
    values = np.array([column.values for column in signals])
    names, gains = [c.name for c in signals], [hints.millivolts(c.unit) for c in signals]
    # A day is too large to keep twice.
    body.columns.clear()
    del columns, signals
    fs, start_s, notes = None, 0.0, []
    if clocks:
        values, fs, start_s = _on_grid(path, values, clocks, hints)
    else:
        notes = _assumptions(path, body.blank_lines, body.n_rows, values)
    fs = hints.rate(path, fs, "has no column of times in a known unit, such as time_s or time_ms")
    record = record_of(name, fs, values, names, leads, gains)
    return replace(record, notes=tuple(notes), start_s=start_s)


def _columns(body: Body) -> list[_Column]:
    headers = [[*row, *[""] * body.layout.width] for row in body.layout.headers or [[]]]
    # The last header is one of units if it holds any; otherwise the one above it is a title.
    units = [cell.strip("()[]") for cell in headers[-1]]
    has_units = len(headers) > 1 and any(millivolts_in(u) or u.lower() in SECONDS_IN for u in units)
    columns = []
    for number, values in body.columns.items():
        name, unit = name_and_unit(headers[-2 if has_units else -1][number])
        if number in body.clocks:
            columns.append(_Column("time", "s", values))
        elif name or not np.isnan(values).all():
            columns.append(_Column(name, units[number] if has_units else unit, values))
    return columns


def _is_time_or_index(column: _Column, *, is_first: bool) -> bool:
    name = column.name.lower()
    if _TIME.fullmatch(name) or name in SECONDS_IN or (column.unit or "").lower() in SECONDS_IN:
        return True
    # No heart signal only ever rises.
    steps = np.diff(column.values[np.isfinite(column.values)])
    rises = steps.size > 1 and (steps >= 0).all() and (steps > 0).mean() > 0.1
    return bool(rises and (is_first or _INDEX.fullmatch(name)))


def _on_grid(
    path: Path, values: Floats, clocks: list[_Column], hints: Hints
) -> tuple[Floats, float | None, float]:
    """Return the values with NaN for missing rows, the rate if the times give it, and the start."""
    clock = max(
        clocks,
        key=lambda column: (
            _seconds_in(column) is not None,
            bool(_TIME.fullmatch(column.name.lower())),
        ),
    )
    is_row = np.isfinite(clock.values) | np.isfinite(values).any(axis=0)
    times = clock.values
    if not is_row.all():
        times, values = times[is_row], values[:, is_row]
    if (grid := sample_grid(times)) is None:
        if hints.fs is None:
            fault = "are not evenly spaced" if np.isfinite(times).all() else "have a gap"
            raise DataError(f"{path}: its times {fault}. To do without them, set dataset.fs")
        return values, None, 0.0
    step, samples = grid
    filled = values
    if samples[-1] >= samples.size:
        filled = np.full((len(values), samples[-1] + 1), np.nan)
        filled[:, samples] = values
    unit_s = _seconds_in(clock)
    if unit_s is None and _PLAUSIBLE_HZ[0] <= 1 / step <= _PLAUSIBLE_HZ[1]:
        unit_s = 1.0
    if unit_s is None:
        return filled, None, 0.0
    fs = rate_of(step * unit_s, filled.shape[1], rounding_of(times) * unit_s)
    return filled, fs, float(times[0] * unit_s)


def _seconds_in(column: _Column) -> float | None:
    return SECONDS_IN.get((column.unit or column.name).lower())


def _assumptions(path: Path, blank_lines: list[int], n_rows: int, values: Floats) -> list[str]:
    """With no times, an empty row may be a lost sample or nothing at all, so say which we took."""
    notes = []
    # A blank line after every row is only an odd kind of line end.
    if 0 < len(blank_lines) < n_rows - 1:
        notes.append(
            f"{path.name}: blank lines, from line {blank_lines[0]}, were skipped and are not gaps"
        )
    if np.isnan(values).all(axis=0).any():
        notes.append(f"{path.name}: rows with no value were taken as gaps")
    return notes
