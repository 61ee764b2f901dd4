"""A reference holds all that was annotated, and its files lose none of it."""

from dataclasses import asdict, replace
from itertools import groupby
from pathlib import Path

import numpy as np
import pytest
import wfdb

import bench
from bench.data.formats.annotation_file import read_marks
from bench.data.formats.by_extension import read_file
from bench.data.formats.channels import Hints
from bench.data.formats.from_marks import reference_of
from bench.data.formats.marks import BEAT_SYMBOLS
from bench.data.formats.reference_file import with_reference
from bench.data.formats.reference_writer import write_reference
from bench.errors import DataError
from bench.record import (
    BOUNDARIES,
    FURTHER_MARKS,
    NO_END,
    SOUNDS,
    WAVES,
    Beats,
    Episodes,
    Events,
    Record,
    Reference,
)
from tests.data import sample_files

N_SAMPLES = 200_000
LABELS = ["(N", "(AFIB", "(AFL", "(VT", 'paced, "on demand"; 70', "(Šelest"]
HEADER = "time_s,symbol,duration_s,text\n"


def blank(fs=360.0, n_samples=N_SAMPLES, start_s=0.0):
    return Record("a", fs, np.broadcast_to(0.0, (1, n_samples)), ("II",), start_s=start_s)


def read(file, record):
    return with_reference(record, Path(file)).reference


def assert_same(actual, expected):
    np.testing.assert_equal(asdict(actual), asdict(expected))


def positions(rng, count):
    return np.sort(rng.choice(N_SAMPLES, count, replace=False))


def stretches(rng):
    rows = positions(rng, 2 * rng.integers(4)).reshape(-1, 2)
    if rows.size and rng.random() < 0.3:
        rows[-1, 1] = NO_END
    return rows


def random_rhythm(rng, labels):
    """Return episodes that mostly meet, and of which no neighbours have one label."""
    edges = np.append(positions(rng, rng.integers(1, 6)), N_SAMPLES)
    names = np.array(labels)[np.cumsum(rng.integers(1, len(labels), edges.size - 1)) % len(labels)]
    kept = np.append(True, rng.random(names.size - 1) < 0.7)
    return Episodes(np.column_stack([edges[:-1], edges[1:] - 1])[kept], names[kept])


def random_reference(rng):
    """Return one in which each part may be missing, empty or full, and which may have been cut."""
    flutter, samples = stretches(rng), positions(rng, rng.choice([0, 1, 40]))
    ignored = np.vstack([flutter, stretches(rng)])
    beats = Beats(samples, rng.choice(BEAT_SYMBOLS, samples.size), ignored)
    waves = [*BOUNDARIES, *(kind for kind in FURTHER_MARKS if rng.random() < 0.5)]
    kinds = [waves, SOUNDS, [*waves, *SOUNDS]][rng.integers(3)]
    events = Events(
        {kind: positions(rng, rng.integers(4)) + rng.integers(64) / 64 for kind in kinds},
        {kind: positions(rng, 2 * rng.integers(3)).reshape(-1, 2) + 0.25 for kind in kinds},
    )
    parts = [beats, events, random_rhythm(rng, LABELS)]
    # A file with no marks at all stands for no beats.
    is_kept = rng.permutation([True, *(rng.random(2) < 0.6)])
    parts = [part if kept else None for part, kept in zip(parts, is_kept, strict=True)]
    start = rng.choice([0, 70_000])
    return Reference(*parts, flutter, stretches(rng)).cut(start, rng.choice([90_000, N_SAMPLES]))


@pytest.mark.parametrize("seed", range(8))
def test_a_table_keeps_all_of_any_reference(seed):
    rng = np.random.default_rng(seed)
    for _ in range(40):
        record = blank(rng.choice([128.5, 360, 44_100]).item(), start_s=rng.choice([0, 7.3]).item())
        reference = random_reference(rng)
        write_reference(Path("a.csv"), record.with_reference(reference))
        assert_same(stored := read("a.csv", record), reference)
        write_reference(Path("b.csv"), record.with_reference(stored))
        assert Path("b.csv").read_bytes() == Path("a.csv").read_bytes()


def random_wfdb_reference(rng):
    """Return one in whole samples, scored everywhere, whose waves may lack an end."""
    kinds = [kind for wave in WAVES.values() for kind in wave]
    cycles = positions(rng, 9 * 20).reshape(-1, 9).T.astype(float)
    marks = {
        kind: at if "peak" in kind else at[rng.random(at.size) < 0.8]
        for kind, at in zip(kinds, cycles, strict=True)
    }
    marks |= {kind: positions(rng, 9).astype(float) for kind in SOUNDS}
    flutter = stretches(rng)
    beats = Beats(marks["r_peak"].astype(int), rng.choice(BEAT_SYMBOLS, 20), flutter)
    events, rhythm = Events.within(marks, [0, N_SAMPLES]), random_rhythm(rng, LABELS[:-1])
    return Reference(beats, events, rhythm, flutter, stretches(rng))


def episodes_in(annotation, n_samples):
    """Return first sample, last sample and text, from the rhythm marks that wfdb has read."""
    marks = zip(annotation.sample.tolist(), annotation.symbol, annotation.aux_note, strict=True)
    changes = [(at, text.rstrip("\0")) for at, symbol, text in marks if symbol == "+"]
    starts = [next(run) for _, run in groupby(changes, key=lambda change: change[1])]
    stops = [*(at for at, _ in starts[1:]), n_samples]
    pairs = zip(starts, stops, strict=False)
    return [(first, stop - 1, text) for (first, text), stop in pairs if text and first < stop]


def listed(rhythm):
    return list(zip(*rhythm.stretches.T.tolist(), rhythm.labels.tolist(), strict=True))


