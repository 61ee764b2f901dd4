"""The manual's example of a new task, and what a user may get wrong in one."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from mlflow import MlflowClient

import bench
from bench.data.synthetic.ecg import Synthetic
from bench.methods.qrs.hamilton import detect
from bench.tracking.mlflow_local import LOCAL_STORE, sqlite_uri
from tests.support import CHECKOUT, QUIET, SMALL, run, sinus, write_record

PAGE = (CHECKOUT / "docs/adding-a-task.md").read_text()
SOURCE, COMMAND = (
    re.search(f"```{kind}\n(.*?)```", PAGE, re.DOTALL)[1] for kind in ("python", "sh")
)
WORDS = ["method=custom", "scoring._target_=heart_rate.HeartRate"]


def test_the_example_gets_intervals_a_test_the_report_and_mlflow(cli):
    Path("heart_rate.py").write_text(SOURCE)
    status, output, errors = cli(*COMMAND.split()[1:], "dataset.duration_s=20", "out=result")
    assert status == 0, errors

    dataset, true, found = Synthetic(duration_s=20), [], []
    for record in map(dataset.read, dataset.all_names()):
        true.append(60 * record.fs / np.diff(record.beats.samples).mean())
        found.append(60 * detect(record.signal[0], record.fs).size / 20)
    errors_bpm = np.subtract(found, true)
    summary = pd.read_csv("result/summary.csv")
    by_count = summary.iloc[1]
    assert by_count.right == pytest.approx(100 * np.mean(np.abs(errors_bpm) <= 2))
    assert by_count.rms_bpm == pytest.approx(np.sqrt(np.mean(errors_bpm**2)))
    assert by_count.right_low < by_count.right < by_count.right_high
    assert summary.p_holm.notna().sum() == 1
    for text in (output, Path("result/report.html").read_text()):
        assert f"{by_count.right_low:.2f} to {by_count.right_high:.2f}" in text
    assert "within the tolerance" in Path("result/summary.md").read_text()
    client = MlflowClient(sqlite_uri(LOCAL_STORE))
    runs = client.search_runs([client.get_experiment_by_name("cardiobench").experiment_id])
    logged = {run.data.params.get("method._target_"): run.data.metrics for run in runs}
    assert logged["heart_rate.by_count"]["right"] == pytest.approx(by_count.right)


def test_its_results_are_compared_and_run_again(cli, no_figures):
    Path("heart_rate.py").write_text(SOURCE)
    words = [*WORDS, "dataset.duration_s=10", "outputs=true"]
    for name in ("by_median", "by_count"):
        run(*words, f"method._target_=heart_rate.{name}", f"out={name}")
    together = run(*words, "method._target_=heart_rate.by_median,heart_rate.by_count").folder
    assert cli("compare", "by_median", "by_count", "out=both")[0] == 0
    pd.testing.assert_frame_equal(*(pd.read_csv(f"{f}/summary.csv") for f in ("both", together)))
    assert "agree with" in cli("rerun", "by_count", *QUIET)[1]
    assert float(Path("by_count/outputs/0/00_sinus.json").read_text()) % 6 == 0
    Path("by_count/totals.csv").unlink()
    assert "by_count: totals.csv is missing" in cli("compare", "by_median", "by_count")[2]


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ('"n": 1, ', "", "score gave no total 'n'"),
        ('{"all": Score(totals=totals)}', "totals", "score must return {'all': Score(...)}"),
        ('{"all": Score', '{"rate": Score', "'rate', which is not among the targets"),
        ("error**2}", "np.ones(2)}", "each total must be one number"),
        (
            "output - 60",
            "outptu - 60",
            "NameError: name 'outptu' is not defined (heart_rate.py, line",
        ),
    ],
)
def test_a_mistake_in_score_is_a_failed_row_with_its_cause(right, wrong, message):
    Path("heart_rate.py").write_text(SOURCE.replace(right, wrong))
    records = run(*WORDS, "method._target_=heart_rate.by_count", *SMALL).records
    assert (records.status == "error").all()
    assert message in records.message[0]


def test_an_output_that_cannot_be_scored_counts_as_a_failure():
    Path("heart_rate.py").write_text(f"{SOURCE}\ndef silent(signal, fs):\n    pass\n")
    result = run(*WORDS, "method._target_=heart_rate.silent", *SMALL)
    assert "its output cannot be scored: TypeError" in result.records.message[0]
    assert (result.summary.n_failed[0], result.summary.right[0]) == (3, 0)


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("HeartRate(Task)", "HeartRate", "is no bench.tasks.task.Task"),
        ("ranked_by = metrics[0]", "", "needs ranked_by"),
        ("ranked_by = metrics[0]", 'ranked_by = "right"', "needs ranked_by"),
        ("def output_of_failure", "def other", "output_of_failure"),
        ('"rms_bpm"', '"status"', "cannot be named 'status'"),
        ('"RMS", "score"', '"RMS", "error"', "kind must be one of"),
    ],
)
def test_a_mistake_in_the_class_is_refused_at_once(right, wrong, message):
    Path("heart_rate.py").write_text(SOURCE.replace(right, wrong))
    with pytest.raises(bench.UsageError, match=f"scoring._target_.*{message}"):
        run(*WORDS, "method._target_=heart_rate.by_count", *SMALL)


def test_a_subclass_may_add_a_formula_and_change_a_total(no_figures):
    Path("lenient.py").write_text("""
