"""A sweep of 200 thresholds of qrs/differences over MIT-BIH, with the cache and MLflow."""

import signal
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import psutil
from threadpoolctl import threadpool_limits

from bench.data.databases.physionet import MitBih
from bench.methods.qrs.differences import detect
from bench.runner.worker import keep_freed_memory
from bench.scoring.beat_details import detail_totals
from bench.scoring.detection import match_totals
from bench.scoring.ec57 import match_beats
from bench.scoring.windows import counts_by_window
from bench.tasks.qrs import BeatDetection
from benchmarks.timing import Ratio

_THRESHOLDS = (0.2 + np.arange(200) / 500).round(3).tolist()
# The plain loop takes every so many thresholds, and stands for them all.
_PLAIN_STEP = 10
# A sweep's turn is as long as it would need if this share of its time went to the methods.
_TURN_SHARE = 0.8
_WINDOWS_MS = np.arange(10.0, 151.0, 10.0)


class _Sweep:
    """A run that goes on only during its turns. `spent` is its time and its processor time."""

    def __init__(self, data_root: Path, folder: Path, n_jobs: int) -> None:
        words = ["dataset=mitdb", f"data_root={data_root}", "method=qrs/differences"]
        words += [f"method.threshold={','.join(map(str, _THRESHOLDS))}", f"n_jobs={n_jobs}"]
        self.spent = np.zeros(2)
        self._said = folder / "said"
        with self._said.open("w") as said:
            command = [sys.executable, "-m", "bench", "run", "-m", *words]
            self._run = psutil.Popen(command, cwd=folder, stdout=said, stderr=said)
        self.send(signal.SIGSTOP)

    def take_turn(self, seconds: float | None) -> None:
        self.spent -= _clocks()
        self.send(signal.SIGCONT)
        psutil.wait_procs([self._run], timeout=seconds)
        self.send(signal.SIGSTOP)
        self.spent += _clocks()
        if self._run.returncode:
            raise SystemExit(f"the sweep failed:\n{self._said.read_text()}")

    def send(self, number: int) -> None:
        with suppress(psutil.NoSuchProcess):
            for process in [self._run, *self._run.children(recursive=True)]:
                with suppress(psutil.NoSuchProcess):
                    process.send_signal(number)


def measure(data_root: Path) -> Iterator[Ratio]:
    """Let the rivals take turns of seconds: over minutes, a machine's speed drifts too far."""
    plain = 0.0
    with ExitStack() as stack:
        sweeps = {}
        for n_jobs in (1, 2):
            folder = Path(stack.enter_context(TemporaryDirectory()))
            sweeps[n_jobs] = _Sweep(data_root, folder, n_jobs)
            stack.callback(sweeps[n_jobs].send, signal.SIGKILL)
        for seconds in _plain_loop_s(MitBih(root=str(data_root))):
            plain += seconds
            for n_jobs, sweep in sweeps.items():
                sweep.take_turn(seconds / _TURN_SHARE / n_jobs)
        for sweep in sweeps.values():
            sweep.take_turn(None)
    (one, processor), (two, _) = sweeps[1].spent, sweeps[2].spent
    yield Ratio("processor time, one worker", processor, "methods and scoring", plain, 1 / 0.85)
    yield Ratio("two workers", two, "one", one, 1 / 1.75)


def _clocks() -> np.ndarray:
    """The wall's, and the whole machine's processor time: killed workers add none to the run's."""
    times = psutil.cpu_times()
    return np.array([time.perf_counter(), times.user + times.system + getattr(times, "nice", 0)])


def _plain_loop_s(database: MitBih) -> Iterator[float]:
    """Yield the processor time for each record."""
    keep_freed_memory()
    with threadpool_limits(1):
        for record in map(database.load, database.select().names):
            assert record.beats is not None
            detect(record.signal[0, :3600], record.fs)
            started = time.process_time()
            for threshold in _THRESHOLDS[_PLAIN_STEP // 2 :: _PLAIN_STEP]:
                found = detect(record.signal[0], record.fs, threshold=threshold)
                marks = record.beats.samples, found, record.fs
                match = match_beats(*marks, start_s=300, ignored=record.beats.ignored)
                totals = match_totals(match, record.fs)
                totals |= detail_totals(match, record.beats, record.fs)
                for metric in BeatDetection.metrics:
                    metric.of(totals)
                counts_by_window(*marks, _WINDOWS_MS, start_s=300, ignored=record.beats.ignored)
            yield (time.process_time() - started) * _PLAIN_STEP
