"""``runner=joblib``: one pool of processes for a whole sweep."""

import sys
from collections.abc import Iterator, Sequence
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from joblib import Parallel, cpu_count, delayed, parallel_config
from threadpoolctl import threadpool_limits

from bench.errors import RunError, UsageError
from bench.runner.job import Finished, Job, run_job
from bench.runner.worker import prepare_worker


def count_workers(n_jobs: int | None) -> int:
    """Read `n_jobs` as joblib does, with None for all cores."""
    if n_jobs == 0:
        raise UsageError("n_jobs must not be 0: give a number of processes, or -1 for all cores")
    requested = n_jobs or -1
    return requested if requested > 0 else max(1, cpu_count() + 1 + requested)


@dataclass(frozen=True)
class ProcessPool:
    @contextmanager
    def run(
        self, jobs: Sequence[Job], n_workers: int, modules: Sequence[str], code: str
    ) -> Iterator[Iterator[list[Finished]]]:
        """Start the jobs, and give their results as they finish.

        Workers import `modules` as they start. Those of an earlier run are used again only if
        `code` is the same, since they hold what they imported then.
        """
        if n_workers == 1:
            with threadpool_limits(1):
                yield map(run_job, jobs)
            return
        state = (tuple(modules), code, str(Path.cwd()), tuple(sys.path))
        try:
            with parallel_config(
                "loky", inner_max_num_threads=1, initializer=prepare_worker, initargs=state
            ):
                pool = Parallel(n_workers, return_as="generator_unordered", batch_size=1)
                yield pool(delayed(run_job)(job) for job in jobs)
        except BrokenProcessPool as error:
            raise RunError(
                "a worker process died: a method crashed it, or it ran out of memory. "
                "Finished cells are in the cache."
            ) from error
