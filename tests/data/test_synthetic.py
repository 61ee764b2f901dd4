import numpy as np
import pytest

from bench.data.synthetic.ecg import Synthetic
from tests.support import sinus


def test_a_record_depends_on_the_seed_and_not_on_the_other_leads():
    np.testing.assert_array_equal(sinus().signal[0], sinus(leads="all").signal[1])
    assert not np.allclose(sinus().signal, sinus(seed=1).signal)


def test_clean_leads_obey_einthoven_and_goldberger():
    one, two, three, *augmented = sinus(leads="all", noise_scale=0).signal[:6]
    np.testing.assert_allclose(one + three, two, atol=1e-12)
    np.testing.assert_allclose(sum(augmented), 0, atol=1e-12)


@pytest.mark.parametrize("name", ["00_sinus", "03_fibrillation", "05_bigeminy"])
def test_each_beat_is_at_the_peak_of_its_complex(name):
    record = Synthetic(leads="all", noise_scale=0).load(name)
    size = np.linalg.norm(record.signal, axis=0)
    for beat in record.beats.samples:
        assert abs(np.argmax(size[beat - 30 : beat + 31]) - 30) <= 1


def test_the_rhythms_are_as_named():
    def beats(name):
        return Synthetic().load(name).beats

    assert 0.4 < np.mean(beats("05_bigeminy").symbols == "V") <= 0.5
    assert np.median(np.diff(beats("02_tachycardia").samples)) < 0.5 * 360
    assert np.diff(beats("01_pauses").samples).max() > 2 * 360
    assert (
        np.diff(beats("03_fibrillation").samples, 2).std()
        > 5 * np.diff(beats("00_sinus").samples, 2).std()
    )
