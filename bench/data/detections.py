"""Detections that an outside program wrote, as WFDB annotations or as text."""

from pathlib import Path

import numpy as np

from bench.data.annotation_file import read_beats
from bench.data.formats.by_extension import TEXT
from bench.data.positions import POSITION_COLUMNS, positions_in
from bench.data.text_table import read_table
from bench.files import with_extension
from bench.record import Indices


def read(record: str, fs: float, *, path: str, annotator: str = "qrs") -> Indices:
    """Return the beats in the file ``<path>/<record>.<annotator>``.

    A ``csv``, ``tsv`` or ``txt`` file holds a column ``sample`` (from 0) or ``time_s``, or one
    unnamed column of sample numbers. Any other extension is a WFDB annotation file.
    """
    file = with_extension(Path(path).expanduser() / record, annotator)
    if file.suffix.lower() not in TEXT:
        return read_beats(file, fs).samples

    return np.rint(positions_in(read_table(file, POSITION_COLUMNS), fs)).astype(np.int64)
