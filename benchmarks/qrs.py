"""QRS detectors alone, on one core, over the first channel of all MIT-BIH and CPSC records."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from types import ModuleType

from sleepecg import detect_heartbeats
from threadpoolctl import threadpool_limits

from bench.data.databases.cpsc2019 import Cpsc2019
from bench.data.databases.physionet import MitBih
from bench.data.dataset import Dataset
from bench.errors import MethodWarning
from bench.methods.qrs import default, differences, matched_filter, zero_crossing
from bench.runner.worker import keep_freed_memory
from benchmarks.timing import Ratio, median_seconds


def measure(data_root: Path) -> Iterator[Ratio]:
    others = dict.fromkeys((zero_crossing, matched_filter, differences), 1.0)
    yield from _ratios(MitBih(root=str(data_root)), {default: 0.7} | others, "", rounds=5)
    yield from _ratios(Cpsc2019(root=str(data_root)), {default: 1.5}, " on CPSC", rounds=25)


def _ratios(
    database: Dataset, targets: dict[ModuleType, float], suffix: str, rounds: int
) -> Iterator[Ratio]:
    records = [database.load(name) for name in database.select().names]

    def run(detect: Callable) -> None:
        for record in records:
            detect(record.signal[0], record.fs)

    names = {module: f"qrs/{module.__name__.rpartition('.')[2]}{suffix}" for module in targets}
    calls = {name: partial(run, module.detect) for module, name in names.items()}
    # As in a worker. It helps the peer more than it helps us.
    keep_freed_memory()
    with threadpool_limits(1), warnings.catch_warnings(action="ignore", category=MethodWarning):
        seconds = median_seconds({"SleepECG": partial(run, detect_heartbeats), **calls}, rounds)
    for module, name in names.items():
        yield Ratio(name, seconds[name], "SleepECG", seconds["SleepECG"], targets[module])
