"""Databases that are known by their lists, on look-alikes that a loopback mirror serves."""

import hashlib
import shutil
import threading
from dataclasses import replace
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import numpy as np
import pytest
import wfdb
from scipy.io import savemat, wavfile

import bench
from bench.errors import UsageError
from tests.data import sample_files
from tests.support import QUIET, run, sinus, write_record

pytestmark = pytest.mark.usefixtures("no_figures")

TWELVE = "I II III aVR aVL aVF V1 V2 V3 V4 V5 V6".split()
# Each one's ZIP folder, rate, leads, and some of its records.
LOOK_ALIKES = {
    "svdb": ("mit-bih-supraventricular-arrhythmia-database-1.0.0", 128, 2, ["800", "801"]),
    "incartdb": ("incartdb/files", 257, 12, ["I01", "I02", "I03"]),
    "edb": ("european-st-t-database-1.0.0", 250, 2, ["e0103", "e0118", "e0121"]),
    "stdb": ("mit-bih-st-change-database-1.0.0", 360, 1, ["313", "314"]),
    "nsrdb": ("mit-bih-normal-sinus-rhythm-database-1.0.0", 128, 2, ["16265", "16272"]),
    "ltdb": ("mit-bih-long-term-ecg-database-1.0.0", 128, 3, ["14046", "15814"]),
    "ltafdb": ("long-term-af-database-1.0.0/files", 128, 2, ["00", "01", "100"]),
}
DETECT = ["method=qrs/hamilton", "data_root=data"]
ANY = [*DETECT, "dataset=physionet", "dataset.name=any", "dataset.version=2.1.0"]


class Handler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        self.server.requests.append(self.path.split("/", 3)[-1])


@pytest.fixture
def mirror(monkeypatch):
    Path("site").mkdir()
    handler = partial(Handler, directory=Path("site").absolute())
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        server.requests = []
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setenv("CARDIOBENCH_PHYSIONET_URL", f"http://127.0.0.1:{server.server_port}")
        yield server
        server.shutdown()


def publish(folder):
    files = sorted(file for file in Path(folder).rglob("*") if file.is_file())
    sums = (hashlib.sha256(file.read_bytes()).hexdigest() for file in files)
    lines = (f"{sum_} {file.relative_to(folder)}\n" for sum_, file in zip(sums, files, strict=True))
    Path(folder, "SHA256SUMS.txt").write_text("".join(lines))


def write_database(folder, names, record=None):
    record = record or sinus(duration_s=20)
    for name in names:
        write_record(folder, name, record)
    # Some real lists lack their last newline.
    Path(folder, "RECORDS").write_text("\n".join(names))
    return record


def look_alike(name, folder):
    _, fs, n_leads, names = LOOK_ALIKES[name]
    leads = TWELVE if n_leads == 12 else ["II", "V5", "V2"][:n_leads]
    return write_database(folder, names, sinus(fs, 20, leads)).beats.samples.size


@pytest.mark.parametrize("name", LOOK_ALIKES)
def test_a_named_database_is_downloaded_once_and_scored(mirror, name):
    n_beats = look_alike(name, f"site/{name}/1.0.0")
    publish(f"site/{name}/1.0.0")
    rows = run(*DETECT, f"dataset={name}").records
    assert rows.record.tolist() == LOOK_ALIKES[name][3]
    assert (set(rows.lead), set(rows.tp + rows.fn), rows.f1.min() > 95) == ({"II"}, {n_beats}, True)
    mirror.requests.clear()
    run(*DETECT, f"dataset={name}", "cache=false")
    assert mirror.requests == []


@pytest.mark.parametrize("name", LOOK_ALIKES)
def test_an_unpacked_copy_needs_no_network_and_no_list(cli, name):
    folder = Path("data", LOOK_ALIKES[name][0])
    look_alike(name, folder)
    (folder / "RECORDS").unlink()
    status, output, _ = cli("run", *DETECT, f"dataset={name}", *QUIET)
    assert (status, f"This copy of {name} is partial" in output) == (0, True)
    assert f"({len(LOOK_ALIKES[name][3])} records)" in output


@pytest.mark.parametrize("name", ["incartdb", "edb"])
def test_records_of_one_patient_count_as_one(cli, name):
    look_alike(name, f"data/{name}")
    assert "The 3 records are of 2 subjects" in cli("run", *DETECT, f"dataset={name}", *QUIET)[1]


