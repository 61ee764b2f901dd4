"""A past result's variants and rows, read without its data or its methods' code."""

import math
from collections import defaultdict
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from bench.config.component import instantiate
from bench.config.experiment import Variant
from bench.config.method_spec import Recipe
from bench.config.resolve import Resolver
from bench.data.dataset import Selection
from bench.errors import UsageError, describe
from bench.reporting.folder import read_description
from bench.reporting.tables import read_csv
from bench.runner.execute import INTERRUPTED
from bench.runner.inputs import Source
from bench.runner.provenance import place_of
from bench.runner.rows import Row
from bench.runner.seen import seen_records
from bench.tasks.task import Metric, OutputSummary, Task


class StoredVariant(Variant):
    @cached_property
    def recipe(self) -> Recipe:
        """Nothing is to be called, so a method's own module need not be there."""
        return Recipe.of(_without_fits(self.config))


@dataclass(frozen=True)
class Stored:
    """`seen` is None where neither the result nor today's configs can tell."""

    folder: Path
    manifest: dict[str, Any]
    variant: Variant
    source: Source
    rows: dict[str, list[Row]]
    seen: frozenset[str] | None
    folds: dict[str, int]


def read_result(folder: Path, resolver: Resolver) -> list[Stored]:
    """Return each variant but a search's trials, with today's defaults for any newer keys."""
    experiment, manifest = read_description(folder)
    try:
        lines = defaultdict(list)
        for line in read_csv(folder / "records.csv").to_dict("records"):
            lines[line["variant"]].append(line)
        return [
            _stored(folder, manifest, variant, lines[variant.index], resolver)
            for variant in experiment.variants
            if not variant.is_trial
        ]
    except UsageError as error:
        raise UsageError(f"{folder}: {error}") from error
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise UsageError(f"cannot read the result in {folder}: {describe(error)}") from error


def _stored(
    folder: Path, manifest: dict[str, Any], past: Variant, lines: list[dict], resolver: Resolver
) -> Stored:
    if not lines or any(line["message"] == INTERRUPTED for line in lines):
        raise UsageError(f"the run of {past.label} is not whole. Run it again, which resumes it")
    config = deepcopy(past.config)
    for group in ("dataset", "noise", "scoring"):
        resolver.complete(group, config[group])
    task = instantiate(config["scoring"])
    rows = defaultdict(list)
    for line in lines:
        rows[line["record"]].append(_row(line, task))

    facts, node = manifest["datasets"][past.dataset], config["dataset"]
    splits = {name: facts["splits"][name] for name in rows if name in facts["splits"]}
    # A run lists what any of its variants lacks.
    missing = facts["missing"] * (node.get("records") in (None, "all"))
    checksums = {name: manifest["inputs"].get(f"{place_of(node)}/{name}", {}) for name in rows}
    source = Source(node, instantiate(node), Selection(list(rows), missing, splits), checksums)
    seen = None
    if "seen" in lines[0]:
        seen = frozenset(line["record"] for line in lines if line["seen"])
    else:
        with suppress(UsageError, LookupError):
            today = resolver.resolve(deepcopy(config), added=list(config))
            seen = seen_records(Recipe.of(today), source)
    folds = {line["record"]: int(line["fold"]) for line in lines if line.get("fold", -1) >= 0}
    variant = StoredVariant(past.index, config, past.swept)
    return Stored(folder, manifest, variant, source, dict(rows), seen, folds)


def _row(line: dict, task: Task) -> Row:
    def values(metrics: tuple[Metric, ...]) -> dict[str, float]:
        found = {m.name: float(line[m.name]) for m in metrics if m.name in line}
        return {} if all(map(math.isnan, found.values())) else found

    summary = OutputSummary(own) if (own := values(task.summary_metrics)) else None
    seconds = None if math.isnan(line["seconds"]) else line["seconds"]
    said = line["lead"], line["target"], line["status"], line["message"]
    return Row(*said, seconds, values(task.metrics), summary=summary)


def _without_fits(node: Any) -> Any:
    if isinstance(node, dict):
        return {key: _without_fits(value) for key, value in node.items() if key != "_fit_"}
    return [_without_fits(item) for item in node] if isinstance(node, list) else node
