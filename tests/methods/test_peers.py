"""Each adapter gives what its package finds, and costs the package nothing."""

from importlib import import_module

import numpy as np
import pytest

from bench.data.synthetic.sounds import SyntheticSounds
from tests.support import sinus


def peer(name, package):
    pytest.importorskip(package)
    return import_module(f"bench.methods.{name}")


def test_biosppy_finds_what_its_whole_pipeline_finds():
    detect = peer("heart_sounds.biosppy", "biosppy").detect
    sound = SyntheticSounds(fs=2000, duration_s=6).load("00_rest").signal[0]
    whole = import_module("biosppy.signals.pcg").pcg(sound, sampling_rate=2000, show=False)
    for kind, found in enumerate(detect(sound, 2000).values(), start=1):
        np.testing.assert_array_equal(found, whole["peaks"][whole["heart_sounds"] == kind])


def bursts(centres_s, duration_s):
    times_s = np.arange(2000 * duration_s) / 2000
    envelope = np.exp(-(((times_s[:, None] - centres_s) / 0.015) ** 2) / 2).sum(axis=1)
    return (envelope + 0.01) * np.sin(2 * np.pi * 80 * times_s)


def test_biosppy_finds_sounds_too_fast_for_its_estimate_of_systole():
    s1_s = np.arange(0.2, 5.7, 0.36)
    found = peer("heart_sounds.biosppy", "biosppy").detect(bursts([*s1_s, *s1_s + 0.15], 6), 2000)
    np.testing.assert_allclose(found["s1"] / 2000, s1_s, atol=0.02)
    np.testing.assert_allclose(found["s2"] / 2000, s1_s + 0.15, atol=0.02)


def test_biosppy_cannot_label_a_lone_sound():
    found = peer("heart_sounds.biosppy", "biosppy").detect(bursts([1.0], 2), 2000)
    assert [own.size for own in found.values()] == [0, 0]


@pytest.mark.parametrize("duration_s", [7, 12.3, 16, 19.5])
def test_openecg_marks_the_last_beats_at_any_length(duration_s):
    delineate = peer("delineate.openecg", "openecg").delineate
    record = sinus(fs=500, duration_s=30).cut(0, round(500 * duration_s))
    found, true = delineate(record.signal[0], 500)["qrs_on"], record.events.samples["qrs_on"]
    true = true[(true > 250) & (true < record.n_samples - 250)]
    # The model may miss a beat anywhere. A misplaced window puts a whole run of them off.
    errors = np.nanmin(np.abs(found - true[:, None]), axis=1)
    assert np.count_nonzero(errors > 0.04 * 500) <= 1


@pytest.mark.parametrize(
    ("algorithm", "cleaning", "expected"),
    [
        ("hamilton2002", "auto", "hamilton2002"),
        ("rodrigues2021", "auto", "neurokit"),
        ("hamilton2002", "neurokit", "neurokit"),
        ("hamilton2002", "none", None),
        ("hamilton2002", "tuned", "hamilton2002"),
        ("pantompkins1985", "tuned", None),
    ],
)
def test_neurokit_gets_the_cleaning_that_is_asked_for(algorithm, cleaning, expected):
    detect, package = peer("qrs.neurokit", "neurokit2").detect, import_module("neurokit2")
    lead = sinus(duration_s=10).signal[0]
    cleaned = package.ecg_clean(lead, 360, method=expected) if expected else lead
    direct = package.ecg_findpeaks(cleaned, 360, method=algorithm)["ECG_R_Peaks"]
    np.testing.assert_array_equal(detect(lead, 360, algorithm=algorithm, cleaning=cleaning), direct)
    if cleaning == "auto":
        np.testing.assert_array_equal(detect(lead, 360, algorithm=algorithm), direct)


def test_neurokit_refuses_a_misspelt_cleaning():
    with pytest.raises(ValueError, match="cleaning must be auto, none, tuned or"):
        peer("qrs.neurokit", "neurokit2").detect(sinus().signal[0], 360, cleaning="nnoe")
