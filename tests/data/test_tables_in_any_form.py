"""One table in seeded forms: each gives the clean record, or a refusal that names a key."""

import gzip
import os
import random
from pathlib import Path

import numpy as np
import pytest

from bench.data.databases.folder import Folder
from bench.errors import DataError
from tests.support import sinus

FS, N = 250, 1500
ECG = sinus(FS, N / FS).signal[0].round(4)
ROWS = np.arange(N)
NOISE = np.random.default_rng(0).normal(size=N)
# Each with the values' own text, where that is no number.
CLOCKS = {
    "time_s": ROWS / FS,
    "Zeit [ms]": 4 * ROWS,
    "čas (s)": 12.5 + ROWS / FS,
    "elapsed_seconds": ROWS / FS,
    "Timestamp": 1_700_000_000_000 + 4 * ROWS,
    "sensorTimestamp (ns)": 599_616_000_000_000_000 + 4_000_000 * ROWS,
    "Uhrzeit": [
        f"23:59:{57 + n / FS:06.3f}" if n < 750 else f"00:00:{n / FS - 3:06.3f}" for n in ROWS
    ],
    "Datum": [f"31.12.2023 10:00:{n / FS:06.3f}" for n in ROWS],
}
COUNTERS = {
    "": ROWS,
    "Nr": ROWS + 1,
    "nSeq": ROWS % 16,
    "pkg": ROWS % 256,
    "block": ROWS // 40 % 8,
    "ticks": ROWS * 131 % 65536,
    "remaining": N - ROWS,
    "received": 5000 + ROWS // 73 * 292,
    "Status": 128 + 64 * (ROWS > 700),
    "w": 192 + 0 * ROWS,
    "d7": (NOISE > 0).astype(int),
}
OTHERS = {"PPG": np.sin(ROWS / 30), "Resp": np.sin(ROWS / 200), "EEG Cz": NOISE, "acc_x": NOISE / 9}
OTHERS |= {"P [mmHg]": 90 + 20 * np.sin(ROWS / 30), "ECG_Rate": 70 + np.sin(ROWS / 99)}
LEADS = {
    "ECG (mV)": 1,
    "EKG [µV]": 1000,
    "Lead II": 1,
    "ecg_uV": 1000,
    "V5": 1,
    "signal": 1,
    "ch1": 1,
}
RATES = ["Sampling rate: 250 Hz", "# fs = 250", "%Sample Rate = 250 Hz", "Abtastrate{d}250 Hz"]
RATES += ["Interval={d}0{p}004 s", "4 msec/sample", '# {{"device": {{"sampling rate": 250}}}}']
RATES += ["Fréquence d'échantillonnage : 250{p}0 Hz", "250 samples/sec"]
PERSONAL = [
    "Name{d}Erika Mustermann",
    "Date of birth{d}12.08.1964",
    "Patient ID: 4711",
    "Highpass: 30 Hz",
]


def load(**keys):
    return Folder(path=".", **keys).load("a")


def as_text(values, point):
    if isinstance(values[0], str):
        return values
    return [
        (f"{v:.6f}".rstrip("0") + "0" if values.dtype.kind == "f" else str(v)).replace(".", point)
        for v in values
    ]


def write_table(seed):
    rng = random.Random(seed)

    def some(table, most):
        return {key: table[key] for key in rng.sample(list(table), rng.randint(0, most))}

    lead, clocks = rng.choice(list(LEADS)), some(CLOCKS, 2)
    table = {lead: ECG * LEADS[lead], **clocks, **some(COUNTERS, 3), **some(OTHERS, 2)}
    names = rng.sample(list(table), len(table))
    delimiter = rng.choice(",;\t|")
    point = rng.choice(".," if delimiter != "," and len(names) > 1 else ".")
    above = rng.sample(PERSONAL, rng.randint(0, 2)) + [rng.choice(RATES)] * (not clocks or seed % 2)
    lines = [line.format(d=delimiter, p=point) for line in rng.sample(above, len(above))]
    lines += [""] * rng.randint(0, 1) + [delimiter.join(names)]
    lines += map(delimiter.join, zip(*(as_text(table[name], point) for name in names), strict=True))
    text = rng.choice(["\n", "\r\n"]).join(lines) + "\n"
    content = text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1250"]))
    is_packed = seed % 7 == 0
    Path("a.csv" + ".gz" * is_packed).write_bytes(gzip.compress(content) if is_packed else content)


@pytest.mark.parametrize("seed", range(int(os.environ.get("CARDIOBENCH_FUZZ", "150"))))
def test_any_order_counter_clock_locale_and_encoding_gives_the_clean_record(seed):
    write_table(seed)
    record = load()
    assert record.fs == FS
    np.testing.assert_allclose(record.signal[0], ECG, atol=1e-9)
    assert not any(word in repr(record) for word in ("Mustermann", "1964", "4711"))


@pytest.mark.parametrize("name", [name for name in COUNTERS if name not in ("w", "d7")])
def test_a_counter_is_no_lead_with_or_without_its_name(name):
    rows = (f"{count};{value}" for count, value in zip(COUNTERS[name], ECG, strict=True))
    Path("a.csv").write_text("\n".join([f"{name};x" if name == "Status" else "", *rows]))
    np.testing.assert_array_equal(load(fs=FS, leads="all").signal, [ECG])


