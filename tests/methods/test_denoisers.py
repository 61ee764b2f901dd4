import numpy as np
import pytest
import pywt
from scipy.signal import butter, freqz, sosfiltfilt

from bench.data.databases.physionet import MitBih
from bench.data.noise.additive import Drift, Emg, White
from bench.data.noise.artefacts import Mains
from bench.data.synthetic.ecg import Synthetic
from bench.methods.denoise import (
    default,
    lowpass,
    lynn,
    notch,
    spectral,
    wavelet_threshold,
    wavelet_wiener,
)
from bench.methods.filters.stationary_wavelets import Transform
from tests.support import sinus

FS = 500
TIME = np.arange(20 * FS) / FS


def wave(hz):
    return np.sin(2 * np.pi * hz * TIME)


def snr_db(record, cleaned):
    return 10 * np.log10(record.clean.var() / np.mean((cleaned - record.clean) ** 2))


def test_lowpass_equals_scipy():
    signal = np.random.default_rng(0).standard_normal(3000) + 5
    expected = sosfiltfilt(butter(4, 40, fs=FS, output="sos"), signal, padlen=25)
    np.testing.assert_allclose(lowpass.denoise(signal, FS), expected, atol=1e-10)


@pytest.mark.parametrize("hz", [5, 30, 100])
def test_lynn_has_the_response_of_its_recursive_form(hz):
    gain = abs(freqz([1, 0, 0, 0, 0, -1], [5, -5], [hz], fs=FS)[1][0]) ** 2
    np.testing.assert_allclose(
        lynn.denoise(wave(hz), FS, cutoff_hz=100)[9:-9], gain * wave(hz)[9:-9], atol=1e-9
    )


def test_spectral_zeroes_exactly_its_lines():
    kept = wave(0.65) + wave(49.85) + wave(80)
    signal = kept + 3 + wave(0.6) + wave(49.9) + wave(50.1)
    np.testing.assert_allclose(spectral.denoise(signal, FS), kept, atol=1e-9)
    np.testing.assert_allclose(
        spectral.denoise(signal, FS, cutoff_hz=70), kept - wave(80), atol=1e-9
    )


def test_the_notch_removes_its_frequency_alone():
    np.testing.assert_allclose(
        notch.denoise(wave(10) + wave(50), FS)[FS:-FS], wave(10)[FS:-FS], atol=0.01
    )
    with pytest.raises(ValueError, match="frequency_hz"):
        notch.denoise(wave(10), 100)


@pytest.mark.parametrize("mode", ["hard", "soft"])
def test_thresholding_equals_that_of_pywavelets(mode):
    lead, transform = sinus().signal[0, :5001], Transform("db2", 360, 11)
    expected = transform.change_details(
        lead, lambda _, band: pywt.threshold(band, 3 * np.median(np.abs(band)) / 0.6745, mode)
    )
    np.testing.assert_allclose(wavelet_threshold.denoise(lead, 360, mode=mode), expected, atol=1e-6)
    np.testing.assert_allclose(wavelet_threshold.denoise(lead, 360, threshold=0), lead, atol=1e-9)


@pytest.mark.parametrize("length", [1, 37, 5001])
@pytest.mark.parametrize("low_hz", [2, 11, 180])
@pytest.mark.parametrize("wavelet", ["haar", "db2", "sym4", "coif3", "bior1.3", "rbio4.4", "dmey"])
def test_the_stationary_transform_equals_that_of_pywavelets(wavelet, low_hz, length):
    lead = np.random.default_rng(length).standard_normal(length)
    transform = Transform(wavelet, 360, low_hz)
    bands = pywt.swt(transform.padded(lead), wavelet, transform.levels, trim_approx=True)
    np.testing.assert_allclose(transform.bands(lead), bands, atol=1e-11)

    def change(number, band):
        return np.abs(band) / number

    changed = [bands[0], *(change(n, band) for n, band in enumerate(bands[1:], start=1))]
    margin = pywt.Wavelet(wavelet).dec_len * 2**transform.levels
    expected = pywt.iswt(changed, wavelet)[margin:][:length]
    np.testing.assert_allclose(transform.change_details(lead, change), expected, atol=1e-11)


@pytest.mark.parametrize("fs", [128, 360, 1000, 2000])
@pytest.mark.parametrize("name", ["00_sinus", "03_fibrillation", "05_bigeminy"])
def test_default_beats_wavelet_wiener_which_beats_the_input(name, fs, request):
    if fs == 2000 and name != "05_bigeminy":
        fault = "too much white noise stays at a rate that few training examples have"
        request.applymarker(pytest.mark.xfail(reason=fault, strict=True))
    record = White(snr_db=5).add(Synthetic(fs=fs, noise_scale=0).load(name), seed=0)
    ours, rival = (
        snr_db(record, m.denoise(record.signal[0], fs)) for m in (default, wavelet_wiener)
    )
    # It costs several times as much, so it must be clearly better.
    assert ours > rival + 1
    assert rival > 8


