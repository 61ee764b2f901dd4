"""Whole runs on a two-lead record of 24 hours and on a tenth of it, on one core."""

import json
import shutil
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import wfdb

from bench.data.databases.physionet import MitBih
from bench.data.formats.annotation_file import encode_marks, read_marks
from benchmarks.timing import Ratio, python

_FS, _DAY_S = 360, 24 * 3600
_FORMS = ("wfdb", "csv")
# The overrides, the most that the times' ratio is meant to be, and the most memory in GB.
_CASES = (
    ("method=qrs/default", 12, 3),
    ("method=qrs/default dataset.path=csv", 12, 3),
    ("method=denoise/default noise=emg", 12, 3),
    ("method=cluster/default", 15, 2),
)
# In one process, so that its peak is the whole run's. The first run loads code, and is not timed.
# Ten tenths stand around the day, so that both meet as many of the machine's slow spells.
_RUN = """
import json, resource, sys, time, bench
def seconds(name, *more):
    started = time.perf_counter()
    rows = bench.run([f"dataset.records={name}", *more, *sys.argv[1:]]).records
    assert (rows.status == "ok").all(), rows.message.tolist()
    return time.perf_counter() - started
seconds("tenth", "dataset.to_s=60")
times = [seconds("day" if turn == 5 else "tenth") for turn in range(11)]
figures = {"day": times.pop(5), "tenth": sum(times) / 10}
unit = 1 if sys.platform == "darwin" else 1024
figures["gb"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e9
json.dump(figures, open("figures.json", "w"))
"""


def measure(data_root: Path) -> Iterator[Ratio]:
    common = "dataset=folder dataset.path=wfdb dataset.leads=all cache=false tracking=none"
    common += " n_jobs=1 timeout_s=null"
    with TemporaryDirectory() as name:
        folder = Path(name)
        _write_records(data_root, folder)
        for words, most_ratio, most_gb in _CASES:
            python("-c", _RUN, *common.split(), *words.split(), folder=folder)
            found = json.loads((folder / "figures.json").read_text())
            yield Ratio(f"{words}, 24 h", found["day"], "2.4 h", found["tenth"], most_ratio)
            yield Ratio("peak memory", found["gb"], "the limit", most_gb, 1, unit="GB")


def _write_records(data_root: Path, folder: Path) -> None:
    joined, marks = joined_records(data_root)
    for form in _FORMS:
        (folder / form).mkdir()
    for name, length in (("day", _DAY_S * _FS), ("tenth", _DAY_S * _FS // 10)):
        write_wfdb(joined[:length], marks, folder / "wfdb" / name)
        _write_csv(joined[:length], folder / f"csv/{name}.csv")
        shutil.copy(folder / f"wfdb/{name}.atr", folder / "csv")


def joined_records(data_root: Path) -> tuple[np.ndarray, list[tuple[int, str]]]:
    """Return MIT-BIH's records end to end, as samples × leads in its own units, and their marks."""
    database = MitBih(root=str(data_root))
    signals: list[np.ndarray] = []
    marks: list[tuple[int, str]] = []
    for name in database.select().names:
        own = read_marks(database.stem(name).with_suffix(".atr"), _FS)
        samples = own.samples + sum(map(len, signals))
        marks += zip(samples.tolist(), own.symbols.tolist(), strict=True)
        signals.append(
            wfdb.rdrecord(str(database.stem(name)), physical=False, return_res=16).d_signal
        )
    return np.concatenate(signals), marks


def write_wfdb(digital: np.ndarray, marks: list[tuple[int, str]], stem: Path) -> None:
    digital.astype("<i2").tofile(stem.with_suffix(".dat"))
    leads = "".join(f"{stem.name}.dat 16 200(1024)/mV 11 0 0 0 0 {lead}\n" for lead in "AB")
    stem.with_suffix(".hea").write_text(f"{stem.name} 2 {_FS} {len(digital)}\n{leads}")
    inside = [mark for mark in marks if mark[0] < len(digital)]
    stem.with_suffix(".atr").write_bytes(encode_marks(inside, _FS))


def _write_csv(digital: np.ndarray, path: Path) -> None:
    """pandas would take minutes."""
    millivolts = [str((level - 1024) / 200) for level in range(2**11)]
    with path.open("w") as file:
        file.write("time_s,A,B\n")
        for start in range(0, len(digital), 2**16):
            rows = enumerate(digital[start : start + 2**16].tolist(), start)
            file.writelines(
                f"{n / _FS:.4f},{millivolts[a]},{millivolts[b]}\n" for n, (a, b) in rows
            )