def test_lists_may_name_subfolders_and_only_the_chosen_record_is_fetched(mirror):
    top = Path("site/any/2.1.0")
    write_database(top / "p1/day1", ["a", "b"])
    write_database(top / "p2", ["a"])
    write_record(top / "loose", "c", sinus(duration_s=20))
    (top / "p1/RECORDS").write_text("day1/\r\n")
    (top / "RECORDS").write_text("p1/\np2/\nloose/c\n")
    publish(top)
    assert run(*ANY, "dataset.records=p1/day1/b").records.f1.tolist() == [100]
    assert [own for own in mirror.requests if own.endswith(".dat")] == ["p1/day1/b.dat"]
    assert sorted(run(*ANY).records.record) == ["loose/c", "p1/day1/a", "p1/day1/b", "p2/a"]


def test_the_segments_of_a_record_are_fetched(mirror, cli):
    top = Path("site/any/2.1.0")
    record = sinus(duration_s=20)
    write_record(top, "first", record.cut(0, 3600), annotated=False)
    write_record(top, "second", record.cut(3600, 7200), annotated=False)
    (top / "whole.hea").write_text("whole/2 1 360 7200\nfirst 3600\nsecond 3600\n")
    wfdb.wrann("whole", "ref", record.beats.samples, list(record.beats.symbols), write_dir=str(top))
    (top / "RECORDS").write_text("whole\n")
    publish(top)
    words = ["dataset.name=any", "dataset.version=2.1.0", "dataset.annotator=ref", "data_root=data"]
    assert "whole and verified (7 files" in cli("fetch", "physionet", *words)[1]
    mirror.requests.clear()
    assert run(*ANY, "dataset.annotator=ref").records.tp[0] == record.beats.samples.size
    assert mirror.requests == []


def test_a_wrong_annotator_is_refused_before_any_signal_is_fetched(mirror):
    write_database("site/any/2.1.0", ["a"])
    publish("site/any/2.1.0")
    with pytest.raises(
        UsageError, match=r"no annotation files \.qrs: set dataset.annotator to atr or"
    ):
        run(*ANY, "dataset.annotator=qrs")
    assert "a.dat" not in mirror.requests
    assert "no reference" in run(*ANY, "dataset.annotator=null").records.message[0]


@pytest.mark.parametrize("annotator", ["null", "atr"])
def test_an_edf_files_beats_do_not_stand_in_for_the_chosen_reference(annotator):
    write_database("data/any", ["b"])
    sample_files.edf()
    shutil.move("a.edf", "data/any")
    Path("data/any/RECORDS").write_text("a.edf\nb\n")
    row = run(*ANY, f"dataset.annotator={annotator}", "dataset.leads=II").records.iloc[0]
    assert (row.record, row.status) == ("a.edf", "ok")
    assert "no reference" in row.message


def test_a_damaged_file_fails_its_record_alone(mirror):
    write_database("site/any/2.1.0", ["a", "b"])
    publish("site/any/2.1.0")
    run(*ANY)
    shutil.copy("data/any/a.hea", "data/any/b.hea")
    rows = run(*ANY).records
    assert (rows.status.tolist(), "wrong checksum" in rows.message[1]) == (["ok", "error"], True)


@pytest.mark.parametrize("line", ["../other/a", "/a", "./", "b/../../"])
def test_a_list_cannot_name_what_lies_outside(line):
    write_database("data/any", ["a"])
    Path("data/any/RECORDS").write_text(f"a\n{line}\n")
    with pytest.raises(UsageError, match="not below its own folder"):
        run(*ANY)


@pytest.mark.parametrize("word", ["dataset.name=a/b", "dataset.version=..", "dataset.annotator=/x"])
def test_a_name_must_be_plain(word):
    with pytest.raises(UsageError, match="must be a plain name"):
        run(*ANY, word)


def test_a_reference_that_ends_early_makes_no_false_beats_in_silence():
    record = sinus(128, 150)
    early = replace(record, beats=record.beats.cut(0, 60 * 128))
    write_database("data/nsrdb", ["16265"], early)
    write_database("data/any", ["a"], early)
    assert run(*DETECT, "dataset=nsrdb").records.fp[0] == 0
    row = run(*ANY).records.iloc[0]
    assert (row.fp > 50, "dataset.annotated" in row.message) == (True, True)


