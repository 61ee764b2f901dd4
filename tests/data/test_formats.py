"""Every format through dataset=folder and dataset=cse, on files that the tests write."""

from pathlib import Path

import edfio
import h5py
import numpy as np
import pytest
import wfdb
from scipy.io import savemat, wavfile

from bench.data.databases.cse import Cse
from bench.data.databases.folder import Folder
from bench.data.synthetic.ecg import Synthetic
from bench.data.synthetic.sounds import SyntheticSounds
from bench.errors import DataError, UsageError
from bench.record import BOUNDARIES
from tests.support import QUIET, run, sinus, write_record

RECORD = sinus(fs=250, duration_s=12, leads=["II", "V5"])


def load(path, **keys):
    dataset = Folder(path=path, **{"leads": "all", **keys})
    return dataset.load(*dataset.all_names())


def save_version_7_3(path, **arrays):
    with h5py.File(path, "w", userblock_size=512) as file:
        for name, array in arrays.items():
            file[name] = np.atleast_2d(array).T
    with Path(path).open("r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")


def write_edf(path, kind=edfio.Edf, signal=edfio.EdfSignal):
    signals = [
        signal(RECORD.signal[0] * 1000, 250, label="II", physical_dimension="uV"),
        signal(RECORD.signal[1], 250, label="V5", physical_dimension="mV"),
        signal(np.arange(120.0), 10, label="Resp"),
    ]
    kind(signals, annotations=[edfio.EdfAnnotation(1, None, "start")]).write(path)


def write_btl(path, head=""):
    rows = np.rint(np.tile(RECORD.signal, (4, 1)) * 200).astype(int)
    waves = "".join(
        f"<ekgSignal><ekgWave>{' '.join(map(str, r))}\n</ekgWave></ekgSignal>" for r in rows
    )
    Path(path).write_text(f"{head}<patient><examination>{waves}</examination></patient>")


WRITERS = {
    "rows.mat": lambda path: savemat(path, {"ecg": RECORD.signal, "Fs": 250, "t": np.arange(3000)}),
    "columns.mat": lambda path: savemat(
        path, {"s": {"val": RECORD.signal.T, "fs": 250, "by": "x"}}
    ),
    "large.mat": lambda path: save_version_7_3(path, ecg=RECORD.signal.T, fs=250.0),
    "plus.edf": write_edf,
    "wide.bdf": lambda path: write_edf(path, edfio.Bdf, edfio.BdfSignal),
    "sound.wav": lambda path: wavfile.write(path, 250, RECORD.signal.T.astype("f4")),
    "btl.xml": write_btl,
}
HINTS = {"btl.xml": {"fs": 250, "units_per_mv": 200}}


