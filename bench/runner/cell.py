"""Compute one cell: call its method on a record, and score what that returns."""

import traceback
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path

from bench.config.component import Node, instantiate, is_oracle
from bench.errors import DataError, describe
from bench.record import Indices, Record
from bench.runner.method import Call, Caller, parts_of
from bench.runner.rows import Failure, Row
from bench.tasks.task import Score, Task

_OPENING_S = 8.0


class PreparedRecord:
    """A record as one task scores it, and as methods see it after any preprocessing."""

    def __init__(
        self, config: Node, record: Record, seed: int, interactive: Mapping[str, Callable]
    ) -> None:
        self._tasks: dict[str, Task] = {}
        self.record = self.task(config["scoring"]).prepare(record)
        self._preprocess = config.get("preprocess")
        self._new_caller = partial(Caller, seed, interactive, config["seed"])
        self._caller = self._new_caller()

    @cached_property
    def _seen(self) -> tuple[Record, float, str | None]:
        """The record after any preprocessing, the time of that for each lead, and its failure."""
        if not self._preprocess:
            return self.record, 0.0, None
        try:
            return *self._new_caller().preprocessed(self._preprocess, self.record), None
        except (Exception, SystemExit) as error:
            return self.record, 0.0, f"preprocess={self._preprocess['_name_']}: {_explain(error)}"

    def task(self, scoring: Node) -> Task:
        if (key := repr(scoring)) not in self._tasks:
            self._tasks[key] = instantiate(scoring)
        return self._tasks[key]

    def calls(self, method: Node, task: Task) -> Iterator[Call | Failure]:
        """Yield the call on each of the method's parts of the record, or why it failed."""
        seen, seconds_per_lead, failure = self._seen
        for part in parts_of(seen, method).values():
            try:
                outcome = failure or self._caller.call(method, part, task)
            except (Exception, SystemExit) as error:
                outcome = _explain(error)
            if isinstance(outcome, Call):
                yield replace(outcome, seconds=outcome.seconds + seconds_per_lead * len(part.leads))
            else:
                yield Failure("error", outcome)


def rows_of(config: Node, prepared: PreparedRecord, failure: Failure | None = None) -> list[Row]:
    """Return a cell's rows. Only each target's worst lead keeps its excerpt for the report."""
    rows = list(_rows(config, prepared, failure))
    drawn = sorted((row for row in rows if row.excerpt), key=lambda row: row.severity)
    worst = {row.target: row for row in drawn}
    return [row if worst.get(row.target) is row else replace(row, excerpt=None) for row in rows]


def _rows(config: Node, prepared: PreparedRecord, failure: Failure | None) -> Iterator[Row]:
    task = prepared.task(config["scoring"])
    method = config["method"]
    parts = parts_of(prepared.record, method)
    calls = iter([failure] * len(parts)) if failure else prepared.calls(method, task)
    if task.pool_leads and len(parts) > 1:
        parts, calls = {"+".join(parts): prepared.record}, iter([_joined(list(calls), task)])
    for (lead, part), call in zip(parts.items(), calls, strict=True):
        if isinstance(call, Call):
            output, votes = call.output, call.votes
            notes = *part.notes, *call.notes
            row = Row(lead, "", "ok", "", call.seconds, notes=notes, plot_data=call.plot_data)
        else:
            output, votes = task.output_of_failure(part), {}
            row = Row(lead, "", *call)

        scores = None if output is None else task.score(part, output)
        if row.status == "ok":
            said = ["oracle: given the reference"] * is_oracle(config)
            said += ["no reference: not scored, outputs saved"] * (scores is None)
            row = replace(row, message="; ".join([*said, *row.notes]))
        if row.status == "ok" and (scores is None or config["outputs"]):
            row = replace(row, output=(output, part.fs, part.leads))
        for target, score in (scores or dict.fromkeys(task.targets, Score({}))).items():
            yield replace(
                row,
                target=target,
                metrics=score.metrics,
                excerpt=score.excerpt,
                votes=_votes_near(votes, score, part.fs),
            )


def _joined(outcomes: list[Call | Failure], task: Task) -> Call | Failure:
    """Return the calls on single leads as one, which has failed if any has."""
    calls = [outcome for outcome in outcomes if isinstance(outcome, Call)]
    if len(calls) < len(outcomes):
        return next(outcome for outcome in outcomes if isinstance(outcome, Failure))
    notes = tuple(dict.fromkeys(note for call in calls for note in call.notes))
    output = task.joined([call.output for call in calls])
    return Call(output, sum(call.seconds for call in calls), notes=notes)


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
