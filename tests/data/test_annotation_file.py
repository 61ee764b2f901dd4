from pathlib import Path

import numpy as np
import pytest
import wfdb

from bench.data.formats.annotation_file import encode_beats, read_beats, read_marks
from bench.errors import DataError


def test_reads_real_files_as_wfdb_does(data_root):
    files = [*data_root.glob("mitdb/2*.atr"), *data_root.glob("nstdb/*6.atr")]
    files += [*data_root.glob("qtdb/*.q1c"), *data_root.glob("ludb/data/1?.ii")]
    assert files
    for file in files:
        expected = wfdb.rdann(str(file.with_suffix("")), file.suffix[1:])
        marks = read_marks(file, expected.fs)
        assert marks.samples.tolist() == expected.sample.tolist(), file
        assert marks.symbols.tolist() == expected.symbol, file


def test_every_symbol_with_long_steps_and_extra_fields():
    symbols = list('NLRaVFJASEj/Q~|sT*D"=pB^t+u?![]en@xf()r')
    rng = np.random.default_rng(0)
    samples = np.cumsum(rng.choice([1, 300, 1024, 70_000], len(symbols)))
    numbers = rng.integers(0, 9, len(symbols))
    notes = ["(N" + "x" * number for number in numbers]
    wfdb.wrann("a", "atr", samples, symbols, numbers, numbers, numbers, notes, fs=360)
    marks = read_marks(Path("a.atr"), 360)
    assert (marks.samples.tolist(), marks.symbols.tolist()) == (samples.tolist(), symbols)


def test_a_declared_rate_is_converted():
    wfdb.wrann("a", "qrs", np.array([1000, 2500]), ["N", "N"], fs=1000)
    assert read_beats(Path("a.qrs"), 360).samples.tolist() == [360, 900]


def test_flutter_without_an_end_lasts():
    wfdb.wrann("a", "atr", np.arange(1, 7) * 100, list("N[!]+["))
    beats = read_beats(Path("a.atr"), 360)
    assert beats.samples.tolist() == [100]
    assert beats.ignored.tolist() == [[200, 400], [600, np.iinfo(np.int64).max]]


@pytest.mark.parametrize("samples", [[], [0], [0, 0, 1023, 2047, 10**8]])
def test_wfdb_reads_what_we_write(samples):
    Path("a.qrs").write_bytes(encode_beats(np.array(samples, dtype=np.int64), 128.5))
    read = wfdb.rdann("a", "qrs")
    assert (read.sample.tolist(), read.fs) == (samples, 128.5)
    assert read_beats(Path("a.qrs"), 128.5).samples.tolist() == samples


@pytest.mark.parametrize("content", [b"", encode_beats(np.array([5, 90]), 360)[:-2], b"100\n460\n"])
def test_a_cut_off_or_foreign_file_is_refused(content):
    Path("a.atr").write_bytes(content)
    with pytest.raises(DataError, match=r"a\.atr is cut off"):
        read_marks(Path("a.atr"), 360)