@pytest.mark.parametrize(
    ("name", "values", "slack"),
    [
        ("nSeq", ROWS % 256, 0),
        ("sample", ROWS, 0),
        ("time_ms", 4 * ROWS, 0),
        # Packets of ten rows, stamped on arrival.
        ("Timestamp [ms]", ROWS // 10 * 40 + np.repeat(np.abs(NOISE[:150]) * 3, 10).round(), 1),
    ],
)
def test_a_jump_is_a_gap(name, values, slack):
    kept = (ROWS < 700) | (ROWS >= 760)
    rows = (f"{count},{value}" for count, value in zip(values[kept], ECG[kept], strict=True))
    Path("a.csv").write_text("\n".join(["# fs: 250", f"{name},ECG", *rows]))
    record = load()
    assert np.isnan(record.signal).sum() == pytest.approx(60, abs=slack)
    np.testing.assert_array_equal(record.signal[0, :700], ECG[:700])
    assert "taken as gaps" in record.notes[-1]


def test_a_late_packet_is_no_gap():
    arrivals = np.maximum(ROWS // 10 * 40, 3000 * (ROWS >= 700))
    Path("a.csv").write_text("\n".join(["time_ms,ECG", *map("{},{}".format, arrivals, ECG)]))
    np.testing.assert_array_equal(load(fs=FS).signal[0], ECG)
    with pytest.raises(DataError, match=r"set dataset\.fs"):
        load()


@pytest.mark.parametrize(
    "above",
    [
        "Nom,Dupont\nFréquence d'échantillonnage,250 hertz\nDérivation,Dérivation I\nUnité,µV\n",
        "名前,山田\nサンプルレート,250 ヘルツ\n\nリード,リード I\n単位,µV\n",
        "Jméno,Jan Novák\nVzorkovací frekvence,250 hertzů\n\nSvod,Svod I\nJednotka,µV\n",
    ],
)
@pytest.mark.parametrize("point", ".,")
def test_a_watchs_export_in_other_languages(above, point):
    Path("a.csv").write_text("\n".join([above, *as_text((1000 * ECG).round(2), point)]))
    record = load()
    assert (record.fs, record.leads) == (FS, ("I",))
    np.testing.assert_allclose(record.signal[0], ECG, atol=1e-9)


@pytest.mark.parametrize(
    ("above", "message"),
    [
        ("fs: 250\nSample rate: 500\nECG", "could have a rate of 250 or 500 Hz: set dataset.fs"),
        ("Sample rate: 44,100 Hz\nECG", "could have a rate of 44.1 or 44100 Hz"),
        ("Notch: 50 Hz\nHeart rate: 72\nECG", "set dataset.fs"),
        ("fs: 250\nPPG", "no channel that could be an ECG; it has PPG.*dataset.leads"),
    ],
)
def test_what_a_file_leaves_open_is_asked_for(above, message):
    Path("a.csv").write_text("\n".join([above, *map(str, ECG)]))
    with pytest.raises(DataError, match=message):
        load()


def test_a_column_that_a_spreadsheet_has_padded():
    above = ["Name;X", "Sample Rate;250 hertz", ";", "Lead;Lead I", "Unit;µV", ";"]
    Path("a.csv").write_text("\n".join([*above, *(f"{1000 * value:.1f};" for value in ECG)]))
    assert load().leads == ("I",)
    np.testing.assert_allclose(load().signal[0], ECG, atol=1e-9)


def test_no_other_column_stands_in_for_an_ecg_that_cannot_be_read():
    rows = (f"{a / FS},({b}),{c}" for a, b, c in zip(ROWS, ECG, NOISE, strict=True))
    Path("a.csv").write_text("\n".join(["time_s,ECG,x", *rows]))
    with pytest.raises(DataError, match="the column ECG holds words"):
        load()


def test_a_stated_rate_and_the_times_must_agree():
    Path("a.csv").write_text("\n".join(["fs: 500", "t,ECG", *map("{},{}".format, ROWS / FS, ECG)]))
    with pytest.raises(DataError, match="states a rate of 500 Hz, but its times give 250"):
        load()
    assert (load(fs=250).fs, load(fs=500).fs) == (250, 500)


def test_a_gain_is_taken_from_above_the_data_or_from_a_file_beside_it():
    counts = list(map(str, np.rint(200 * ECG).astype(int)))
    Path("a.txt").write_text("\n".join(["# Gain: 200 adu/mV", *counts]))
    Path("a.json").write_text('{"SamplingFrequency": 250, "Columns": ["cardiac"]}')
    record = load()
    assert (record.fs, record.leads) == (FS, ("cardiac",))
    assert Path("a.json") in Folder(path=".").files("a")
    np.testing.assert_allclose(record.signal[0], ECG, atol=0.0026)
    Path("a.txt").write_text("\n".join(counts))
    assert "dataset.units_per_mv" in load().notes[0]


@pytest.mark.parametrize(
    "line", ["Name,Erika Mustermann", "Erika Mustermann,1964", "Erika Mustermann"]
)
@pytest.mark.parametrize("width", [1, 2])
def test_a_name_above_the_data_is_neither_a_lead_nor_quoted(line, width):
    Path("a.csv").write_text("\n".join([line, *(",".join([str(v)] * width) for v in ECG)]))
    try:
        said = repr(load(fs=FS, leads="all"))
    except DataError as error:
        said = str(error)
    assert "Mustermann" not in said
