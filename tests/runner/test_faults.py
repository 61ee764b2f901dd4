"""Hangs, crashes, kills, Ctrl-C, rivals and full disks."""

import errno
import os
import signal
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing
from pathlib import Path

import pandas as pd
import psutil
import pytest

from bench import UsageError
from bench.results import folder as result_folder
from bench.results.rows import Row
from tests.support import CHECKOUT, QUIET, SMALL, figures, run, start, wait_for

MINE = ["method=qrs/custom", "method._target_=mine.detect"]
FAULTY = """
import ctypes, os, pathlib, re, signal, time
import numpy as np
def detect(x, fs, *, fault="none"):
    if fault == "hang":
        re.match("(a*)*b", "a" * 99)  # It never lets go of the interpreter.
    if fault == "crash":
        ctypes.string_at(0)
    if fault == "exit":
        os._exit(3)
    if fault == "memory":
        np.ones(2**57)
    if fault == "killed" or (fault == "killed_once" and not os.path.exists("once")):
        pathlib.Path("once" if fault == "killed_once" else "always").touch()
        os.kill(os.getpid(), signal.SIGKILL)
    return [180]
"""
# Each call adds a byte to "calls". Once that is as long as "limit", they wait until that is gone.
# The cache does not watch sizes, so the gate is no input of the method.
GATED = """
import os, time
import numpy as np
def detect(x, fs, *, level=0.5):
    with open("calls", "a") as calls:
        calls.write("x")
    number = os.stat("calls").st_size
    try:
        while number >= os.stat("limit").st_size:
            time.sleep(0.05)
    except FileNotFoundError:
        pass
    return np.flatnonzero(np.diff((x > level).astype(int)) > 0)
"""
SWEEP = ["-m", *SMALL, *MINE, "method.level=0.3,0.5,0.7,0.9"]


def n_calls():
    return Path("calls").stat().st_size if Path("calls").exists() else 0


def n_stored():
    """Count the cells in the cache's files, each of which is a pickled list of rows."""
    files = Path("runs/.cache").glob("*/*")
    return sum(file.read_bytes().count(Row.__module__.encode()) for file in files)


def statuses():
    with closing(sqlite3.connect("runs/mlflow.db")) as store:
        return [status for (status,) in store.execute("select status from runs")]


def test_a_method_that_hangs_or_crashes_costs_only_its_own_cell():
    Path("mine.py").write_text(FAULTY)
    faults = "method.fault=none,hang,crash,exit,memory,killed_once,killed,last"
    words = ["-m", *SMALL, *MINE, faults, "dataset.records=00_sinus", "timeout_s=3", "out=out"]
    process = start("run", *words, "tracking=none", "n_jobs=1")
    _, errors = process.communicate(timeout=200)
    assert (process.returncode, "Traceback" in errors, "Fatal" in errors) == (1, False, False)
    rows = pd.read_csv("out/records.csv").fillna({"message": ""})
    assert rows.status.tolist() == "ok timeout error error error ok error ok".split()
    causes = [
        "",
        "timeout_s=3",
        "Segmentation",
        "status 3",
        "MemoryError",
        "",
        "lack of memory",
        "",
    ]
    assert all(cause in message for cause, message in zip(causes, rows.message, strict=True))
    assert (rows.tp + rows.fn).nunique() == 1, "a lost cell's beats count as missed"
    assert n_stored() == 3


def test_among_quick_cells_whose_answers_gather_the_right_ones_are_blamed():
    Path("mine.py").write_text(
        "import os, time\n"
        "def detect(x, fs, *, number=0):\n"
        "    time.sleep(99 if number == 41 else 0.005)\n"
        "    return os._exit(3) if number == 17 else [number]\n"
    )
    words = [*SMALL, *MINE, "method.number=range(70)", "dataset.records=00_sinus"]
    rows = run("-m", *words, "timeout_s=3", "n_jobs=1", "tracking=none").records
    assert rows.status[rows.status != "ok"].to_dict() == {17: "error", 41: "timeout"}
    assert n_stored() == 68


