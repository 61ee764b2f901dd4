"""Annotation files on a record with four samples in each frame, or with notes, or no beats."""

import struct
from pathlib import Path

import numpy as np
import pytest
import wfdb

from bench.data.databases.folder import Folder
from bench.data.formats.annotation_file import read_marks
from tests.support import run, write_record

FRAMES = np.arange(100, 2500, 100)
FOLDER = "dataset=folder", "dataset.path=in"


def annotate(folder, extension, times, fs=None, symbol="N"):
    Path(folder).mkdir(exist_ok=True)
    wfdb.wrann("a", extension, np.array(times), [symbol] * len(times), fs=fs, write_dir=folder)


def note(text):
    """Encode a note at no distance from the mark before it, as the WFDB library does."""
    return struct.pack("<HH", 22 << 10, 63 << 10 | len(text)) + text + b"\0" * (len(text) % 2)


@pytest.fixture
def fast_and_slow():
    annotate("in", "atr", FRAMES * 8, fs=1000)
    np.zeros(5 * 2500, dtype="<i2").tofile("in/a.dat")
    Path("in/a.hea").write_text(
        "a 2 1.25e2 2500\na.dat 16x4 200 16 0 0 0 0 fast\na.dat 16 200 16 0 0 0 0 slow\n"
    )


@pytest.mark.usefixtures("fast_and_slow", "no_figures")
@pytest.mark.parametrize(
    ("lead", "per_frame", "declared", "said"),
    [
        ("fast", 1, None, "frames at 125 Hz"),
        ("fast", 4, None, "samples at 500 Hz"),
        ("fast", 4, 500, ""),
        ("fast", 1, 125, ""),
        ("slow", 4, 500, ""),
        ("slow", 1, None, ""),
    ],
)
def test_detections_are_read_at_their_own_resolution(lead, per_frame, declared, said):
    annotate("found", "qrs", FRAMES * per_frame, fs=declared)
    words = "method=qrs/annotations", "method.path=found", f"dataset.leads={lead}"
    row = run(*FOLDER, *words, "scoring.window_ms=4").records.fillna({"message": ""}).iloc[0]
    assert (row.tp, row.fn, row.fp) == (FRAMES.size, 0, 0)
    assert row.message.endswith(said)
    assert bool(row.message) == bool(said)


@pytest.mark.usefixtures("fast_and_slow")
@pytest.mark.parametrize("per_frame", [1, 4])
def test_so_is_a_reference(per_frame):
    annotate("in", "atr", FRAMES * per_frame)
    assert Folder(path="in").load("a").beats.samples.tolist() == (FRAMES * 4).tolist()


@pytest.mark.usefixtures("fast_and_slow", "no_figures")
def test_a_users_method_still_gets_the_bare_name():
    Path("by_name.py").write_text("def f(name, fs):\n    return [400] * (type(name) is str)\n")
    words = "method=qrs/custom", "method._target_=by_name.f", "+method._input_=name"
    assert run(*FOLDER, *words).records.tp[0] == 1


@pytest.mark.parametrize(
    "notes",
    [
        [b"## time resolution: 1000", b"gqrs -r a -H"],
        [b"## made by hand", b"## time resolution: 1e+03"],
        [
            b"## time resolution: 1000",
            b"## annotation type definitions",
            b"42 z a mark of our own",
            b"## end of definitions",
        ],
    ],
)
def test_opening_notes_are_no_marks(notes):
    write_record("in", "a", annotated=False)
    beats = struct.pack("<3H", 1 << 10 | 500, 1 << 10 | 1000, 22 << 10 | 500)
    Path("in/a.atr").write_bytes(b"".join(map(note, notes)) + beats + b"\0\0")
    marks = read_marks(Path("in/a.atr"), 360)
    assert (marks.samples.tolist(), "".join(marks.symbols)) == ([180, 540, 720], 'NN"')
    ignored = Folder(path="in", annotated="first_to_last").load("a").beats.ignored
    assert ignored[0].tolist() == [-1, 179]


@pytest.mark.usefixtures("no_figures")
def test_marks_with_no_beats_are_noted_and_are_no_reference():
    write_record("in", "a")
    annotate("in", "rhythm", [100, 5000], symbol="+")
    row = run(*FOLDER, "dataset.annotator=rhythm", "method=qrs/differences").records.iloc[0]
    assert (row.status, row.isna().fp) == ("ok", True)
    assert "a.rhythm holds marks (+) but no beats" in row.message

    words = "method=qrs/annotations", "method.path=in", "method.annotator=rhythm"
    row = run(*FOLDER, *words).records.iloc[0]
    assert (row.tp, row.message) == (0, "a.rhythm holds marks (+) but no beats")
