from pathlib import Path

import numpy as np
import pytest
from scipy.io import wavfile

from bench.data.databases.circor import Circor
from bench.data.formats.by_extension import read_file
from bench.data.formats.channels import Hints
from bench.data.formats.sound_states import read_states, sounds_of
from bench.data.synthetic.sounds import SyntheticSounds
from bench.errors import DataError


@pytest.mark.parametrize(
    ("kind", "scale", "offset"),
    [("u1", 128, 128), ("i2", 2**15, 0), ("i4", 2**31, 0), ("f4", 1, 0)],
)
def test_wav_files_of_each_kind_give_the_same_signal(kind, scale, offset):
    stereo = np.array([[0, 0.5, -0.25, -1], [0.25, 0, 0, 0.75]])
    wavfile.write("a.wav", 22050, (stereo.T * scale + offset).astype(kind))
    record = read_file(Path("a.wav"), "a", "all", Hints())
    assert (record.fs, record.signal.tolist()) == (22050, stereo.tolist())


@pytest.mark.parametrize("length", [0, 20, 500])
def test_a_cut_off_wav_file_is_named(length):
    wavfile.write("a.wav", 4000, np.ones(1000, dtype="i2"))
    Path("a.wav").write_bytes(Path("a.wav").read_bytes()[:length])
    with pytest.raises(DataError, match=r"a\.wav"):
        read_file(Path("a.wav"), "a", 0, Hints())


def test_states_may_be_unsorted_overlapping_and_empty():
    rows = (
        "0.5\t0.6\t3\n0\t0.2\t0\n0.2\t0.3\t1\n0.25\t0.32\t1\n0.32\t0.5\t2\n0.6\t0.6\t1\n0.9\t1\t1\n"
    )
    Path("a.tsv").write_text(rows)
    events = sounds_of(read_states(Path("a.tsv")), 1000)
    assert events.samples["s1"] == pytest.approx([260, 950])
    assert events.samples["s2"] == pytest.approx([550])
    assert events.annotated["s2"].tolist() == [[200, 320], [320, 500], [500, 600], [900, 1000]]
    Path("a.tsv").write_text("0\t1\t7\n")
    with pytest.raises(DataError, match="must hold the state"):
        read_states(Path("a.tsv"))


def test_a_synthetic_sound_lies_evenly_about_its_reference():
    record = SyntheticSounds(noise_scale=0).load("00_rest")
    spans = np.flatnonzero(np.diff(record.signal[0] != 0))[:20].reshape(-1, 2)
    truth = np.sort(np.concatenate(list(record.events.samples.values())))[:10]
    np.testing.assert_allclose(spans.mean(axis=1) + 0.5, truth, atol=1)


def test_circor_is_split_by_subject(data_root):
    splits = Circor(root=str(data_root)).select().splits
    assert (splits["13918_TV"], splits["33151_TV"]) == ("train", "test")