def test_a_module_that_crashes_on_import_costs_only_its_own_cells():
    Path("mine.py").write_text("import os\nos._exit(4)\ndef detect(x, fs): ...")
    methods = ["method=qrs/custom,qrs/differences", "method._target_=mine.detect"]
    process = start("run", "-m", *SMALL, *methods, "tracking=none", "n_jobs=1", "out=out")
    process.communicate(timeout=200)
    assert pd.read_csv("out/summary.csv").n_ok.tolist() == [0, 3]


def test_a_sweep_killed_at_several_moments_resumes_to_the_same_figures():
    Path("mine.py").write_text(GATED)
    for more in (0, 2, 3):
        # Two calls to spare: one may count the other worker's call and wait too soon.
        calls, stored = n_calls() + more + 2, n_stored() + more
        Path("limit").write_text("x" * calls)
        process = start("run", *SWEEP, "n_jobs=2")
        wait_for(lambda calls=calls, stored=stored: n_calls() >= calls and n_stored() >= stored)
        process.kill()
        # The pipes close only when the last worker has gone too.
        process.communicate(timeout=30)
    Path("limit").unlink()
    output, _ = start("run", *SWEEP, "n_jobs=2", "out=out").communicate(timeout=200)
    assert int(output.split("computed, ")[1].split()[0]) >= 5
    fresh = run(*SWEEP, "cache=false", "out=fresh")
    assert Path("out/summary.csv").read_text() == (fresh.folder / "summary.csv").read_text()
    assert statuses() == ["FINISHED"] * 5


def test_ctrl_c_leaves_a_partial_result_and_no_open_run():
    Path("mine.py").write_text(GATED)
    Path("limit").write_text("x" * 6)
    process = start("run", *SWEEP, "n_jobs=1", "out=out", start_new_session=True)
    wait_for(lambda: n_calls() >= 6 and n_stored() >= 5)
    os.killpg(process.pid, signal.SIGINT)
    output, errors = process.communicate(timeout=200)
    assert (process.returncode, "Traceback" in errors) == (130, False)
    assert "7 of its 12 cells are missing" in output
    assert pd.read_csv("out/records.csv").status.value_counts().to_dict() == {"skipped": 7, "ok": 5}
    assert "was interrupted" in Path("out/report.html").read_text()
    assert statuses() == ["KILLED"] * 5


def test_two_sweeps_at_once_share_a_cache_a_new_store_and_a_folder():
    Path("mine.py").write_text(GATED)
    processes = [start("run", *SWEEP, "n_jobs=1", "out=out") for _ in range(2)]
    errors = "".join(process.communicate(timeout=200)[1] for process in processes)
    assert [process.returncode for process in processes] == [0, 0]
    assert (errors.count("held an earlier result"), errors.count("warning")) == (1, 0)
    first, second = (path.read_text() for path in Path("out").rglob("summary.csv"))
    assert first == second
    assert statuses() == ["FINISHED"] * 10


@pytest.mark.filterwarnings("ignore:.*flock")
def test_a_file_system_without_locks_loses_no_result(monkeypatch):
    def flock(*_):
        raise OSError(errno.ENOSYS, os.strerror(errno.ENOSYS))

    # As on some clusters' shared disks.
    monkeypatch.setattr("fcntl.flock", flock)
    assert run(*SMALL, "method=qrs/okada", "out=out").folder == Path("out")


def test_no_threadpoolctl_that_can_deadlock_is_allowed():
    """Before 3.7 it called back into Python while it held the lock on the loaded libraries."""
    lowest = subprocess.check_output([sys.executable, CHECKOUT / "tests/lowest.py"], text=True)
    version = dict(line.split("==") for line in lowest.split())["threadpoolctl"]
    assert tuple(map(int, version.split("."))) >= (3, 7)


