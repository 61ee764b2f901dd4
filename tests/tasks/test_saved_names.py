"""Lead names in the files under outputs/, which a spreadsheet must not run."""

import csv
from pathlib import Path

import numpy as np
import pytest

from bench.data.databases.folder import Folder
from bench.record import Separation
from bench.tasks.denoise import Denoising
from bench.tasks.separate import SourceSeparation

NAMES = ("=1+1", "-aVR", "+V1", "@SUM(A1:A9)x", '=HYPERLINK("a","b")&1', "II")
GUARDED = [f"'{name}" for name in NAMES[:-1]] + ["II"]
SIGNAL = np.random.default_rng(0).normal(size=(len(NAMES), 100))


def heading():
    with Path("a.csv").open(newline="") as file:
        return next(csv.reader(file))[1:]


@pytest.mark.parametrize("file", ["a.csv", "a.hea"])
def test_a_saved_signal_is_guarded_and_reads_back(file):
    Denoising().save(SIGNAL, 100, NAMES, Path("a"))
    assert heading() == GUARDED
    record = Folder(path=file, leads="all").load("a")
    assert record.leads == NAMES
    np.testing.assert_allclose(record.signal, SIGNAL, atol=1e-3)


def test_a_name_cannot_start_a_new_line():
    Denoising().save(SIGNAL[:3], 100, ("\t=1", "b\r=2", "a\n=3"), Path("a"))
    assert heading() == ["'\t=1", "b =2", "a =3"]
    assert Folder(path="a.hea", leads="all").load("a").leads == ("=1", "b =2", "a =3")


def test_a_demixing_matrix_is_guarded():
    SourceSeparation().save(Separation(-np.eye(len(NAMES))), 100, NAMES, Path("a"))
    assert heading() == GUARDED
    assert Path("a.csv").read_text().splitlines()[1].startswith("0,-1.0,")
