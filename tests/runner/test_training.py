from pathlib import Path

import pytest

from bench.runner.training import training_records
from tests.support import run

LEARNER = """
def detect(x, fs, *, training, count=1):
    if "model" not in training.learned:
        first = training.records[0].signal
        assert first.any()
        first[:] = 0
        training.learned["model"] = count + EXTRA
        with open("fits", "a") as file:
            file.write("x")
    return [500 * n + 500 for n in range(training.learned["model"])]
"""
MINE = ["method=qrs/custom", "method._target_=mine.detect", "method._uses_=[training]"]


@pytest.mark.parametrize("timeout_s", ["null", "600"])
def test_each_variant_learns_for_itself_and_once(no_figures, timeout_s):
    data = ["dataset.duration_s=20", "dataset.split=test", "method.training=synthetic"]
    for extra in (0, 10):
        Path("mine.py").write_text(f"EXTRA = {extra}{LEARNER}")
        rows = run(*MINE, *data, "method.count=1,2,3", f"timeout_s={timeout_s}").records
        assert ((rows.tp + rows.fp) == rows["method.count"] + extra).all()
    assert Path("fits").read_text() == "x" * 6


def test_a_method_never_trains_on_the_record_that_scores_it():
    node = {"_target_": "bench.data.synthetic.ecg.Synthetic", "duration_s": 2, "split": "train"}
    whole = training_records("12_sinus", node)
    assert len(whole) == 12
    for record in whole:
        names = [other.name for other in training_records(record.name, node)]
        assert len(names) == 6
        assert record.name not in names
