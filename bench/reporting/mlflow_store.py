"""Write runs to an MLflow store. A sweep is a parent run with a child for each variant."""

import math
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import mlflow
import pandas as pd
from filelock import FileLock
from mlflow import MlflowClient
from mlflow.entities import Metric, Param
from platformdirs import user_cache_path

from bench.config.component import Node, is_reserved
from bench.config.experiment import RUN_KEYS, Variant, as_text
from bench.console import uninterrupted
from bench.files import write_atomically
from bench.reporting.findings import Findings
from bench.reporting.folder import RESULT_FILES
from bench.reporting.ranking import Place
from bench.reporting.tables import to_csv_by_variant
from bench.reporting.tracking import sqlite_uri

# Without this the UI opens the experiment in its view for language models, which shows no runs.
_EXPERIMENT_TAGS = {"mlflow.experimentKind": "custom_model_development"}
_LONGEST_VALUE = 6000


class Store:
    def __init__(self, uri: str | None, local: Path, experiment: str) -> None:
        if uri:
            self._client = MlflowClient(uri)
            self._experiment = self._find_or_make(experiment, artifacts=None)
            return
        local.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(local.with_name(f".{local.name}.lock")):
            if not local.exists():
                _create_database(local)
            self._client = MlflowClient(sqlite_uri(local))
            artifacts = local.with_name("mlflow-artifacts").as_uri()
            self._experiment = self._find_or_make(experiment, artifacts)

    def log(self, findings: Findings, records: pd.DataFrame, folder: Path) -> None:
        variants = findings.plan.experiment.variants
        places: dict[int, list[Place]] = {variant.index: [] for variant in variants}
        for ranking in findings.rankings:
            for place in ranking.places:
                places[place.variant.index].append(place)
        tags = _tags(findings, folder)
        name = _run_name(variants[0]) if len(variants) == 1 else folder.absolute().name

        def status(n_failed: int) -> str:
            return "KILLED" if findings.outcome.stop else "FAILED" if n_failed else "FINISHED"

        with self._run(name, tags, status(findings.outcome.n_failed)) as parent:
            self._log_files(parent, folder)
            if len(variants) == 1:
                self._log_values(parent, _parameters(variants[0]), _metrics(places[0]))
                return
            first, *others = map(_parameters, variants)
            shared = {k: v for k, v in first.items() if all(o.get(k) == v for o in others)}
            self._log_values(parent, shared, {"n_variants": len(variants)})
            rows = to_csv_by_variant(records)
            for variant in variants:
                own = places[variant.index]
                n_failed = sum(place.entry.n_failed for place in own)
                child_tags = tags | {"mlflow.parentRunId": parent}
                with self._run(_run_name(variant), child_tags, status(n_failed)) as child:
                    self._log_values(child, _parameters(variant), _metrics(own))
                    self._client.log_text(child, rows[variant.index], "records.csv")

    def _find_or_make(self, name: str, artifacts: str | None) -> str:
        experiment = self._client.get_experiment_by_name(name)
        if experiment is None:
            return self._client.create_experiment(name, artifacts, _EXPERIMENT_TAGS)
        if experiment.lifecycle_stage == "deleted":
            raise ValueError(f"the experiment '{name}' is deleted; set tracking.experiment")
        return experiment.experiment_id

    @contextmanager
    def _run(self, name: str, tags: dict[str, str], status: str) -> Iterator[str]:
        """Give a run that ends with `status`, or as killed. Ctrl-C cannot leave it open."""
        run_id, ending = None, "KILLED"
        try:
            with uninterrupted():
                run_id = self._client.create_run(
                    self._experiment, tags=tags, run_name=name
                ).info.run_id
            yield run_id
            ending = status
        finally:
            if run_id:
                with uninterrupted():
                    self._client.set_terminated(run_id, ending)

    def _log_values(self, run: str, parameters: dict[str, str], metrics: dict[str, float]) -> None:
        now = int(time.time() * 1000)
        self._client.log_batch(
            run,
            metrics=[Metric(_key(k), v, now, 0) for k, v in metrics.items() if math.isfinite(v)],
            params=[Param(_key(k), v[:_LONGEST_VALUE]) for k, v in parameters.items()],
        )

    def _log_files(self, run: str, folder: Path) -> None:
        for path in (folder / name for name in RESULT_FILES):
            if path.is_dir():
                self._client.log_artifacts(run, str(path), path.name)
            elif path.exists():
                self._client.log_artifact(run, str(path))


def _create_database(path: Path) -> None:
    """Copy in a whole, empty store: one that was interrupted while being built never opens again.

    Building one takes seconds, so the user's cache keeps one for each version of MLflow.
    """
    kept = user_cache_path("cardiobench") / f"empty-mlflow-{mlflow.__version__}.db"
    if kept.is_file():
        write_atomically(path, kept.read_bytes())
        return
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        draft = Path(scratch) / "mlflow.db"
        MlflowClient(sqlite_uri(draft)).search_experiments(max_results=1)
        content = draft.read_bytes()
    write_atomically(path, content)
    with suppress(OSError):
        write_atomically(kept, content)


def _run_name(variant: Variant) -> str:
    return f"{variant.label} on {variant.conditions}"[:250]


def _tags(findings: Findings, folder: Path) -> dict[str, str]:
    manifest = findings.manifest
    tags = {
        "mlflow.source.name": "cardiobench",
        "mlflow.source.git.commit": manifest["code"]["commit"],
        "mlflow.note.content": " ".join(findings.caveats())[:5000],
        "cardiobench.version": manifest["code"]["cardiobench"],
        "cardiobench.folder": str(folder.absolute()),
    }
    return {key: value for key, value in tags.items() if value}


def _parameters(variant: Variant) -> dict[str, str]:
    config = {key: value for key, value in variant.config.items() if key not in RUN_KEYS}
    return {"variant": str(variant.index), **dict(_flattened(config))}


def _flattened(node: Node, prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in node.items():
        if key == "_name_":
            yield prefix.rstrip("."), value
        elif isinstance(value, dict) and not is_reserved(key):
            yield from _flattened(value, f"{prefix}{key}.")
        elif key == "_target_" or not is_reserved(key):
            yield f"{prefix}{key}", as_text(value)


def _metrics(places: list[Place]) -> dict[str, float]:
    metrics: dict[str, float] = {}
    for place in places:
        prefix = "" if place.entry.target == "all" else f"{place.entry.target}."
        counts = {"n_ok": place.entry.n_ok, "n_failed": place.entry.n_failed}
        metrics |= {prefix + name: value for name, value in (place.figures | counts).items()}
    return metrics


def _key(name: str) -> str:
    return re.sub(r"[^\w.\- ]", "_", name)
