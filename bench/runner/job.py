"""What a worker does: read one record, then compute each of its cells."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import groupby

from bench.config.component import Node, arguments, instantiate
from bench.errors import MissingLeadError, describe
from bench.record import Record
from bench.runner.cell import PreparedRecord, rows_of
from bench.runner.method import derive_seed
from bench.runner.rows import Failure, Row, Status, unscored


@dataclass(frozen=True)
class Cell:
    """One variant on one record.

    `key` names it in the cache; None keeps it out. A cell with a `failure` has hung or crashed a
    worker: it is scored as failed, and its method is not called again.
    """

    variant: int
    record: str
    config: Node
    key: str | None
    failure: Failure | None = None


@dataclass(frozen=True)
class Finished:
    variant: int
    record: str
    key: str | None
    rows: list[Row]


@dataclass(frozen=True)
class Job:
    """Cells that share a record. `interactive` holds the functions that travel by value."""

    cells: list[Cell]
    interactive: dict[str, Callable] = field(default_factory=dict)


def run_job(job: Job) -> Iterator[Finished]:
    """Yield each cell's rows, in the job's order."""
    first = job.cells[0]
    try:
        held = [instantiate(first.config["dataset"]).read(first.record)]
    except Exception as error:
        status: Status = "skipped" if isinstance(error, MissingLeadError) else "error"
        yield from (without_result(cell, status, describe(error)) for cell in job.cells)
        return
    for cells in _runs_of(job.cells, noise_of):
        yield from _run_cells(cells, _lend(held, is_last=cells[-1] is job.cells[-1]), job)


def noise_of(cell: Cell) -> object:
    return cell.config["noise"]


def preparation_of(cell: Cell) -> object:
    return [cell.config["scoring"]["_name_"], cell.config.get("preprocess")]


def grouped(cells: list[Cell], part: Callable[[Cell], object]) -> list[list[Cell]]:
    groups = defaultdict(list)
    for cell in cells:
        groups[json.dumps(part(cell), sort_keys=True)].append(cell)
    return list(groups.values())


def in_sharing_order(cells: list[Cell]) -> list[Cell]:
    """Put side by side the cells that share a noise, and among those a preparation."""
    by_noise = grouped(cells, noise_of)
    return [
        cell for own in by_noise for prepared in grouped(own, preparation_of) for cell in prepared
    ]


def _run_cells(cells: list[Cell], record: Record, job: Job) -> Iterator[Finished]:
    """Compute cells that face the same noise."""
    name, seed, noise = record.name, cells[0].config["seed"], cells[0].config["noise"]
    # Without its level, so that a curve against SNR scales one and the same noise.
    kind = {key: value for key, value in arguments(noise).items() if key not in ("snr_db", "root")}
    try:
        held = [instantiate(noise).add(record, derive_seed(seed, name, noise["_name_"], kind))]
    except Exception as error:
        yield from (without_result(cell, "error", describe(error)) for cell in cells)
        return
    del record
    for own in _runs_of(cells, preparation_of):
        is_last = own[-1] is cells[-1]
        prepared = PreparedRecord(
            own[0].config, _lend(held, is_last=is_last), derive_seed(seed, name), job.interactive
        )
        for cell in own:
            rows = rows_of(cell.config, prepared, cell.failure)
            yield Finished(cell.variant, cell.record, cell.key, rows)


def _runs_of(cells: list[Cell], part: Callable[[Cell], object]) -> list[list[Cell]]:
    return [list(run) for _, run in groupby(cells, part)]


def _lend(held: list[Record], *, is_last: bool) -> Record:
    """Let go of a record with its last use: a day is too large to keep beside its copies."""
    return held.pop() if is_last else held[0]


def without_result(cell: Cell, status: Status, message: str) -> Finished:
    rows = unscored(instantiate(cell.config["scoring"]), status, message)
    return Finished(cell.variant, cell.record, cell.key, rows)
