"""``cardiobench ui``: MLflow's UI on the local store, bound to loopback."""

import os
import signal
import socket
import subprocess
import sys
from argparse import Namespace

from bench.errors import UsageError
from bench.reporting.tracking import LOCAL_STORE, QUIET_MLFLOW, sqlite_uri

_LOOPBACK = "127.0.0.1"


def main(options: Namespace) -> int:
    if not LOCAL_STORE.is_file():
        raise UsageError(
            f"there is no MLflow store at {LOCAL_STORE}. Run an experiment in this folder first."
        )
    try:
        socket.create_server((_LOOPBACK, options.port)).close()
    except (OSError, OverflowError) as error:
        raise UsageError(
            f"cannot use port {options.port}: {error}. Give another --port."
        ) from error
    command = [sys.executable, "-m", "mlflow", "server", "--workers", "1"]
    command += ["--host", _LOOPBACK, "--port", str(options.port)]
    command += ["--backend-store-uri", sqlite_uri(LOCAL_STORE)]
    # MLflow would start several more processes, for background jobs that nothing here submits.
    environment = os.environ | QUIET_MLFLOW | {"MLFLOW_SERVER_ENABLE_JOB_EXECUTION": "false"}
    print(
        f"MLflow's UI is starting at http://{_LOOPBACK}:{options.port}. Ctrl-C stops it.",
        flush=True,
    )
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # In a group of its own, so that the server's children can be stopped with it.
    with subprocess.Popen(command, env=environment, start_new_session=True) as server:
        try:
            return server.wait()
        except KeyboardInterrupt:
            if sys.platform == "win32":
                server.terminate()
            else:
                os.killpg(server.pid, signal.SIGTERM)
            return 0
