"""``cardiobench rerun``: compute a past result afresh and compare the figures."""

import os
from argparse import Namespace
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from bench.commands.configs import opened_catalogue
from bench.commands.run import run_and_show
from bench.config.catalogue import Catalogue
from bench.config.experiment import RUN_KEYS, Experiment
from bench.config.hidden import has_credentials, restored
from bench.config.overrides import Axis, apply_value, parse_override
from bench.config.resolve import Resolver
from bench.credentials import redacted, texts_in
from bench.errors import UsageError, describe
from bench.reporting.findings import listed
from bench.reporting.folder import read_description
from bench.reporting.tables import read_csv

_PLACES = ("data_root", "dataset.path", "method.path", "validation.train.path")
_ROW_NAMES = ["variant", "record", "lead", "target"]
_MOST_SHOWN = 10
# Another processor or BLAS may round the last digits otherwise.
_TOLERANCE = 1e-9


def main(options: Namespace) -> int:
    folder = Path(options.folder)
    experiment, manifest = read_description(folder)
    past = _read_records(folder / "records.csv")
    with opened_catalogue(options) as catalogue:
        experiment = _for_today(experiment, options.overrides, catalogue)
        result, findings = run_and_show(experiment)

    metrics = {metric.name for planned in findings.plan.variants for metric in planned.task.metrics}
    metrics |= {metric.name for metric in findings.summary_metrics}
    now = _read_records(result.folder / "records.csv")
    differences = list(_differences(past, now, sorted(metrics & set(past))))
    for change in _changes(manifest, findings.manifest):
        print(f"Changed since: {change}")
    if not differences:
        print(f"The figures agree with {folder}, in all {len(past)} rows.")
        return 1 if findings.outcome.n_failed else 0
    print(f"The figures differ from {folder}, in {len(differences)} rows:")
    print(*(f"  {difference}" for difference in differences[:_MOST_SHOWN]), sep="\n")
    return 1


def _read_records(path: Path) -> pd.DataFrame:
    try:
        return read_csv(path).set_index(_ROW_NAMES)
    except (OSError, ValueError, KeyError) as error:
        raise UsageError(f"cannot read {path}: {describe(error)}") from error


def _for_today(past: Experiment, words: list[str], catalogue: Catalogue) -> Experiment:
    """Keep every setting that bears on a figure; take the others from today's defaults."""
    given = [parse_override(word, catalogue) for word in words]
    # These set nothing: they only fill in what the stored config hides.
    uris = [axis for axis in given if has_credentials(axis)]
    axes = [axis for axis in given if _may_change(axis)]
    for axis in given:
        if axis not in axes and not (axis in uris and _is_stored(axis, past)):
            allowed = ", ".join([*_PLACES, *RUN_KEYS])
            raise UsageError(f"{axis.key}: a rerun keeps its settings, but for one of {allowed}")
    # These also stand in for keys that are newer than the result.
    defaults = catalogue.compose([f"{a.key}={a.values[0]}" for a in axes if a.is_group]).config
    resolver = Resolver(catalogue)
    variants = []
    for variant in past.variants:
        config = deepcopy(defaults | variant.config | {key: defaults[key] for key in RUN_KEYS})
        config |= {"cache": False, "outputs": variant.config.get("outputs", False)}
        stored_root = config.get("data_root")
        for node in _nodes_in(config):
            if node.get("root") == stored_root and stored_root:
                node["root"] = "${data_root}"
        # Unlike Path.is_dir, this takes a folder in someone else's home.
        if not os.path.isdir(os.path.expanduser(str(stored_root))):  # noqa: PTH111, PTH112
            config["data_root"] = None
        for axis in axes:
            group, _, key = axis.key.partition(".")
            # Of a sweep's methods and datasets, only some may have a path.
            if not axis.is_group and (
                not key.endswith("path") or key.partition(".")[0] in config.get(group, {})
            ):
                apply_value(config, axis, axis.values[0])
        config = restored(config, variant, uris)
        variants.append(replace(variant, config=resolver.resolve(config, added=list(config))))
    return replace(past, variants=variants)


def _nodes_in(value: object) -> Iterator[dict]:
    if isinstance(value, dict):
        yield value
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _nodes_in(item)


def _may_change(axis: Axis) -> bool:
    return not axis.is_sweep and (axis.key in _PLACES or axis.key.partition(".")[0] in RUN_KEYS)


def _is_stored(axis: Axis, past: Experiment) -> bool:
    """Tell whether an override's URIs are the past run's, but for their credentials."""
    stored = set(texts_in([variant.config for variant in past.variants]))
    return all(text in stored for text in redacted([*texts_in(axis.values)]) if "://" in text)


def _differences(past: pd.DataFrame, now: pd.DataFrame, metrics: list[str]) -> Iterator[str]:
    before, after = (table[["status", *metrics]].to_dict("index") for table in (past, now))
    for key in {**before, **after}:
        variant, record, lead, target = key
        name = f"variant {variant}, record {record}, lead {lead or 'none'}, target {target}"
        if key not in before or key not in after:
            yield f"{name}: only in the {'past' if key in before else 'new'} run"
        elif changed := [
            f"{column} {old} -> {after[key][column]}"
            for column, old in before[key].items()
            if not _same(old, after[key][column])
        ]:
            yield f"{name}: {', '.join(changed)}"


def _same(old: Any, new: Any) -> bool:
    if isinstance(old, str) or isinstance(new, str):
        return old == new
    return bool(np.isclose(old, new, rtol=_TOLERANCE, atol=_TOLERANCE, equal_nan=True))


def _changes(past: dict[str, Any], now: dict[str, Any]) -> Iterator[str]:
    """Name what may explain a difference."""
    for library, version in past.get("libraries", {}).items():
        if now["libraries"].get(library, version) != version:
            yield f"{library} {version} -> {now['libraries'][library]}"
    digests = past.get("code", {}).get("digests", {})
    if edited := [name for name, d in now["code"]["digests"].items() if digests.get(name) != d]:
        yield f"the code or the installed libraries behind {listed(edited)}"
    today = {item for files in now["inputs"].values() for item in files.items()}
    inputs = [item for files in past.get("inputs", {}).values() for item in files.items()]
    if altered := [name for name, checksum in inputs if (name, checksum) not in today]:
        yield f"the input files {listed(altered)}"
