"""Write runs through MLflow's client. A sweep is a parent run with a child for each variant."""

import hashlib
import os
import platform
import time
from pathlib import Path

import pandas as pd
from mlflow import MlflowClient
from mlflow.entities import Dataset, DatasetInput, InputTag, Metric, Param, RunTag

from bench.analysis.findings import Findings
from bench.files import write_atomically
from bench.results.folder import result_files
from bench.runner.plan import Planned
from bench.tracking import mlflow_local, mlflow_runs
from bench.tracking.mlflow_moved import mend

# Without this the UI opens the experiment in its view for language models, which shows no runs.
_EXPERIMENT_TAGS = {"mlflow.experimentKind": "custom_model_development"}
_PROCESS = "cardiobench.process"
_MACHINE = hashlib.sha256(platform.node().encode(errors="replace")).hexdigest()[:12]
# The key of the parent among the variants' numbers.
_PARENT = -1


class Store:
    """Each variant's run begins while the workers compute, and ends when it has its scores."""

    def __init__(self, uri: str | None, local: Path, experiment: str, sweep: str | None) -> None:
        if local.is_file() and (not uri or mlflow_local.is_uri_of(uri, local)):
            mend(local)
        if uri:
            self._client = MlflowClient(uri)
            self._experiment = self._find_or_make(experiment, artifacts=None)
        else:
            local.parent.mkdir(parents=True, exist_ok=True)
            with mlflow_local.lock_of(local):
                if not local.exists():
                    mlflow_local.create(local)
                self._client = MlflowClient(mlflow_local.sqlite_uri(local))
                artifacts = mlflow_local.artifacts_of(local).as_uri()
                self._experiment = self._find_or_make(experiment, artifacts)
        self._end_orphans()
        self._open: dict[int, str] = {}
        self._artifacts: dict[int, str] = {}
        self._datasets: list[dict[str, str]] = []
        self._tags = {"mlflow.source.name": "cardiobench", _PROCESS: f"{_MACHINE}:{os.getpid()}"}
        self._tags |= mlflow_runs.code_tags()
        if sweep:
            self._tags["mlflow.parentRunId"] = self._create(_PARENT, sweep)

    def begin(self, planned: Planned) -> None:
        variant, dataset = planned.variant, mlflow_runs.dataset_of(planned.source)
        run_id = self._create(variant.index, mlflow_runs.name_of(variant))
        self._log(run_id, parameters=mlflow_runs.parameters_of(variant))
        given = [DatasetInput(Dataset(**dataset), [InputTag("mlflow.data.context", "eval")])]
        self._client.log_inputs(run_id, given)
        if _PARENT in self._open and dataset not in self._datasets:
            self._datasets.append(dataset)
            self._client.log_inputs(self._open[_PARENT], given)

    def end(self, findings: Findings, records: pd.DataFrame, folder: Path) -> None:
        tags, endings = (
            mlflow_runs.result_tags(findings, folder),
            mlflow_runs.endings(findings, records),
        )
        parent = self._open.get(_PARENT)
        for path in result_files(folder):
            if path.is_dir():
                self._client.log_artifacts(parent or self._open[0], str(path), path.name)
            else:
                self._client.log_artifact(parent or self._open[0], str(path))
        for index, ending in enumerate(endings):
            self._log(self._open[index], metrics=ending.metrics, tags=tags)
            if parent:
                self._log_records(index, ending.records)
            self._close(index, ending.status)
        if parent:
            shared = mlflow_runs.shared_parameters(findings.table.experiment.variants)
            self._log(parent, {"n_variants": len(endings)}, shared, tags)
            self._client.update_run(parent, name=folder.absolute().name)
            self._close(_PARENT, mlflow_runs.status_of(findings, findings.table.n_failed))

    def abandon(self, *, has_result: bool) -> None:
        """End the open runs as killed, and delete them if there is nothing to show."""
        for index, run_id in list(self._open.items()):
            self._close(index, "KILLED")
            if not has_result:
                self._client.delete_run(run_id)

    def _create(self, index: int, name: str) -> str:
        run = self._client.create_run(self._experiment, tags=self._tags, run_name=name)
        self._artifacts[index] = run.info.artifact_uri
        return self._open.setdefault(index, run.info.run_id)

    def _log_records(self, index: int, text: str) -> None:
        """The client would first read the whole run back, only to learn where its files lie."""
        if (uri := self._artifacts[index]).startswith("file:"):
            path = mlflow_local.path_of(uri) / "records.csv"
            write_atomically(path, text.encode(errors="backslashreplace"))
        else:
            self._client.log_text(self._open[index], text, "records.csv")

    def _close(self, index: int, status: str) -> None:
        self._client.set_terminated(self._open[index], status)
        del self._open[index]

    def _log(
        self,
        run_id: str,
        metrics: dict[str, float] | None = None,
        parameters: dict[str, str] | None = None,
        tags: dict[str, str] | None = None,
    ) -> None:
        now = int(time.time() * 1000)
        self._client.log_batch(
            run_id,
            [Metric(key, value, now, 0) for key, value in (metrics or {}).items()],
            [Param(*item) for item in (parameters or {}).items()],
            [RunTag(*item) for item in (tags or {}).items()],
        )

    def _find_or_make(self, name: str, artifacts: str | None) -> str:
        experiment = self._client.get_experiment_by_name(name)
        if experiment is None:
            return self._client.create_experiment(name, artifacts, _EXPERIMENT_TAGS)
        if experiment.lifecycle_stage == "deleted":
            raise ValueError(f"the experiment '{name}' is deleted; set tracking.experiment")
        return experiment.experiment_id

    def _end_orphans(self) -> None:
        """End the runs that a process of this machine left open when it was killed outright."""
        wanted = f"attributes.status = 'RUNNING' and tags.`{_PROCESS}` LIKE '{_MACHINE}:%'"
        for run in self._client.search_runs([self._experiment], wanted, max_results=10_000):
            if not _is_alive(int(run.data.tags[_PROCESS].partition(":")[2])):
                self._client.set_terminated(run.info.run_id, "KILLED")


def _is_alive(pid: int) -> bool:
    try:
        # On Windows, this call would end the process.
        if os.name == "posix":
            os.kill(pid, 0)
    except OSError as error:
        return not isinstance(error, ProcessLookupError)
    return True
