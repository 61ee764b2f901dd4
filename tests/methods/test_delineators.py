"""What our own two delineators do beyond the contract."""

import numpy as np
import pytest

from bench.data.databases.folder import Folder
from bench.data.databases.physionet import MitBih
from bench.methods.delineate import default, multilead
from bench.methods.delineate.learned.beats import MARKS
from tests.support import run, sinus

both = pytest.mark.parametrize("delineate", [default.delineate, multilead.delineate])


def count(found, name):
    return np.count_nonzero(~np.isnan(found[name]))


def is_in_order(found):
    marks = np.column_stack([found[name] for name in MARKS]).ravel()
    return (np.diff(marks[~np.isnan(marks)]) >= 0).all()


def drawn(interval_s, waves, fs=500):
    """Return a lead of Gaussian waves, each given as delay, width and height, and its beats."""
    times_s, beats_s = np.arange(20 * fs) / fs, np.arange(0.5, 19.5, interval_s)
    apart = times_s[:, None] - beats_s
    lead = sum(h * np.exp(-(((apart - at) / w) ** 2) / 2).sum(axis=1) for at, w, h in waves)
    return lead, np.rint(beats_s * fs)


QRS = [(-0.02, 0.006, -0.1), (0, 0.009, 1), (0.022, 0.007, -0.2)]


@both
def test_peaks_lie_at_the_tops_of_the_waves(delineate):
    lead, beats = drawn(0.9, [(-0.16, 0.022, 0.15), *QRS, (0.27, 0.045, -0.3)])
    found = delineate(lead, 500, beats=beats)
    for name, delay in (("p_peak", -80), ("r_peak", 0), ("t_peak", 135)):
        np.testing.assert_allclose(found[name], beats + delay, atol=3)


@both
def test_no_p_wave_is_invented_before_junctional_beats(delineate):
    lead, beats = drawn(1.2, [*QRS, (0.29, 0.045, 0.3)])
    found = delineate(lead, 500, beats=beats)
    assert (count(found, "p_on"), count(found, "t_off")) == (0, beats.size)


@both
def test_p_waves_are_kept_at_180_beats_a_minute(delineate):
    lead, beats = drawn(1 / 3, [(-0.095, 0.015, 0.15), *QRS, (0.145, 0.025, 0.25)])
    assert count(delineate(lead, 500, beats=beats), "p_peak") >= beats.size - 2


@both
@pytest.mark.parametrize("delay_s", [0.26, 0.33, 0.4])
@pytest.mark.parametrize("height", [0.05, 0.15])
def test_a_small_p_wave_far_ahead_of_its_beat_is_found(delineate, delay_s, height):
    lead, beats = drawn(1.1, [(-delay_s, 0.022, height), *QRS, (0.27, 0.045, 0.3)])
    found = delineate(lead, 500, beats=beats)
    np.testing.assert_allclose(found["p_peak"][1:], beats[1:] - 500 * delay_s, atol=5)


def test_a_long_pr_in_a_real_lead(data_root):
    if not (folder := data_root.parent / "cases/reports/long_pr_a").is_dir():
        pytest.skip("there is no folder 'cases' beside CARDIOBENCH_DATA")
    record = Folder(path=str(folder)).read("rec")
    found = default.delineate(record.signal[0], record.fs)
    pr_ms = np.median(found["qrs_on"] - found["p_on"]) * 1000 / record.fs
    # The record's own 181 ms, and 161 ms that were put in.
    assert pr_ms == pytest.approx(342, abs=20)


@both
def test_no_waves_on_a_flat_line(delineate, data_root):
    if not (file := data_root.parent / "cases/signals/no_p_no_t.hea").exists():
        pytest.skip("there is no folder 'cases' beside CARDIOBENCH_DATA")
    record = Folder(path=str(file), annotator=None).read("no_p_no_t")
    found = delineate(record.signal[0], record.fs)
    assert count(found, "p_on") + count(found, "t_off") <= 6
    assert count(found, "qrs_on") >= 74


@both
@pytest.mark.parametrize("seed", range(5))
def test_marks_are_in_order_in_noise_with_any_beats(delineate, seed):
    rng = np.random.default_rng(seed)
    lead = sinus().signal[0] + 0.05 * seed * rng.standard_normal(10_800)
    assert is_in_order(delineate(lead, 360, beats=rng.integers(10_800, size=120), p_threshold=0.1))


def test_marks_are_in_order_in_ventricular_flutter(data_root):
    signal = MitBih(root=str(data_root), leads="all").load("207").signal[:, :108_000]
    assert is_in_order(default.delineate(signal[0], 360))
    assert is_in_order(multilead.delineate(signal, 360))


def test_a_dead_lead_changes_nothing():
    record = sinus(leads=["II", "V5"], duration_s=12)
    leads = np.vstack([record.signal, np.full((2, record.n_samples), [[np.nan], [3]])])
    expected, found = (multilead.delineate(own, 360) for own in (record.signal, leads))
    np.testing.assert_allclose([*found.values()], [*expected.values()])


def test_multilead_meets_its_targets_on_qtdb(data_root, no_figures):
    words = ["dataset=qtdb", "dataset.split=test", "dataset.leads=all", f"data_root={data_root}"]
    rows = run("method=delineate/multilead", *words).summary[:5]
    assert (rows.error_sd_ms <= [17, 16, 11.5, 13, 28]).all()
    assert (rows.se >= 95).all()
