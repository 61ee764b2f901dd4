from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import wfdb

from bench.data.synthetic.changed_cycles import Changes
from bench.record import BOUNDARIES, FURTHER_MARKS, Events
from bench.scoring.joint_marks import joint_marks
from tests.support import SMALL, run, sinus, write_record

pytestmark = pytest.mark.usefixtures("no_figures")


def own_method(task, source):
    Path("mine.py").write_text(f"import numpy as np\n{source}\n")
    return [f"method={task}/custom", "method._target_=mine.method"]


def test_delineation_figures_are_those_of_the_errors():
    source = """from bench.data.synthetic.ecg import Synthetic
def method(signal, fs):
    truth = Synthetic(duration_s=20).load("00_sinus").events.samples
    errors = np.resize([-0.01, 0.03], 20) * fs
    return {name: at[:20] + errors for name, at in truth.items()}"""
    result = run(
        *own_method("delineate", source), *SMALL, "dataset.records=00_sinus", "outputs=true"
    )
    row = result.summary.set_index("target").loc["qrs_on"]
    assert [row.tp, row.fp, row.cse_sd_ms] == [20, 0, 6.5]
    assert [row.error_mean_ms, row.error_abs_ms, row.error_max_ms] == pytest.approx([10, 20, 30])
    assert row.error_sd_ms == pytest.approx(np.std([-10, 30] * 10, ddof=1))
    stem = result.folder / "outputs/0/00_sinus"
    assert "".join(wfdb.rdann(str(stem), "wave").symbol) == "(p)(N)t)" * 20
    assert pd.read_csv(stem.with_suffix(".csv")).event.tolist() == [*BOUNDARIES] * 20


def test_an_interval_errs_by_the_difference_of_its_ends():
    source = """from bench.data.synthetic.ecg import Synthetic
def method(signal, fs):
    truth = Synthetic(duration_s=20).load("00_sinus").events.samples
    late_ms = {"p_on": -4, "p_off": 0, "qrs_on": 6, "qrs_off": 1, "t_off": 30}
    found = {name: at[:20] + late_ms[name] * fs / 1000 for name, at in truth.items()}
    found["t_off"][3] = np.nan
    return found"""
    result = run(*own_method("delineate", source), *SMALL, "dataset.records=00_sinus")
    rows = result.summary.set_index("target")
    assert rows.index.tolist() == [*BOUNDARIES, "pr", "qrs", "qt"]
    assert rows.error_mean_ms[5:].tolist() == pytest.approx([10, -5, 24])
    assert (rows.tp[5:].tolist(), rows.fp.sum()) == ([20, 20, 19], 0)


def test_peaks_are_saved_and_score_as_their_own_reference():
    write_record(Path("mine"), "a", annotated=False)
    words = ["dataset=folder", "dataset.path=mine", "dataset.leads=II", "method=delineate/default"]
    saved = run(*words).folder / "outputs/0/a.wave"
    assert "(p)(N)(t)" * 20 in "".join(wfdb.rdann(str(saved.with_suffix("")), "wave").symbol)
    Path("mine/a.atr").write_bytes(saved.read_bytes())
    rows = run(*words).summary
    assert rows.target.tolist() == [*BOUNDARIES, *FURTHER_MARKS, "pr", "qrs", "qt"]
    assert (rows.f1 == 100).all()
    assert (rows.error_max_ms < 1000 / 360).all()


def test_a_wave_that_lacks_its_peak_keeps_its_boundaries_in_the_saved_file():
    source = """def method(signal, fs):
    p = {"p_on": [100, np.nan], "p_peak": [110, np.nan], "p_off": [120, 420]}
    qrs = {"qrs_on": [150, 450], "r_peak": [np.nan, 460], "qrs_off": [170, 470]}
    return p | qrs | {"t_on": [200, 500], "t_peak": [220, np.nan], "t_off": [240, np.nan]}"""
    result = run(
        *own_method("delineate", source), *SMALL, "dataset.records=00_sinus", "outputs=true"
    )
    saved = wfdb.rdann(str(result.folder / "outputs/0/00_sinus"), "wave")
    assert "".join(saved.symbol) == "(p)(N)(t)p)(N)(t"
    assert saved.sample[[4, 9, 15]].tolist() == [150, 420, 500]


def test_the_joint_reference_has_early_onsets_and_late_ends():
    def lead(shift, has_p):
        marks = {"p_on": [100 + shift] * has_p, "qrs_on": [200 + shift], "qrs_off": [250 + shift]}
        return Events.within({k: np.array(at, dtype=float) for k, at in marks.items()}, [0, 500])

    joint = joint_marks([lead(shift, shift < 2) for shift in range(5)], 500)
    assert [at.tolist() for at in joint.samples.values()] == [[], [201], [253]]


