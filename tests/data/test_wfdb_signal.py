from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import wfdb

from bench.data.databases.folder import Folder
from bench.data.formats.wfdb_fields import read_header
from bench.data.formats.wfdb_samples import is_plain
from bench.data.formats.wfdb_signal import read_signal
from bench.errors import DataError, MissingLeadError
from tests.support import sinus, write_record


def read(name="a", leads="all"):
    return read_signal(Path(name), name, leads)


def test_real_records_equal_wfdb(data_root):
    patterns = ("mitdb/11?.hea", "nstdb/*e*.hea", "qtdb/*.hea", "ptbdb/*.hea", "ludb/data/1?.hea")
    stems = [file.with_suffix("") for pattern in patterns for file in data_root.glob(pattern)]
    assert is_plain(read_header(data_root / "mitdb" / "114"))
    for stem in stems:
        expected = wfdb.rdrecord(str(stem))
        record = read_signal(stem, "", "all")
        assert (record.fs, list(record.leads)) == (expected.fs, expected.sig_name)
        np.testing.assert_array_equal(record.signal, expected.p_signal.T)


@pytest.mark.parametrize("fmt", ["16", "212", "80", "24", "32", "516"])
@pytest.mark.parametrize("leads", [["II"], ["I", "II", "V1"]])
def test_formats_with_gaps_and_an_odd_length(fmt, leads):
    source = sinus(leads=leads)
    source = replace(source, signal=source.signal[:, :3001].copy())
    source.signal[0, 100:130] = np.nan
    write_record(".", "a", source, annotated=False, fmt=fmt)
    assert is_plain(read_header(Path("a"))) == (fmt in ("16", "212"))
    np.testing.assert_array_equal(read().signal, wfdb.rdrecord("a").p_signal.T)
    np.testing.assert_allclose(read().signal, source.signal, atol=0.01)


@pytest.mark.parametrize("fmt", ["16", "24"])
@pytest.mark.parametrize(("units", "scale"), [("uV", 1000), ("V", 0.001)])
def test_units_become_millivolts_and_leads_keep_their_order(fmt, units, scale):
    source = write_record(".", "a", units=units, scale=scale, fmt=fmt)
    record = read(leads=["v5", 0])
    assert record.leads == ("V5", "II")
    np.testing.assert_allclose(record.signal, source.signal[::-1], atol=1e-3)


def test_a_multi_segment_record_is_one_record():
    source = write_record("in", "a1", annotated=False)
    write_record("in", "a2", annotated=False)
    n = source.n_samples
    Path("in/a.hea").write_text(f"a/2 2 360 {2 * n}\na1 {n}\na2 {n}\n")
    folder = Folder(path="in", leads="V5")
    assert folder.all_names() == ["a"]
    assert {file.name for file in folder.files("a")} >= {"a.hea", "a1.dat", "a2.dat"}
    np.testing.assert_allclose(folder.load("a").signal[0], np.tile(source.signal[1], 2), atol=1e-3)


def test_an_absent_lead_is_named():
    write_record(".", "a")
    with pytest.raises(MissingLeadError, match="no lead V1; it has II, V5"):
        read(leads="V1")


@pytest.mark.parametrize("fmt", ["16", "24"])
@pytest.mark.parametrize(
    ("file", "damage", "message"),
    [
        ("a.dat", lambda content: content[:1000], r"a\.dat is cut off"),
        ("a.dat", lambda content: b"\x55\x55" + content[2:], r"a\.dat has a wrong checksum"),
        ("a.hea", lambda content: content.replace(b"10800", b"9" * 14), "the limit is"),
        ("a.hea", lambda content: content.replace(b"a.dat", b"b.dat"), r"b\.dat is missing"),
        ("a.hea", lambda content: b"", r"cannot read a\.hea"),
        ("a.hea", lambda content: content.replace(b" 360 ", b" 0 "), "sampling rate of 0"),
    ],
)
def test_damage_is_named(fmt, file, damage, message):
    write_record(".", "a", fmt=fmt)
    Path(file).write_bytes(damage(Path(file).read_bytes()))
    with pytest.raises(DataError, match=message):
        read()