@pytest.mark.parametrize("everywhere", [False, True])
def test_a_full_disk_loses_no_result(cli, monkeypatch, tmp_path_factory, everywhere):
    earlier = run(*SMALL, "method=qrs/okada", "out=out").summary
    refuge = tmp_path_factory.mktemp("refuge")
    open_file = Path.open

    def open_until_full(path, mode="r", *more, **keys):
        if mode in ("wb", "ab") and (everywhere or not path.is_relative_to(refuge)):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        return open_file(path, mode, *more, **keys)

    monkeypatch.setattr(Path, "open", open_until_full)
    monkeypatch.setattr(result_folder.tempfile, "gettempdir", lambda: str(refuge))
    status, output, errors = cli("run", *QUIET, *SMALL, "method=qrs/differences", "out=out")
    assert errors.count("No space left on device") == 2
    assert pd.read_csv("out/summary.csv").method.tolist() == earlier.method.tolist()
    if everywhere:
        assert (status, output.count("qrs/differences,synthetic")) == (1, 3)
    else:
        (saved,) = refuge.iterdir()
        assert str(saved) in errors
        assert pd.read_csv(saved / "summary.csv").n_ok.tolist() == [3]


def test_dask_gives_the_same_figures_though_a_worker_is_killed():
    distributed = pytest.importorskip("distributed")
    Path("mine.py").write_text(GATED)
    words = [*SWEEP, "noise=emg", "cache=false", "tracking=none"]
    expected = run(*words)
    local = run(*words, "runner=dask", "n_jobs=2")
    pd.testing.assert_frame_equal(figures(local.records), figures(expected.records))

    Path("limit").write_text(str(n_calls() + 1))
    on_loopback = {"host": "127.0.0.1", "dashboard_address": None, "silence_logs": 50}
    with distributed.LocalCluster(n_workers=0, **on_loopback) as cluster:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address]
        command += "--host 127.0.0.1 --nthreads 1 --no-nanny --no-dashboard".split()
        workers = [subprocess.Popen(command, cwd="/", stderr=subprocess.DEVNULL) for _ in range(2)]
        try:
            wait_for(lambda: len(cluster.scheduler.workers) == 2)
            address = f"runner.address='{cluster.scheduler_address}'"
            process = start("run", *words, "runner=dask", address, "out=out")
            wait_for(lambda: n_calls() >= int(Path("limit").read_text()))
            # No call can end yet, so a worker that has started a process is in the middle of a job.
            busy = next(worker for worker in workers if psutil.Process(worker.pid).children())
            busy.kill()
            busy.wait()
            Path("limit").unlink()
            process.communicate(timeout=200)
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()
    assert process.returncode == 0
    assert Path("out/summary.csv").read_text() == (expected.folder / "summary.csv").read_text()


def test_a_scheduler_that_does_not_answer_is_named(cli, dead_address):
    pytest.importorskip("distributed")
    address = f"runner.address='{dead_address.replace('http', 'tcp')}'"
    status, _, errors = cli("run", *QUIET, *SMALL, "runner=dask", address, "runner.wait_s=0.5")
    assert (status, "no worker with cardiobench answers" in errors) == (2, True)


def test_a_dask_worker_with_other_code_is_refused(monkeypatch):
    distributed = pytest.importorskip("distributed")

    def digest():
        return "ours" if threading.current_thread() is threading.main_thread() else "edited"

    monkeypatch.setattr("bench.runner.dask_pool.package_digest", digest)
    on_loopback = {"host": "127.0.0.1", "dashboard_address": None, "silence_logs": 50}
    with distributed.LocalCluster(
        n_workers=1, processes=False, protocol="tcp", **on_loopback
    ) as cluster:
        address = f"runner.address='{cluster.scheduler_address}'"
        with pytest.raises(UsageError, match=r"a worker has .* \(source edited\)"):
            run(*SMALL, "method=qrs/okada", "runner=dask", address)
