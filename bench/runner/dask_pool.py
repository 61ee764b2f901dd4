"""``runner=dask``: the jobs go to a Dask cluster, through joblib's backend for it."""

import logging
import multiprocessing
import threading
import uuid
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING

from joblib import Parallel, delayed, parallel_config

import bench
from bench.errors import RunError, UsageError, describe
from bench.runner.fingerprint import package_digest
from bench.runner.job import Finished, Job
from bench.runner.pool import Report
from bench.runner.supervisor import Setup, Supervisor

if TYPE_CHECKING:
    from distributed import Client

_LOOPBACK = "127.0.0.1"
# In a Dask worker: the supervisor of each run that it has jobs of.
_supervisors: dict[str, Supervisor] = {}
_lock = threading.Lock()


@dataclass(frozen=True, kw_only=True)
class DaskPool:
    """With no scheduler's `address`, a local cluster of `n_jobs` workers is started on loopback.

    `wait_s` is how long to wait for the scheduler, and for its first worker.
    """

    address: str | None = None
    wait_s: float = 60.0

    def run(self, jobs: Sequence[Job], n_workers: int, setup: Setup, report: Report) -> None:
        run_id = uuid.uuid4().hex
        with self._connected(min(n_workers, len(jobs))) as client:
            try:
                # Unbatched, so that results come in, and are cached, record by record.
                with parallel_config(backend="dask", client=client):
                    pool = Parallel(-1, return_as="generator_unordered", batch_size=1)
                    for results in pool(delayed(_run)(run_id, setup, job) for job in jobs):
                        for finished in results:
                            report(finished)
            except Exception as error:
                raise RunError(f"the Dask cluster failed: {describe(error)}") from error
            finally:
                with suppress(Exception):
                    client.run(_close, run_id, on_error="ignore")

    @contextmanager
    def _connected(self, n_workers: int) -> Iterator["Client"]:
        from distributed import Client, LocalCluster

        with ExitStack() as stack:
            cluster = self.address or stack.enter_context(
                LocalCluster(
                    n_workers=n_workers,
                    threads_per_worker=1,
                    host=_LOOPBACK,
                    dashboard_address=None,
                    memory_limit=None,
                    # These only watch over our own processes, so they need none of their own.
                    processes=False,
                    protocol="tcp",
                    silence_logs=logging.CRITICAL,
                )
            )
            try:
                client = stack.enter_context(Client(cluster, timeout=self.wait_s))
                client.wait_for_workers(1, timeout=self.wait_s)
                versions = set(client.run(_own_code).values())
            except Exception as error:
                raise UsageError(
                    f"runner.address: no worker with cardiobench answers at {self.address}: "
                    f"{describe(error)}"
                ) from error
            if others := versions - {_own_code()}:
                # Their results would be cached as if this code had computed them.
                raise UsageError(
                    f"runner.address: a worker has cardiobench {others.pop()}, and this is "
                    f"{_own_code()}. Install the same on both"
                )
            yield client


def _run(run_id: str, setup: Setup, job: Job) -> list[Finished]:
    with _lock:
        # A nanny makes its worker a daemon, which may start no process. Ours end with their parent.
        multiprocessing.current_process().daemon = False
        supervisor = _supervisors.setdefault(run_id, Supervisor(setup))
    return list(supervisor.run(job))


def _close(run_id: str) -> None:
    if supervisor := _supervisors.pop(run_id, None):
        supervisor.close()


def _own_code() -> str:
    return f"{bench.__version__} (source {package_digest()[:8]})"