def test_the_largest_error_pools_as_a_maximum_and_templates_train_offline():
    result = run("method=delineate/dtw_templates", *SMALL)
    assert (result.records.status == "ok").all()
    largest = result.records.groupby("target", sort=False).error_max_ms.max()
    assert result.summary.error_max_ms.tolist() == largest.tolist()


@pytest.mark.parametrize(
    ("task", "source", "message", "metric", "value"),
    [
        ("delineate", "def method(x, fs): return {'p_on': []}", "a dict of p_on, p_off", "f1", 0),
        ("cluster", "def method(x, fs, beats): return [0]", "a whole number for each", "purity", 0),
        (
            "align",
            "def method(a, b, fs): return [[0, 0]]",
            "must run from",
            "fiducial_error_ms",
            330,
        ),
    ],
)
def test_a_wrong_output_fails_and_scores_badly(task, source, message, metric, value):
    result = run(*own_method(task, source), *SMALL)
    assert result.records.message.str.contains(message).all()
    assert result.summary[metric][0] == pytest.approx(value, rel=0.3)


def test_one_cluster_has_the_baselines_purity():
    words = own_method("cluster", "def method(x, fs, beats): return np.zeros(beats.size, int)")
    row = run(*words, "dataset.records=04_ectopic", "method.beats=reference").records.iloc[0]
    assert (row.n_clusters, row.ari) == (1, 0)
    assert 70 < row.purity == row.purity_one_cluster < 95


def test_each_copy_holds_the_cycle_where_the_truth_says():
    lead = np.arange(2000.0)
    trials = Changes().trials(lead, 500, [600, 1000], np.random.default_rng(0))
    moved = [t for t in trials if t.change in ("length", "warp")]
    assert sorted(t.second.size for t in moved) == [320, 360, 360, 400, 400, 400, 440, 440, 480]
    for trial in moved:
        kept = (trial.partners >= 0) & (trial.partners <= trial.second.size - 1)
        there = np.interp(trial.partners[kept], np.arange(trial.second.size), trial.second)
        np.testing.assert_allclose(there, trial.first[kept], atol=1e-6)
    wave = next(t.second - t.first for t in trials if t.change == "wave")
    assert (wave.max(), np.count_nonzero(wave > 1e-9)) == pytest.approx((0.07, 30), abs=0.001)


def test_a_straight_path_scores_the_unwarped_baseline_and_keys_can_be_swept():
    source = """def method(a, b, fs):
    return np.rint(np.linspace(0, [a.size - 1, b.size - 1], max(a.size, b.size))).astype(int)"""
    summary = run(*own_method("align", source), *SMALL, "scoring.level_uv=100,200").summary
    np.testing.assert_allclose(summary.fiducial_error_ms, summary.unwarped_error_ms, atol=0.6)
    low, high = summary[summary.target == "level"].distance
    assert high == pytest.approx(2 * low)


def test_every_rule_is_a_key_and_a_misspelt_one_is_named(cli):
    sweep = ["method.step=a,b", "method.normalisation=none,path", "method.window=parallelogram"]
    summary = run("method=align/dtw", *sweep, "dataset.records=00_sinus").summary
    assert summary[summary.target == "warp"].distance.nunique() == 4
    status, _, errors = cli("run", "method=cluster/dtw", "method.band=5")
    assert status == 2
    assert "Did you mean 'method.band_percent'?" in errors


@pytest.mark.parametrize("n_beats", [0, 1])
def test_a_record_with_one_beat_or_none(n_beats):
    record = sinus(leads=["II"])
    first = record.beats.samples[1]
    write_record("few", "r", record.cut(first - 100, first + 150 if n_beats else first - 30), False)
    methods = "align/default,cluster/default,cluster/dtw,delineate/default"
    rows = run("dataset=folder", "dataset.path=few", f"method={methods}").records
    is_align = rows.method == "align/default"
    assert rows[is_align].message.str.contains("no whole cycle to align").all()
    assert (rows[~is_align].status == "ok").all()


def test_a_methods_warning_is_its_rows_message():
    records = run(
        "method=cluster/dtw", "dataset.records=01_pauses", "dataset.duration_s=60"
    ).records
    assert records.status[0] == "ok"
    assert "too unequal in length for step b" in records.message[0]


def test_the_peer_has_its_known_figures(data_root):
    pytest.importorskip("neurokit2")
    data = ["dataset=ludb", f"data_root={data_root}", "dataset.split=test", "dataset.leads=II"]
    peer = run(*data, "method=delineate/neurokit").summary
    assert peer.error_sd_ms[:5].tolist() == pytest.approx([21.9, 18.6, 11.6, 19.9, 24.5], abs=0.06)
    assert peer.ppv[:5].tolist() == pytest.approx([85.9, 85.7, 98.7, 99.1, 99.0], abs=0.06)
