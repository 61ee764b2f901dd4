"""heart_sounds/default on 40 recordings of CirCor, on one core."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from bench.data.databases.circor import Circor
from bench.methods.heart_sounds import biosppy, default
from benchmarks.timing import Ratio, median_seconds

_N_RECORDS, _FS = 40, 4000.0


def measure(data_root: Path) -> Iterator[Ratio]:
    database = Circor(root=str(data_root))
    sounds = [database.load(name).signal[0] for name in database.select().names[:_N_RECORDS]]
    joined = np.concatenate(sounds)

    def each(detect: Callable) -> None:
        for sound in sounds:
            detect(sound, _FS)

    rivals: dict[str, Callable] = {
        "ours": partial(each, default.detect),
        "peer": partial(each, biosppy.detect),
        "short": partial(default.detect, joined, _FS),
        "long": partial(default.detect, np.tile(joined, 10), _FS),
    }
    with threadpool_limits(1), warnings.catch_warnings(action="ignore"):
        seconds = median_seconds(rivals, rounds=2)
    duration_s = joined.size / _FS
    yield Ratio(f"{_N_RECORDS} recordings", seconds["ours"], "real time", duration_s, 1 / 200)
    yield Ratio(f"{_N_RECORDS} recordings", seconds["ours"], "BioSPPy", seconds["peer"])
    yield Ratio("ten times as long", seconds["long"], f"{duration_s:.0f} s", seconds["short"], 12)
