import numpy as np
import pytest
import wfdb

from bench.data.databases.ludb import Ludb
from bench.data.databases.qtdb import Qtdb
from bench.data.formats.marks import Marks
from bench.data.formats.wave_marks import boundaries_of, of_marked_beats, waves_between_ends
from tests.support import sinus


def marks(text, samples):
    return Marks(np.array(samples), np.array(list(text)))


def test_a_bracket_belongs_to_the_peak_beside_it():
    events = waves_between_ends(marks("N)(t(p)(N)t)u)", range(10, 150, 10)))
    found = {kind: at.tolist() for kind, at in events.samples.items()}
    assert found == {
        "p_on": [50],
        "p_off": [70],
        "qrs_on": [80],
        "qrs_off": [20, 100],
        "t_on": [30],
        "t_off": [120],
        "p_peak": [60],
        "r_peak": [10, 90],
        "t_peak": [40, 110],
    }
    assert events.annotated["p_on"].tolist() == [[10, 140]]


def test_a_marked_beat_covers_the_place_of_its_p_wave_but_not_of_an_unmarked_t():
    events = of_marked_beats(
        boundaries_of(marks("(N)(N)t)", [500, 540, 590, 5000, 5040, 5090, 5300, 5400])), 1000
    )
    assert events.annotated["p_on"].tolist() == [[200, 500], [4700, 5000]]
    assert events.annotated["t_off"].tolist() == [[500, 590], [5000, 5400]]


def test_synthetic_boundaries_are_where_the_signal_leaves_zero():
    record = sinus(fs=1000, duration_s=10, leads="all", noise_scale=0)
    is_live = np.abs(record.signal).sum(axis=0) > 0
    edges = np.flatnonzero(np.diff(is_live)) + 0.5
    for name, at in record.events.samples.items():
        assert at.size >= 10
        assert np.abs(at[:, None] - edges).min(axis=1).max() <= 0.5, name


def test_a_stretch_is_cut_with_its_boundaries():
    record = sinus()
    onsets = record.events.samples["qrs_on"]
    cut = record.cut(1000, 2000).events
    assert cut.samples["qrs_on"].tolist() == [at - 1000 for at in onsets if 1000 <= at < 2000]


@pytest.mark.parametrize(
    ("kind", "name", "lead", "stem", "annotator"),
    [(Qtdb, "sele0104", 0, "qtdb/sele0104", "q1c"), (Ludb, "2", "v3", "ludb/data/2", "v3")],
)
def test_databases_give_the_marks_that_wfdb_reads(data_root, kind, name, lead, stem, annotator):
    record = kind(root=str(data_root), leads=lead).load(name).lead(0)
    theirs = wfdb.rdann(str(data_root / stem), annotator)
    text = "".join(theirs.symbol)
    for target, pair, shift in (("p_on", "(p", 0), ("qrs_off", "N)", 1), ("t_off", "t)", 1)):
        expected = [theirs.sample[k + shift] for k in range(len(text)) if text[k : k + 2] == pair]
        assert record.events.samples[target].tolist() == expected
    assert record.beats.samples.size == text.count("N")
    assert len(Qtdb.names) == 105
