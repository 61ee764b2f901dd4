"""The marks in any file of positions: WFDB annotations, EDF+, text, NumPy or MATLAB."""

from pathlib import Path

import numpy as np

from bench.data.formats.annotation_file import BEAT_SYMBOLS, Marks, read_marks
from bench.data.formats.by_extension import TEXT, extension_of, reading
from bench.data.formats.edf import read_edf_marks
from bench.data.formats.matlab import variables
from bench.data.formats.numpy_files import arrays_in
from bench.data.formats.positions import POSITION_COLUMNS, plain_table, positions_in
from bench.data.formats.text_table import Table, read_table
from bench.errors import DataError
from bench.record import Floats, Record

ARRAYS = (".npy", ".npz", ".mat")
_LABEL_COLUMNS = ("event", "symbol", "label", "type", "annotation")


def is_text(path: Path) -> bool:
    return extension_of(path) in TEXT


def read_positions(path: Path) -> Table:
    with reading(path):
        return plain_table(read_table(path, (*POSITION_COLUMNS, "start_s")))


def labelled_positions(table: Table, record: Record) -> tuple[Floats, np.ndarray]:
    """Return the positions in order, each with its label, which is N where there is none."""
    _require_length(table.path, table.mask_length, record)
    positions = positions_in(table, record.fs, record.start_s)
    named = [table.header.index(name) for name in _LABEL_COLUMNS if name in table.header]
    labels = np.array(table.words(named[0]) if named else ["N"] * len(table.rows), dtype=str)
    order = np.argsort(positions, kind="stable")
    return positions[order], labels[order]


def marks_in(path: Path, record: Record) -> Marks:
    """Return a file's marks, at the record's rate."""
    extension = extension_of(path)
    if extension in TEXT:
        return marks_of_table(read_positions(path), record)
    if extension not in (*ARRAYS, ".edf", ".bdf"):
        return read_marks(path, record.fs, record.frames)
    with reading(path):
        return _of_array(path, record) if extension in ARRAYS else read_edf_marks(path, record.fs)


def marks_of_table(table: Table, record: Record) -> Marks:
    positions, labels = labelled_positions(table, record)
    if labels.size and not np.isin(labels, BEAT_SYMBOLS).any():
        raise DataError(
            f"{table.path}: no label, such as '{labels[0]}', is a WFDB beat symbol like N or V"
        )
    samples = np.rint(positions).astype(np.int64)
    if table.header or samples.size < 3 or next(iter(table.rows.values())) != ["0"]:
        return Marks(samples, labels)
    # pandas heads an unnamed column with 0, which is far likelier than a beat at the first sample.
    if abs(samples[1] / max(1, samples[2] - samples[1]) - 1) < 0.05:
        return Marks(samples, labels, ("the first line of its marks, 0, was taken for a beat",))
    return Marks(
        samples[1:], labels[1:], ("the first line of its marks, 0, was taken for a heading",)
    )


def _of_array(path: Path, record: Record) -> Marks:
    is_matlab = extension_of(path) == ".mat"
    found = variables(path) if is_matlab else arrays_in(path)
    arrays = [np.asarray(own) for own in found.values() if np.size(own) != 1 or len(found) == 1]
    if len(arrays) != 1 or arrays[0].squeeze().ndim > 1 or arrays[0].dtype.kind not in "iufb":
        raise DataError(f"{path} must hold one vector, of sample numbers or of 0 and 1")
    values = arrays[0].ravel().astype(np.float64)
    if values.size > 2 and np.isin(values, (0, 1)).all():
        _require_length(path, values.size, record)
        return Marks(np.flatnonzero(values), np.full(np.count_nonzero(values), "N"))
    if not (np.abs(values) < 1e15).all() or (values != np.rint(values)).any():
        raise DataError(
            f"{path} must hold whole sample numbers. Save times as text, under 'time_s'"
        )
    counts_from_one = bool(is_matlab and values.all())
    notes = ("its marks in MATLAB's form are taken to count from 1",) * counts_from_one
    return Marks(
        np.sort(values.astype(np.int64)) - counts_from_one, np.full(values.size, "N"), notes
    )


def _require_length(path: Path, mask_length: int | None, record: Record) -> None:
    if mask_length is not None and record.n_samples not in (0, mask_length):
        raise DataError(
            f"{path} is a mask of {mask_length:,} samples, and the record has {record.n_samples:,}"
        )
