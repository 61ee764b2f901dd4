"""What a worker does: read one record, then compute and cache each of its cells."""

import json
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from bench.config.component import Node, arguments, instantiate
from bench.errors import MissingLeadError, describe
from bench.record import Record
from bench.runner.cache import Cache
from bench.runner.cell import Scene, rows_of
from bench.runner.method import derive_seed
from bench.runner.rows import Row, Status, unscored


@dataclass(frozen=True)
class Cell:
    """One variant on one record. `key` names it in the cache; None keeps it out."""

    variant: int
    record: str
    config: Node
    key: str | None


@dataclass(frozen=True)
class Finished:
    variant: int
    record: str
    rows: list[Row]
    cache_problem: str | None = None


@dataclass(frozen=True)
class Job:
    """Cells that share a record. `interactive` holds the functions that travel by value."""

    cells: list[Cell]
    cache: Cache
    interactive: dict[str, Callable] = field(default_factory=dict)


def run_job(job: Job) -> list[Finished]:
    first = job.cells[0]
    try:
        record = instantiate(first.config["dataset"]).read(first.record)
    except Exception as error:
        status: Status = "skipped" if isinstance(error, MissingLeadError) else "error"
        return [without_result(cell, status, describe(error)) for cell in job.cells]
    groups = grouped(job.cells, lambda config: config["noise"])
    return [finished for cells in groups for finished in _run_cells(cells, record, job)]


def grouped(cells: list[Cell], part: Callable[[Node], object]) -> list[list[Cell]]:
    groups = defaultdict(list)
    for cell in cells:
        groups[json.dumps(part(cell.config), sort_keys=True)].append(cell)
    return list(groups.values())


def _run_cells(cells: list[Cell], clean: Record, job: Job) -> list[Finished]:
    """Compute cells that face the same noise."""
    seed, noise = cells[0].config["seed"], cells[0].config["noise"]
    # Without its level, so that a curve against SNR scales one and the same noise.
    kind = {key: value for key, value in arguments(noise).items() if key not in ("snr_db", "root")}
    try:
        record = instantiate(noise).add(clean, derive_seed(seed, clean.name, noise["_name_"], kind))
    except Exception as error:
        return [without_result(cell, "error", describe(error)) for cell in cells]
    finished = []
    for own in grouped(
        cells, lambda config: [config["scoring"]["_name_"], config.get("preprocess")]
    ):
        scene = Scene(own[0].config, record, derive_seed(seed, record.name), job.interactive)
        finished += [_finish(cell, rows_of(cell.config, scene), job.cache) for cell in own]
    return finished


def without_result(cell: Cell, status: Status, message: str) -> Finished:
    rows = unscored(instantiate(cell.config["scoring"]), status, message)
    return Finished(cell.variant, cell.record, rows)


def _finish(cell: Cell, rows: list[Row], cache: Cache) -> Finished:
    finished = Finished(cell.variant, cell.record, rows)
    if cell.key and all(row.status == "ok" for row in rows):
        try:
            cache.put(cell.key, rows)
        except OSError as error:
            return replace(finished, cache_problem=f"{cache.folder}: {error.strerror}")
    return finished
