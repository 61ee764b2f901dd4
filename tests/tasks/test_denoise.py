from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import wfdb
from scipy.signal import butter, sosfiltfilt

import bench
from bench.errors import UsageError
from bench.methods.denoise import lowpass
from tests.support import SMALL, run, write_record

NOISY = ["noise=emg", "noise.snr_db=5"]
ONE = ["dataset.records=00_sinus", "dataset.duration_s=30"]


def test_every_table_carries_identity_and_lowpass():
    result = run(*SMALL, *NOISY, "method=denoise/identity,denoise/lowpass,denoise/averaging")
    summary = result.summary
    np.testing.assert_allclose(summary.snr_in_db, 5)
    np.testing.assert_allclose(summary.snr_lowpass_db, summary.snr_out_db[1])
    assert summary.loc[0, ["snr_out_db", "snr_gain_db", "prd"]].tolist() == pytest.approx(
        [5, 0, 100 * 10**-0.25]
    )
    assert summary.snr_out_db[2] == pytest.approx(result.records.snr_out_db[6:].mean())
    page = (result.folder / "report.html").read_text()
    assert all(f">{name}<" in page for name in ("noisy", "clean", "cleaned", "residue", "Low-pass"))


def test_default_on_the_seven_records(data_root):
    words = ["experiment=compare_denoise", f"data_root={data_root}", "n_jobs=2"]
    records = run(*words, "method=denoise/default,denoise/wavelet_wiener").records
    snr = records.pivot(index="record", columns="method", values="snr_out_db")
    assert snr["denoise/default"].mean() >= 19.5
    assert (snr["denoise/default"] >= snr["denoise/wavelet_wiener"]).all()
    levels = run(*words, "method=denoise/default", "noise.snr_db=0,20,30").records
    # A denoiser must not be worse than none. The margin is for rounding alone.
    assert (levels.snr_gain_db >= -1e-6).all()


@pytest.mark.parametrize("snr_db", [0, 6, 12, 18, 24])
def test_default_is_ahead_of_wavelet_wiener_at_each_level_of_muscle_noise(data_root, snr_db):
    unseen = ["dataset=mitdb", "dataset.split=test", "dataset.to_s=120", f"data_root={data_root}"]
    methods = "method=denoise/default,denoise/wavelet_wiener"
    records = run(*unseen, methods, "noise=emg", f"noise.snr_db={snr_db}").records
    snr = records.groupby("method").snr_out_db.mean()
    assert snr["denoise/default"] > snr["denoise/wavelet_wiener"]


def test_default_spares_clean_hearts_of_a_kind_that_it_was_not_fitted_on(data_root):
    hard = ["dataset=mitdb", "dataset.records=[105,107,232]", f"data_root={data_root}"]
    words = ["noise=ma", "noise.split=test", "noise.snr_db=30", "method=denoise/default"]
    assert (run(*hard, *words).records.snr_gain_db >= -0.5).all()


def test_the_highpass_comes_before_the_noise(no_figures):
    Path("mine.py").write_text(
        "import numpy\ndef keep(x, fs):\n    numpy.save('seen', x)\n    return x"
    )
    words = [*ONE, "method=denoise/custom", "method._target_=mine.keep"]
    run(*words)
    lead = np.load("seen.npy")
    run(*words, "scoring.highpass_hz=2")
    expected = sosfiltfilt(butter(4, 2, "highpass", fs=360, output="sos"), lead)
    np.testing.assert_allclose(np.load("seen.npy")[1440:-1440], expected[1440:-1440], atol=1e-3)
    swept = run(*ONE, *NOISY, "method=denoise/bandpass", "scoring.highpass_hz=null,2").records
    alone = run(*ONE, *NOISY, "method=denoise/bandpass", "scoring.highpass_hz=2", "cache=false")
    assert swept.snr_in_db.tolist() == pytest.approx([5, 5])
    assert swept.snr_out_db[0] != swept.snr_out_db[1] == alone.records.snr_out_db[0]


def test_a_fit_gets_the_records_that_the_method_gets(no_figures):
    fit = "def fit(records):\n    return abs(records[0].signal.mean())"
    Path("mine.py").write_text(f"{fit}\ndef shift(x, fs, model):\n    return x + model")
    words = ["method=denoise/custom", "method._target_=mine.shift", "+method._fit_=mine.fit"]
    plain, filtered = run(
        *SMALL, *words, "validation=kfold", "validation.folds=3", "scoring.highpass_hz=null,1"
    ).summary.prd
    assert filtered < plain / 10


def test_a_highpass_that_cannot_be_is_refused():
    with pytest.raises(UsageError, match=r"scoring\.highpass_hz must be above 0"):
        run(*ONE, "method=denoise/lowpass", "scoring.highpass_hz=-1")
    records = run(*ONE, "method=denoise/lowpass", "scoring.highpass_hz=200").records
    assert "scoring.highpass_hz=200 is too high for 360 Hz" in records.message[0]


