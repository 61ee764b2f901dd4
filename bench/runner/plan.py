"""Plan an experiment whole: its cells, and the key of each in the cache."""

import hashlib
import json
import time
from collections.abc import Iterator
from dataclasses import dataclass

from bench.config.component import INTERACTIVE, Node, instantiate, methods_of, trainings_of
from bench.config.experiment import Experiment, Variant
from bench.config.source import Module
from bench.console import warn
from bench.runner.fingerprint import Fingerprint, fingerprint
from bench.runner.inputs import Inputs, Source
from bench.runner.job import Cell
from bench.runner.seen import seen_records
from bench.tasks.task import Task

_LOADED_AT = time.time()
# These choose which records run or say where they lie. A record's checksums say what it is.
_CHOICE_OF_RECORDS = ("records", "split", "n_records")
_PLACE_OF_RECORDS = ("root", "path")


@dataclass(frozen=True)
class Planned:
    """A variant with all that it depends on.

    The files are checksums: the method's by record, and those that all records share by their use.
    `seen` are the records whose scores are not those of new data.
    """

    variant: Variant
    task: Task
    source: Source
    code: Fingerprint
    method_files: dict[str, dict[str, str]]
    shared_files: dict[str, dict[str, str]]
    seen: frozenset[str]


@dataclass(frozen=True)
class Plan:
    experiment: Experiment
    variants: list[Planned]
    cells: list[Cell]

    @property
    def editable_modules(self) -> list[Module]:
        return list({module for planned in self.variants for module in planned.code.editable})


def make_plan(experiment: Experiment) -> Plan:
    inputs = Inputs()
    fingerprints: dict[tuple[str, ...], Fingerprint] = {}
    variants = []
    for variant in experiment.variants:
        config = variant.config
        task = instantiate(config["scoring"])
        source = inputs.source(config["dataset"])
        targets = targets_of(config)
        if targets not in fingerprints:
            fingerprints[targets] = fingerprint(["bench.runner.job.run_job", *targets])
        files = inputs.read_by(methods_of(config), source.selection.names)
        shared = {"noise": inputs.checksums(instantiate(config["noise"]).files())}
        for node in trainings_of(config):
            shared[f"training on {node['_name_']}"] = inputs.learned_from(node)
        seen = seen_records(config, source)
        variants.append(Planned(variant, task, source, fingerprints[targets], files, shared, seen))

    use_cache = experiment.settings["cache"] and not _harness_edited(list(fingerprints.values()))
    for target, cause in inputs.unknown.items() if use_cache else ():
        warn(f"the cache is off for {target}, since it cannot tell if its files changed: {cause}")
    cells: list[Cell] = []
    for planned in variants:
        is_known = inputs.unknown.keys().isdisjoint(targets_of(planned.variant.config))
        cells += _cells(planned, use_cache=use_cache and is_known)
    return Plan(experiment, variants, cells)


def targets_of(config: Node) -> tuple[str, ...]:
    nodes = [config["dataset"], config["noise"], config["scoring"], *methods_of(config)]
    nodes += trainings_of(config)
    return tuple(node[key] for node in nodes for key in ("_target_", "_task_") if key in node)


def reading_of(cell: Cell) -> str:
    """Return a text that is equal for the cells that can share one reading of a record."""
    dataset = _without(cell.config["dataset"], _CHOICE_OF_RECORDS)
    return json.dumps([cell.record, dataset, cell.config["seed"]], sort_keys=True)


def _cells(planned: Planned, *, use_cache: bool) -> Iterator[Cell]:
    config = planned.variant.config
    use_cache = use_cache and not any(t.startswith(INTERACTIVE) for t in targets_of(config))
    settings = _digest(
        _without(config["dataset"], _CHOICE_OF_RECORDS + _PLACE_OF_RECORDS),
        *(config.get(key) for key in ("preprocess", "method", "scoring", "seed", "outputs")),
        _without(config["noise"], _PLACE_OF_RECORDS),
        planned.shared_files,
        planned.code.digest,
    )
    for record in planned.source.selection.names:
        files = planned.source.checksums[record], planned.method_files[record]
        key = _digest(settings, record, *files) if use_cache else None
        yield Cell(planned.variant.index, record, config, key)


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


def _without(node: Node, keys: tuple[str, ...]) -> Node:
    return {key: value for key, value in node.items() if key not in keys}


def _harness_edited(fingerprints: list[Fingerprint]) -> bool:
    """Tell whether this process may hold older code than the files that the keys describe."""
    for module in {module for code in fingerprints for module in code.editable}:
        if (
            is_ours(module)
            and module.file
            and _LOADED_AT < module.file.stat().st_mtime < time.time()
        ):
            warn(f"{module.file} changed after Python loaded it: restart Python. The cache is off.")
            return True
    return False


def is_ours(module: Module) -> bool:
    return module.name.partition(".")[0] == "bench"
