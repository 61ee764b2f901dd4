"""``runner=joblib``: one pool for a whole sweep."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from joblib import Parallel, cpu_count, delayed
from threadpoolctl import threadpool_limits

from bench.errors import UsageError
from bench.runner import fork_server
from bench.runner.answers import answers
from bench.runner.job import Finished, Job
from bench.runner.supervisor import Setup, Supervisor

# Takes each cell as it finishes, from any thread.
Report = Callable[[Finished], None]


def count_workers(n_jobs: int | None) -> int:
    """Read `n_jobs` as joblib does, with None for all cores."""
    if n_jobs == 0:
        raise UsageError("n_jobs must not be 0: give a number of processes, or -1 for all cores")
    requested = n_jobs or -1
    return requested if requested > 0 else max(1, cpu_count() + 1 + requested)


@dataclass(frozen=True)
class ProcessPool:
    """Each of joblib's threads watches over a worker process.

    Its own processes would all be lost with one that dies, and cannot be given a time limit.
    """

    def run(self, jobs: Sequence[Job], n_workers: int, setup: Setup, report: Report) -> None:
        # From Python, with nothing to watch for, a debugger can reach the method.
        if n_workers == 1 and setup.timeout_s is None and fork_server.context() is None:
            with threadpool_limits(1):
                for finished in (finished for job in jobs for finished in answers(job)):
                    report(finished)
            return

        supervisor = Supervisor(setup)

        def run(job: Job) -> None:
            for finished in supervisor.run(job):
                report(finished)

        try:
            Parallel(n_workers, backend="threading", batch_size=1)(map(delayed(run), jobs))
        finally:
            supervisor.close()
