"""Get the rows of every cell of a plan, from the cache or from the workers."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

from rich.progress import MofNCompleteColumn

from bench.config.component import INTERACTIVE, instantiate, load_target, methods_of, uses
from bench.config.source import split_target
from bench.console import progress_bar, warn
from bench.errors import UsageError
from bench.runner.cache import Cache, DamagedEntryError
from bench.runner.job import Cell, Job, grouped, without_result
from bench.runner.plan import Plan, is_ours, reading_of, targets_of
from bench.runner.pool import count_workers
from bench.runner.rows import FAILED, Row
from bench.runner.user_code import freshly_imported


@dataclass
class Outcome:
    """The rows of each cell, by variant and record."""

    rows: dict[tuple[int, str], list[Row]] = field(default_factory=dict)
    n_cached: int = 0
    n_computed: int = 0

    @property
    def n_failed(self) -> int:
        return sum(any(row.status in FAILED for row in rows) for rows in self.rows.values())


def execute(plan: Plan) -> Outcome:
    settings = plan.experiment.settings
    cache = Cache(Path(settings["cache_dir"]).expanduser().absolute())
    n_workers = count_workers(settings["n_jobs"])
    outcome = Outcome()
    pending = _take_known(plan, cache, outcome)
    jobs = _make_jobs(pending, cache, n_workers)

    targets = {target for cell in pending for target in targets_of(cell.config)}
    modules = sorted({found[0].name for found in map(split_target, targets) if found})
    pool = instantiate(settings["runner"])
    cache_problems = set()
    with (
        freshly_imported(module for module in plan.editable_modules if not is_ours(module)),
        progress_bar(MofNCompleteColumn()) as progress,
        pool.run(jobs, max(1, min(n_workers, len(jobs))), modules) as results,
    ):
        bar = progress.add_task("Cells", total=len(plan.cells), completed=len(outcome.rows))
        for result in results:
            for finished in result:
                outcome.rows[finished.variant, finished.record] = finished.rows
                cache_problems.add(finished.cache_problem)
            outcome.n_computed += len(result)
            progress.advance(bar, len(result))
    for problem in filter(None, cache_problems):
        warn(f"cannot write to the cache at {problem}. The results are whole.")
    _refuse_unknown_lead(outcome)
    return outcome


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


def _make_jobs(cells: list[Cell], cache: Cache, n_workers: int) -> list[Job]:
    """Give each record one job, or several where there are too few records for the workers."""
    by_record = defaultdict(list)
    for cell in cells:
        by_record[reading_of(cell)].append(cell)
    targets = {target for cell in cells for target in targets_of(cell.config)}
    interactive = {t: load_target(t) for t in targets if t.startswith(INTERACTIVE)}
    jobs = []
    for shared in by_record.values():
        groups = _sharing_groups(shared)
        n_jobs = min(math.ceil(n_workers / len(by_record)), len(groups))
        jobs += [Job(list(chain(*groups[n::n_jobs])), cache, interactive) for n in range(n_jobs)]
    return jobs


def _sharing_groups(cells: list[Cell]) -> list[list[Cell]]:
    """Keep together the cells whose methods feed on others, so that those run only once."""
    if not any(
        len(methods_of(cell.config)) > 1 or uses(cell.config["method"], "shared") for cell in cells
    ):
        return [[cell] for cell in cells]
    return grouped(cells, lambda config: config["noise"])


def _refuse_unknown_lead(outcome: Outcome) -> None:
    """A lead that some records lack skips those; one that all lack is a mistake."""
    rows = [row for _, rows in sorted(outcome.rows.items()) for row in rows]
    if all(row.status == "skipped" for row in rows):
        raise UsageError(f"dataset.leads: {rows[0].message}")
