import numpy as np
import pytest
import wfdb

from bench.data.databases.ludb import Ludb
from bench.tasks.qrs import BeatDetection


@pytest.fixture
def ludb(data_root):
    return Ludb(root=str(data_root))


def test_amplitudes_obey_einthoven(ludb):
    one, two, three = ludb.load("1").signal[:3]
    np.testing.assert_allclose(one + three, two, atol=1e-9)
    assert np.ptp(one) == pytest.approx(1.716)


def test_each_lead_has_its_own_beats_and_all_have_the_median(ludb):
    record = ludb.load("2")
    marks = [wfdb.rdann(str(ludb.stem("2")), lead) for lead in record.leads]
    peaks = np.array([own.sample[np.array(own.symbol) == "N"] for own in marks])
    np.testing.assert_array_equal([record.lead(n).beats.samples for n in range(12)], peaks)
    np.testing.assert_array_equal(record.beats.samples, np.median(peaks, axis=0).astype(int))


def test_a_detection_is_false_only_where_the_lead_is_annotated(ludb):
    lead = ludb.load("2").lead(1)
    first, *_, last = wfdb.rdann(str(ludb.stem("2")), "ii").sample
    found = np.sort([*lead.beats.samples, first - 1, first, last, last + 1])
    assert BeatDetection().score(lead, found)["all"].metrics["fp"] == 2


def test_the_split(ludb):
    splits = ludb.select().splits
    assert (len(splits), splits["199"], splits["200"]) == (200, "train", "test")
