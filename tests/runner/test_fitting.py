import json
import pickle
import re
from pathlib import Path

import pandas as pd
import pytest

from bench.errors import UsageError
from tests.support import CHECKOUT, QUIET, figures, run, sinus, write_record

pytestmark = pytest.mark.usefixtures("no_figures")

# The model remembers each training signal, and the method fails on one that it remembers.
REMEMBERS = """
import hashlib, os, time
import numpy as np
from bench.methods.qrs.differences import detect as plain

def mark(signal):
    return hashlib.sha256(np.ascontiguousarray(signal)).hexdigest()

def fit(records, *, depth=1, trouble=None):
    assert all(record.beats.samples.size for record in records)
    with open("fits", "a") as file:
        file.write("x")
    if trouble:
        exec(trouble)
    return {mark(record.signal[0]): record.name for record in records} | {"depth": depth}

def detect(signal, fs, *, model, threshold=0.3):
    if mark(signal) in model:
        raise RuntimeError("scored on a training record")
    model.pop("depth")
    return plain(signal, fs, threshold=threshold)
"""
MINE = ["method=qrs/custom", "method._target_=mine.detect", "method._fit_=mine.fit"]
SHORT = "dataset.duration_s=6"


@pytest.fixture(autouse=True)
def remembers(workplace):
    Path("mine.py").write_text(REMEMBERS)


def n_fits():
    return len(Path("fits").read_text())


def models(result):
    return json.loads((result.folder / "fitted_models/index.json").read_text())


@pytest.mark.parametrize("runner", ["joblib", "dask"])
def test_no_validation_scores_a_training_record(runner):
    other = ["validation.train=synthetic", "validation.train.duration_s=6"]
    other += ["validation.train.n_records=30"]
    words = [*MINE, SHORT, "validation=split,kfold,cross_dataset", *other, f"runner={runner}"]
    result = run(*words, "n_jobs=2", "timeout_s=300")
    assert set(result.records.status) == {"ok"}
    assert result.summary.n_ok.tolist() == [12, 24, 24]
    assert n_fits() == 1 + 5 + 1
    assert [len(model["fitted_on"]) for model in models(result)][::6] == [12, 6]
    for model in models(result):
        remembered = pickle.loads((result.folder / "fitted_models" / model["file"]).read_bytes())
        assert set(remembered.values()) - {1} == set(model["fitted_on"])
        assert set(model["fitted_on"]).isdisjoint(model["scored"])


def test_the_remembering_model_does_notice_a_leak():
    for name in "ab":
        write_record("twins", name, sinus(duration_s=6))
    words = ["dataset=folder", "dataset.path=twins", "validation=kfold", "validation.folds=2"]
    assert run(*MINE, *words).records.message.str.contains("scored on a training").all()


def test_ten_thresholds_in_five_folds_fit_five_times_and_the_cache_keeps_the_fits(cli):
    words = [*MINE, SHORT, "validation=kfold", "dataset.n_records=10"]
    result = run(*words, "method.threshold=range(0.1,0.6,0.05)", "n_jobs=2")
    assert (len(result.summary), n_fits()) == (10, 5)
    assert result.records.groupby("record").fold.nunique().eq(1).all()
    assert result.records.fold.value_counts().to_dict() == dict.fromkeys(range(5), 20)
    assert "Fits: 0 made, 5 found" in cli("run", *QUIET, *words, "method.threshold=0.7")[1]
    run(*words, "method.depth=2")
    assert n_fits() == 10
    Path("mine.py").write_text(REMEMBERS + "\nEDITED = True\n")
    run(*words)
    assert n_fits() == 15


def test_a_subjects_records_stay_together(data_root):
    words = [*MINE, f"data_root={data_root}", "dataset.to_s=20"]
    folds = ["validation=kfold", "validation.folds=2"]
    rows = run(*words, "dataset=nstdb", *folds, "dataset.from_s=10").records
    assert rows.groupby(rows.record.str[:3]).fold.agg(set).tolist() in ([{0}, {1}], [{1}, {0}])
    with pytest.raises(UsageError, match="number of subjects, which is 2"):
        run(*words, "dataset=nstdb", "validation=kfold")
    across = ["validation=cross_dataset", "validation.train=mitdb", "validation.train.to_s=20"]
    result = run(*words, "dataset=nstdb", *across)
    (model,) = models(result)
    assert len(model["fitted_on"]) == 46
    assert {"118", "119"}.isdisjoint(model["fitted_on"])
    assert "It was not given 2 more" in (result.folder / "report.html").read_text()
    with pytest.raises(UsageError, match="has no subject that dataset=mitdb does not score"):
        run(*words, "dataset=mitdb", *across)


def test_a_copied_record_is_not_fitted_on():
    write_record("scored", "a", sinus(duration_s=6))
    write_record("train", "a", sinus(duration_s=6))
    write_record("train", "b", sinus(duration_s=6, seed=1))
    words = ["dataset=folder", "dataset.path=scored", "validation=cross_dataset"]
    result = run(*MINE, *words, "validation.train=folder", "validation.train.path=train")
    assert models(result)[0]["fitted_on"] == ["b"]


