"""Headers as the format allows and as people write them, against values worked out by hand."""

from pathlib import Path

import numpy as np
import pytest

from bench.data.databases.folder import Folder
from bench.data.formats.wfdb_signal import read_signal
from bench.errors import DataError

STORED = np.array([100, -200, 300, 400])
# Format 16 takes our short cut, and format 61 the wfdb package.
FORMATS = {"16": "<i2", "61": ">i2"}


@pytest.fixture(params=FORMATS)
def write(request):
    def write(name="a", rate="360 4", gain="200/mV", rest="16 0 0 0 0 II", encoding="utf-8"):
        STORED.astype(FORMATS[request.param]).tofile(f"{name}.dat")
        header = f"{name} 1 {rate}\n{name}.dat {request.param} {gain} {rest}\n"
        Path(f"{name}.hea").write_text(header, encoding=encoding)

    return write


def read(name="a"):
    return read_signal(Path(name), name, "all")


@pytest.mark.parametrize(
    ("unit", "encoding"),
    [
        ("\N{MICRO SIGN}V", "utf-8"),
        ("\N{MICRO SIGN}V", "latin-1"),
        ("\N{MICRO SIGN}V", "utf-16"),
        ("\N{GREEK SMALL LETTER MU}V", "utf-8-sig"),
        ("\N{MICRO SIGN}V".encode().decode("latin-1"), "utf-8"),
        ("microvolts", "ascii"),
        ("micro V", "ascii"),
    ],
)
def test_microvolts_in_any_spelling(write, unit, encoding):
    write(gain=f"2/{unit}", encoding=encoding)
    record = read()
    assert record.signal[0] == pytest.approx([0.05, -0.1, 0.15, 0.2])
    assert (record.leads, record.notes) == (("II",), ())


@pytest.mark.parametrize(
    ("text", "gain", "baseline"),
    [
        ("2E2", 200, 0),
        ("2.0E+02(100)/mV", 200, 100),
        ("+50(+100)", 50, 100),
        ("-.5e3(-1e2)/mV", -500, -100),
        ("\N{MINUS SIGN}50(10.0)", -50, 10),
        ("0(10.5)", 200, 10.5),
    ],
)
def test_gains_and_baselines(write, text, gain, baseline):
    write(gain=text)
    assert read().signal[0] == pytest.approx((STORED - baseline) / gain)
    assert read().leads == ("II",)


@pytest.mark.parametrize(
    "rate",
    [
        *("3.6e2 4", "3.6E+02 4", "+360. 4", "360/1e3 4", "3.6e2/7.2e2(-1.5e1) 4", "360", "360 0"),
        *("360 4e0", "360 4 25:61:00 2020-13-45", "360\N{NO-BREAK SPACE}4"),
    ],
)
def test_rates_counters_lengths_and_dates(write, rate):
    write(rate=rate)
    assert (read().fs, read().signal[0].tolist()) == (360, (STORED / 200).tolist())


def test_the_zero_of_the_converter_is_the_default_baseline(write):
    write(rest="16 +100 0 0 0 II")
    assert read().signal[0].tolist() == [0, -1.5, 1, 1.5]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_names_keep_their_accents(write, encoding):
    write("zoé.1", rest="16 0 0 0 0 Dérivation 2", encoding=encoding)
    assert read("zoé.1").leads == ("Dérivation 2",)


def test_a_name_may_follow_a_short_line(write):
    write(rest="16 ECG 1")
    assert read().leads == ("ECG 1",)


@pytest.mark.parametrize("unit", ["mmHg", "?V", "°C", "l/min"])
def test_an_unknown_unit_is_noted_and_can_be_given(write, unit):
    write(gain=f"100/{unit}")
    record = Folder(path="a.hea").load("a")
    assert record.signal[0].tolist() == [1, -2, 3, 4]
    assert f"'{unit}'" in record.notes[0]
    record = Folder(path="a.hea", units_per_mv=2).load("a")
    assert (record.signal[0].tolist(), record.notes) == ([0.5, -1, 1.5, 2], ())


