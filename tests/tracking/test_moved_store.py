"""The local MLflow store, after its project was moved or copied."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from bench.errors import RunError
from bench.tracking.mlflow_local import LOCAL_STORE, sqlite_uri
from tests.support import CHECKOUT, SMALL, run

SWEEP = [*SMALL, "tracking=mlflow", "method=qrs/differences", "method.threshold=0.1,0.3"]


def ask(query, *values):
    with closing(sqlite3.connect(LOCAL_STORE)) as store, store:
        return [row[0] for row in store.execute(query, values)]


def tables_by_run():
    """Return each run's records.csv as MLflow's client finds it, which must be in this project."""
    from mlflow import MlflowClient

    client = MlflowClient(sqlite_uri(LOCAL_STORE))
    found = {}
    for entry in client.search_runs(["1"]):
        assert entry.info.artifact_uri.startswith(f"{Path.cwd().as_uri()}/runs/")
        file = client.download_artifacts(entry.info.run_id, "records.csv", ".")
        found[entry.info.run_id] = Path(file).read_text()
    return found


def content(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(params=["mlflow_1.sql", "mlflow_2.sql"])
def dump(request):
    return (CHECKOUT / "tests/stored" / request.param).read_text()


@pytest.fixture
def released_store(tmp_path, monkeypatch, dump):
    """A store of a release, made in `old` and now in `new`. Return its runs' ids."""
    (tmp_path / "new" / LOCAL_STORE).parent.mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "new")
    with closing(sqlite3.connect(LOCAL_STORE)) as store:
        store.executescript(dump.replace("/project", str(tmp_path / "old")))
    ids = ask("SELECT run_uuid FROM runs")
    # The last was logged after the move, and so to the old place.
    for run_id, project in zip(ids, ["new", "new", "old"], strict=True):
        folder = tmp_path / project / "runs/mlflow-artifacts" / run_id / "artifacts"
        folder.mkdir(parents=True)
        (folder / "records.csv").write_text(run_id)
    return ids


@pytest.fixture
def open_ui(cli, monkeypatch):
    def refuse(port):
        raise RunError("the server would start now")

    monkeypatch.setattr("bench.commands.ui._start", refuse)
    monkeypatch.setattr("bench.commands.ui.signal.signal", lambda *_: None)
    return lambda: cli("ui", "--port", 0)[2]


@pytest.mark.parametrize("carry", [shutil.move, shutil.copytree])
def test_a_project_takes_its_artifacts_along(tmp_path, monkeypatch, no_figures, carry):
    old, new = tmp_path / "old 100%", tmp_path / "nový"
    old.mkdir()
    monkeypatch.chdir(old)
    run(*SWEEP)
    before = tables_by_run()
    carry(old, new)
    left = content(old)
    monkeypatch.chdir(new)
    run(*SWEEP)
    after = tables_by_run()
    assert (len(after), before.items() <= after.items(), content(old)) == (6, True, left)
    folders = ask("SELECT value FROM tags WHERE key = 'cardiobench.folder'")
    assert {Path(folder).parent for folder in folders} == {new / "runs"}


@pytest.mark.parametrize("way", ["run", "run with the store's URI", "ui"])
def test_a_store_of_a_release_is_mended(released_store, open_ui, tmp_path, no_figures, way):
    left = content(tmp_path / "old")
    if way == "ui":
        assert "has moved" in open_ui()
        assert "has moved" not in open_ui()
    else:
        run(*SWEEP, *[f"tracking.uri='{sqlite_uri(LOCAL_STORE)}'"] * ("URI" in way))
    tables = tables_by_run()
    assert [tables[run_id] for run_id in released_store] == released_store
    assert (len(tables), content(tmp_path / "old")) == (3 if way == "ui" else 6, left)
    here = Path("runs/mlflow-artifacts").absolute().as_uri()
    assert ask("SELECT artifact_location FROM experiments") == [here, here]


def test_a_store_of_a_release_opens_whole_and_takes_a_new_run(dump, no_figures):
    from mlflow import MlflowClient

    Path(LOCAL_STORE).parent.mkdir()
    with closing(sqlite3.connect(LOCAL_STORE)) as store:
        store.executescript(dump.replace("/project", str(Path.cwd())))
        stored = {
            kind: set(store.execute(f"SELECT run_uuid, key, value FROM {table}"))
            for kind, table in {"params": "params", "tags": "tags", "metrics": "metrics"}.items()
        }
    ids = ask("SELECT run_uuid FROM runs")
    run(*SWEEP)
    runs = MlflowClient(sqlite_uri(LOCAL_STORE)).search_runs(["1"])
    assert [entry.info.status for entry in runs] == ["FINISHED"] * 6
    past = {entry.info.run_id: entry.data for entry in runs if entry.info.run_id in ids}
    for kind, rows in stored.items():
        found = {(i, *item) for i, data in past.items() for item in getattr(data, kind).items()}
        assert rows and found == rows


@pytest.mark.parametrize(
    "chosen", ["s3://bucket/runs/mlflow-artifacts", "file:///disk/runs/mlflow-artifacts"]
)
def test_a_location_that_a_user_chose_is_left_alone(released_store, open_ui, chosen):
    shutil.rmtree("runs/mlflow-artifacts")
    ask("UPDATE experiments SET artifact_location = ? WHERE experiment_id = 1", chosen)
    ask("UPDATE runs SET artifact_uri = ? || '/' || run_uuid || '/artifacts'", chosen)
    before = ask("SELECT artifact_uri FROM runs")
    open_ui()
    assert ask("SELECT artifact_location FROM experiments WHERE experiment_id = 1") == [chosen]
    assert ask("SELECT artifact_uri FROM runs") == before
