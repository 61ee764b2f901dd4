import numpy as np
import pytest
from scipy.signal import butter, lfilter, sosfiltfilt

from bench.methods.denoise.averaging import denoise
from bench.reproduction.studies.averaging import closed_form_db
from tests.support import sinus

WINDOWS = ["fixed", "sliding", "exponential"]
LENGTH = 300


def identical_beats(n_beats):
    record = sinus(noise_scale=0)
    beat = record.signal[0, record.beats.samples[3] :][:LENGTH]
    return np.append(np.tile(beat, n_beats), beat[0]), np.arange(n_beats + 1) * LENGTH


def with_noise(clean, sd=0.1):
    return clean + sd * np.random.default_rng(0).standard_normal(clean.size)


def average(signal, beats, **keys):
    return denoise(signal, 360, beats=beats, **{"residue_cutoff_hz": None, **keys})


@pytest.mark.parametrize("m", [5, 20, 50])
@pytest.mark.parametrize("window", WINDOWS)
def test_gain_matches_the_closed_form(window, m):
    clean, beats = identical_beats(2000)
    errors = (average(with_noise(clean), beats, window=window, m=m) - clean)[:-1].reshape(
        -1, LENGTH
    )
    # Where the window is full: a block's last beat, or any beat long after the start.
    full = errors[m - 1 :: m] if window == "fixed" else errors[5 * m :]
    assert -10 * np.log10(np.mean(full**2) / 0.01) == pytest.approx(10 * np.log10(m), abs=0.3)
    overall = np.mean(10 ** (-closed_form_db(window, m, 2000) / 10))
    assert 10 * np.log10(np.mean(errors**2) / 0.01 / overall) == pytest.approx(0, abs=0.3)


@pytest.mark.parametrize("stretching", ["cubic", "linear"])
@pytest.mark.parametrize("window", WINDOWS)
def test_equals_the_equations_written_plainly(window, stretching):
    rng = np.random.default_rng(1)
    beats = 30 + np.cumsum(rng.integers(40, 110, 24))
    signal = rng.standard_normal(beats[-1] + 50)
    common, m = round(np.median(np.diff(beats))), 5
    expected, stretched = signal.copy(), []
    for i, (start, length) in enumerate(zip(beats, np.diff(beats), strict=False)):
        u = np.arange(length + 1) / length
        mapped = u * length + (common - length) * (
            3 * u**2 - 2 * u**3 if stretching == "cubic" else u
        )
        stretched.append(np.interp(range(common + 1), mapped, signal[start:][: length + 1]))
        ages = np.arange(i, -1, -1)
        weights = {"fixed": ages <= i % m, "sliding": ages < m, "exponential": (4 / 6) ** ages}
        if window != "fixed" or i < 20:
            mean = np.average(stretched, axis=0, weights=weights[window])
            expected[start : start + length] = np.interp(mapped[:-1], range(common + 1), mean)
    keys = {"window": window, "m": m, "stretching": stretching}
    np.testing.assert_allclose(average(signal, beats, **keys), expected, atol=1e-10)

    residue = sosfiltfilt(butter(4, 30, fs=360, output="sos"), signal - expected, padlen=24)
    restored = average(signal, beats, residue_cutoff_hz=30, **keys)
    np.testing.assert_allclose(restored, expected + residue, atol=1e-9)


@pytest.mark.parametrize("window", WINDOWS)
@pytest.mark.parametrize("fault", ["pause", "missed beat", "gap"])
def test_an_odd_interval_stays_as_it_came_and_spoils_no_other(window, fault):
    clean, beats = identical_beats(41)
    start = beats[20]
    if fault == "pause":
        clean = np.insert(clean, start + 200, np.full(4 * LENGTH, clean[start + 200]))
        beats[21:] += 4 * LENGTH
    elif fault == "missed beat":
        beats = np.delete(beats, 21)
    else:
        clean[start + 100 : start + 120] = np.nan
    noisy = with_noise(clean)
    cleaned = average(noisy, beats, window=window, m=10)
    np.testing.assert_array_equal(cleaned[start : beats[21]], noisy[start : beats[21]])
    np.testing.assert_allclose(average(clean, beats, window=window, m=10), clean, atol=1e-9)
    assert np.std((cleaned - clean)[beats[21] : beats[31]]) < 0.06


def test_the_cubic_never_runs_backwards_at_the_longest_ratio():
    beats = np.cumsum([0, 100, 100, 100, 299, 100, 300, 100])
    ramp = np.arange(beats[-1] + 1.0)
    np.testing.assert_allclose(average(ramp, beats, m=1, longest_ratio=3), ramp, atol=20)


@pytest.mark.parametrize("window", WINDOWS)
def test_fewer_than_m_beats(window):
    clean, beats = identical_beats(8)
    noisy = with_noise(clean)
    cleaned = average(noisy, beats, window=window, m=50)
    if window == "fixed":
        np.testing.assert_array_equal(cleaned, noisy)
    else:
        assert np.std((cleaned - clean)[beats[7] : -1]) == pytest.approx(0.1 / np.sqrt(8), rel=0.15)


@pytest.mark.parametrize("beats", [[], [500], [-5, 10**6], [7, 7]])
def test_without_an_interval_the_signal_stays_as_it_came(beats):
    noisy = sinus().signal[0]
    np.testing.assert_array_equal(denoise(noisy, 360, beats=beats), noisy)


def test_sharing_changes_no_result():
    record, shared = sinus(), {}
    for keys in ({"m": 5, "residue_cutoff_hz": 2}, {"m": 5}, {"m": 9}, {"m": 5}):
        alone = average(record.signal[0], record.beats.samples, **keys)
        together = average(record.signal[0], record.beats.samples, shared=shared, **keys)
        np.testing.assert_array_equal(together, alone)
        together[:] = 0
    assert len(shared) == 2


@pytest.mark.parametrize("order", [1, 2, 4])
def test_a_causal_residue_filter_is_a_butterworth_run_forwards(order):
    clean, beats = identical_beats(20)
    noisy = with_noise(clean)
    alone = average(noisy, beats)
    expected = alone + lfilter(*butter(order, 30, fs=360), noisy - alone)
    found = average(noisy, beats, residue_cutoff_hz=30, causal_order=order)
    assert found == pytest.approx(expected, abs=1e-9)
