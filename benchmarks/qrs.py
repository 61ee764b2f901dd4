"""QRS detectors alone, on one core, over the first channel of all MIT-BIH records."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from sleepecg import detect_heartbeats
from threadpoolctl import threadpool_limits

from bench.data.databases.physionet import MitBih
from bench.methods.qrs import default, differences, matched_filter, zero_crossing
from bench.runner.worker import keep_freed_memory
from benchmarks.timing import Ratio, median_seconds


def measure(data_root: Path) -> Iterator[Ratio]:
    database = MitBih(root=str(data_root))
    records = [database.load(name) for name in database.select().names]

    def run(detect: Callable) -> None:
        for record in records:
            detect(record.signal[0], record.fs)

    ours = {
        f"qrs/{module.__name__.rpartition('.')[2]}": partial(run, module.detect)
        for module in (default, zero_crossing, matched_filter, differences)
    }
    # As in a worker. It helps the peer more than it helps us.
    keep_freed_memory()
    with threadpool_limits(1):
        seconds = median_seconds({"SleepECG": partial(run, detect_heartbeats), **ours}, rounds=5)
    for name in ours:
        yield Ratio(name, seconds[name], "SleepECG", seconds["SleepECG"], 1.0)
