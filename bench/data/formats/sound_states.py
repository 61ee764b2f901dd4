"""The reference for heart sounds, as rows of start, end and state, which is CirCor's form."""

from pathlib import Path

import numpy as np

from bench.data.formats.marks import Marks
from bench.data.formats.text_table import Table, read_table
from bench.errors import DataError, describe
from bench.record import Events, Floats

_COLUMNS = ("start_s", "end_s", "state")
_STATES = "0 (not annotated), 1 (S1), 2 (systole), 3 (S2) or 4 (diastole)"
_STATE_NUMBERS = {"S1": 1, "systole": 2, "S2": 3, "diastole": 4, "(N": 0, "N)": 0}


def read_states(path: Path) -> Floats:
    return states_in(read_table(path, known_columns=_COLUMNS))


def read_state_list(path: Path, fs: float) -> Floats:
    """Read the 2016 challenge's form: each state's first sample, counted from 1, and its name.

    The record's ends cut the first and the last state, so these are left out, as noise is.
    """
    from scipy.io import loadmat

    try:
        rows = np.atleast_2d(loadmat(path, squeeze_me=True)["state_ans"])
        starts_s = (rows[:, 0].astype(np.float64) - 1) / fs
        states = np.array([_STATE_NUMBERS[str(name).strip()] for name in rows[:, 1]])
    except Exception as error:
        # SciPy meets a damaged file with whatever exception comes first.
        raise DataError(f"cannot read the states in {path}: {describe(error)}") from error
    return _tidied(np.column_stack([starts_s[1:-1], starts_s[2:], states[1:-1]]))


def is_states(table: Table) -> bool:
    return "state" in table.header or (not table.header and table.n_columns == len(_COLUMNS))


def states_in(table: Table) -> Floats:
    columns = [table.header.index(n) if n in table.header else k for k, n in enumerate(_COLUMNS)]
    rows = np.column_stack([table.numbers(column) for column in columns])
    if not np.isin(rows[:, 2], range(5)).all():
        raise DataError(f"{table.path}: the third column must hold the state: {_STATES}")
    return _tidied(rows)


def _tidied(rows: Floats) -> Floats:
    """Return the annotated rows in time order, with no empty ones, and overlaps joined."""
    joined: list[list[float]] = []
    for start, end, state in sorted(rows.tolist(), key=lambda row: (row[2], row[0])):
        if joined and state == joined[-1][2] and start < joined[-1][1]:
            joined[-1][1] = max(joined[-1][1], end)
        elif state and end > start:
            joined.append([start, end, state])
    return np.reshape(sorted(joined), (-1, 3))


def marks_of_states(states: Floats, fs: float) -> Marks:
    """Return the sounds, and the stretches in which they are annotated."""
    sounds, rows = sounds_of(states, fs), []
    for kind, middles in sounds.samples.items():
        rows.append((0.0, "present", kind, np.inf))
        rows += [(at, kind, "", np.inf) for at in middles]
        # Ends are rounded when they are read, and stretches that meet must still do so.
        stretches = sounds.annotated[kind].round(6)
        rows += [(first, "annotated", kind, last - first) for first, last in stretches]
    samples, symbols, texts, durations = map(np.array, zip(*rows, strict=True))
    return Marks(samples, symbols, texts=texts, durations=durations).in_order()


def sounds_of(states: Floats, fs: float) -> Events:
    """Return each sound at the middle of its interval."""
    middles = states[:, :2].mean(axis=1) * fs
    sounds = {"s1": middles[states[:, 2] == 1], "s2": middles[states[:, 2] == 3]}
    return Events.within(sounds, states[:, :2] * fs)
