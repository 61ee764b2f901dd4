"""A job's rows as they may leave a worker, for the cache and the results."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from bench.credentials import texts_in, without_credentials
from bench.runner.job import Finished, Job, run_job


def answers(job: Job) -> Iterator[Finished]:
    """Yield each cell's rows, with no credentials in what a method or a reader had to say."""
    for cell, finished in zip(job.cells, run_job(job), strict=True):
        if any(row.message or row.notes for row in finished.rows):
            hide = partial(without_credentials, source="\n".join(texts_in(cell.config)))
            rows = [
                replace(row, message=hide(row.message), notes=tuple(map(hide, row.notes)))
                for row in finished.rows
            ]
            finished = replace(finished, rows=rows)
        yield finished