@pytest.mark.parametrize("name", WRITERS)
def test_each_format_gives_the_signal_and_is_refused_when_cut_off(name):
    WRITERS[name](name)
    record = load(name, leads=[0, 1], **HINTS.get(name, {}))
    assert record.fs == 250
    np.testing.assert_allclose(record.signal, RECORD.signal, atol=0.003)
    whole = Path(name).read_bytes()
    for length in (0, 100, len(whole) // 2):
        Path(name).write_bytes(whole[:length])
        with pytest.raises(DataError, match=name):
            load(name, **HINTS.get(name, {}))


def test_channels_at_different_rates_come_at_the_fastest_chosen():
    write_edf("a.edf")
    np.testing.assert_allclose(load("a.edf").signal[2, :2900], np.arange(2900) / 25, atol=0.01)
    assert load("a.edf", leads="Resp").fs == 10


def test_a_multi_frequency_wfdb_record_keeps_its_samples_and_its_beats():
    fast, slow = np.arange(400) % 50, np.arange(100)
    stored = wfdb.Record(
        record_name="m", fs=100, n_sig=2, sig_len=100, file_name=["m.dat"] * 2, fmt=["16"] * 2,
        samps_per_frame=[4, 1], e_d_signal=[fast, slow], adc_gain=[1.0, 1.0], baseline=[0, 0],
        units=["mV"] * 2, sig_name=["ECG", "BP"], adc_res=[16] * 2, adc_zero=[0] * 2,
        block_size=[0] * 2,
    )  # fmt: skip
    stored.set_d_features(expanded=True)
    stored.wrsamp(expanded=True)
    wfdb.wrann("m", "atr", np.array([25]), ["N"])
    record = load("m")
    assert (record.fs, record.beats.samples.tolist()) == (400, [100])
    assert record.signal[0].tolist() == fast.tolist()


def test_absurd_sizes_and_entities_are_refused_quickly():
    save_version_7_3("a.mat", fs=250.0)
    with h5py.File("a.mat", "r+") as file:
        file.create_dataset("ecg", (10**6, 10**6), "f8", chunks=(10, 10))
    write_edf("a.edf")
    content = Path("a.edf").read_bytes()
    Path("a.edf").write_bytes(content[:236] + b"99999999" + content[244:])
    write_btl("a.xml", '<!DOCTYPE p [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]>')
    for name, message in (
        ("a.mat", "the limit is"),
        ("a.edf", "wrong number"),
        ("a.xml", "entities"),
    ):
        with pytest.raises(DataError, match=message):
            load(name, fs=250)


def test_what_a_file_does_not_say_is_asked_for():
    savemat("a.mat", {"raw": RECORD.signal, "filtered": RECORD.signal * 2})
    write_btl("a.xml")
    for name, keys, message in (
        ("a.mat", {}, "raw or filtered: set dataset.variable"),
        ("a.mat", {"variable": "raw"}, "set dataset.fs"),
        ("a.xml", {"fs": 250}, "set dataset.units_per_mv"),
    ):
        with pytest.raises(DataError, match=message):
            load(name, **keys)


def test_a_mixed_folder_pairs_references_and_saves_the_outputs_of_the_rest():
    write_record("in/deep", "w", RECORD)
    for name in ("plus.edf", "rows.mat", "sound.wav"):
        WRITERS[name](f"in/{name}")
    write_edf("in/rows.edf")
    Path("in/plus_ref.txt").write_text("\n".join(map(str, RECORD.beats.samples)))
    Path("in/README.txt").write_text("Not a signal")
    for _ in range(2):
        result = run("dataset=folder", "dataset.path=in", "method=qrs/default", "out=in/results")
    rows = result.records.set_index("record")
    assert rows.index.tolist() == ["deep/w", "plus", "rows.edf", "rows.mat", "sound"]
    assert rows.f1.fillna(0).tolist() == [100, 100, 0, 0, 0]
    assert (result.folder / "outputs/0/rows.mat.csv").read_text().count(
        "\n"
    ) == RECORD.beats.samples.size + 1


def test_a_wav_file_under_a_wfdb_header_keeps_its_states_as_in_circor():
    sound = np.rint(SyntheticSounds().load("00_rest").signal[0] * 5000).astype("i2")
    Path("in").mkdir()
    wavfile.write("in/7_AV.wav", 4000, sound)
    Path("in/7_AV.hea").write_text(f"7_AV 1 4000 {sound.size}\n7_AV.wav 16+44 1 16 0 0 0 0 AV\n")
    Path("in/7_AV.tsv").write_text("0\t1\t0\n1\t1.1\t1\n1.1\t1.3\t2\n1.3\t1.4\t3\n")
    record = load("in")
    assert record.signal[0].tolist() == sound.tolist()
    assert record.events.samples["s2"] == pytest.approx([5400])


@pytest.mark.parametrize(
    ("task", "extension"), [("delineate", "wave"), ("delineate", "csv"), ("heart_sounds", "csv")]
)
def test_saved_outputs_serve_as_a_reference(task, extension):
    record = RECORD if task == "delineate" else SyntheticSounds().load("00_rest")
    wavfile.write("a.wav", int(record.fs), record.signal[0])
    words = ["dataset=folder", "dataset.path=a.wav", f"method={task}/default"]
    saved = run(*words).folder / f"outputs/0/a.{extension}"
    saved.rename("a.ref" + ".csv" * (extension == "csv"))
    assert (run(*words).summary.f1 == 100).all()


@pytest.fixture
def cse():
    """Eight generated records in CSE's form, with references of both kinds as MATLAB and CSV."""
    Path("cse").mkdir()
    dataset = Synthetic(leads="all", fs=500, duration_s=10)
    records = [
        Synthetic(leads="all", fs=500, duration_s=10, seed=n).load(dataset.all_names()[0])
        for n in range(8)
    ]
    beats, boundaries = np.empty(8, dtype=object), []
    for number, record in enumerate(records, start=1):
        savemat(f"cse/MO1_{number:03}_12.mat", {"x": record.signal * 1000})
        savemat(
            f"cse/MO1_{number:03}_{'03' if number % 2 else '3'}.mat",
            {"x": record.signal[6:9].T * 1000},
        )
        beats[number - 1] = record.beats.samples + 1
        boundaries.append(
            [1, 2, *(round(record.events.samples[name][4]) + 1 for name in BOUNDARIES)]
        )
    boundaries[1][2:4] = 0, 0
    savemat("cse/qrs.mat", {"positions": beats})
    savemat("cse/results.mat", {"table": np.array(boundaries)})
    for name, rows in (("beats", beats), ("boundaries", [row[2:] for row in boundaries])):
        Path(f"{name}.csv").write_text("\n".join(";".join(map(str, row)) for row in rows))
    return records


@pytest.mark.parametrize(
    "files", [{}, {"beats_file": "../beats.csv", "boundaries_file": "../boundaries.csv"}]
)
def test_cse_joins_15_leads_and_counts_from_1(cse, files):
    dataset = Cse(root=".", exclude=[3], **files)
    assert dataset.all_names() == [f"MO1_00{n}" for n in (1, 2, 4, 5, 6, 7, 8)]
    record = dataset.load("MO1_002")
    assert record.leads[-4:] == ("V6", "X", "Y", "Z")
    np.testing.assert_allclose(record.signal, cse[1].signal[[*range(12), 6, 7, 8]])
    assert record.beats.samples.tolist() == cse[1].beats.samples.tolist()
    assert record.events.samples["p_on"].size == 0
    assert record.events.samples["t_off"].tolist() == [round(cse[1].events.samples["t_off"][4])]


def test_cse_says_what_it_lacks(cse):
    with pytest.raises(UsageError, match="sold under licence"):
        Cse(root="elsewhere").select()
    Path("cse/more.csv").write_text(Path("beats.csv").read_text())
    with pytest.raises(UsageError, match=r"beats_file .* more.csv or qrs.mat"):
        Cse(root=".").files("MO1_001")


@pytest.mark.parametrize(("thesis", "count"), [("qrs", 8), ("dtw", 7)])
def test_the_theses_run_their_own_protocol_on_cse(cli, cse, thesis, count):
    status, output, _ = cli(
        "reproduce", thesis, "dataset=cse", "dataset.path=cse", "out=out", *QUIET
    )
    assert status == 0
    assert "These are the thesis's own data" in output
    assert f"from {count} records of cse" in output
    assert "LUDB" not in Path("out/reproduction.md").read_text()