def test_the_default_rate_is_noted(write):
    write(rate="")
    assert (read().fs, "250 Hz" in read().notes[0]) == (250, True)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"rate": "360,5 4"}, "360,5"),
        ({"rate": "360Hz 4"}, "360Hz"),
        ({"rate": "-360 4"}, "sampling rate of -360"),
        ({"rate": "1e999 4"}, "1e999"),
        ({"rate": "360 4,000"}, "4,000"),
        ({"rate": "360 4.5"}, r"4\.5"),
        ({"gain": "200,5/mV"}, "200,5"),
        ({"gain": "nan/mV"}, "nan"),
        ({"gain": "200 /uV"}, "/uV"),
        ({"gain": "200 uV"}, "uV"),
        ({"rest": "16 1,024 0 0 0 II"}, "1,024"),
        ({"rest": "16 0 0 0 0 II\na.dat 16"}, "announces 1 and lists 2"),
    ],
)
def test_what_is_unclear_is_refused(write, fields, message):
    write(**fields)
    with pytest.raises(DataError, match=rf"a\.hea.*{message}"):
        read()


def test_a_header_cannot_name_a_file_elsewhere(write):
    write()
    Path("in").mkdir()
    Path("in/a.hea").write_text("a 1 360 4\n../a.dat 16\n")
    with pytest.raises(DataError, match="not in its own folder"):
        read("in/a")


@pytest.mark.parametrize("layout", ["", "layout 0\n"])
def test_each_segment_has_its_own_unit(write, layout):
    write("s1", rate="3.6e2 4", gain="1E2/mV")
    write("s2", gain="0.1/µV")
    Path("layout.hea").write_text("layout 1 360 0\n~ 0 1/mV 16 0 0 0 0 II\n")
    Path("a.hea").write_text(f"a/{3 + bool(layout)} 1 3.6e2 10\n{layout}s1 4\n~ 2\ns2 4\n")
    record = read()
    assert (record.fs, record.leads) == (360, ("II",))
    np.testing.assert_allclose(record.signal[0], [1, -2, 3, 4, np.nan, np.nan, 1, -2, 3, 4])


def test_segments_are_joined_by_the_names_of_their_leads(write):
    write("s1", rest="16 0 0 0 0 Vé")
    write("s2", rest="16 0 0 0 0 Và")
    Path("layout.hea").write_text(
        "layout 2 360 0\n~ 0 1 16 0 0 0 0 Và\n~ 0 1 16 0 0 0 0 Vé\n", encoding="utf-8"
    )
    Path("a.hea").write_text("a/3 2 360 8\nlayout 0\ns1 4\ns2 4\n")
    values, gap = list(STORED / 200), [np.nan] * 4
    np.testing.assert_array_equal(read().signal, [gap + values, values + gap])


@pytest.mark.parametrize(
    ("fields", "total", "message"),
    [
        ({"rate": "250 4"}, 8, r"s2\.hea .* 250 Hz"),
        ({"rate": "360 3"}, 8, r"s2\.hea .* 3 "),
        ({"rest": "16 0 0 77 0 II"}, 8, r"s2\.dat has a wrong checksum"),
        ({}, 7, "segments add up to 8"),
    ],
)
def test_segments_must_agree_with_their_record(write, fields, total, message):
    write("s1")
    write("s2", **fields)
    Path("a.hea").write_text(f"a/2 1 360 {total}\ns1 4\ns2 4\n")
    with pytest.raises(DataError, match=message):
        read()


def test_frames_skew_and_offset_in_any_order():
    Path("a.dat").write_bytes(b"head" + np.arange(9, dtype="<i2").tobytes())
    Path("a.hea").write_text("a 2 1e2 3\na.dat 16+4x2 1\na.dat 16+4:1 1\n")
    fast, slow = (read_signal(Path("a"), "a", lead) for lead in (0, 1))
    assert (fast.fs, fast.signal[0].tolist()) == (200, [0, 1, 3, 4, 6, 7])
    assert slow.fs == 100
    np.testing.assert_array_equal(slow.signal[0], [5, 8, np.nan])


def test_differences_start_from_the_first_value():
    np.array([0, 1, -3], dtype="i1").tofile("a.dat")
    Path("a.hea").write_text("a 1 360 3\na.dat 8 1E0 8 0 +10 0 0 II\n")
    assert read().signal[0].tolist() == [10, 11, 8]
