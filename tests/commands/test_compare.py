import shutil
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest
import yaml

from tests.support import CHECKOUT, QUIET, run, sinus, write_record

pytestmark = pytest.mark.usefixtures("no_figures")

DATA = ["dataset.duration_s=10", "noise=emg", "noise.snr_db=0"]
OWN = ["dataset=folder", "method=qrs/okada"]


def compared(cli, *folders):
    status, output, errors = cli("compare", *folders, "out=both")
    assert status == 0, errors
    return pd.read_csv("both/summary.csv"), output


@pytest.mark.parametrize(
    ("first", "second"), [("qrs/okada", "qrs/hamilton"), ("denoise/lowpass", "denoise/lynn")]
)
def test_it_gives_what_one_run_of_both_would(cli, first, second):
    run(f"method={first}", *DATA, "out=a")
    run(f"method={second}", *DATA, "out=b")
    together = pd.read_csv(run(f"method={first},{second}", *DATA).folder / "summary.csv")
    summary, _ = compared(cli, "a", "b")
    assert summary.p_holm.notna().sum() == 1
    pd.testing.assert_frame_equal(summary, together)
    assert second in Path("both/summary.tex").read_text()
    assert "agree with" in cli("rerun", "both", *QUIET)[1]


def test_variants_are_told_apart_by_their_keys_or_else_their_folder(cli):
    for name, threshold in (("a", 0.3), ("b", 0.5), ("c", 0.5)):
        run("method=qrs/differences", f"method.threshold={threshold}", *DATA, f"out={name}")
    _, output = compared(cli, "a", "b", "c")
    for label in ("threshold=0.3 ", "threshold=0.5 result=b", "threshold=0.5 result=c"):
        assert f"qrs/differences {label}" in output


@pytest.mark.parametrize(
    ("word", "named"),
    [
        ("scoring.window_ms=50", "scoring.window_ms (150 and 50)"),
        ("dataset.split=test", "the records (24 and 12; only one has 00_sinus"),
        ("dataset.leads=V5", "dataset.leads (II and V5)"),
        ("dataset.to_s=5", "dataset.to_s (null and 5)"),
        ("noise.snr_db=6", "noise.snr_db (0 and 6)"),
        ("noise=white", "differ in noise (emg and white)\n"),
        ("seed=1", "seed (0 and 1)"),
        ("method=denoise/lynn", "differ in the task (qrs and denoise)\n"),
    ],
)
def test_it_refuses_by_name(cli, word, named):
    run("method=qrs/okada", *DATA, "out=a")
    run("method=qrs/hamilton", *DATA, word, "out=b")
    status, _, errors = cli("compare", "a", "b")
    assert (status, "a and b differ in" in errors) == (2, True)
    assert named in errors


def test_data_are_known_by_their_files_and_not_their_place(cli):
    write_record("here", "r")
    shutil.copytree("here", "there")
    write_record("changed", "r", sinus(leads=["II", "V5"], noise_scale=2))
    for name in ("here", "there", "changed"):
        run(*OWN, f"dataset.path={name}", f"out={name}_result")
        shutil.rmtree(name)
    assert len(compared(cli, "here_result", "there_result")[0]) == 2
    assert "the files of the records r" in cli("compare", "here_result", "changed_result")[2]


def test_what_only_some_results_have_is_left_out_and_named(cli):
    run("method=qrs/okada", *DATA, "noise.snr_db=0,6", "out=a")
    run("method=qrs/hamilton", *DATA, "out=b")
    summary, output = compared(cli, "a", "b")
    assert summary["noise.snr_db"].tolist() == [0, 0]
    assert "Left out: synthetic noise.snr_db=6, where a and b differ in noise.snr_db" in output


def test_a_fitted_method_is_compared_without_its_code(cli):
    Path("gone.py").write_text("def fit(records): return 1\ndef detect(x, fs, model): return []\n")
    run("method=qrs/custom", "method._target_=gone.detect", "method._fit_=gone.fit", *DATA, "out=a")
    run("method=qrs/okada", *DATA, "dataset.split=test", "out=b")
    Path("gone.py").unlink()
    assert compared(cli, "a", "b")[0]["rank"].tolist() == [2, 1]


@pytest.mark.parametrize(
    "task", "qrs denoise delineate cluster align separate heart_sounds".split()
)
def test_a_result_of_the_first_release_is_compared_with_todays(cli, task):
    past = CHECKOUT / "tests/stored/format_1_tasks" / task
    # Its status is 1 where a default method has been improved.
    assert cli("rerun", past, "out=today", *QUIET)[0] in (0, 1)
    summary, _ = compared(cli, past, "today")
    stored = pd.read_csv(past / "summary.csv")
    # Today's result may have further targets.
    assert summary.target.isin(stored.target).sum() == 2 * len(stored)
    summary = summary[summary.target.isin(stored.target)]
    assert summary.groupby("result").n_seen.sum().nunique() == 1


def test_mistakes_are_named(cli):
    run("method=qrs/okada", *DATA, "out=a")
    assert "two or more" in cli("compare", "a", "./a")[2]
    assert "nowhere is not a result folder" in cli("compare", "a", "nowhere")[2]
    shutil.copytree("a", "b")
    Path("b/records.csv").write_text("record,f1\n1,2\n")
    assert cli("compare", "a", "b")[::2] == (
        2,
        "error: cannot read the result in b: KeyError: 'variant'\n",
    )


