"""The train splits of the databases whose beats are marked, at one rate."""

from dataclasses import replace

import numpy as np

from bench.data.databases.cpsc2019 import Cpsc2019
from bench.data.databases.ludb import Ludb
from bench.data.databases.physionet import MitBih
from bench.data.databases.qtdb import Qtdb
from bench.data.dataset import Dataset
from bench.data.synthetic.ecg import Synthetic
from bench.methods.filters.resampling import to_rate
from bench.record import Beats, Record
from fitting.training import Training

# nstdb's scored records are made from these two.
IN_NSTDB = ("118", "119")
# QTDB's train split has these, which are cut from records of mitdb's test split.
IN_MITDB_TEST = tuple(f"sel{number}" for number in (103, 117, 123, 213, 221, 231, 233))


def train_records(training: Training, fs: float) -> dict[str, list[Record]]:
    """Return each database's records, cut to where every beat is marked."""
    root = training.root
    datasets: dict[str, Dataset] = {
        "mitdb": MitBih(root=root, split="train", leads="all"),
        "ludb": Ludb(root=root, split="train"),
        "qtdb": Qtdb(root=root, split="train", leads="all"),
        "cpsc2019": Cpsc2019(root=root, split="train"),
        "synthetic": Synthetic(split="train", leads="all", n_records=48, duration_s=60),
    }
    sources = {}
    for title, dataset in datasets.items():
        names = training.names(title, dataset, exclude=IN_NSTDB + IN_MITDB_TEST)
        records = (_marked_part(dataset.load(name), title == "qtdb") for name in names)
        sources[title] = [_at_rate(record, fs) for record in records if record]
    return sources


def _marked_part(record: Record, has_holes: bool) -> Record | None:
    """Return the longest run of marked beats, from just before its first to just after its last."""
    assert record.beats is not None
    beats, intervals = record.beats.samples, np.diff(record.beats.samples)
    if has_holes:
        is_broken = intervals > 1.4 * np.median(intervals)
    else:
        is_broken = np.diff(record.beats.ignored[:, 0].searchsorted(beats)) > 0
    run = max(np.split(beats, np.flatnonzero(is_broken) + 1), key=len)
    if run.size < 5:
        return None
    margin = round(0.1 * record.fs)
    part = record.cut(max(0, run[0] - margin), run[-1] + margin)
    assert part.beats is not None
    return Record(
        part.name, part.fs, part.signal, part.leads, Beats(part.beats.samples, part.beats.symbols)
    )


def _at_rate(record: Record, fs: float) -> Record:
    assert record.beats is not None
    leads = [to_rate(lead - np.median(lead), record.fs, fs)[0] for lead in record.signal]
    samples = np.rint(record.beats.samples * fs / record.fs).astype(np.int64)
    beats = replace(record.beats, samples=samples.clip(0, leads[0].size - 1))
    return replace(record, fs=fs, signal=np.array(leads), beats=beats)
