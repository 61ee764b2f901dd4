"""The last step of a cell: score what its method returned."""

from collections.abc import Iterator
from dataclasses import replace

from bench.config.method_spec import Recipe
from bench.record import Indices
from bench.runner.call import Call, parts_of
from bench.runner.prepare import PreparedRecord
from bench.runner.rows import Failure, Row
from bench.tasks.task import Score, Task

_OPENING_S = 8.0


def rows_of(
    recipe: Recipe, prepared: PreparedRecord, failure: Failure | None, fit_notes: list[str]
) -> list[Row]:
    """Return a cell's rows. Only each target's worst lead keeps its excerpt for the report."""
    rows = list(_rows(recipe, prepared, failure, fit_notes))
    drawn = sorted((row for row in rows if row.excerpt), key=lambda row: row.severity)
    worst = {row.target: row for row in drawn}
    return [row if worst.get(row.target) is row else replace(row, excerpt=None) for row in rows]


def _rows(
    recipe: Recipe, prepared: PreparedRecord, failure: Failure | None, fit_notes: list[str]
) -> Iterator[Row]:
    task = prepared.task(recipe.scoring)
    method = recipe.method
    parts = parts_of(prepared.record, method)
    calls = iter([failure] * len(parts)) if failure else prepared.calls(method, task)
    if task.pool_leads and len(parts) > 1:
        parts, calls = {"+".join(parts): prepared.record}, iter([_joined(list(calls), task)])
    for (lead, part), call in zip(parts.items(), calls, strict=True):
        if isinstance(call, Call):
            output, votes = call.output, call.votes
            notes = *part.notes, *fit_notes, *call.notes, *task.warnings_on(part, output)
            row = Row(lead, "", "ok", "", call.seconds, notes=notes, plot_data=call.plot_data)
        else:
            output, votes = task.output_of_failure(part), {}
            row = Row(lead, "", *call)

        scores = None if output is None else task.score(part, output)
        if row.status == "ok":
            said = ["oracle: given the reference"] * recipe.is_oracle
            said += ["no reference: not scored, outputs saved"] * (scores is None)
            row = replace(row, message="; ".join([*said, *row.notes]))
        if row.status == "ok" and (scores is None or recipe.outputs):
            row = replace(row, output=(output, part.fs, part.leads))
        is_bare = row.status == "ok" and scores is None
        summary = task.summarise(part, output) if is_bare else None
        for target, score in (scores or dict.fromkeys(task.targets, Score({}))).items():
            yield replace(
                row,
                target=target,
                metrics=score.metrics,
                excerpt=score.excerpt,
                by_window=score.by_window,
                summary=summary if target == task.targets[0] else None,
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
