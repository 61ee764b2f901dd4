"""Positions in a text file, given as sample numbers or as times."""

from bench.data.formats.text_table import SECONDS_IN, Table
from bench.errors import DataError
from bench.record import Floats

POSITION_COLUMNS = ("sample", "time_s", "time_ms")


def positions_in(table: Table, fs: float, start_s: float = 0.0) -> Floats:
    """Return samples, from the column ``sample``, ``time_s`` or ``time_ms``, or the only one.

    Times are on the signal's own clock, which starts at `start_s`.
    """
    for name in POSITION_COLUMNS:
        if name in table.header:
            if name == "sample":
                # Events may lie between samples; a beat that does is more likely a time.
                return table.numbers(table.header.index(name), whole="event" not in table.header)
            seconds = table.numbers(table.header.index(name)) * SECONDS_IN[name.partition("_")[2]]
            return (seconds - start_s) * fs
    if table.n_columns > 1:
        raise DataError(f"{table.path} has several columns: name one of them 'sample' or 'time_s'")
    return table.numbers(0, whole=True)
