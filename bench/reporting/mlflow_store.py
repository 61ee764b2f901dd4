"""Write runs to an MLflow store. A sweep is a parent run with a child for each variant."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import unquote

import mlflow
import pandas as pd
from mlflow import MlflowClient
from mlflow.entities import Metric, Param
from platformdirs import user_cache_path

from bench.console import uninterrupted
from bench.files import write_atomically
from bench.reporting.findings import Findings
from bench.reporting.folder import RESULT_FILES
from bench.reporting.mlflow_bulk import add_children
from bench.reporting.mlflow_move import artifacts_of, lock_of, mend
from bench.reporting.mlflow_runs import Run, runs_of, tags_of
from bench.reporting.tracking import sqlite_uri

# Without this the UI opens the experiment in its view for language models, which shows no runs.
_EXPERIMENT_TAGS = {"mlflow.experimentKind": "custom_model_development"}


class Store:
    def __init__(self, uri: str | None, local: Path, experiment: str) -> None:
        self._local = None if uri else local
        if local.is_file() and (not uri or _names(uri, local)):
            mend(local)
        if uri:
            self._client = MlflowClient(uri)
            self._experiment = self._find_or_make(experiment, artifacts=None)
            return
        local.parent.mkdir(parents=True, exist_ok=True)
        with lock_of(local):
            artifacts = artifacts_of(local).as_uri()
            if not local.exists():
                _create_database(local, artifacts)
            self._client = MlflowClient(sqlite_uri(local))
            self._experiment = self._find_or_make(experiment, artifacts)

    def log(self, findings: Findings, records: pd.DataFrame, folder: Path) -> None:
        parent, children = runs_of(findings, records, folder)
        tags = tags_of(findings, folder)
        with self._run(parent, tags) as parent_id:
            self._log_files(parent_id, folder)
            if self._local and add_children(self._local, parent_id, children):
                return
            for child in children:
                with self._run(child, tags | {"mlflow.parentRunId": parent_id}) as child_id:
                    self._client.log_text(child_id, child.records, "records.csv")

    def _find_or_make(self, name: str, artifacts: str | None) -> str:
        experiment = self._client.get_experiment_by_name(name)
        if experiment is None:
            return self._client.create_experiment(name, artifacts, _EXPERIMENT_TAGS)
        if experiment.lifecycle_stage == "deleted":
            raise ValueError(f"the experiment '{name}' is deleted; set tracking.experiment")
        return experiment.experiment_id

    @contextmanager
    def _run(self, run: Run, tags: dict[str, str]) -> Iterator[str]:
        """Give a run that ends with its status, or as killed. Ctrl-C cannot leave it open."""
        run_id, ending = None, "KILLED"
        try:
            with uninterrupted():
                run_id = self._client.create_run(
                    self._experiment, tags=tags, run_name=run.name
                ).info.run_id
            self._log_values(run_id, run)
            yield run_id
            ending = run.status
        finally:
            if run_id:
                with uninterrupted():
                    self._client.set_terminated(run_id, ending)

    def _log_values(self, run_id: str, run: Run) -> None:
        now = int(time.time() * 1000)
        self._client.log_batch(
            run_id,
            metrics=[Metric(key, value, now, 0) for key, value in run.metrics.items()],
            params=[Param(key, value) for key, value in run.parameters.items()],
        )

    def _log_files(self, run_id: str, folder: Path) -> None:
        for path in (folder / name for name in RESULT_FILES):
            if path.is_dir():
                self._client.log_artifacts(run_id, str(path), path.name)
            elif path.exists():
                self._client.log_artifact(run_id, str(path))


def _names(uri: str, database: Path) -> bool:
    path = Path(unquote(uri.removeprefix("sqlite:///")))
    return uri.startswith("sqlite:///") and path.resolve() == database.resolve()


def _create_database(path: Path, artifacts: str) -> None:
    """Copy in a whole, empty store: one whose building was interrupted never opens again."""
    write_atomically(path, _empty_store())
    with closing(sqlite3.connect(path)) as store, store:
        # MLflow's own experiment, Default, would keep its files where the empty store was built.
        store.execute("UPDATE experiments SET artifact_location = ?", [artifacts])


def _empty_store() -> bytes:
    """Building one takes seconds, so the user's cache keeps one for each version of MLflow."""
    kept = user_cache_path("cardiobench") / f"empty-mlflow-{mlflow.__version__}.db"
    with suppress(OSError):
        return kept.read_bytes()
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        draft = Path(scratch) / "mlflow.db"
        MlflowClient(sqlite_uri(draft)).search_experiments(max_results=1)
        content = draft.read_bytes()
    with suppress(OSError):
        write_atomically(kept, content)
    return content
