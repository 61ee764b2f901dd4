"""``dataset.span=annotated``."""

from pathlib import Path

import numpy as np
import pytest
from scipy.io import wavfile

from bench.data.databases.folder import Folder
from bench.data.databases.ludb import Ludb
from bench.data.synthetic.ecg import Synthetic
from bench.data.synthetic.sounds import SyntheticSounds
from bench.errors import DataError, UsageError
from tests.support import run

STATES = "0\t1\t0\n1\t1.1\t1\n1.1\t1.4\t2\n1.4\t1.5\t3\n1.5\t2.5\t4\n2.5\t4\t0\n"


@pytest.fixture
def ramp(tmp_path):
    wavfile.write(tmp_path / "a.wav", 1000, np.arange(4000, dtype=np.float32))
    (tmp_path / "a.tsv").write_text(STATES)
    return str(tmp_path)


@pytest.mark.parametrize(
    ("keys", "first", "last"),
    [({}, 1000, 2500), ({"from_s": 1.2}, 1200, 2500), ({"from_s": 0.5, "to_s": 2}, 1000, 1999)],
)
def test_the_signal_and_its_reference_are_cut_and_the_row_says_so(ramp, keys, first, last):
    record = Folder(path=ramp, span="annotated", **keys).read("a")
    assert record.signal[0, [0, -1]].tolist() == [first, last]
    assert record.events.samples["s2"] == pytest.approx([1450 - first])
    assert "cut to the span that its reference annotates" in record.notes[-1]


def test_a_stretch_outside_the_span_is_refused(ramp):
    with pytest.raises(DataError, match=r"record a is annotated from 1 to 2\.5 s"):
        Folder(path=ramp, span="annotated", from_s=3).read("a")


def test_a_record_with_no_reference_stays_whole_and_says_so(ramp):
    Path(ramp, "a.tsv").unlink()
    record = Folder(path=ramp, span="annotated").read("a")
    assert (record.n_samples, "left whole" in record.notes[-1]) == (4000, True)


def test_a_record_that_is_annotated_throughout_stays_as_it_is():
    record = Synthetic(duration_s=3, span="annotated").read("12_sinus")
    assert np.array_equal(record.signal, Synthetic(duration_s=3).read("12_sinus").signal)
    assert not record.notes


def test_the_span_of_several_leads_holds_the_marks_of_each(data_root):
    whole, cut = (Ludb(root=str(data_root), span=s).read("1") for s in ("whole", "annotated"))
    ends = np.vstack([own.annotated["t_off"] for own in whole.lead_events])
    assert cut.n_samples == np.ptp(ends) + 1 < whole.n_samples
    assert (cut.beats.samples + ends.min()).tolist() == whole.beats.samples.tolist()


def test_noise_outside_the_span_sets_no_threshold(tmp_path):
    dataset = SyntheticSounds(duration_s=8)
    record = dataset.load(dataset.all_names()[0])
    sound, rate = record.signal[0], round(record.fs)
    loud = 30 * np.abs(sound).max() * np.random.default_rng(0).standard_normal(3 * rate)
    wavfile.write(tmp_path / "a.wav", rate, np.append(sound, loud).astype(np.float32))
    middles = sorted(
        (at / rate, state)
        for kind, state in (("s1", 1), ("s2", 3))
        for at in record.events.samples[kind]
    )
    rows = [f"{max(0, at - 0.07)}\t{min(8, at + 0.07)}\t{state}\n" for at, state in middles]
    (tmp_path / "a.tsv").write_text("".join(rows))
    words = ["method=heart_sounds/tkeo", "dataset=folder", f"dataset.path={tmp_path}"]
    whole, span = (run(*words, f"dataset.span={s}").summary.f1[0] for s in ("whole", "annotated"))
    assert (whole, span > 90) == (0, True)


def test_stored_detections_are_not_scored_against_a_cut_reference():
    with pytest.raises(UsageError, match=r"dataset\.span"):
        run("method=qrs/annotations", "method.path=.", "dataset.span=annotated")
