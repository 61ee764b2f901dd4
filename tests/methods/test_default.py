from fractions import Fraction

import numpy as np
import pytest
from scipy.signal import resample_poly

from bench.data.databases.physionet import MitBih
from bench.data.synthetic.ecg import Synthetic
from bench.methods.qrs.default import detect
from bench.scoring.ec57 import match_beats
from tests.support import sinus


def errors(record, signal=None, fs=None):
    found = detect(record.signal if signal is None else signal, fs or record.fs)
    match = match_beats(record.beats.samples, found, record.fs)
    return match.missed.size + match.false.size


def test_mitdb_at_other_rates_polarity_and_gain(data_root):
    database = MitBih(root=str(data_root))
    forms = [(360, 1), (128, 1), (250, 1), (1000, 1), (360, -1), (360, 1e-4), (360, 1e4)]
    counts = np.zeros((len(forms), 2))
    for record in map(database.load, database.names):
        for row, (fs, gain) in zip(counts, forms, strict=True):
            lead = gain * resample_poly(record.signal[0], *Fraction(fs, 360).as_integer_ratio())
            beats = np.rint(record.beats.samples * fs / 360)
            flutter = np.rint(record.beats.ignored * fs / 360)
            match = match_beats(beats, detect(lead, fs), fs, start_s=300, ignored=flutter)
            row += match.reference.size, match.missed.size + match.false.size
    f1 = 200 * counts[:, 0] / (2 * counts[:, 0] + counts[:, 1])
    print("F1 by rate and gain:", dict(zip(forms, f1.round(3).tolist(), strict=True)))
    assert (f1[0] - f1 <= 0.05).all()


@pytest.mark.parametrize(
    "name", ["13_pauses", "14_tachycardia", "17_bigeminy", "18_salvos", "19_tall_t"]
)
def test_hard_rhythms(name):
    assert errors(Synthetic(seed=7).load(name)) == 0


@pytest.mark.parametrize("speed", [0.45, 3.0])
def test_rates_near_30_and_220_a_minute(speed):
    assert errors(sinus(duration_s=60), fs=360 * speed) <= 1


@pytest.mark.parametrize("gain", [0.1, 10, -1])
def test_a_sudden_change_of_amplitude_or_polarity(gain):
    record = sinus(duration_s=60)
    record.signal[0, record.beats.samples[30] + 170 :] *= gain
    assert errors(record) <= 1


def test_leads_stand_in_for_each_other():
    record = sinus(duration_s=90, leads=["II", "V5"])
    signal, noise = record.signal.copy(), np.random.default_rng(0).standard_normal(7200)
    signal[0, 3600:10_800], signal[1, 14_400:21_600], signal[0, 25_000:] = noise, np.nan, 0
    assert errors(record, signal) == 0
    assert errors(record, np.vstack([signal, np.zeros_like(signal)])) == 0


def test_white_noise_alone_gives_hardly_a_beat():
    assert detect(np.random.default_rng(0).standard_normal(36_000), 360).size <= 3


def test_a_long_record_has_no_seams():
    assert errors(sinus(fs=128, duration_s=5000)) == 0


def test_beats_lie_at_the_main_deflection():
    record = sinus(fs=1000)
    np.testing.assert_allclose(detect(record.signal, 1000), record.beats.samples, atol=4)


def test_samples_by_leads_is_refused():
    with pytest.raises(ValueError, match="leads × samples"):
        detect(sinus(leads="all").signal.T, 360)
