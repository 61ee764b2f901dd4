"""Detections that an outside program wrote, as WFDB annotations or as text."""

import warnings
from pathlib import Path

import numpy as np

from bench.data.formats.annotation_file import beats_of, read_marks
from bench.data.formats.by_extension import TEXT
from bench.data.formats.positions import POSITION_COLUMNS, positions_in
from bench.data.formats.text_table import read_table
from bench.errors import MethodWarning
from bench.files import with_extension
from bench.record import Indices, Record


def read(record: str | Record, fs: float, *, path: str, annotator: str = "qrs") -> Indices:
    """Return the beats in the file ``<path>/<record>.<annotator>``.

    A ``csv``, ``tsv`` or ``txt`` file holds a column ``sample`` (from 0) or ``time_s``, or one
    unnamed column of sample numbers. Any other extension is a WFDB annotation file, which may
    count the frames of a `Record`. Given only a name, a frame is taken for one sample.
    """
    name, frames = (record, None) if isinstance(record, str) else (record.name, record.frames)
    file = with_extension(Path(path).expanduser() / name, annotator)
    if file.suffix.lower() not in TEXT:
        marks = read_marks(file, fs, frames)
        for note in marks.notes:
            warnings.warn(note, MethodWarning, stacklevel=2)
        return beats_of(marks).samples

    return np.rint(positions_in(read_table(file, POSITION_COLUMNS), fs)).astype(np.int64)
