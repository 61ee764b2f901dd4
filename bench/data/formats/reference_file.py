"""A user's reference: any file of beats, or a text file of events or heart-sound states."""

from dataclasses import replace
from pathlib import Path
from typing import Literal

import numpy as np

from bench.data.formats.annotation_file import Marks, beats_of
from bench.data.formats.corrected import FROM_REFERENCE, origin_of
from bench.data.formats.mark_files import (
    is_text,
    labelled_positions,
    marks_in,
    marks_of_table,
    read_positions,
)
from bench.data.formats.sound_states import is_states, sounds_of, states_in
from bench.data.formats.wave_marks import boundaries_of, of_marked_beats
from bench.errors import DataError
from bench.record import BOUNDARIES, FURTHER_MARKS, Beats, Events, Floats, Record

Annotated = Literal["all", "first_to_last", "marked_beats"]
_EVENT_SETS: tuple[tuple[str, ...], ...] = (BOUNDARIES, ("s1", "s2"))


def with_reference(record: Record, path: Path, annotated: Annotated) -> Record:
    """Add a file's reference."""
    if not is_text(path):
        return with_marks(record, path, marks_in(path, record), annotated)
    if (origin := origin_of(path)) and origin != FROM_REFERENCE:
        note = f"the reference was corrected from the beats of {origin}, so it favours that method"
        record = replace(record, notes=(*record.notes, note))
    table = read_positions(path)
    if is_states(table):
        return replace(record, events=sounds_of(states_in(table), record.fs))
    positions, labels = labelled_positions(table, record)
    for kinds in _EVENT_SETS:
        if np.isin(named := np.char.lower(labels), kinds).any():
            kinds += tuple(k for k in FURTHER_MARKS if k in named and kinds == BOUNDARIES)
            if unknown := set(named.tolist()) - {*kinds, "t_on"}:
                raise DataError(
                    f"{path}: the event '{unknown.pop()}' is not one of {', '.join(kinds)}"
                )
            return _with(record, path, None, {k: positions[named == k] for k in kinds}, annotated)
    return with_marks(record, path, marks_of_table(table, record), annotated)


def with_marks(record: Record, path: Path, marks: Marks, annotated: Annotated) -> Record:
    """Add marks. Those with no beat among them, as of rhythms, are no reference."""
    record = replace(record, notes=(*record.notes, *marks.notes))
    if marks.lacks_beats:
        return record
    waves = boundaries_of(marks) if "(" in marks.symbols else None
    return _with(record, path, marks, waves if waves and waves["qrs_on"].size else None, annotated)


def _with(
    record: Record,
    path: Path,
    marks: Marks | None,
    events: dict[str, Floats] | None,
    annotated: Annotated,
) -> Record:
    every = np.concatenate([[] if marks is None else marks.samples, *(events or {}).values()])
    # One sample past the end is common, and harmless.
    if (outside := every[(every < 0) | (every > record.n_samples)]).size:
        raise DataError(
            f"{path} has a mark at {outside[0] / record.fs:g} s, outside the record's "
            f"{record.duration_s:g} s: is it the right file, with the right unit and rate?"
        )
    if not every.size:
        record = replace(record, notes=(*record.notes, f"its {path.suffix} file holds no marks"))
    stretches = np.array([[0, record.n_samples]], dtype=np.float64)
    if annotated != "all":
        # A note on the rhythm or the noise may stand long after the last annotated beat.
        if marks is not None and events is None:
            every = beats_of(marks).samples
        stretches = np.array([every.min(), every.max()] if every.size else []).reshape(-1, 2)
    found = None if events is None else Events.within(events, stretches)
    if annotated == "marked_beats" and events and "qrs_on" in events:
        found = of_marked_beats(events, record.fs)
        stretches = found.annotated["qrs_on"]
    if marks is None:
        return replace(record, events=found)
    beats = beats_of(marks)
    if annotated != "all":
        beats = replace(
            beats,
            ignored=np.vstack([beats.ignored, Beats.within(beats.samples, stretches).ignored]),
        )
    return replace(record, beats=beats, events=found)
