"""Seeds are repeats: they are pooled, and nothing is ever chosen among them or among conditions."""

import re
from pathlib import Path

import pandas as pd
import pytest

from tests.support import run

DATA = ["dataset.n_records=2", "dataset.duration_s=6"]
DENOISERS = ["denoise/identity", "denoise/lowpass", "denoise/lynn"]
LUCKY = """
import numpy as np
from bench.methods.qrs.okada import detect as okada

def detect(signal, fs, *, seed=0, share=0.5):
    beats = okada(signal, fs)
    return beats[np.random.default_rng(seed).random(beats.size) < share]
"""


@pytest.fixture
def drawn(monkeypatch):
    """The axes of every plot that Matplotlib is asked for. None is rendered."""
    found = []
    monkeypatch.setattr(
        "matplotlib.figure.Figure.savefig", lambda figure, *_, **__: found.append(figure.axes[0])
    )
    return found


def test_a_plot_against_the_snr_holds_one_noise_and_all_seeds(drawn):
    noises = ["mains", "drift", "white"]
    words = [f"noise={','.join(noises)}", "noise.snr_db=0,6,12", "seed=0,1,2"]
    records = run(f"method={','.join(DENOISERS)}", *words, *DATA).records
    means = records.groupby(["noise", "method", "noise.snr_db"]).snr_out_db.mean()

    assert "seed" not in {label for a in drawn for label in (a.get_xlabel(), a.get_ylabel())}
    curves = [axes for axes in drawn if axes.get_xlabel() == "noise.snr_db" and axes.lines]
    assert len(curves) == len(noises)
    for noise, axes in zip(noises, curves, strict=True):
        assert [line.get_label() for line in axes.lines] == DENOISERS
        for line in axes.lines:
            assert line.get_ydata() == pytest.approx(means[noise, line.get_label()].to_numpy())


def test_with_many_settings_one_is_held_for_the_whole_curve(drawn):
    cutoffs = ",".join(map(str, range(10, 150, 10)))
    words = ["method=denoise/lowpass", f"method.cutoff_hz={cutoffs}", "noise.snr_db=0,30"]
    records = run(*words, "noise=white,mains", *DATA).records
    curves = [axes for axes in drawn if axes.get_xlabel() == "noise.snr_db" and axes.lines]
    for noise, axes in zip(["white", "mains"], curves, strict=True):
        scores = records[records.noise == noise].groupby(["method.cutoff_hz", "noise.snr_db"])
        scores = scores.snr_out_db.mean().unstack()
        (line,) = axes.lines
        assert line.get_ydata() == pytest.approx(scores.loc[scores.mean(axis=1).idxmax()].tolist())


@pytest.mark.parametrize("key", ["seed", "method.seed"])
def test_a_ranking_pools_the_seeds(no_figures, key):
    Path("lucky.py").write_text(LUCKY)
    words = ["method=qrs/custom", "method._target_=lucky.detect", "method.share=0.5,0.6"]
    tied = ["method.seed=${seed}"] if key == "seed" else []
    result = run(*words, *tied, f"{key}=0,1,2", "dataset.n_records=14", "dataset.duration_s=10")
    counts = result.records.groupby("method.share")[["tp", "fn", "fp"]].sum()
    pooled = 200 * counts.tp / (2 * counts.tp + counts.fn + counts.fp)

    summary = result.summary
    assert summary.f1.nunique() > 2
    assert summary["rank"].tolist() == [2, 2, 2, 1, 1, 1]
    assert summary.f1_pooled.tolist() == pytest.approx(pooled.repeat(3).tolist())
    assert summary.f1_sd[0] == pytest.approx(summary.f1[:3].std())
    table = (result.folder / "summary.md").read_text()
    assert re.findall(r"share=(0\.\d) \| \**([\d.]+)", table) == [
        (f"{share}", f"{f1:.2f}") for share, f1 in pooled[::-1].items()
    ]
    assert pd.read_csv(result.folder / "chosen.csv")["method.share"].tolist() == [0.6]


def test_a_search_does_not_look_for_a_lucky_seed(no_figures):
    pytest.importorskip("optuna")
    Path("lucky.py").write_text(LUCKY)
    words = ["method=qrs/custom,qrs/okada", "method._target_=lucky.detect", "method.seed=0,1"]
    words += ["search=optuna", "search.trials=2", "method.share=interval(0.3,0.9)"]
    result = run(*words, "dataset.n_records=14", "dataset.duration_s=10")
    on_test = result.summary[result.summary["dataset.split"] == "test"]
    assert on_test["rank"].tolist() == [2, 2, 1]
    assert pd.read_csv(result.folder / "chosen.csv")["method.seed"].tolist() == [0, 1]


def test_methods_that_face_other_inputs_are_not_ranked_together(no_figures):
    words = ["method=denoise/lowpass", "method.cutoff_hz=20,40", "noise=white"]
    result = run(*words, "noise.snr_db=${method.cutoff_hz}", *DATA)
    assert result.summary["rank"].tolist() == [1, 1]
    assert "## synthetic noise.snr_db=20 " in (result.folder / "summary.md").read_text()
