"""Devices' exports, further formats and other tools' references, against their right values."""

import csv

import numpy as np
import pytest

from bench.data.databases.folder import Folder
from bench.errors import DataError
from bench.library import score_beats
from bench.methods.qrs.default import detect

N_CASES = 40


@pytest.fixture(params=range(N_CASES))
def case(request, data_root):
    folder = data_root.parent / "cases"
    if not folder.is_dir():
        pytest.skip("there is no folder 'cases' beside CARDIOBENCH_DATA")
    with next(folder.rglob("files.csv")).open(encoding="utf-8") as file:
        row = list(csv.DictReader(file))[request.param]
    words = (word.removeprefix("dataset.").split("=") for word in row["keys"].split())
    keys = {key: value if key == "annotator" else float(value) for key, value in words}
    print(row["case"])
    return row, Folder(path=str(folder / "files" / row["case"]), **keys)


def test_a_case_gives_its_values(case):
    row, dataset = case
    (name,) = dataset.select().names
    if row["expect"] != "read":
        with pytest.raises(DataError, match=row["expect"].removeprefix("refuse:")):
            dataset.read(name)
        return
    record = dataset.read(name)
    assert record.leads == (row["lead"] or "channel 0",)
    assert record.fs == float(row["fs"])
    assert record.duration_s == pytest.approx(float(row["duration_s"]), abs=6e-4)
    if row["peak_to_peak_mv"]:
        assert np.ptp(record.signal) == pytest.approx(float(row["peak_to_peak_mv"]), abs=0.002)
    if row["beats"]:
        assert record.beats.samples.size == int(row["beats"])
        # So the reference lies on the signal's beats, and is not shifted or scaled.
        assert score_beats(record, detect(record.signal, record.fs), record.fs).f1 > 90
    else:
        assert record.beats is None
