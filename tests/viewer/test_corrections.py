"""A correction changes the beats, and keeps the rest of the reference."""

import shutil
from dataclasses import asdict
from pathlib import Path

import numpy as np
import pytest
import wfdb

import bench
from tests.support import run, sinus, write_record
from tests.viewer.test_server import OWN, corrections

pytestmark = [
    pytest.mark.usefixtures("no_figures"),
    pytest.mark.filterwarnings("ignore:.*a.ref.csv|.*corrected|.*in place"),
]


def correct(*words, name="a", from_reference=True):
    """Delete the last beat but one."""
    editor = corrections(*words, name=name)
    times_s, symbols = editor.start(from_reference).values()
    del times_s[-2], symbols[-2]
    editor.save(times_s, symbols, from_reference)
    return len(times_s)


@pytest.mark.parametrize("from_reference", [True, False])
def test_the_flutter_and_the_rhythm_of_record_207_are_kept(data_root, from_reference):
    Path("own").mkdir()
    for file in data_root.glob("mitdb/207.*"):
        shutil.copyfile(file, Path("own", file.name))
    before, scored = bench.load("own/207.hea"), run(*OWN).records.iloc[0]
    n_beats = correct(name="207", from_reference=from_reference)
    if from_reference:
        assert run(*OWN).records.fp[0] == scored.fp + 1
    after = bench.load("own/207.hea")
    marks = wfdb.rdann("own/207", "atr")
    flutter = marks.sample[np.isin(marks.symbol, ["[", "]"])].reshape(6, 2)
    assert (after.beats.samples.size, after.beats.ignored.tolist()) == (n_beats, flutter.tolist())
    np.testing.assert_equal(asdict(after.reference.rhythm), asdict(before.reference.rhythm))


def write_waves(form):
    write_record("own", "a", sinus(), annotated=False)
    if form == "wfdb":
        samples = np.add.outer([400, 800, 1200], [0, 10, 20, 50, 65, 80, 150, 190]).ravel()
        wfdb.wrann("a", "atr", samples, list("(p)(N)t)" * 3), write_dir="own")
    elif form == "events":
        Path("own/a.ref.csv").write_text("event,sample\nqrs_on,450.25\nqrs_off,480\nt_off,590\n")
    else:
        Path("own/a.ref.csv").write_text("1,1.25,1\n1.25,1.5,2\n1.5,1.75,3\n1.75,9,0\n")


@pytest.mark.parametrize("annotated", ["all", "marked_beats"])
@pytest.mark.parametrize("form", ["wfdb", "events", "states"])
def test_boundaries_and_sounds_are_kept(form, annotated):
    write_waves(form)
    before = bench.load("own/a.hea", annotated=annotated).events
    correct(f"dataset.annotated={annotated}", from_reference=False)
    correct(f"dataset.annotated={annotated}")
    after = bench.load("own/a.hea", annotated=annotated).events
    assert after is not None
    np.testing.assert_equal(asdict(after), asdict(before))


def test_a_beat_that_is_added_after_the_last_is_scored():
    write_record("own", "a", sinus(), annotated=False)
    Path("own/a.ref.csv").write_text("sample\n360\n720\n")
    corrections("dataset.annotated=first_to_last").save([1, 2, 3], ["N"] * 3, from_reference=True)
    record = bench.load("own/a.hea", annotated="first_to_last")
    assert bench.score_beats(record, [360, 720, 1080, 1440], 360).tp == 3


def test_a_file_of_the_released_version_is_read():
    write_record("own", "a", sinus())
    Path("own/a.ref.csv").write_text(
        "# Corrected in cardiobench view. Started from: qrs/okada\n"
        "time_s,symbol\n1.000000,N\n2.002778,V\n"
    )
    with pytest.warns(UserWarning) as notes:
        beats = bench.load("own/a.hea").beats
    assert (beats.samples.tolist(), beats.symbols.tolist()) == ([360, 721], ["N", "V"])
    assert any("beats of qrs/okada" in str(note.message) for note in notes)