@pytest.mark.parametrize("seed", range(20))
def test_wfdb_annotations_keep_all_that_they_can_hold(seed):
    reference = random_wfdb_reference(np.random.default_rng(seed))
    write_reference(Path("a.atr"), blank().with_reference(reference))
    assert_same(read("a.atr", blank()), reference)

    theirs, events = wfdb.rdann("a", "atr"), reference.events.samples
    symbols = np.array(theirs.symbol)
    assert symbols[np.isin(symbols, BEAT_SYMBOLS)].tolist() == reference.beats.symbols.tolist()
    assert episodes_in(theirs, N_SAMPLES) == listed(reference.rhythm)
    assert theirs.sample[theirs.subtype == -1].tolist() == reference.unreadable[:, 0].tolist()
    for wanted, expected in [
        (BEAT_SYMBOLS, reference.beats.samples),
        (["["], reference.flutter[:, 0]),
        (["("], np.sort([*events["p_on"], *events["qrs_on"], *events["t_on"]])),
        (["D"], events["s2"]),
    ]:
        assert theirs.sample[np.isin(symbols, wanted)].tolist() == expected.tolist()


def test_a_wave_with_no_peak_is_written_with_one_at_its_bracket():
    marks = {"p_on": [10], "p_off": [20], "qrs_on": [20], "qrs_off": [40], "t_off": [90]}
    events = Events.within({kind: np.array(at) for kind, at in marks.items()}, [0, 100])
    write_reference(Path("a.atr"), replace(blank(), events=events))
    assert "".join(wfdb.rdann("a", "atr").symbol) == "(p)(N)t)"
    stored = read("a.atr", blank()).events.samples
    assert {kind: at.tolist() for kind, at in stored.items() if at.size} == marks


@pytest.mark.parametrize("pattern", ["mitdb/2*", "annotations_only/afdb/*"])
def test_real_rhythms_are_those_that_wfdb_reads(data_root, pattern):
    if not (files := list(data_root.glob(f"{pattern}.atr"))):
        pytest.skip(f"CARDIOBENCH_DATA has no {pattern}")
    for file in files:
        theirs = wfdb.rdann(str(file.with_suffix("")), "atr")
        record = blank(theirs.fs, theirs.sample[-1] + 100)
        reference = reference_of(read_marks(file, record.fs), record.n_samples)
        assert listed(reference.rhythm) == episodes_in(theirs, record.n_samples), file
        assert (reference.beats is None) == ("afdb" in pattern)
        for copy in (Path("a.csv"), Path("a.atr")):
            write_reference(copy, record.with_reference(reference))
            assert_same(read(copy, record), reference)


def test_unreadable_stretches_are_known_and_stay_scored(data_root):
    reference = bench.load("mitdb", "105", data_root=str(data_root)).reference
    theirs = wfdb.rdann(str(data_root / "mitdb/105"), "atr")
    onsets = theirs.sample[theirs.subtype == -1].tolist()
    noise = theirs.sample[np.array(theirs.symbol) == "~"].tolist()
    assert onsets
    assert reference.unreadable.tolist() == [[at, noise[noise.index(at) + 1]] for at in onsets]
    assert not reference.beats.ignored.size


def test_no_marked_rhythm_is_not_the_same_as_no_af():
    wfdb.wrann("a", "beats", np.array([5, 300]), ["N", "N"])
    wfdb.wrann("a", "sinus", np.array([5, 300]), ["+", "N"], aux_note=["(N", ""])
    assert read("a.beats", blank()).rhythm is None
    assert listed(read("a.sinus", blank()).rhythm) == [(5, N_SAMPLES - 1, "(N")]


def test_a_cut_and_a_lead_carry_the_whole_reference():
    Path("a.csv").write_text(
        f"{HEADER}0,rhythm,1.99,(N\n2,rhythm,,(AFIB\n1,N\n3,V\n2.4,flutter,0.3\n4,unreadable\n"
    )
    record = with_reference(blank(100), Path("a.csv")).cut(250, 500)
    for reference in (record.reference, record.lead(0).reference, record.with_leads([0]).reference):
        assert listed(reference.rhythm) == [(0, 249, "(AFIB")]
        assert reference.flutter.tolist() == reference.beats.ignored.tolist() == [[-10, 20]]
        assert reference.unreadable.tolist() == [[150, NO_END]]
        assert reference.beats.samples.tolist() == [50]
    assert replace(record, beats=None).reference.beats is None


def test_the_output_of_rdann_gives_its_rhythm_and_its_unreadable_stretches():
    Path("a.txt").write_text(
        "    0:00.050       18     +    0    0    0\t(N\n"
        "    0:00.214       77     N    0    0    0\n"
        "    0:01.000      360     ~   -1    0    0\n"
        "    0:02.000      720     ~    0    0    0\n"
    )
    reference = read("a.txt", blank())
    assert listed(reference.rhythm) == [(18, N_SAMPLES - 1, "(N")]
    assert reference.unreadable.tolist() == [[360, 720]]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("2,flutter,-1", "line 3: duration_s must be 0 or more"),
        ("2,flutter,long", "line 3: 'long' is not a number"),
        ("2,rhythm,1", "line 3: a rhythm needs its name"),
        ("2,annotated,1,qrs", "line 3: the text must be one of p_on"),
        ("2,fluter,1", "'fluter' is not one of"),
    ],
)
def test_a_faulty_stretch_is_refused(row, cause):
    Path("a.csv").write_text(f"{HEADER}1,N\n{row}\n")
    with pytest.raises(DataError, match=rf"a\.csv.*{cause}"):
        read("a.csv", blank())


def test_the_reader_of_a_signal_adds_no_reference():
    sample_files.edf()
    assert_same(read_file(Path("a.edf"), "a", "II", Hints()).reference, Reference())
