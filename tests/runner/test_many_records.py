import os
from pathlib import Path

import pytest

from bench.runner import excerpts
from tests.support import figures, run, sinus, write_record

MANY = ["method=qrs/okada", "dataset.n_records=150", "dataset.duration_s=4", "cache=false"]


def test_a_folder_is_not_listed_for_each_record(monkeypatch, no_figures):
    record = sinus(duration_s=4)
    for number in range(40):
        write_record("own", f"r{number}", record)
    listed, scandir = [], os.scandir
    monkeypatch.setattr(os, "scandir", lambda path=".": listed.append(path) or scandir(path))
    assert run("dataset=folder", "dataset.path=own", "method=qrs/okada").summary.n_ok[0] == 40
    assert 0 < sum(Path(str(path)).name == "own" for path in listed) <= 4
    write_record("own", "later", record)
    assert run("dataset=folder", "dataset.path=own", "method=qrs/okada").summary.n_ok[0] == 41


def test_a_crash_within_a_batch_of_records_costs_only_its_own_cell(no_figures):
    Path("fragile.py").write_text(
        "import os\nfrom bench.methods.qrs.okada import detect as okada\n"
        "from tests.support import sinus\nBAD = sinus(duration_s=4).signal[0]\n"
        "def detect(signal, fs):\n"
        "    return os._exit(3) if (signal == BAD).all() else okada(signal, fs)\n"
    )
    expected = run(*MANY).records
    own = ["method=qrs/custom", "method._target_=fragile.detect", "n_jobs=2"]
    rows = run(*MANY, *own).records
    assert rows.status.tolist() == ["error"] + ["ok"] * 149
    assert (
        figures(rows)[1:]
        .drop(columns=["method", "seen"])
        .equals(figures(expected)[1:].drop(columns=["method", "seen"]))
    )


@pytest.mark.parametrize("n_jobs", [1, 2])
def test_the_worst_records_are_drawn_though_most_excerpts_are_dropped(monkeypatch, n_jobs):
    def drawn(*words):
        folder = run(*MANY, "noise=emg", "noise.snr_db=-6", *words).folder
        return sorted(file.read_text() for file in folder.glob("worst_records/*"))

    expected = drawn()
    monkeypatch.setattr(excerpts, "_SAMPLE", 2)
    monkeypatch.setattr(excerpts, "_WORST", 3)
    assert len(expected) == 3
    assert drawn(f"n_jobs={n_jobs}") == expected