@pytest.mark.parametrize("fault", ["pause", "missed beat", "few beats", "no beat"])
def test_default_is_sound_when_the_beats_are_odd(fault):
    record = sinus(duration_s=4 if fault == "few beats" else 90, noise_scale=0)
    beats = record.beats.samples
    if fault == "pause":
        record.signal[0, beats[40] + 170 : beats[45] + 170] = 0
    given = {"pause": np.delete(beats, range(41, 46)) if beats.size > 46 else beats, "no beat": []}
    given["missed beat"] = np.delete(beats, beats.size // 2)
    record = Emg(snr_db=5).add(record, seed=0)
    cleaned = default.denoise(record.signal[0], 360, beats=given.get(fault, beats))
    assert snr_db(record, cleaned) > 13
    assert np.abs(cleaned - record.clean).max() < 0.3 * np.ptp(record.clean)


def test_default_removes_hum_and_leaves_a_clean_record_alone():
    clean = sinus(duration_s=60, noise_scale=0)
    # In mV: a fifth of a step of MIT-BIH's converter.
    np.testing.assert_allclose(default.denoise(clean.signal[0], 360), clean.signal[0], atol=1e-3)
    record = Mains(snr_db=5, frequency_hz=60.2).add(clean, seed=0)
    assert snr_db(record, default.denoise(record.signal[0], 360)) > 22


def test_a_lower_margin_smooths_a_clean_record_and_weakens_a_burst(data_root):
    clean = MitBih(root=str(data_root)).load("122").signal[0, : 120 * 360]
    burst, during = np.zeros(clean.size), slice(20_000, 21_000)
    burst[during] = Emg().draw(1000, 360, np.random.default_rng(0))
    burst *= 0.1 * clean.std() / burst[during].std()
    usual, eager = (
        default.denoise(clean + burst, 360, margin_db=db, drift="keep") for db in (0, -20)
    )
    assert (eager - clean)[during].var() < 0.8 * (usual - clean)[during].var()
    assert np.diff(eager[: during.start]).var() < np.diff(usual[: during.start]).var()


_WEAK_DRIFT_STAYS = pytest.mark.xfail(
    reason="slow drift alone is taken for the record's own up to twice the heart's power",
    strict=True,
)


# At −9 dB even the quiet blocks have over four times the heart's power, where all drift must go.
@pytest.mark.parametrize("drift_db", [-9, pytest.param(-3, marks=_WEAK_DRIFT_STAYS)])
def test_drift_is_kept_or_removed_as_asked(drift_db):
    clean = sinus(duration_s=120, noise_scale=0)
    lead = Drift(snr_db=drift_db, high_hz=0.3).add(clean, seed=0).signal[0] + 7

    def baseline(signal):
        return sosfiltfilt(butter(4, 0.3, fs=360, output="sos"), signal)[1800:-1800]

    kept, auto, removed = (
        baseline(default.denoise(lead, 360, drift=own)) for own in ("keep", "auto", "remove")
    )
    size = baseline(lead).std()
    np.testing.assert_allclose(kept, baseline(lead), atol=0.05 * size)
    assert (auto.mean(), auto.std() < 0.4 * size) == (pytest.approx(7, abs=0.2), True)
    assert np.abs(removed).max() < 0.1 * size
    with pytest.raises(ValueError, match="drift must be"):
        default.denoise(lead, 360, drift="yes")


def test_the_pieces_of_a_long_record_join_without_a_step():
    clean = sinus(fs=128, duration_s=2500, noise_scale=0)
    ramp = np.linspace(0, 50, clean.n_samples)
    change = default.denoise(clean.signal[0] + ramp, 128) - clean.signal[0]
    assert np.abs(np.diff(change)).max() < 0.2


def test_a_lone_abnormal_beat_is_not_painted_over():
    record = sinus(duration_s=120, noise_scale=0)
    beat = record.beats.samples[60]
    around = np.arange(beat - 36, beat + 144)
    wide = np.sin(np.pi * (around - around[0]) / 45) * np.hanning(360)[180:]
    record.signal[0, around] = record.signal[0, around[0]] - 1.5 * wide
    record = Emg(snr_db=0).add(record, seed=0)
    errors = (default.denoise(record.signal[0], 360) - record.clean[0])[around]
    assert errors.std() < 0.15 * record.clean[0, around].std()
