"""A sweep of 200 thresholds of qrs/differences over MIT-BIH, with the cache and MLflow."""

import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import psutil
from threadpoolctl import threadpool_limits

from bench.data.physionet import MitBih
from bench.methods.qrs.differences import detect
from bench.runner.worker import keep_freed_memory
from bench.scoring.detection import score_match
from bench.scoring.ec57 import match_beats
from benchmarks.timing import Ratio, python

_THRESHOLDS = (0.2 + np.arange(200) / 500).round(3).tolist()
# The plain loop takes every so many thresholds, and stands for them all.
_PLAIN_STEP = 10


def measure(data_root: Path) -> Iterator[Ratio]:
    walls, processor = {}, {}
    for n_jobs in (1, 2):
        with TemporaryDirectory() as folder:
            words = ["dataset=mitdb", f"data_root={data_root}", "method=qrs/differences"]
            words += [f"method.threshold={','.join(map(str, _THRESHOLDS))}", f"n_jobs={n_jobs}"]
            started, busy = time.perf_counter(), _busy_s()
            python("-m", "bench", "run", "-m", *words, folder=Path(folder))
            walls[n_jobs], processor[n_jobs] = time.perf_counter() - started, _busy_s() - busy
    plain = _plain_loop_s(data_root)
    yield Ratio("processor time, one worker", processor[1], "methods and scoring", plain, 1 / 0.8)
    yield Ratio("two workers", walls[2], "one", walls[1], 1 / 1.7)


def _busy_s() -> float:
    """That of the whole machine, since workers are killed and never add theirs to the parent's."""
    times = psutil.cpu_times()
    return times.user + times.system + getattr(times, "nice", 0)


def _plain_loop_s(data_root: Path) -> float:
    database = MitBih(root=str(data_root))
    keep_freed_memory()
    total = 0.0
    with threadpool_limits(1):
        for record in map(database.load, database.select().names):
            assert record.beats is not None
            detect(record.signal[0, :3600], record.fs)
            started = time.process_time()
            for threshold in _THRESHOLDS[_PLAIN_STEP // 2 :: _PLAIN_STEP]:
                found = detect(record.signal[0], record.fs, threshold=threshold)
                match = match_beats(
                    record.beats.samples,
                    found,
                    record.fs,
                    start_s=300,
                    ignored=record.beats.ignored,
                )
                score_match(match, record.fs)
            total += time.process_time() - started
    return total * _PLAIN_STEP
