"""EFICA on the eight independent leads of 50 records of LUDB, on one core."""

import warnings
from collections.abc import Iterator
from pathlib import Path

from sklearn.decomposition import FastICA
from threadpoolctl import threadpool_limits

from bench.data.databases.ludb import Ludb
from bench.data.noise.artefacts import Tremor
from bench.methods.separate import efica
from benchmarks.timing import Ratio, median_seconds

_N_RECORDS = 50


def measure(data_root: Path) -> Iterator[Ratio]:
    database = Ludb(root=str(data_root), leads="I II V1 V2 V3 V4 V5 V6".split())
    clean = [database.load(name) for name in database.select().names[:_N_RECORDS]]
    shaken = [Tremor(snr_db=0).add(record, seed) for seed, record in enumerate(clean)]
    for label, records in (("as recorded", clean), ("with tremor", shaken)):

        def ours(records: list = records) -> list:
            return [efica.separate(record.signal, record.fs) for record in records]

        def peer(records: list = records) -> list:
            return [FastICA(random_state=0).fit(record.signal.T) for record in records]

        with threadpool_limits(1), warnings.catch_warnings(action="ignore"):
            seconds = median_seconds({"ours": ours, "peer": peer}, rounds=3)
        yield Ratio(label, seconds["ours"], "scikit-learn's FastICA", seconds["peer"], 2.0)
