"""Detections that an outside program wrote, as WFDB annotations or as text."""

from pathlib import Path

import numpy as np

from bench.data.annotation_file import read_beats
from bench.data.text_table import read_table
from bench.data.wfdb_header import with_extension
from bench.errors import DataError
from bench.record import Indices

_TEXT_EXTENSIONS = ("csv", "tsv", "txt")


def read(record: str, fs: float, *, path: str, annotator: str = "qrs") -> Indices:
    """Return the beats in the file ``<path>/<record>.<annotator>``.

    A ``csv``, ``tsv`` or ``txt`` file holds a column ``sample`` (from 0) or ``time_s``, or one
    unnamed column of sample numbers. Any other extension is a WFDB annotation file.
    """
    file = with_extension(Path(path).expanduser() / record, annotator)
    if annotator.lower() not in _TEXT_EXTENSIONS:
        return read_beats(file, fs).samples

    table = read_table(file, known_columns=("sample", "time_s"))
    if "time_s" in table.header and "sample" not in table.header:
        return np.rint(table.numbers(table.header.index("time_s")) * fs).astype(np.int64)
    if not table.header and table.n_columns > 1:
        raise DataError(f"{file} has several columns: name one of them 'sample' or 'time_s'")
    column = table.header.index("sample") if table.header else 0
    return table.numbers(column, whole=True).astype(np.int64)