def test_split_is_the_default_and_holds_for_the_rivals_too(cli):
    result = run(*MINE[1:], SHORT, "method=qrs/custom,qrs/differences", "out=past")
    assert result.records.groupby("method").record.agg(frozenset).nunique() == 1
    assert result.records.record.str[:2].astype(int).min() == 12
    assert "The scores agree" in cli("rerun", "past", *QUIET)[1].replace("figures", "scores")
    with pytest.raises(UsageError, match="scores the test split"):
        run(*MINE, "dataset.split=train")
    write_record("in", "a")
    with pytest.raises(UsageError, match=r"has no split.*validation=kfold"):
        run(*MINE, "dataset=folder", "dataset.path=in")


@pytest.mark.parametrize(
    ("trouble", "status", "message"),
    [
        ("1/0", "error", "the fit mine.fit: ZeroDivisionError"),
        ("os.abort()", "error", "the fit mine.fit: its process crashed"),
        ("time.sleep(600)", "timeout", "the fit mine.fit: stopped after timeout_s=4"),
    ],
)
def test_a_failed_fit_fails_its_cells_and_is_not_kept(trouble, status, message):
    timeout = "timeout_s=4" if status == "timeout" else "timeout_s=300"
    result = run(*MINE, SHORT, f"method.trouble='{trouble}'", timeout)
    assert set(result.records.status) == {status}
    assert result.records.message.str.startswith(message).all()
    assert result.summary.f1[0] == 0
    assert not list(Path("runs/.cache").glob("*/*"))


def test_a_fit_may_ask_for_noise_and_gets_the_preprocessing():
    Path("noisy.py").write_text(
        "import numpy as np\n"
        "def fit(records):\n"
        "    snr = lambda r: 10 * np.log10(r.clean.var() / np.mean((r.signal - r.clean) ** 2))\n"
        "    return [None if r.clean is None else round(snr(r)) for r in records]\n"
        "def denoise(x, fs, model): return x\n"
    )
    words = ["method=denoise/custom", "method._target_=noisy.denoise", "method._fit_=noisy.fit"]
    words += [SHORT, "noise=white", "noise.snr_db=3"]

    def model(*more):
        return pickle.loads((run(*words, *more).folder / "fitted_models/0.pkl").read_bytes())

    assert model() == [None] * 12
    assert model("method.fit_noise=[none,{name:emg,snr_db:6},same]")[::12] == [None, 6, 3]
    assert min(model("method.fit_noise=same", "preprocess=denoise/lowpass")) > 3
    with pytest.raises(UsageError, match=r"no key 'noise\.snr'"):
        model("method.fit_noise=emg", "method.fit_noise.snr=6")


def test_a_recorded_noise_of_the_fit_is_seen(data_root):
    words = [*MINE, SHORT, f"data_root={data_root}", "method.fit_noise=ma", "noise=ma,em"]
    assert run(*words).summary.n_seen.tolist() == [12, 0]


def test_a_random_fit_gives_the_same_scores_for_any_number_of_workers():
    Path("lucky.py").write_text(
        "import numpy as np\ndef fit(records): return np.random.choice(2000, 9, replace=False)\n"
        "def detect(x, fs, model): return model\n"
    )
    words = ["method=qrs/custom", "method._target_=lucky.detect", "method._fit_=lucky.fit", SHORT]
    one, two = (run(*words, "validation=kfold", "cache=false", f"n_jobs={n}") for n in (1, 2))
    pd.testing.assert_frame_equal(figures(one.records), figures(two.records))


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def fit(r): pass\ndef detect(x, fs): pass", "must have a parameter 'model'"),
        ("def fit(r, n=1): pass\ndef detect(x, fs, model, n=2): pass", "needs method.n="),
        ("def fit(): pass\ndef detect(x, fs, model): pass", "must take the records first"),
    ],
)
def test_a_mistake_in_the_two_functions_is_named(source, message):
    Path("mine.py").write_text(source)
    with pytest.raises(UsageError, match=re.escape(message)):
        run(*MINE)


def test_templates_are_fitted_once_and_score_as_through_training(cli):
    words = [
        "method=delineate/dtw_templates",
        "dataset.duration_s=8",
        "dataset.records=[00_sinus,13_pauses]",
    ]
    fitted = run(*words)
    assert [len(model["fitted_on"]) for model in models(fitted)] == [6, 12]
    pd.testing.assert_frame_equal(
        figures(fitted.records), figures(run(*words, "~method._fit_").records)
    )


def test_the_manuals_example():
    source = (CHECKOUT / "docs/examples/learned.py").read_text()
    assert source in (CHECKOUT / "docs/fitting.md").read_text()
    Path("mine.py").write_text(source)
    assert run(*MINE, "dataset.duration_s=30").summary.f1[0] > 95