def test_the_halves_of_a_recorded_noise_are_two_conditions(cli, data_root):
    words = [*OWN[1:], *DATA[:1], "dataset.n_records=2", "noise=em", f"data_root={data_root}"]
    for split in ("train", "test"):
        run(*words, f"noise.split={split}", f"out={split}")
    assert "differ in noise.split (train and test)" in cli("compare", "train", "test")[2]


@pytest.mark.parametrize("other", ["1", "all"])
def test_leads_are_compared_record_by_record(cli, other):
    """As in mitdb, whose record 114 has its leads in the other order."""
    write_record("data", "a", sinus(leads=["II", "V5"]))
    write_record("data", "b", sinus(leads=["V5", "II"]))
    run(*OWN, "dataset.path=data", "dataset.leads=0", "out=first")
    run(*OWN, "dataset.path=data", f"dataset.leads={other}", "out=second")
    status, _, errors = cli("compare", "first", "second")
    assert (status, "dataset.leads (II and " in errors, "in record a" in errors) == (2, True, True)


def test_a_skipped_record_and_names_that_look_empty_are_read_back(cli):
    for name, leads in (("NA", ["null", "V5"]), ("nan", ["null", "V5"]), ("other", ["II", "V5"])):
        write_record("data", name, replace(sinus(leads=["II", "V5"]), leads=tuple(leads)))
    words = ["dataset=folder", "dataset.path=data", "dataset.leads='null'"]
    first = run(*words, "method=qrs/okada", "out=a").summary
    run(*words, "method=qrs/hamilton", "out=b")
    summary, output = compared(cli, "a", "b")
    assert (summary.n_ok.tolist(), summary.tp[0]) == ([2, 2], first.tp[0])
    assert "Skipped for lack of a chosen lead: other." in output
    assert "agree with" in cli("rerun", "a", *QUIET)[1]


def test_seeds_are_pooled_as_in_one_run(cli):
    words = [*DATA, "dataset.n_records=4", "seed=0,1"]
    run("method=qrs/okada", *words, "out=a")
    run("method=qrs/hamilton", *words, "out=b")
    together = pd.read_csv(run("method=qrs/okada,qrs/hamilton", *words).folder / "summary.csv")
    summary = compared(cli, "a", "b")[0].sort_values(["method", "seed"], ascending=[False, True])
    pd.testing.assert_frame_equal(
        summary.drop(columns="variant").reset_index(drop=True), together.drop(columns="variant")
    )
    assert summary.n_repeats.tolist() == [2] * 4


RANDOM = """
import numpy as np
from bench.methods.qrs.okada import detect as okada

def detect(signal, fs, *, seed=0, share=0.5):
    beats = okada(signal, fs)
    return beats[np.random.default_rng(seed).random(beats.size) < share]
"""
DRAWING = ["method=qrs/custom", "method._target_=drawing.detect", "dataset.duration_s=8"]


def test_overlapping_seeds_of_one_method_are_pooled_once(cli):
    Path("drawing.py").write_text(RANDOM)
    run(*DRAWING, "method.seed=0,1", "out=a")
    run(*DRAWING, "method.seed=1,2", "out=b")
    summary, _ = compared(cli, "a", "b")
    assert summary[["method.seed", "rank", "n_repeats"]].values.tolist() == [
        [seed, 1, 3] for seed in range(3)
    ]


def test_other_code_is_no_repeat_also_in_a_comparison_of_a_comparison(cli):
    for seed, name in enumerate("ab"):
        Path("drawing.py").write_text(RANDOM.replace("< share", f"< share + {seed / 4}"))
        run(*DRAWING, f"method.seed={seed}", f"out={name}")
    run("method=qrs/okada", *DRAWING[2:], "out=c")
    assert cli("compare", "a", "b", "out=ab")[0] == 0
    summary, _ = compared(cli, "ab", "c")
    assert summary["rank"].tolist() == [3, 2, 1]


def test_the_winners_of_a_search_with_several_seeds_meet_their_rival(cli):
    pytest.importorskip("optuna")
    Path("drawing.py").write_text(RANDOM)
    data = ["dataset.n_records=14", "noise=white", "seed=0,1"]
    search = ["search=optuna", "search.trials=2", "method.share=interval(0.3,0.9)"]
    run(*DRAWING, *data, *search, "out=a")
    run("method=qrs/okada", *DRAWING[2:], *data, "dataset.split=test", "out=b")
    assert compared(cli, "a", "b")[0].sort_values("method")["rank"].tolist() == [2, 2, 1, 1]


def test_a_rule_that_has_changed_since_a_release_is_named(cli):
    past = CHECKOUT / "tests/stored/format_1_tasks/delineate"
    change = "the rule of delineate, where a boundary that the reference leaves open"
    assert f"Changed since: {change}" in cli("rerun", past, "out=today", *QUIET)[1]
    assert (
        f"may not be comparable, since they differ in {change}" in compared(cli, past, "today")[1]
    )
    shutil.copytree("today", "again")
    assert "comparable" not in compared(cli, "today", "again")[1]


def test_stored_marks_that_an_earlier_release_let_face_noise_are_named(cli):
    write_record("data", "r")
    data = ["dataset=folder", "dataset.path=data"]
    run(*data, "method=qrs/annotations", "method.path=data", "method.annotator=atr", "out=a")
    run(*data, "method=qrs/okada", "noise=white", "out=b")
    configs = [yaml.safe_load(Path(name, "config.yaml").read_text()) for name in "ab"]
    Path("a/config.yaml").write_text(yaml.dump(configs[0] | {"noise": configs[1]["noise"]}))
    assert "stored marks, which never faced noise=white" in compared(cli, "a", "b")[1]
