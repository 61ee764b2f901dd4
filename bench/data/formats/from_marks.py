"""What marks mean: the one way from the marks of any file to a `Reference`."""

from dataclasses import replace

import numpy as np

from bench.data.formats.marks import SOUND_SYMBOLS, Marks, beats_of, until_next
from bench.data.formats.wave_marks import boundaries_of
from bench.record import (
    BOUNDARIES,
    FURTHER_MARKS,
    NO_END,
    SOUNDS,
    Episodes,
    Events,
    Floats,
    Indices,
    Reference,
    no_stretches,
)

# In the subtype of a mark of noise, these bits say that no lead can be read, as bxb takes them.
_UNREADABLE = 0x30


def reference_of(marks: Marks, n_samples: int) -> Reference:
    """Return all that the marks say of a record. A file with no marks says that it has no beats."""
    beats = beats_of(marks)
    flutter = np.vstack([beats.ignored, _stretches(marks, "flutter")])
    beats = replace(beats, ignored=np.vstack([flutter, _stretches(marks, "unscored")]))
    present = marks.of("present").texts.tolist()
    rhythm = _rhythm(marks) if marks.has("+", "rhythm", "present") else None
    return Reference(
        beats if "beats" in present or not marks.lacks_beats else None,
        _events(marks, present, n_samples),
        rhythm.cut(0, n_samples)
        if rhythm and ("rhythm" in present or rhythm.labels.size)
        else None,
        flutter,
        np.vstack([_unreadable(marks), _stretches(marks, "unreadable")]),
    )


def _events(marks: Marks, present: list[str], n_samples: int) -> Events | None:
    """An event is annotated everywhere, unless the file says where."""
    found = boundaries_of(marks) if marks.has("(", ")") else {}
    if not any(found[kind].size for kind in BOUNDARIES if kind in found):
        found = {}
    stretches = marks.of("annotated")
    stated = {*present, *stretches.texts.tolist()}
    for kind in (*BOUNDARIES, *FURTHER_MARKS, *SOUNDS):
        symbols = kind, SOUND_SYMBOLS.get(kind, kind)
        if marks.has(*symbols) or kind in stated:
            at = marks.samples[np.isin(marks.symbols, symbols)]
            found[kind] = np.sort(np.append(found.get(kind, np.empty(0)), at))
    for kinds in (BOUNDARIES, SOUNDS):
        if not found.keys().isdisjoint(kinds):
            found = dict.fromkeys(kinds, np.empty(0)) | found
    whole = np.array([[0.0, n_samples]])
    annotated = {k: _rows(stretches[stretches.texts == k]) if k in stated else whole for k in found}
    return Events(found, annotated) if found else None


def _rhythm(marks: Marks) -> Episodes:
    """An episode starts at a ``+``, and lasts until one with another text."""
    changes, rows = marks.of("+"), marks.of("rhythm")
    is_new = np.ones(changes.samples.size, dtype=bool)
    is_new[1:] = changes.texts[1:] != changes.texts[:-1]
    changes = changes[is_new]
    firsts = changes.whole_samples
    marked = np.column_stack([firsts, np.append(firsts - 1, NO_END)[1:]])
    stretches = np.vstack([marked, _stretches(marks, "rhythm")])
    labels = np.array([*changes.texts, *rows.texts], dtype=str)
    kept = np.flatnonzero((labels != "") & (stretches[:, 0] <= stretches[:, 1]))
    kept = kept[np.argsort(stretches[kept, 0], kind="stable")]
    return Episodes(stretches[kept], labels[kept])


def _unreadable(marks: Marks) -> Indices:
    if not marks.has("~"):
        return no_stretches()
    noise = marks.of("~")
    is_unreadable = noise.subtypes & _UNREADABLE == _UNREADABLE
    starts = is_unreadable & ~np.append(False, is_unreadable)[:-1]
    return until_next(noise.whole_samples[starts], noise.whole_samples[~is_unreadable])


def _rows(marks: Marks) -> Floats:
    # The rounding takes off the error of a sum.
    return np.column_stack([marks.samples, np.round(marks.samples + marks.durations, 6)])


def _stretches(marks: Marks, label: str) -> Indices:
    if not marks.has(label):
        return no_stretches()
    rows = np.rint(_rows(marks.of(label)))
    return np.where(np.isinf(rows), NO_END, np.nan_to_num(rows, posinf=0).astype(np.int64))
