import signal
import socket
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pandas as pd
import pytest
import requests

from bench.errors import UsageError
from bench.tracking.mlflow_local import LOCAL_STORE, sqlite_uri
from tests.support import CHECKOUT, SMALL, run, start, wait_for

SWEEP = [*SMALL, "tracking=mlflow", "method=qrs/differences", "method.threshold=0.1,0.3"]


def logged():
    from mlflow import MlflowClient

    client = MlflowClient(sqlite_uri(LOCAL_STORE))
    experiment = client.get_experiment_by_name("cardiobench")
    return client, client.search_runs([experiment.experiment_id], order_by=["start_time"])


def test_a_sweep_is_a_parent_with_a_child_for_each_variant(monkeypatch):
    Path("my résumé 100%").mkdir()
    monkeypatch.chdir("my résumé 100%")
    summary = (result := run(*SWEEP)).summary
    client, (parent, *children) = logged()
    assert {entry.info.status for entry in (parent, *children)} == {"FINISHED"}
    files = {file.path for file in client.list_artifacts(parent.info.run_id)}
    assert files == {file.name for file in result.folder.iterdir()} > {"records.csv", "summary.tex"}
    assert [child.data.metrics["f1"] for child in children] == summary.f1.tolist()
    assert [child.data.params["method.threshold"] for child in children] == ["0.1", "0.3"]
    assert {child.data.tags["mlflow.parentRunId"] for child in children} == {parent.info.run_id}
    assert [path.name for path in Path().iterdir()] == ["runs"]


def test_each_run_has_its_dataset_its_status_and_its_rows():
    # The second variant fails, and has undefined scores.
    result = run(*SWEEP[:-1], "method.threshold=0.3,-1")
    client, (parent, *children) = logged()
    assert [own.info.status for own in (parent, *children)] == ["FAILED", "FINISHED", "FAILED"]
    assert parent.info.run_name == result.folder.name
    for own in (parent, *children):
        assert [given.dataset.name for given in own.inputs.dataset_inputs] == ["synthetic"]
    rows = client.download_artifacts(children[1].info.run_id, "records.csv", ".")
    assert pd.read_csv(rows).variant.tolist() == [1, 1, 1]


def test_a_model_is_logged_and_a_search_is_one_sweep():
    Path("mine.py").write_text(
        "def fit(records): return 500\ndef detect(x, fs, model, n=1): return [model * n]"
    )
    words = ["method=qrs/custom", "method._target_=mine.detect", "method._fit_=mine.fit"]
    words += ["search=optuna", "search.trials=2", "method.n=1,2", "dataset.duration_s=5"]
    run(*words, "tracking=mlflow")
    client, (parent, *children) = logged()
    assert [own.data.params["dataset.split"] for own in children] == ["train", "train", "test"]
    assert len(client.list_artifacts(parent.info.run_id, "fitted_models")) == 6 + 1


def test_a_mistake_that_shows_late_leaves_no_run():
    run(*SWEEP[:-1])
    with pytest.raises(UsageError, match="has no lead"):
        run(*SWEEP, "dataset.leads=X")
    assert [own.info.status for own in logged()[1]] == ["FINISHED"]


def test_the_next_run_ends_those_of_a_run_that_was_killed_outright():
    run(*SWEEP[:-1])
    Path("mine.py").write_text("import time\ndef detect(x, fs, n=0): time.sleep(600)")
    words = ["method=qrs/custom", "method._target_=mine.detect", "method.n=1,2", *SMALL]
    with start("run", "-m", *words, "n_jobs=1") as process:
        try:
            # They begin while the workers compute.
            wait_for(lambda: len(logged()[1]) == 4)
            run(*SWEEP[:-1])
            assert [own.info.status for own in logged()[1][1:4]] == ["RUNNING"] * 3
        finally:
            process.kill()
    run(*SWEEP[:-1])
    assert [own.info.status for own in logged()[1][1:4]] == ["KILLED"] * 3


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
