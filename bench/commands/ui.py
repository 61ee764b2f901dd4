"""``cardiobench ui``: MLflow's UI on the local store, bound to loopback."""

import os
import signal
import socket
import subprocess
import sys
import time
from argparse import Namespace
from contextlib import suppress

import requests

from bench.console import notice
from bench.errors import RunError, UsageError
from bench.tracking.mlflow_local import LOCAL_STORE, sqlite_uri
from bench.tracking.mlflow_moved import mend
from bench.tracking.tracker import QUIET_MLFLOW

_LOOPBACK = "127.0.0.1"
_LOG = LOCAL_STORE.with_name("mlflow-ui.log")


def main(options: Namespace) -> int:
    if not LOCAL_STORE.is_file():
        raise UsageError(
            f"there is no MLflow store at {LOCAL_STORE}. Run an experiment in this folder first."
        )
    try:
        socket.create_server((_LOOPBACK, options.port)).close()
    except (OSError, OverflowError) as error:
        raise UsageError(f"cannot use port {options.port}: {error}. Give --port.") from error

    mend(LOCAL_STORE)
    notice(f"Starting MLflow. Its log is {_LOG}.")
    for stop in ("SIGTERM", "SIGHUP"):
        signal.signal(getattr(signal, stop, signal.SIGTERM), signal.default_int_handler)
    with _start(options.port) as server:
        try:
            if link := _wait_for_link(server, f"http://{_LOOPBACK}:{options.port}"):
                print(f"The runs are at {link}\nCtrl-C stops the server.", flush=True)
            server.wait()
        except KeyboardInterrupt:
            return 0
        finally:
            _stop(server)
    raise RunError(f"MLflow's server stopped; {_LOG} says why")


def _start(port: int) -> subprocess.Popen:
    command = [sys.executable, "-m", "mlflow", "server", "--workers", "1"]
    command += ["--host", _LOOPBACK, "--port", str(port)]
    command += ["--backend-store-uri", sqlite_uri(LOCAL_STORE)]
    # MLflow would start several more processes, for background jobs that nothing here submits.
    environment = os.environ | QUIET_MLFLOW | {"MLFLOW_SERVER_ENABLE_JOB_EXECUTION": "false"}
    # It writes to the log, whatever the console can show.
    environment["PYTHONIOENCODING"] = "utf-8"
    with _LOG.open("w") as log:
        # In a group of its own, so that the server's children can be stopped with it.
        return subprocess.Popen(
            command, env=environment, stdout=log, stderr=log, start_new_session=True
        )


def _stop(server: subprocess.Popen) -> None:
    with suppress(ProcessLookupError):
        if sys.platform == "win32":
            server.terminate()
        else:
            os.killpg(server.pid, signal.SIGTERM)


def _wait_for_link(server: subprocess.Popen, address: str) -> str | None:
    """Link to the newest experiment's runs: the home page opens in a view that shows none."""
    with requests.Session() as session:
        session.trust_env = False
        while server.poll() is None:
            with suppress(requests.RequestException):
                found = session.post(
                    f"{address}/api/2.0/mlflow/experiments/search",
                    json={"max_results": 1, "order_by": ["creation_time DESC"]},
                    timeout=30,
                )
                if not (found.ok and (experiments := found.json().get("experiments"))):
                    return address
                page = f"experiments/{experiments[0]['experiment_id']}/runs"
                return f"{address}/#/{page}?workflowType=machine_learning"
            time.sleep(0.3)
    return None