def test_marks_after_the_end_are_left_out_with_a_note():
    record = sinus(duration_s=30)
    write_database("data/any", ["a"], replace(record, signal=record.signal[:, : 20 * 360]))
    row = run(*ANY).records.iloc[0]
    assert row.tp + row.fn == (record.beats.samples <= 20 * 360).sum()
    assert "after the end of the signal" in row.message


def test_a_database_by_name_is_still_known_as_seen():
    write_database("data/mitdb", ["100", "101"])
    words = ["dataset=physionet", "dataset.name=mitdb", "dataset.version=1.0.0"]
    assert run(*DETECT, *words).records.seen.tolist() == [False, True]


def test_a_fit_on_qtdb_has_seen_the_records_that_it_is_cut_from():
    write_database("data/svdb", ["800", "803", "808"])
    fitted = "+method._fitted_on_=[{dataset:qtdb,split:train}]"
    own = ["method=qrs/custom", "method._target_=bench.methods.qrs.okada.detect", fitted]
    assert run("data_root=data", "dataset=svdb", *own).records.seen.tolist() == [False, True, False]


def write_sounds(top, name, states):
    folder = Path(top, f"training-{name[0]}")
    folder.mkdir(parents=True, exist_ok=True)
    wavfile.write(folder / f"{name}.wav", 2000, np.full(8000, 2**14, dtype=np.int16))
    (folder / f"{name}.hea").write_text(f"{name} 1 2000 8000\n{name}.wav 16+44 1 16 0 0 0 0 PCG\n")
    with (folder / "RECORDS").open("a") as file:
        file.write(f"{name}\n")
    if states:
        file = Path(top, f"annotations/hand_corrected/{folder.name}_StateAns/{name}_StateAns.mat")
        file.parent.mkdir(parents=True, exist_ok=True)
        savemat(file, {"state_ans": np.array(states, dtype=object)})


def test_cinc2016_downloads_and_scores_only_whole_states_outside_noise(mirror):
    states = [[1, "S2"], [101, "diastole"], [1001, "S1"], [1201, "systole"], [1601, "(N"]]
    states += [[3001, "N)"], [3002, "S2"], [3202, "diastole"], [4001, "S1"]]
    for name in ("a0001", "b0003", "c0001", "d0001", "e00001", "f0001"):
        write_sounds("site/challenge-2016/1.0.0", name, states)
    write_sounds("site/challenge-2016/1.0.0", "e00002", None)
    publish("site/challenge-2016/1.0.0")
    record = bench.load("cinc2016", "b0003", data_root="data")
    assert (record.signal.mean(), record.leads) == (0.5, ("PCG",))
    assert record.events.samples == {"s1": pytest.approx([1100]), "s2": pytest.approx([3101])}
    stretches = [[100, 1000], [1000, 1200], [1200, 1600], [3001, 3201], [3201, 4000]]
    np.testing.assert_allclose(record.events.annotated["s1"], stretches)
    rows = run("dataset=cinc2016", "dataset.split=train", "method=heart_sounds/shannon", DETECT[1])
    assert sorted(set(rows.records.record)) == ["a0001", "c0001", "d0001", "e00001", "f0001"]


def test_cinc2013_downloads_and_leaves_out_the_faulty_references(mirror):
    top = Path("site/challenge-2013/1.0.0")
    for name in ("a01", "a33"):
        write_record(top / "set-a", name, sinus(1000, 10))
        (top / f"set-a/{name}.atr").rename(top / f"set-a/{name}.fqrs")
    publish(top)
    assert run(*DETECT, "dataset=cinc2013", "dataset.records=[a01,a33]").summary.n_ok[0] == 2
    Path("data/cinc2013/.fetched-in-part").unlink()
    assert run(*DETECT, "dataset=cinc2013").records.record.tolist() == ["a01"]
    assert run(*DETECT, "dataset=cinc2013", "dataset.exclude=[]").summary.n_ok[0] == 2
    with pytest.raises(UsageError, match=r"dataset.exclude: there is no record 'a3'"):
        run(*DETECT, "dataset=cinc2013", "dataset.exclude=[a3]")
