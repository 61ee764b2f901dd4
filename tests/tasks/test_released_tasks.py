"""Users' tasks of the second release give the scores that they gave there."""

import re
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from bench.results.description import read_description
from tests.support import CHECKOUT

STORED = CHECKOUT / "tests/stored"
TASKS = {
    "counting": "a Task with totals and figures",
    "heart_rate": "a MeanTask",
    "onsets": "an EventTask with totals_from and figures_from",
    "false_alarms": "a BeatDetection that extends totals and figures",
    "lenient": "a BeatDetection that changes a metric",
    "fidelity": "a task with highpass_hz and highpassed",
}


@pytest.fixture
def run_again(cli):
    """Give a stored result's command again, and return the old folder and the new one."""
    shutil.copytree(STORED / "users_2", "users_2")

    def run(task):
        past = STORED / "format_2_users" / task
        status, output, errors = cli(*read_description(past)[1]["command"], "-cd", "users_2")
        assert status == 0, output + errors
        return past, Path("o", task)

    return run


def assert_same(past, now):
    assert len(past) == len(now)
    for column in past.select_dtypes("number"):
        np.testing.assert_allclose(now[column], past[column], 1e-9, 1e-9, err_msg=column)


@pytest.mark.parametrize("task", TASKS, ids=TASKS.values())
def test_a_task_gives_its_released_scores_in_a_run_and_in_compare(cli, run_again, no_figures, task):
    past, now = run_again(task)
    rows, summary = (pd.read_csv(past / name) for name in ("records.csv", "summary.csv"))
    assert_same(rows.drop(columns="seconds"), pd.read_csv(now / "records.csv"))
    assert_same(summary, pd.read_csv(now / "summary.csv"))

    status, output, errors = cli("compare", past, now, "out=both", "-cd", "users_2")
    assert status == 0, output + errors
    both = pd.read_csv("both/summary.csv")
    # Each variant now has a twin, which changes the ranks and the number of tests.
    scores = summary.drop(columns=["variant", "rank", "p_holm"])
    for origin in (past, now):
        assert_same(scores, both[both["result"] == origin.as_posix()].sort_values("method.level"))


def test_a_function_in_figures_draws_with_the_released_names(run_again):
    report = (run_again("counting")[1] / "report.html").read_text()
    caption = (STORED / "format_2_users/counting/caption.txt").read_text().strip()
    assert re.search(rf'<img src="data:image/svg[^>]*{re.escape(caption)}', report)
