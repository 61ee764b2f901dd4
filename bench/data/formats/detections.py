"""What an outside program or a second annotator marked, as WFDB annotations or as text."""

import warnings
from collections.abc import Collection
from pathlib import Path

import numpy as np

from bench.data.formats.by_extension import TEXT, extension_of
from bench.data.formats.from_marks import reference_of
from bench.data.formats.mark_files import marks_in
from bench.data.formats.marks import beats_of
from bench.data.formats.reference_file import with_marks
from bench.errors import DataError, MethodWarning
from bench.files import safe_name, with_extension
from bench.record import BOUNDARIES, FURTHER_MARKS, SOUNDS, Floats, Indices, Record

Events = dict[str, Floats]


def read(record: str | Record, fs: float, *, path: str, annotator: str = "qrs") -> Indices:
    """Return the beats in the file ``<path>/<record>.<annotator>``.

    It may have any form that a reference may. One of an unknown extension holds WFDB annotations,
    which may count the frames of a `Record`. Given only a name, a frame is taken for one sample.
    """
    if isinstance(record, str):
        record = Record(record, fs, np.empty((0, 0)), ())
    marks = marks_in(file := _file_of(record, path, annotator), record)
    if marks.lacks_beats and extension_of(file) in TEXT:
        raise DataError(f"{file}: no label is a WFDB beat symbol like N or V")
    _warn(*marks.notes)
    return beats_of(marks).samples


def read_waves(record: Record, fs: float, *, path: str, annotator: str = "wave") -> Events:
    """Return the wave boundaries in the file ``<path>/<record>.<annotator>``.

    That is WFDB annotations with brackets around each peak, or text with a column ``event``.
    """
    return _events_in(_file_of(record, path, annotator), record, BOUNDARIES)


def read_sounds(record: Record, fs: float, *, path: str, annotator: str = "sound") -> Events:
    """Return the heart sounds in the file ``<path>/<record>.<annotator>``.

    That is WFDB annotations with ``*`` for S1 and ``D`` for S2, or text with a column ``event`` or
    with CirCor's states.
    """
    return _events_in(_file_of(record, path, annotator), record, SOUNDS)


def _file_of(record: Record, path: str, annotator: str) -> Path:
    """One lead's file may lie in a folder of the lead's name, or have that as ``{lead}``."""
    folder, lead = Path(path).expanduser(), safe_name("+".join(record.leads))
    extension = annotator.replace("{lead}", lead)
    of_lead = with_extension(folder / lead / record.name, extension)
    plain = with_extension(folder / record.name, extension)
    # As PhysioNet names the annotations of an EDF file.
    files = of_lead, plain, with_extension(folder / record.name, f"edf.{extension}")
    return next((file for file in files if file.is_file()), plain)


def _events_in(file: Path, record: Record, kinds: Collection[str]) -> Events:
    marks = marks_in(file, record)
    if extension_of(file) in TEXT:
        # Its unit may be wrong, which the check of a reference shows.
        stored = with_marks(record, file, marks).events
        if stored is None and marks.samples.size:
            raise DataError(f"{file} needs a column 'event' that names each position")
    else:
        stored = reference_of(marks, record.n_samples).events
        # A file of sounds rightly lacks beats.
        if kinds != SOUNDS:
            _warn(*marks.notes)
    found = stored.samples if stored else {}
    if found and not found.keys() >= set(kinds):
        raise DataError(f"{file} holds {', '.join(found)}, and not {', '.join(kinds)}")
    events = {kind: found.get(kind, np.empty(0)) for kind in kinds}
    if lacking := [kind for kind, at in events.items() if not at.size]:
        _warn(
            f"the {file.suffix} file has no {', '.join(lacking)}, so any true ones count as missed"
        )
    if kinds == SOUNDS:
        return events
    return events | {kind: found[kind] for kind in FURTHER_MARKS if len(found.get(kind, ()))}


def _warn(*notes: str) -> None:
    for note in notes:
        warnings.warn(note, MethodWarning, stacklevel=3)
