import signal
import socket
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
import requests

from bench.reporting.mlflow_local import LOCAL_STORE, sqlite_uri
from tests.support import CHECKOUT, SMALL, run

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


def as_the_client_reads(client, entry):
    (file,) = client.list_artifacts(entry.info.run_id)
    place = Path(client.download_artifacts(entry.info.run_id, file.path, "."))
    assert entry.info.start_time <= entry.info.end_time
    assert entry.info.run_id in entry.info.artifact_uri
    own = ("run_id", "run_uuid", "start_time", "end_time", "artifact_uri")
    tags = entry.data.tags | {"mlflow.parentRunId": "", "cardiobench.folder": ""}
    history = [(m.value, m.step) for m in client.get_metric_history(entry.info.run_id, "f1")]
    info = {key: value for key, value in entry.info if key not in own}
    return info, tags, entry.data.params, entry.data.metrics, history, place.read_bytes()


def test_children_written_in_bulk_equal_those_that_the_client_writes(monkeypatch):
    from mlflow import MlflowClient

    Path("my résumé 100%").mkdir()
    monkeypatch.chdir("my résumé 100%")
    # The second variant fails, and has undefined figures.
    words = [*SWEEP[:-1], "method.threshold=0.3,-1", "cache=true"]
    with monkeypatch.context() as patch:
        patch.setattr(MlflowClient, "log_text", lambda *_: pytest.fail("not in bulk"))
        run(*words)
    monkeypatch.setattr("bench.reporting.mlflow_store.add_children", lambda *_: False)
    run(*words)
    client, entries = logged()
    in_bulk, one_by_one = (
        [as_the_client_reads(client, entry) for entry in entries[first : first + 2]]
        for first in (1, 4)
    )
    assert in_bulk == one_by_one
    assert [own[0]["status"] for own in in_bulk] == ["FINISHED", "FAILED"]


def test_a_store_that_refuses_the_short_cut_gets_each_child_once():
    run(*SWEEP[:-1])
    with closing(sqlite3.connect(LOCAL_STORE)) as store:
        # Only the short cut inserts a run that has ended. This refuses its second child.
        store.execute(
            "CREATE TRIGGER refuse BEFORE INSERT ON runs WHEN NEW.status = 'FINISHED' AND "
            "NEW.name LIKE '%0.3%' BEGIN SELECT RAISE(ABORT, 'no'); END"
        )
    run(*SWEEP)
    _, (_, _, *children) = logged()
    assert [child.data.params["method.threshold"] for child in children] == ["0.1", "0.3"]


def test_a_store_of_the_first_release_opens_whole_and_takes_more_runs():
    dump = (CHECKOUT / "tests/stored/mlflow_1.sql").read_text()
    LOCAL_STORE.parent.mkdir()
    with closing(sqlite3.connect(LOCAL_STORE)) as store:
        store.executescript(dump.replace("file:///project", Path.cwd().as_uri()))
        stored = store.execute("SELECT run_uuid, key, value FROM metrics").fetchall()
    run(*SWEEP)
    entries = {entry.info.run_id: entry for entry in logged()[1]}
    assert (len(entries), len(stored)) == (6, 45)
    assert all(entries[run_id].data.metrics[key] == value for run_id, key, value in stored)


def test_a_single_run_has_no_parent():
    summary = run(*SWEEP[:-1]).summary
    client, (only,) = logged()
    assert client.get_experiment("0").artifact_location.startswith(Path.cwd().as_uri())
    assert (only.data.params["method"], only.data.metrics["tp"]) == (
        "qrs/differences",
        summary.tp[0],
    )


def test_an_unreachable_server_costs_no_result(cli, dead_address, monkeypatch):
    monkeypatch.setenv("MLFLOW_TRACKING_URI", dead_address.replace("//", "//me:secret@"))
    status, _, errors = cli("run", "-m", "n_jobs=1", "out=out", *SWEEP)
    assert status == 0
    assert f"cannot log to MLflow at {dead_address.replace('//', '//***@')}" in errors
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
