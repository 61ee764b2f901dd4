"""``runner=joblib``: one pool of processes for a whole sweep."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from dataclasses import dataclass

from joblib import Parallel, ParallelBackendBase, cpu_count, delayed
from joblib.externals.loky import ProcessPoolExecutor
from threadpoolctl import threadpool_limits

from bench.errors import RunError, UsageError
from bench.runner import fork_server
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
        self, jobs: Sequence[Job], n_workers: int, modules: Sequence[str]
    ) -> Iterator[Iterator[list[Finished]]]:
        """Start the jobs, and give their results as they finish. Workers import `modules` first."""
        # From Python, one worker is the calling process itself, where a debugger can reach it.
        if not jobs or (n_workers == 1 and fork_server.context() is None):
            with threadpool_limits(1):
                yield map(run_job, jobs)
            return
        executor = ProcessPoolExecutor(
            n_workers,
            context=fork_server.context(),
            initializer=prepare_worker,
            initargs=(modules, os.getpid()),
        )
        # Told of one worker, joblib would ignore the backend.
        pool = Parallel(max(n_workers, 2), _Backend(executor), return_as="generator_unordered")
        try:
            yield pool(delayed(run_job)(job) for job in jobs)
        except BrokenProcessPool as error:
            raise RunError(
                "a worker process died: a method crashed it, or it ran out of memory. "
                "Finished cells are in the cache."
            ) from error
        finally:
            executor.shutdown(kill_workers=True)


class _Backend(ParallelBackendBase):
    """Lets joblib use our executor. Its own would keep workers, and their code, between runs."""

    supports_retrieve_callback = True

    def __init__(self, executor: Executor) -> None:
        super().__init__(nesting_level=0)
        self._executor = executor

    def effective_n_jobs(self, n_jobs: int) -> int:
        return n_jobs

    def submit(self, func: Callable, callback: Callable) -> Future:
        future = self._executor.submit(func)
        future.add_done_callback(callback)
        return future

    def retrieve_result_callback(self, future: Future) -> object:
        return future.result()
