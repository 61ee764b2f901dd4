"""A wave may be marked without one of its ends. That end is neither right nor wrong."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import wfdb

import bench
from bench.record import Events, Record
from bench.tasks.delineate import Delineation
from tests.support import run, sinus, write_record

OFFSETS = {"p_on": 0, "p_peak": 50, "p_off": 100, "qrs_on": 160, "r_peak": 200, "qrs_off": 250}
OFFSETS |= {"t_on": 350, "t_peak": 450, "t_off": 550}
TRUTH = {kind: np.arange(1000.0, 5001, 1000) + offset for kind, offset in OFFSETS.items()}
BLANK = Record("a", 1000, np.zeros((1, 7000)), ("II",))


def without(*kinds, beats=(2,)):
    marks = {kind: np.delete(at, beats) if kind in kinds else at for kind, at in TRUTH.items()}
    return Events.within(marks, [0, 7000])


def errors(record, found=TRUTH):
    """Return the missed and the false marks of each target that has any."""
    scores = Delineation().score(record, found)
    counts = {target: (s.metrics["fn"], s.metrics["fp"]) for target, s in scores.items()}
    return {target: pair for target, pair in counts.items() if any(pair)}


@pytest.mark.parametrize("beats", [(2,), range(5)])
@pytest.mark.parametrize(
    "kinds", [*OFFSETS, "p_on p_peak", "qrs_on qrs_off", "r_peak qrs_off", "t_on t_peak"]
)
def test_an_open_boundary_is_not_scored(kinds, beats):
    assert errors(replace(BLANK, events=without(*kinds.split(), beats=beats))) == {}


def test_an_absent_wave_is_still_false():
    record = replace(BLANK, events=without("p_on", "p_peak", "p_off"))
    assert errors(record) == dict.fromkeys(["p_on", "p_peak", "p_off", "pr"], (0, 1))


@pytest.mark.parametrize("extra", [[3160, 3020], [3700]])
def test_a_second_or_distant_mark_is_still_false(extra):
    found = TRUTH | {"qrs_on": np.sort([*np.delete(TRUTH["qrs_on"], 2), *extra])}
    assert errors(replace(BLANK, events=without("qrs_on")), found)["qrs_on"] == (0, 1)


def test_the_joint_marks_are_open_where_most_leads_are():
    leads = (without("qrs_on"), without("qrs_on"), without())
    assert errors(replace(BLANK, lead_events=leads)) == {}


@pytest.mark.parametrize("annotated", ["all", "first_to_last", "marked_beats"])
@pytest.mark.parametrize("form", ["text", "wfdb"])
def test_a_users_file_with_no_qrs_onsets(form, annotated):
    write_record("own", "a", sinus(fs=1000, duration_s=7), annotated=False)
    marks = sorted((int(at), k) for k in OFFSETS if k != "qrs_on" for at in TRUTH[k])
    if form == "text":
        Path("own/a.ref.csv").write_text("sample,event\n" + "".join(f"{n},{k}\n" for n, k in marks))
    else:
        samples = np.array([at for at, _ in marks])
        wfdb.wrann("a", "atr", samples, list("(p)N)(t)" * 5), write_dir="own")
    record = bench.load("own/a.hea", annotated=annotated)
    assert errors(record) == {}
    assert errors(record, TRUTH | {"t_off": np.append(TRUTH["t_off"], 3400)})["t_off"] == (0, 1)


@pytest.mark.parametrize(("method", "name"), [("default", 104), ("multilead", 95)])
def test_ludbs_complexes_with_no_onset(data_root, no_figures, method, name):
    symbols = "".join(wfdb.rdann(str(data_root / f"ludb/data/{name}"), "ii").symbol)
    assert symbols.count("(N") < symbols.count("N)")
    words = ["dataset=ludb", f"dataset.records={name}", f"data_root={data_root}"]
    rows = run(*words, f"method=delineate/{method}").records
    false = rows.groupby("target").fp.sum()
    # The method finds each complex once, as their ends show.
    assert false[["qrs_off", "qrs_on", "qrs"]].tolist() == [0, 0, 0]
