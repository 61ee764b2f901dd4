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
from tests.support import CHECKOUT, QUIET, SMALL, run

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
