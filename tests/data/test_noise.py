from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.signal import correlate, welch

from bench.data.databases.physionet import NoiseStress
from bench.data.formats.wfdb_signal import read_signal
from bench.data.noise.additive import Drift, Emg, Recorded, White
from bench.data.noise.artefacts import Mains
from bench.runner.prepare import with_noise
from tests.support import SMALL, run, sinus, write_record


def snr_db(clean, noisy):
    return 10 * np.log10(np.nanvar(clean, axis=1) / np.nanmean((noisy - clean) ** 2, axis=1))


def spectrum(noise, fs=500, window_s=1):
    return welch(noise.draw(400 * fs, fs, np.random.default_rng(0)), fs, nperseg=window_s * fs)


@pytest.mark.parametrize("kind", [White, Drift, Emg])
def test_each_lead_gets_the_stated_snr(kind):
    record = sinus(leads=["I", "V2"])
    record.signal[0] += 5
    record.signal[1, 100:900] = np.nan
    noisy = kind(snr_db=-3.5).add(record, seed=0).signal
    np.testing.assert_allclose(snr_db(record.signal, noisy), -3.5)
    assert np.isnan(noisy).sum() == 800


def test_a_flat_lead_stays_flat():
    flat = replace(sinus(), signal=np.ones((1, 500)))
    assert (Emg().add(flat, seed=0).signal == 1).all()


def test_a_leads_noise_does_not_depend_on_the_others():
    alone, together = (White().add(sinus(leads=leads), seed=1) for leads in ("II", "all"))
    np.testing.assert_array_equal(alone.signal[0], together.signal[1])


def test_emg_has_the_spectrum_of_the_model():
    f, power = (values[5:-1] for values in spectrum(Emg(low_hz=30, high_hz=60)))
    ratio_db = 10 * np.log10(power * (f**2 + 30**2) * (f**2 + 60**2) ** 2 / f**2)
    assert ratio_db.std() < 0.25


def test_mains_has_its_harmonics_and_no_alias():
    clean = sinus(fs=500)
    hum = Mains(frequency_hz=60, harmonics=9).add(clean, seed=0).signal[0] - clean.signal[0]
    f, power = welch(hum, 500, nperseg=500)
    np.testing.assert_allclose(
        power[[120, 180, 240]] / power[60], np.arange(2, 5.0) ** -4, rtol=1e-3
    )
    assert power[np.abs((f + 30) % 60 - 30) > 1].max() < 1e-9


def test_drift_is_slow():
    f, power = spectrum(Drift(), window_s=20)
    assert power[f > 2].sum() < 1e-3 * power.sum()


def test_recorded_noise_is_a_stretch_of_nstdb(data_root):
    noise = Recorded(record="em", root=str(data_root), snr_db=6)
    source = read_signal(NoiseStress(root=str(data_root)).stem("em"), "em", "all").signal
    drawn = noise.draw(7200, 720, np.random.default_rng(0))[::2]
    both = np.concatenate(source)
    likeness = correlate(np.diff(both), np.diff(drawn), "valid")
    stretch = both[likeness.argmax() :][:3600]
    np.testing.assert_allclose(drawn, stretch - stretch.mean(), atol=0.01)
    long = sinus(fs=128, duration_s=4000)
    assert snr_db(long.signal, noise.add(long, seed=0).signal) == pytest.approx(6)


@pytest.mark.parametrize(("split", "hz"), [("train", 5), ("test", 20)])
def test_each_split_has_its_own_half_of_every_noise(split, hz):
    times_s = np.arange(7200) / 360
    for number, name in enumerate(["ma", "em", "bw"]):
        wave = np.sin(2 * np.pi * (np.where(times_s < 10, 5, 20) + 3 * number) * times_s)
        record = replace(sinus(duration_s=20), signal=wave[None] * (1 + number))
        write_record("nstdb", name, record, annotated=False)
    hertz, power = spectrum(Recorded(record="mixed", root=".", split=split))
    shares = [
        power[np.abs(hertz - hz - 3 * number) <= 1].sum() / power.sum() for number in range(3)
    ]
    assert shares == pytest.approx([1 / 3] * 3, abs=0.01)


def test_a_noise_that_was_stored_without_a_split_is_drawn_again(data_root):
    old = {"_name_": "em", "_target_": "bench.data.noise.additive.Recorded", "record": "em"}
    old["root"] = str(data_root)
    first, second = (with_noise(sinus(), own, 0).signal for own in (old, old | {"split": "all"}))
    np.testing.assert_array_equal(first, second)


def test_methods_face_the_same_noise_at_every_level():
    Path("mine.py").write_text(
        "import numpy as np\n"
        "def detect(x, fs, tag):\n    np.save(f'{tag}_{x.std():.3f}', x)\n    return []"
    )
    words = ["method=qrs/custom", "method._target_=mine.detect", "method.tag=a,b", "noise=emg"]
    run(*words, "noise.snr_db=-20,0", "dataset.records=00_sinus", "dataset.duration_s=30")
    a_soft, a_loud, b_soft, _ = (
        np.load(f) - sinus().signal[0] for f in sorted(Path().glob("*.npy"))
    )
    np.testing.assert_array_equal(a_soft, b_soft)
    np.testing.assert_allclose(a_loud, 10 * a_soft, atol=1e-12)


def test_a_sweep_draws_f1_against_snr():
    result = run(*SMALL, "method=qrs/differences", "noise=emg", "noise.snr_db=-10,30")
    assert result.summary.f1[0] < result.summary.f1[1] - 10
    assert "data:image/svg" in (result.folder / "report.html").read_text()
