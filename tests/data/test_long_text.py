"""A long text signal is read in blocks, and plain blocks by a short cut. Neither may show."""

import tracemalloc
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from bench.data.formats import text_body
from bench.data.formats.by_extension import read_file
from bench.data.formats.channels import Hints
from bench.errors import DataError

ODD_CELLS = ["", "-", "NaN", "1.000", "1,000", "987", "1e", "--1", "x", "1e3", "1 2", "1;2", "\n"]


def outcome(**hints):
    try:
        record = read_file(Path("a.csv"), "a", "all", Hints(**hints))
    except DataError as error:
        return str(error)
    return record.fs, record.leads, record.notes, np.nan_to_num(record.signal, nan=7e7).tolist()


def write_random_table(rng):
    delimiter, mark = [",.", ";.", ";,", "\t,", " .", " ,", "|."][rng.integers(7)]
    kinds = [
        lambda: [f"{v:.3f}" for v in rng.normal(size=60)],
        lambda: [str(v) for v in rng.integers(-900, 900, 60)],
        lambda: [f"{v:,}".replace(",", ".") for v in rng.integers(950, 1100, 60)],
        lambda: [f"{v:.6e}" for v in rng.normal(size=60)],
    ]
    columns = [kinds[kind]() for kind in rng.integers(4, size=rng.integers(1, 4))]
    rows = [[cell.replace(".", mark) for cell in row] for row in zip(*columns, strict=True)]
    for _ in range(rng.integers(2)):
        rows[rng.choice([5, 40, -1])][-1] = rng.choice(ODD_CELLS)
    if rng.random() < 0.2:
        rows[rng.choice([40, -1])].pop()
    header = [[f"lead{number}" for number in range(len(columns))]] * rng.integers(2)
    end = rng.choice(["\n", "\r\n", "\r"])
    Path("a.csv").write_bytes(end.join(map(delimiter.join, header + rows)).encode())


def test_the_short_cut_gives_the_same_values_notes_and_refusals(monkeypatch):
    rng, plain_numbers, taken = np.random.default_rng(0), text_body.plain_numbers, []

    def counted(*arguments):
        taken.append((values := plain_numbers(*arguments)) is not None)
        return values

    for _ in range(150):
        write_random_table(rng)
        hints = {"fs": 250, "decimal": rng.choice([None, None, "point", "comma"])}
        monkeypatch.setattr(text_body, "plain_numbers", counted)
        quick = outcome(**hints)
        monkeypatch.setattr(text_body, "plain_numbers", lambda *_: None)
        assert quick == outcome(**hints), Path("a.csv").read_bytes()
    assert 30 < sum(taken) < len(taken)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_blocks_keep_dates_gaps_words_and_line_numbers(monkeypatch, end):
    monkeypatch.setattr(text_body, "_LINES_IN_BLOCK", 100)
    values = np.random.default_rng(0).normal(size=1000).round(4)
    values[420:710] = np.nan
    dates = pd.date_range("2026-01-01 23:59:58", periods=1000, freq="4ms")
    table = pd.DataFrame({"when": dates, "II": values, "remark": ""})
    table.loc[800, "remark"] = "cough"
    table.to_csv("a.csv", index=False, lineterminator=end)
    assert outcome() == (250, ("II",), (), [np.nan_to_num(values, nan=7e7).tolist()])

    lines = [f"{value:.4f}" for value in np.nan_to_num(values)]
    Path("a.csv").write_bytes(end.join([*lines[:900], "O.5", *lines[900:]]).encode())
    assert "line 901: 'O.5' is not a number" in outcome(fs=250)
    Path("a.csv").write_bytes(end.join(["1.5000"] * 500 + ["absent"] * 499).encode())
    assert "column 1 holds numbers, but words in a long stretch" in outcome(fs=250)


def test_memory_stays_near_the_size_of_the_values(monkeypatch):
    monkeypatch.setattr(text_body, "_LINES_IN_BLOCK", 2000)
    signal = np.random.default_rng(0).normal(size=(100_000, 2)).round(3)
    np.savetxt("a.csv", signal, "%.3f", ";")
    tracemalloc.start()
    record = read_file(Path("a.csv"), "a", "all", Hints(fs=250))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    np.testing.assert_array_equal(record.signal, signal.T)
    assert peak < 5 * signal.nbytes
