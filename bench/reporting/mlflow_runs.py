"""What MLflow is told of a result: a run for a variant, and a parent for a sweep."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from bench.config.component import Node, is_reserved
from bench.config.experiment import RUN_KEYS, Variant, as_text
from bench.credentials import redacted
from bench.reporting.findings import Findings
from bench.reporting.ranking import VariantResult
from bench.reporting.tables import to_csv_by_variant

_LONGEST_NAME, _LONGEST_NOTE, _LONGEST_VALUE = 250, 5000, 6000


@dataclass(frozen=True)
class Run:
    """`records` is a child's own rows of ``records.csv``."""

    name: str
    status: str
    parameters: dict[str, str]
    metrics: dict[str, float]
    records: str = ""


def runs_of(findings: Findings, records: pd.DataFrame, folder: Path) -> tuple[Run, list[Run]]:
    """Return the result's own run, and its children. A single variant has none."""
    results = defaultdict(list)
    for ranking in findings.rankings:
        for result in ranking.results:
            results[result.variant.index].append(result)
    rows = to_csv_by_variant(records)

    def status(n_failed: int) -> str:
        return "KILLED" if findings.outcome.stop else "FAILED" if n_failed else "FINISHED"

    first, *others = runs = [
        Run(
            f"{variant.label} on {variant.conditions}"[:_LONGEST_NAME],
            status(sum(result.entry.n_failed for result in results[variant.index])),
            _parameters(variant),
            _metrics(results[variant.index]),
            rows[variant.index],
        )
        for variant in findings.plan.experiment.variants
    ]
    if not others:
        return first, []
    shared = {
        key: value
        for key, value in first.parameters.items()
        if all(other.parameters.get(key) == value for other in others)
    }
    whole = status(findings.outcome.n_failed)
    return Run(folder.absolute().name, whole, shared, {"n_variants": len(runs)}), runs


def tags_of(findings: Findings, folder: Path) -> dict[str, str]:
    manifest = findings.manifest
    tags = {
        "mlflow.source.name": "cardiobench",
        "mlflow.source.git.commit": manifest["code"]["commit"],
        "mlflow.note.content": " ".join(findings.caveats())[:_LONGEST_NOTE],
        "cardiobench.version": manifest["code"]["cardiobench"],
        "cardiobench.folder": str(folder.absolute()),
    }
    return {key: redacted(value) for key, value in tags.items() if value}


def _parameters(variant: Variant) -> dict[str, str]:
    config = {key: value for key, value in variant.config.items() if key not in RUN_KEYS}
    parameters = {"variant": str(variant.index), **dict(_flattened(redacted(config)))}
    return {_key(name): value[:_LONGEST_VALUE] for name, value in parameters.items()}


def _flattened(node: Node, prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in node.items():
        if key == "_name_":
            yield prefix.rstrip("."), value
        elif isinstance(value, dict) and not is_reserved(key):
            yield from _flattened(value, f"{prefix}{key}.")
        elif key == "_target_" or not is_reserved(key):
            yield f"{prefix}{key}", as_text(value)


def _metrics(results: list[VariantResult]) -> dict[str, float]:
    metrics: dict[str, float] = {}
    for result in results:
        prefix = "" if result.entry.target == "all" else f"{result.entry.target}."
        counts = {"n_ok": result.entry.n_ok, "n_failed": result.entry.n_failed}
        metrics |= {prefix + name: value for name, value in (result.scores | counts).items()}
    return {_key(name): float(value) for name, value in metrics.items() if math.isfinite(value)}


def _key(name: str) -> str:
    return re.sub(r"[^\w.\- ]", "_", name)
