from pathlib import Path

import pandas as pd
import pytest

from bench.errors import UsageError
from tests.support import QUIET, figures, run, write_record

SEARCH = ["search=optuna", "dataset.duration_s=10"]
THRESHOLD = ["method=qrs/differences", "method.threshold=interval(0.05,0.9)"]


def test_twenty_trials_come_near_a_fine_grid(data_root, no_figures):
    # The first three minutes, to keep the test short.
    data = ["dataset=mitdb", f"data_root={data_root}", "dataset.to_s=180", "n_jobs=2"]
    grid = run(*data, "method=qrs/differences", "method.threshold=range(0.05,0.895,0.01)")
    search = run(*data, "search=optuna", "search.trials=20", *THRESHOLD)
    best, found = (pd.read_csv(own.folder / "chosen.csv").iloc[0] for own in (grid, search))
    assert len(grid.summary) == 85
    assert found.f1 == pytest.approx(best.f1, abs=0.3)


def test_trials_see_only_train_and_the_best_of_them_runs_on_test(cli):
    result = run(*SEARCH, "search.trials=6", *THRESHOLD, "out=past")
    rows, (*trials, winner) = result.records, result.summary.to_dict("records")
    is_train = rows.record.str[:2].astype(int) < 12
    assert is_train.tolist() == (rows.variant < 6).tolist()
    best = max(trials, key=lambda trial: trial["f1"])
    chosen = pd.read_csv("past/chosen.csv").iloc[0]
    assert chosen["method.threshold"] == winner["method.threshold"] == best["method.threshold"]
    assert [chosen.train_f1, chosen.f1] == pytest.approx([best["f1"], winner["f1"]])
    assert Path("past/report.html").read_text().count("<img") == 3
    assert cli("rerun", "past", *QUIET, "out=again")[0] == 0
    assert Path("again/chosen.csv").read_text() == Path("past/chosen.csv").read_text()


def test_a_search_repeats_with_its_seed_and_resumes_from_the_cache(cli, no_figures):
    words = [*SEARCH, "search.trials=5", *THRESHOLD]
    first = run(*words).summary
    pd.testing.assert_frame_equal(first, run(*words, "cache=false", "n_jobs=2").summary)
    assert "0 computed, 72 from the cache" in cli("run", *QUIET, *words)[1]
    assert run(*words, "seed=1").summary["method.threshold"][0] != first["method.threshold"][0]


def test_every_kind_of_key_and_a_rival_with_none(no_figures):
    Path("mine.py").write_text(
        "def detect(x, fs, *, n: int = 1, rate: float = 1.0, kind='a'): return [500 * n]"
    )
    keys = ["method.n=int(interval(1,5))", "method.rate=tag(log,interval(1e-6,1))"]
    keys += ["method.kind=choice(a,b)", "method._target_=mine.detect", "search.trials=12"]
    result = run(*SEARCH, "method=qrs/custom,qrs/okada", *keys, "scoring.window_ms=50,150")
    rows = result.summary[result.summary.method == "qrs/custom"]
    assert len(rows) == 2 * 13
    assert set(rows["method.kind"]) == {"a", "b"}
    assert set(rows["method.n"]) <= {1, 2, 3, 4, 5}
    assert 1e-6 <= rows["method.rate"].min() < 1e-3
    on_test = result.summary[result.summary["dataset.split"] == "test"]
    assert on_test.groupby("method")["rank"].agg(list).tolist() == [[2, 2], [1, 1]]
    assert len(pd.read_csv(result.folder / "chosen.csv")) == 2


def test_a_fitted_method_is_searched_in_folds_of_the_train_split(no_figures):
    Path("mine.py").write_text(
        "def fit(records): return [record.signal[0, 0] for record in records]\n"
        "def detect(x, fs, model, n=1):\n    assert x[0] not in model\n    return [500 * n]"
    )
    words = ["method=qrs/custom", "method._target_=mine.detect", "method._fit_=mine.fit"]
    result = run(*SEARCH, *words, "method.n=range(1,5)", "search.trials=3")
    rows = figures(result.records)
    assert set(rows.status) == {"ok"}
    assert rows.groupby("dataset.split").fold.nunique().to_dict() == {"test": 0, "train": 5}
    assert len(list((result.folder / "fitted_models").glob("*.pkl"))) == 6


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (THRESHOLD, "needs search=optuna"),
        ([*SEARCH, THRESHOLD[0]], "needs a key to vary"),
        ([*SEARCH, *THRESHOLD, "seed=interval(0,3)"], "only for a method's keys"),
        ([*SEARCH, THRESHOLD[0], "method.threshold=tag(log,interval(0,1))"], "with log above 0"),
        ([*SEARCH, *THRESHOLD, "dataset.split=test"], "uses both splits"),
        ([*SEARCH, *THRESHOLD, "search.trials=0"], "1 or more"),
        (
            ["search=optuna", *THRESHOLD, "dataset=folder", "dataset.path=in"],
            "no test and no train",
        ),
        (["search.trials=3", THRESHOLD[0]], "add search="),
    ],
)
def test_a_mistake_is_named(words, message):
    write_record("in", "a")
    with pytest.raises(UsageError, match=message):
        run(*words)
