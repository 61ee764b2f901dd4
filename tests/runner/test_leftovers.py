"""The processes that a method starts end with the run, however that ends."""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pandas as pd
import psutil
import pytest

from tests.support import SMALL, run, start, wait_for

SPAWNING = """
import ctypes, multiprocessing, os, pathlib, re, subprocess
import joblib, psutil
def detect(x, fs, *, then="return"):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    subprocess.Popen(["sleep", "300"], **quiet)
    # A daemon: in a session of its own, deaf to SIGTERM, and with no parent.
    script = "trap '' TERM; sleep 300 > /dev/null 2>&1 & echo $!"
    daemon = int(subprocess.check_output(["sh", "-c", script], start_new_session=True))
    global pool
    pool = multiprocessing.get_context("fork").Pool(1)
    assert joblib.Parallel(2, backend="loky")([joblib.delayed(abs)(-1)] * 2) == [1, 1]
    own = psutil.Process()
    pids = [daemon, own.pid, *(child.pid for child in own.children(recursive=True))]
    pathlib.Path("draft").write_text(" ".join(map(str, pids)))
    os.rename("draft", "pids")
    if then == "hang":
        re.match("(a*)*b", "a" * 99)
    if then == "crash":
        ctypes.string_at(0)
    return [180]
"""
WORDS = [*SMALL, "method=qrs/custom", "method._target_=mine.detect", "dataset.records=00_sinus"]
WORDS += ["tracking=none", "n_jobs=1", "out=out"]

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux can adopt a daemon")


def living():
    found = []
    for pid in Path("pids").read_text().split() if Path("pids").exists() else []:
        with suppress(psutil.NoSuchProcess):
            if (process := psutil.Process(int(pid))).status() != psutil.STATUS_ZOMBIE:
                found.append(process)
    return found


def all_end():
    assert len(Path("pids").read_text().split()) >= 6
    wait_for(lambda: not living())
    return True


@pytest.fixture(autouse=True)
def method(workplace):
    Path("mine.py").write_text(SPAWNING)
    yield
    for process in living():
        process.kill()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["method.then=return"], ""),
        (["method.then=return", "runner=dask"], ""),
        (["method.then=crash"], "Segmentation"),
        (["method.then=hang", "timeout_s=8"], "timeout_s=8"),
    ],
)
def test_none_is_left_when_a_run_returns(words, message):
    if "runner=dask" in words:
        pytest.importorskip("distributed")
    (row,) = run(*WORDS, "timeout_s=60", *words).records.itertuples()
    assert (row.status == "ok", message in row.message) == (not message, True)
    assert (Path("pids").exists(), living()) == (True, [])


@pytest.mark.parametrize(
    ("send", "number", "runner"),
    [
        (os.killpg, signal.SIGINT, "joblib"),
        (os.kill, signal.SIGTERM, "dask"),
        (os.kill, signal.SIGKILL, "joblib"),
        (os.killpg, signal.SIGKILL, "dask"),
    ],
)
def test_none_is_left_after_a_signal(send, number, runner):
    if runner == "dask":
        pytest.importorskip("distributed")
    with start("run", *WORDS, "method.then=hang", f"runner={runner}", start_new_session=True) as p:
        wait_for(Path("pids").exists)
        send(p.pid, number)
        assert all_end()


def test_none_is_left_on_a_cluster_that_outlives_a_killed_run():
    distributed = pytest.importorskip("distributed")
    on_loopback = {"host": "127.0.0.1", "dashboard_address": None, "silence_logs": 50}
    with distributed.LocalCluster(n_workers=0, **on_loopback) as cluster:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address]
        command += "--host 127.0.0.1 --nthreads 1 --no-nanny --no-dashboard".split()
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as worker:
            try:
                address = f"runner.address='{cluster.scheduler_address}'"
                with start("run", *WORDS, "method.then=hang", "runner=dask", address) as process:
                    wait_for(Path("pids").exists)
                    process.kill()
                assert (all_end(), worker.poll()) == (True, None)
            finally:
                worker.kill()


def test_a_method_can_terminate_a_process_of_its_own():
    Path("mine.py").write_text(
        "import multiprocessing, time\n"
        "def detect(x, fs):\n"
        "    child = multiprocessing.get_context('fork').Process(target=time.sleep, args=[15])\n"
        "    child.start(), time.sleep(0.5), child.terminate(), child.join()\n"
        "    assert child.exitcode == -15\n"
        "    return [180]\n"
    )
    start("run", *WORDS).communicate(timeout=200)
    assert pd.read_csv("out/records.csv").status.tolist() == ["ok"]
