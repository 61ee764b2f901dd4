"""What a worker does: read one record, then compute and cache each of its cells."""

import json
import traceback
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from bench.config.component import Node, arguments, instantiate, is_oracle
from bench.errors import DataError, MissingLeadError, describe
from bench.record import Indices, Record
from bench.runner.cache import Cache
from bench.runner.method import Call, Caller, derive_seed, parts_of
from bench.runner.rows import Row, Status, unscored
from bench.tasks.task import Score, Task

_OPENING_S = 8.0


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
    groups = _grouped(job.cells, lambda config: config["noise"])
    return [finished for cells in groups for finished in _run_cells(cells, record, job)]


def _grouped(cells: list[Cell], part: Callable[[Node], object]) -> list[list[Cell]]:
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
    for own in _grouped(
        cells, lambda config: [config["scoring"]["_name_"], config.get("preprocess")]
    ):
        scene = _Scene(own[0].config, record, derive_seed(seed, record.name), job)
        finished += [_finish(cell, _worst_drawn(_rows(cell, scene)), job.cache) for cell in own]
    return finished


class _Scene:
    """A record as one task scores it, and as methods see it after any preprocessing."""

    def __init__(self, config: Node, record: Record, seed: int, job: Job) -> None:
        self._tasks: dict[str, Task] = {}
        self.record = self._seen = self.task(config["scoring"]).prepare(record)
        self._caller = Caller(seed, job.interactive)
        self._seconds_per_lead = 0.0
        self._failure: str | None = None
        if preprocess := config.get("preprocess"):
            try:
                earlier = Caller(seed, job.interactive)
                self._seen, self._seconds_per_lead = earlier.preprocessed(preprocess, self.record)
            except (Exception, SystemExit) as error:
                self._failure = f"preprocess={preprocess['_name_']}: {_explain(error)}"

    def task(self, scoring: Node) -> Task:
        return self._tasks.setdefault(repr(scoring), instantiate(scoring))

    def calls(self, method: Node, task: Task) -> Iterator[Call | str]:
        """Yield the call on each of the method's parts of the record, or why it failed."""
        for part in parts_of(self._seen, method).values():
            try:
                outcome = self._failure or self._caller.call(method, part, task)
            except (Exception, SystemExit) as error:
                outcome = _explain(error)
            if isinstance(outcome, Call):
                earlier = self._seconds_per_lead * len(part.leads)
                outcome = replace(outcome, seconds=outcome.seconds + earlier)
            yield outcome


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


def _worst_drawn(rows: Iterable[Row]) -> list[Row]:
    """Keep the excerpt of each target's worst lead alone, which is all that the report draws."""
    rows = list(rows)
    drawn = sorted((row for row in rows if row.excerpt), key=lambda row: row.severity)
    worst = {row.target: row for row in drawn}
    return [row if worst.get(row.target) is row else replace(row, excerpt=None) for row in rows]


def _rows(cell: Cell, scene: _Scene) -> Iterator[Row]:
    task = scene.task(cell.config["scoring"])
    method = cell.config["method"]
    parts = parts_of(scene.record, method).items()
    for (lead, part), call in zip(parts, scene.calls(method, task), strict=True):
        if isinstance(call, Call):
            output, votes = call.output, call.votes
            note = "oracle: given the reference beats" * is_oracle(cell.config)
            row = Row(lead, "", "ok", note, call.seconds)
        else:
            output, votes = task.output_of_failure(part), {}
            row = Row(lead, "", "error", call)

        scores = None if output is None else task.score(part, output)
        if row.status == "ok" and scores is None:
            row = replace(row, message="no reference: not scored, outputs saved")
        if row.status == "ok" and (scores is None or cell.config["outputs"]):
            row = replace(row, output=(output, part.fs, part.leads))
        for target, score in (scores or dict.fromkeys(task.targets, Score({}))).items():
            yield replace(
                row,
                target=target,
                metrics=score.metrics,
                excerpt=score.excerpt,
                votes=_votes_near(votes, score, part.fs),
            )


def _votes_near(votes: dict[str, Indices], score: Score, fs: float) -> dict[str, list[float]]:
    """Keep the votes within the excerpt, or the opening ones if nothing went wrong."""
    excerpt = score.excerpt
    span = (excerpt.start_s, excerpt.stop_s) if excerpt else (0.0, _OPENING_S)
    edges = [seconds * fs for seconds in span]
    return {
        label: (at[slice(*at.searchsorted(edges))] / fs).tolist() for label, at in votes.items()
    }


def _explain(error: BaseException) -> str:
    """Describe a method's failure, with its place if that lies in code that the user can edit."""
    package = Path(__file__).parents[1]
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if not Path(frame.filename).is_relative_to(package) and "-packages" not in frame.filename
    ]
    if isinstance(error, DataError) or not frames:
        return describe(error)
    return f"{describe(error)} ({Path(frames[-1].filename).name}, line {frames[-1].lineno})"
