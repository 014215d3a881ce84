"""Running jobs on local processes or on a Dask cluster. Both yield rows as they finish."""

import multiprocessing
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool

from geosoil.notices import refusal
from geosoil_api.batch.job import Job, Row, failed, run_job

_DIED = "The process that was assessing this site stopped, perhaps because it ran out of memory."
_CONNECT_SECONDS = 10


def run_locally(
    jobs: Sequence[Job], workers: int, work: Callable[[Job], Row] = run_job
) -> Iterator[Row]:
    """Each process is a pool of its own, so that one that dies fails only the site it was on."""
    waiting = deque(jobs)
    running: dict[Future[Row], tuple[Job, ProcessPoolExecutor]] = {}

    def start(pool: ProcessPoolExecutor | None = None) -> None:
        pool = pool or ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))
        job = waiting.popleft()
        running[pool.submit(work, job)] = job, pool

    try:
        for _ in range(min(workers, len(jobs))):
            start()
        while running:
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                job, pool = running.pop(future)
                died = isinstance(future.exception(), BrokenProcessPool)
                if died or not waiting:
                    pool.shutdown()
                if waiting:
                    start(None if died else pool)
                yield failed(job, _DIED) if died else future.result()
    finally:
        for _, pool in running.values():
            pool.shutdown(cancel_futures=True)


def run_on_cluster(jobs: Sequence[Job], scheduler: str) -> Iterator[Row]:
    """The workers need GeoSoil, and to see the sites and the output folder at the same paths."""
    try:
        from distributed import Client, as_completed
    except ImportError:
        message = 'A scheduler needs the "dask" extra. In a clone: pip install ".[dask]".'
        raise refusal("dask_missing", message) from None
    try:
        client = Client(scheduler, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError):
        message = f"No Dask scheduler answers at {scheduler}. Start one, or correct the address."
        raise refusal("no_scheduler", message) from None
    with client:
        futures = {client.submit(run_job, job, pure=False): job for job in jobs}
        for future in as_completed(futures):
            try:
                row = future.result()
            except Exception as error:
                row = failed(futures[future], f"The cluster could not run this site: {error}")
            yield row
