import signal
import socket
import subprocess
import sys
from pathlib import Path

import requests

from bench.reporting.tracking import LOCAL_STORE, sqlite_uri
from tests.support import SMALL, run

SWEEP = [*SMALL, "tracking=mlflow", "method=qrs/differences", "method.threshold=0.1,0.3"]


def logged():
    from mlflow import MlflowClient

    client = MlflowClient(sqlite_uri(LOCAL_STORE))
    experiment = client.get_experiment_by_name("cardiobench")
    return client, client.search_runs([experiment.experiment_id], order_by=["start_time"])


def test_a_sweep_is_a_parent_with_a_child_for_each_variant(monkeypatch):
    Path("my résumé 100%").mkdir()
    monkeypatch.chdir("my résumé 100%")
    summary = run(*SWEEP).summary
    client, (parent, *children) = logged()
    assert {entry.info.status for entry in (parent, *children)} == {"FINISHED"}
    files = {file.path for file in client.list_artifacts(parent.info.run_id)}
    assert files == {"records.csv", "summary.csv", "config.yaml", "manifest.json", "report.html"}
    assert [child.data.metrics["f1"] for child in children] == summary.f1.tolist()
    assert [child.data.params["method.threshold"] for child in children] == ["0.1", "0.3"]
    assert {child.data.tags["mlflow.parentRunId"] for child in children} == {parent.info.run_id}
    assert [path.name for path in Path().iterdir()] == ["runs"]


def test_a_single_run_has_no_parent():
    summary = run(*SWEEP[:-1]).summary
    _, (only,) = logged()
    assert (only.data.params["method"], only.data.metrics["tp"]) == (
        "qrs/differences",
        summary.tp[0],
    )


def test_an_unreachable_server_costs_no_result(cli, dead_address, monkeypatch):
    monkeypatch.setenv("MLFLOW_TRACKING_URI", dead_address.replace("//", "//me:secret@"))
    status, _, errors = cli("run", "-m", "n_jobs=1", "out=out", *SWEEP)
    assert status == 0
    assert f"cannot log to MLflow at {dead_address}" in errors
    assert "secret" not in errors
    assert Path("out/report.html").is_file()


def test_the_ui_serves_the_runs_and_stops_whole(cli):
    assert cli("ui")[0] == 2
    run(*SWEEP)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert "cannot use port" in cli("ui", "--port", port)[2]
    command = [sys.executable, "-m", "bench", "ui", "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as ui:
        try:
            assert f"http://127.0.0.1:{port}/#/experiments/1/runs" in ui.stdout.readline()
            search = f"http://127.0.0.1:{port}/api/2.0/mlflow/runs/search"
            found = requests.post(search, json={"experiment_ids": ["1"]}, timeout=60).json()
        finally:
            ui.send_signal(signal.SIGTERM)
    assert (len(found["runs"]), ui.returncode) == (3, 0)
