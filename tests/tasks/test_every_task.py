"""The awkward inputs that concern the harness, for every task. The methods' are in methods/."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.io import wavfile

from bench.data.synthetic.sounds import SyntheticSounds
from bench.record import BOUNDARIES
from bench.results.csv_files import read_csv
from tests.support import run, sinus, write_record

METHODS = {
    "qrs": "qrs/default",
    "denoise": "denoise/lowpass",
    "delineate": "delineate/default",
    "cluster": "cluster/default",
    "align": "align/default",
    "separate": "separate/efica",
    "heart_sounds": "heart_sounds/default",
}
NAMES = ["1", "0012", "118e06", "=1+1 <b>'č\" x"]
pytestmark = pytest.mark.usefixtures("no_figures")


def write(task, name):
    """Write a signal with its reference, and return the reference by target."""
    record = (
        SyntheticSounds(duration_s=8).load("00_rest")
        if task == "heart_sounds"
        else sinus(duration_s=8)
    )
    Path("in").mkdir(exist_ok=True)
    wavfile.write(f"in/{name}.wav", int(record.fs), record.signal.T)
    if task in ("delineate", "heart_sounds"):
        truth = record.events.samples
        rows = [f"{at},{kind}" for kind in truth for at in truth[kind]]
        Path(f"in/{name}.ref.csv").write_text("\n".join(["sample,event", *rows]))
        return record, truth
    Path(f"in/{name}.ref.csv").write_text("\n".join(map(str, record.beats.samples)))
    return record, {"all": record.beats.samples}


def on_folder(task, *words):
    return run("dataset=folder", "dataset.path=in", f"method={METHODS[task]}", *words)


@pytest.mark.parametrize("task", METHODS)
def test_names_stay_names_and_steer_nothing(task):
    for name in [*NAMES, "12"]:
        write(task, name)
    chosen = on_folder(task, "dataset.records=[118e06,0012,1]").records.record
    assert chosen.unique().tolist() == ["118e06", "0012", "1"]

    result = on_folder(task, "outputs=true", "out=out")
    assert set(read_csv(result.folder / "records.csv").record) == {*NAMES, "12"}
    assert "'=1+1 <b>" in (result.folder / "records.csv").read_text()
    report = (result.folder / "report.html").read_text()
    assert ("&lt;b&gt;" in report, "<b>'" in report) == (True, False)
    assert len(list((result.folder / "outputs/0").glob("*.csv"))) == 5


@pytest.mark.parametrize("task", METHODS)
def test_a_damaged_record_fails_by_name_and_the_others_run(task):
    for name in ("good", "cut"):
        write(task, name)
    Path("in/cut.wav").write_bytes(Path("in/cut.wav").read_bytes()[:5000])
    write_record("in", "changed")
    Path("in/changed.dat").write_bytes(b"\1\1" + Path("in/changed.dat").read_bytes()[2:])
    Path("in/huge.hea").write_text("huge 1 360 99999999999\nchanged.dat 16 200 12 0 0 0 0 I\n")
    rows = on_folder(task).records.drop_duplicates("record").set_index("record")
    assert rows.status.to_dict() == {
        "changed": "error",
        "cut": "error",
        "good": "ok",
        "huge": "error",
    }
    for name, cause in (
        ("changed", "wrong checksum"),
        ("cut", "cut off"),
        ("huge", "the limit is"),
    ):
        assert name in rows.message[name]
        assert cause in rows.message[name]


@pytest.mark.parametrize("task", ["qrs", "delineate", "heart_sounds"])
def test_a_stretch_is_cut_with_its_reference(task):
    record, truth = write(task, "a")
    rows = on_folder(task, "dataset.from_s=2.1", "dataset.to_s=7.3").summary.set_index("target")
    for target, at in truth.items():
        inside = np.count_nonzero((at >= 2.1 * record.fs) & (at < 7.3 * record.fs))
        assert rows.tp[target] + rows.fn[target] == inside
        assert rows.tp[target] >= inside - 1


@pytest.mark.parametrize(
    ("task", "words", "metric", "low", "high"),
    [
        ("cluster", [], "purity", 100, 100),
        ("align", [], "fiducial_error_ms", 0, 5),
        ("denoise", ["noise=white"], "snr_in_db", 9.999, 10.001),
        ("separate", [], "isr_db", -60, -25),
    ],
)
def test_a_stretch_of_the_other_tasks_is_scored_against_its_own_truth(
    task, words, metric, low, high
):
    stretch = [
        "dataset.n_records=1",
        "dataset.duration_s=12",
        "dataset.from_s=3",
        "dataset.to_s=11",
    ]
    method = METHODS[task].replace("efica", "default")
    assert low <= run(f"method={method}", *stretch, *words).summary[metric][0] <= high


@pytest.mark.parametrize("task", ["qrs", "delineate", "heart_sounds", "cluster"])
def test_with_no_reference_events_or_no_detections_counts_stay_and_ratios_are_empty(task):
    record, _ = write(task, "flat")
    wavfile.write("in/flat.wav", int(record.fs), np.zeros(record.n_samples))
    write(task, "unmarked")
    # A file of events must hold one, to say which kind they are.
    only = {"delineate": f"1,{BOUNDARIES[0]}", "heart_sounds": "1,s1"}.get(task)
    Path("in/unmarked.ref.csv").write_text(f"sample,event\n{only}" if only else "sample\n")
    rows = on_folder(task).records.drop_duplicates("record", keep="last").set_index("record")
    assert (rows.status == "ok").all()
    if task == "cluster":
        assert (rows.purity["flat"], pd.isna(rows.purity["unmarked"])) == (0, True)
    else:
        assert (rows.fn["flat"] > 5, pd.isna(rows.ppv["flat"])) == (True, True)
        assert (rows.fp["unmarked"] > 5, pd.isna(rows.se["unmarked"])) == (True, True)


@pytest.mark.parametrize(
    ("dataset", "method", "record", "files", "lost"),
    [
        ("mitdb", "cluster/default", "100", "100.*", "100.atr"),
        ("qtdb", "delineate/default", "sel100", "sel100.*", "sel100.q1c"),
        ("circor", "heart_sounds/default", "13918_TV", "training_data/13918_TV.*", "13918_TV.tsv"),
    ],
)
def test_a_missing_annotation_file_is_named(data_root, dataset, method, record, files, lost):
    for file in (data_root / dataset).glob(files):
        if file.name != lost:
            link = Path("root", file.relative_to(data_root))
            link.parent.mkdir(parents=True, exist_ok=True)
            link.symlink_to(file)
    rows = run(f"dataset={dataset}", "data_root=root", f"method={method}").records
    assert (set(rows.record), set(rows.status)) == ({record}, {"error"})
    assert lost in rows.message[0]