def test_the_ventricular_snr_sees_only_ventricular_beats(no_figures):
    record = bench.load("synthetic", "05_bigeminy", duration_s=30)
    near = np.zeros(record.n_samples, dtype=bool)
    for beat in record.beats.samples[record.beats.symbols == "V"]:
        near[beat - 36 : beat + 145] = True
    np.save("gain", np.where(near, 0.9, 0.5))
    Path("mine.py").write_text(
        "import numpy\ndef scale(x, fs):\n    return x * numpy.load('gain.npy')"
    )
    words = ["dataset.records=[00_sinus,05_bigeminy]", ONE[1], "method._target_=mine.scale"]
    records = run("method=denoise/custom", *words).records
    np.testing.assert_allclose(records.ventricular_snr_db, [np.nan, 20])


def test_reference_beats_are_labelled_an_oracle():
    result = run(*ONE, *NOISY, "method=denoise/averaging", "method.beats=reference,qrs/default")
    assert result.records.message.tolist() == ["oracle: given the reference", ""]
    assert "beats=reference (oracle)" in (result.folder / "report.html").read_text()


def test_a_sweep_of_cut_offs_detects_and_averages_once(monkeypatch):
    from bench.methods.denoise import averaging
    from bench.methods.qrs import wavelet

    calls = []

    def spy_on(module, name):
        real = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *a, **k: calls.append(name) or real(*a, **k))

    spy_on(averaging, "_average")
    spy_on(wavelet, "detect")
    words = [*ONE, *NOISY, "method=denoise/averaging", "cache=false"]
    swept = run(*words, "method.residue_cutoff_hz=2,20,null", "method.m=5,9").summary
    assert calls == ["detect", "_average", "_average"]
    alone = run(*words, "method.residue_cutoff_hz=20", "method.m=9").summary
    assert swept.snr_out_db[3] == alone.snr_out_db[0]


def test_the_beats_detector_has_keys_of_its_own():
    words = [*ONE, *NOISY, "method=denoise/averaging", "method.beats.threshold=1.55,100"]
    gains = run(*words).summary.snr_gain_db
    assert gains[0] > 2
    assert gains[1] == 0


@pytest.mark.parametrize("snr_db", [-10, 10])
@pytest.mark.parametrize("body", ["x[1:]", "x * float('nan')", "None", "1 / 0"])
def test_a_failure_never_beats_doing_nothing(snr_db, body):
    Path("mine.py").write_text(f"def denoise(x, fs):\n    return {body}")
    words = ["method=denoise/custom", "method._target_=mine.denoise", f"noise.snr_db={snr_db}"]
    records = run(*ONE, "noise=white", *words).records
    assert records.status[0] == "error"
    assert records.snr_out_db[0] == pytest.approx(min(snr_db, 0))


def test_without_noise_an_untouched_record_has_an_infinite_snr():
    summary = run(*SMALL, "method=denoise/lynn,denoise/identity").summary
    assert (summary.snr_out_db[1], summary["rank"].tolist()) == (np.inf, [2, 1])


def test_a_users_own_record_is_cleaned_and_saved():
    write_record("in", "a", annotated=False)
    Path("in/a.hea").rename("in/é 1.hea")
    result = run("dataset=folder", "dataset.path=in", "method=denoise/lowpass")
    folder = result.folder / "outputs/0"
    expected = lowpass.denoise(wfdb.rdrecord("in/é 1").p_signal[:, 0], 360)
    np.testing.assert_allclose(pd.read_csv(folder / "é 1.csv").II, expected, atol=1e-8)
    np.testing.assert_allclose(
        wfdb.rdrecord(str(folder / "é 1")).p_signal[:, 0], expected, atol=1e-4
    )


def test_a_denoiser_can_stand_before_a_detector():
    words = [*SMALL, "noise=mains", "noise.snr_db=-10", "method=qrs/differences"]
    swept = run(*words, "preprocess=none,denoise/notch", "preprocess.frequency_hz=20,50").summary
    assert swept.preprocess.tolist() == ["none", "denoise/notch", "denoise/notch"]
    assert swept.f1[0] == run(*words).summary.f1[0]
    assert swept["rank"][2] == 1
    assert swept.f1[2] > swept.f1[0] + 10


def test_a_denoiser_before_a_denoiser_is_scored_from_the_noisy_signal():
    chained = run(*ONE, *NOISY, "preprocess=denoise/lowpass", "method=denoise/identity").summary
    assert chained.loc[0, ["snr_in_db", "snr_out_db"]].tolist() == pytest.approx(
        [5, chained.snr_lowpass_db[0]]
    )


def test_a_failed_preprocessing_fails_the_cell():
    records = run(
        *ONE, "method=qrs/okada", "preprocess=denoise/notch", "preprocess.frequency_hz=500"
    ).records
    assert (records.status[0], records.tp[0]) == ("error", 0)
    assert records.message[0].startswith("preprocess=denoise/notch: ValueError: frequency_hz")
