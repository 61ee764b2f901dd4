"""The reference for heart sounds, in CirCor's form: rows of start, end and state."""

from pathlib import Path

import numpy as np

from bench.data.formats.text_table import Table, read_table
from bench.errors import DataError
from bench.record import Events, Floats

_COLUMNS = ("start_s", "end_s", "state")
_STATES = "0 (not annotated), 1 (S1), 2 (systole), 3 (S2) or 4 (diastole)"


def read_states(path: Path) -> Floats:
    return states_in(read_table(path, known_columns=_COLUMNS))


def is_states(table: Table) -> bool:
    return "state" in table.header or (not table.header and table.n_columns == len(_COLUMNS))


def states_in(table: Table) -> Floats:
    """Return the annotated rows in time order, with no empty ones, and overlaps joined."""
    columns = [table.header.index(n) if n in table.header else k for k, n in enumerate(_COLUMNS)]
    rows = np.column_stack([table.numbers(column) for column in columns])
    if not np.isin(rows[:, 2], range(5)).all():
        raise DataError(f"{table.path}: the third column must hold the state: {_STATES}")
    joined: list[list[float]] = []
    for start, end, state in sorted(rows.tolist(), key=lambda row: (row[2], row[0])):
        if joined and state == joined[-1][2] and start < joined[-1][1]:
            joined[-1][1] = max(joined[-1][1], end)
        elif state and end > start:
            joined.append([start, end, state])
    return np.reshape(sorted(joined), (-1, 3))


def sounds_of(states: Floats, fs: float) -> Events:
    """Return each sound at the middle of its interval."""
    middles = states[:, :2].mean(axis=1) * fs
    sounds = {"s1": middles[states[:, 2] == 1], "s2": middles[states[:, 2] == 3]}
    return Events.within(sounds, states[:, :2] * fs)
