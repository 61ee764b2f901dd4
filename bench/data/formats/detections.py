"""What an outside program or a second annotator marked, as WFDB annotations or as text."""

import warnings
from collections.abc import Collection
from pathlib import Path

import numpy as np

from bench.data.formats.annotation_file import beats_of, read_marks
from bench.data.formats.mark_files import is_text, marks_in, read_positions
from bench.data.formats.reference_file import with_reference
from bench.data.formats.wave_marks import boundaries_of
from bench.errors import DataError, MethodWarning
from bench.files import safe_name, with_extension
from bench.record import BOUNDARIES, FURTHER_MARKS, Floats, Indices, Record

Events = dict[str, Floats]
_SOUNDS = {"s1": "*", "s2": "D"}


def read(record: str | Record, fs: float, *, path: str, annotator: str = "qrs") -> Indices:
    """Return the beats in the file ``<path>/<record>.<annotator>``.

    It may have any form that a reference may. One of an unknown extension holds WFDB annotations,
    which may count the frames of a `Record`. Given only a name, a frame is taken for one sample.
    """
    if isinstance(record, str):
        record = Record(record, fs, np.empty((0, 0)), ())
    marks = marks_in(_file_of(record, path, annotator), record)
    _warn(*marks.notes)
    return beats_of(marks).samples


def read_waves(record: Record, fs: float, *, path: str, annotator: str = "wave") -> Events:
    """Return the wave boundaries in the file ``<path>/<record>.<annotator>``.

    That is WFDB annotations with brackets around each peak, or text with a column ``event``.
    """
    file = _file_of(record, path, annotator)
    if is_text(file):
        return _of_kinds(BOUNDARIES, _in_text(record, file), file)
    marks = read_marks(file, fs, record.frames)
    _warn(*marks.notes)
    return _of_kinds(BOUNDARIES, boundaries_of(marks), file)


def read_sounds(record: Record, fs: float, *, path: str, annotator: str = "sound") -> Events:
    """Return the heart sounds in the file ``<path>/<record>.<annotator>``.

    That is WFDB annotations with ``*`` for S1 and ``D`` for S2, or text with a column ``event`` or
    with CirCor's states.
    """
    file = _file_of(record, path, annotator)
    if is_text(file):
        return _of_kinds(_SOUNDS, _in_text(record, file), file)
    marks = read_marks(file, fs, record.frames)
    sounds = {kind: marks.samples[marks.symbols == symbol] for kind, symbol in _SOUNDS.items()}
    return _of_kinds(_SOUNDS, {kind: at.astype(np.float64) for kind, at in sounds.items()}, file)


def _file_of(record: Record, path: str, annotator: str) -> Path:
    """One lead's file may lie in a folder of the lead's name, or have that as ``{lead}``."""
    folder, lead = Path(path).expanduser(), safe_name("+".join(record.leads))
    extension = annotator.replace("{lead}", lead)
    own = with_extension(folder / lead / record.name, extension)
    plain = with_extension(folder / record.name, extension)
    # As PhysioNet names the annotations of an EDF file.
    files = own, plain, with_extension(folder / record.name, f"edf.{extension}")
    return next((file for file in files if file.is_file()), plain)


def _in_text(record: Record, file: Path) -> Events:
    if not read_positions(file).rows:
        return {}
    if (events := with_reference(record, file, "all").events) is None:
        raise DataError(f"{file} needs a column 'event' that names each position")
    return events.samples


def _of_kinds(kinds: Collection[str], found: Events, file: Path) -> Events:
    if found and not found.keys() >= set(kinds):
        raise DataError(f"{file} holds {', '.join(found)}, and not {', '.join(kinds)}")
    events = {kind: found.get(kind, np.empty(0)) for kind in kinds}
    if lacking := [kind for kind, at in events.items() if not at.size]:
        _warn(
            f"the {file.suffix} file has no {', '.join(lacking)}, so any true ones count as missed"
        )
    return events | {kind: found[kind] for kind in FURTHER_MARKS if len(found.get(kind, ()))}


def _warn(*notes: str) -> None:
    for note in notes:
        warnings.warn(note, MethodWarning, stacklevel=3)
