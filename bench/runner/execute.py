"""Get the rows of every cell of a plan, from the cache or from the workers."""

import math
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import chain
from pathlib import Path

from rich.progress import MofNCompleteColumn

from bench.config.component import INTERACTIVE, instantiate, load_target, methods_of, uses
from bench.config.source import split_target
from bench.console import progress_bar, warn
from bench.errors import RunError, UsageError
from bench.runner.cache import Cache, DamagedEntryError
from bench.runner.job import (
    Cell,
    Finished,
    Job,
    grouped,
    in_sharing_order,
    noise_of,
    without_result,
)
from bench.runner.plan import Plan, is_ours, reading_of, targets_of
from bench.runner.pool import count_workers
from bench.runner.rows import FAILED, Row
from bench.runner.supervisor import Setup
from bench.runner.training import forget_learned
from bench.runner.user_code import freshly_imported

INTERRUPTED = "interrupted before it finished"


@dataclass
class Outcome:
    """The rows of each cell, by variant and record. `stop` is what ended the run early."""

    rows: dict[tuple[int, str], list[Row]] = field(default_factory=dict)
    n_cached: int = 0
    n_computed: int = 0
    n_unfinished: int = 0
    stop: BaseException | None = None

    @property
    def n_failed(self) -> int:
        return sum(any(row.status in FAILED for row in rows) for rows in self.rows.values())


class _Collector:
    """Enters each finished cell and caches it at once."""

    def __init__(self, outcome: Outcome, cache: Cache, advance: Callable[[], None]) -> None:
        self._outcome, self._cache, self._advance = outcome, cache, advance
        self.cache_problem: str | None = None
        self._lock = threading.Lock()
        self._is_closed = False

    def __call__(self, finished: Finished) -> None:
        with self._lock:
            if self._is_closed:
                return
            self._outcome.rows[finished.variant, finished.record] = finished.rows
            self._outcome.n_computed += 1
        if finished.key and all(row.status == "ok" for row in finished.rows):
            try:
                self._cache.put(finished.key, finished.rows)
            except OSError as error:
                self.cache_problem = error.strerror
        self._advance()

    def close(self) -> None:
        with self._lock:
            self._is_closed = True


def execute(plan: Plan) -> Outcome:
    """Return every cell's rows. After Ctrl-C or the loss of a cluster, the rest are skipped."""
    settings = plan.experiment.settings
    cache = Cache(Path(settings["cache_dir"]).expanduser().absolute())
    outcome = Outcome()
    if pending := _take_known(plan, cache, outcome):
        _compute(plan, pending, cache, outcome)
    for cell in pending:
        if (cell.variant, cell.record) not in outcome.rows:
            outcome.rows[cell.variant, cell.record] = without_result(
                cell, "skipped", INTERRUPTED
            ).rows
            outcome.n_unfinished += 1
    if outcome.stop and outcome.n_unfinished == len(plan.cells):
        raise outcome.stop
    if not outcome.stop:
        _refuse_unknown_lead(outcome)
    return outcome


def _compute(plan: Plan, cells: list[Cell], cache: Cache, outcome: Outcome) -> None:
    settings = plan.experiment.settings
    n_workers = count_workers(settings["n_jobs"])
    targets = {target for cell in cells for target in targets_of(cell.config)}
    modules = sorted({found[0].name for found in map(split_target, targets) if found})
    interactive = {t: load_target(t) for t in targets if t.startswith(INTERACTIVE)}
    jobs = [Job(in_sharing_order(own), interactive) for own in _cells_of_jobs(cells, n_workers)]
    pool = instantiate(settings["runner"])
    with (
        freshly_imported(module for module in plan.editable_modules if not is_ours(module)),
        progress_bar(MofNCompleteColumn()) as progress,
    ):
        bar = progress.add_task("Cells", total=len(plan.cells), completed=len(outcome.rows))
        collect = _Collector(outcome, cache, partial(progress.advance, bar))
        try:
            pool.run(jobs, n_workers, Setup(settings["timeout_s"], modules), collect)
        except (KeyboardInterrupt, RunError) as stop:
            outcome.stop = stop
        finally:
            collect.close()
            forget_learned()
    if collect.cache_problem:
        warn(f"cannot write to the cache at {cache.folder}: {collect.cache_problem}")


def _take_known(plan: Plan, cache: Cache, outcome: Outcome) -> list[Cell]:
    """Enter the cells that need no computing, and return the others."""
    pending = []
    n_damaged = 0
    for cell in plan.cells:
        if fault := plan.variants[cell.variant].source.faults.get(cell.record):
            outcome.rows[cell.variant, cell.record] = without_result(cell, "error", fault).rows
            continue
        try:
            rows = cache.get(cell.key) if cell.key else None
        except DamagedEntryError:
            n_damaged += 1
            rows = None
        if rows is None:
            pending.append(cell)
        else:
            outcome.rows[cell.variant, cell.record] = rows
            outcome.n_cached += 1
    if n_damaged:
        warn(f"damaged entries in the cache at {cache.folder}: {n_damaged}. Computing them again.")
    return pending


def _cells_of_jobs(cells: list[Cell], n_workers: int) -> Iterator[list[Cell]]:
    """Give each record one job, or several where there are too few records for the workers."""
    by_record = grouped(cells, reading_of)
    for shared in by_record:
        groups = _sharing_groups(shared)
        n_jobs = min(math.ceil(n_workers / len(by_record)), len(groups))
        yield from (list(chain(*groups[n::n_jobs])) for n in range(n_jobs))


def _sharing_groups(cells: list[Cell]) -> list[list[Cell]]:
    """Keep together the cells whose methods feed on others, so that those run only once."""
    if not any(
        len(methods_of(cell.config)) > 1 or uses(cell.config["method"], "shared") for cell in cells
    ):
        return [[cell] for cell in cells]
    return grouped(cells, noise_of)


def _refuse_unknown_lead(outcome: Outcome) -> None:
    """A lead that some records lack skips those; one that all lack is a mistake."""
    rows = [row for _, rows in sorted(outcome.rows.items()) for row in rows]
    if all(row.status == "skipped" for row in rows):
        raise UsageError(f"dataset.leads: {rows[0].message}")