from dataclasses import replace
from bench.tasks.qrs import BeatDetection
from bench.tasks.task import Metric, ratio

class Lenient(BeatDetection):
    rate = Metric("found_a_minute", "Rate", "score", formula=lambda t: ratio(t["tp"], t["minutes"]))
    metrics = (*BeatDetection.metrics, rate)

    def score(self, record, output):
        score = super().score(record, output)["all"]
        totals = score.totals | {"fp": 0, "minutes": record.duration_s / 60}
        return {"all": replace(score, totals=totals)}
""")
    words = ["method=qrs/okada", "noise=emg", "noise.snr_db=-6", *SMALL]
    plain = run(*words).summary.iloc[0]
    result = run(*words, "scoring._target_=lenient.Lenient")
    assert plain.fp > 0
    assert (result.records.ppv == 100).all()
    assert result.summary.loc[0, ["ppv", "found_a_minute"]].tolist() == pytest.approx(
        [100, plain.tp]
    )


@pytest.mark.parametrize(
    "wrong", ['t["hits"] / max(t["n"], 1)', 'np.sum(t["hits"]) / np.sum(t["n"])']
)
def test_a_formula_that_does_not_work_on_arrays_is_named(wrong):
    Path("heart_rate.py").write_text(SOURCE.replace('ratio(100 * t["hits"], t["n"])', wrong))
    records = run(*WORDS, "method._target_=heart_rate.by_count", *SMALL).records
    assert "the formula of right must work on arrays" in records.message[0]


MEANS = """
import numpy as np
from bench.tasks.task import Metric, Score, Task

class Level(Task):
    metrics = (Metric("error", "Error", "score"),)
    ranked_by, higher_is_better = metrics[0], False

    def score(self, record, output):
        return {"all": Score({"error": float(np.mean(np.abs(output)))})}

    def output_of_failure(self, record):
        return 9.0

def steady(signal, fs):
    return 2.0

def shy(signal, fs):
    return 1.0 if signal.size < 3000 else np.nan

def shy_list(signal, fs):
    return [shy(signal, fs)]
"""


def test_a_method_gains_nothing_by_returning_nan(no_figures):
    Path("level.py").write_text(MEANS)
    for length in (8, 9):
        write_record("data", f"of_{length}_s", sinus(duration_s=length))
    words = ["method=custom", "scoring._target_=level.Level", "dataset=folder", "dataset.path=data"]
    result = run(*words, "method._target_=level.steady,level.shy")
    assert result.summary[["error", "n_failed"]].values.tolist() == [[2, 0], [5, 1]]
    result = run(*words, "method._target_=level.steady,level.shy_list")
    assert "shy_list: Error is undefined on of_9_s" in (result.folder / "summary.md").read_text()


def test_compare_says_that_the_tasks_module_was_edited(cli, no_figures):
    for name, limit in (("a", "<= self"), ("b", "<= 0.1 * self")):
        Path("heart_rate.py").write_text(SOURCE.replace("<= self", limit))
        run(*WORDS, "method._target_=heart_rate.by_count", *SMALL, f"out={name}")
    assert "differ in the module of heart_rate.HeartRate" in cli("compare", "a", "b")[1]
