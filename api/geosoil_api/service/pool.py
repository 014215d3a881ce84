"""Warm worker processes behind a bounded queue. A job that kills its worker fails alone."""

import asyncio
import json
import os
import sys
from collections import deque
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from pydantic_core import to_json

from geosoil_api.service.config import MB, Config
from geosoil_api.service.folder import remove
from geosoil_api.service.problems import Problem, ServiceError, failure
from geosoil_api.service.worker import OUT_OF_MEMORY

JOBS = "geosoil_api.service.jobs"
Progress = Callable[[str, float], None]

_START = "import sys; from geosoil_api.service.worker import main; main(*sys.argv[1:])"
_LONGEST_ANSWER = 512 * MB
_LONGEST_START_S = 300


class _Worker:
    """One process, started again whenever it has ended."""

    process: asyncio.subprocess.Process

    def __init__(self, config: Config, warm_up: str, temporary: Path | None) -> None:
        self._config, self._warm_up, self._temporary = config, warm_up, temporary
        self._ready = self._begun = False
        # The sites that it may still hold in memory.
        self.sites: deque[str] = deque(maxlen=8)

    async def start(self) -> None:
        given = {key: value for key, value in os.environ.items() if key != "GEOSOIL_TOKEN"}
        if self._temporary:
            # A worker that is killed cannot remove its temporary files, so its successor does.
            remove(self._temporary)
            with suppress(OSError):  # On a full disk, the system's own folder serves.
                self._temporary.mkdir(parents=True)
                given["TMPDIR"] = str(self._temporary)
        self._ready = False
        self.sites.clear()
        self.process = await asyncio.create_subprocess_exec(
            *(sys.executable, "-P", "-c", _START, str(self._config.memory_limit_mb), self._warm_up),
            stdin=asyncio.subprocess.PIPE,
            stdout=asyncio.subprocess.PIPE,
            env={"OPENBLAS_NUM_THREADS": "1", **given},
            limit=_LONGEST_ANSWER,
            # Ctrl-C is for the server, which leaves unfinished runs to its next start.
            start_new_session=True,
        )

    async def stop(self) -> None:
        with suppress(ProcessLookupError):
            self.process.kill()
        await self.process.communicate()

    async def call(self, request: bytes, progress: Progress, spare: int = 1) -> dict[str, Any]:
        """A job is not blamed for a process that had ended before it took the job up."""
        if self.process.returncode is not None:
            await self.start()
        self._begun = False
        try:
            return await self._exchange(request, progress)
        except asyncio.CancelledError:
            await self.stop()
            raise
        except (TimeoutError, EOFError, OSError, ValueError) as error:
            if isinstance(error, EOFError):
                await self.process.wait()
            await self.stop()
            reason = self._reason(error)
            await self.start()
            if spare and not self._begun:
                return await self.call(request, progress, spare - 1)
            raise reason from None

    async def _exchange(self, request: bytes, progress: Progress) -> dict[str, Any]:
        assert self.process.stdin and self.process.stdout
        if not self._ready:
            async with asyncio.timeout(_LONGEST_START_S):
                self._ready = bool(await self.process.stdout.readuntil())
        async with asyncio.timeout(self._config.time_limit_s):
            self.process.stdin.write(request + b"\n")
            while True:
                answer: dict[str, Any] = json.loads(await self.process.stdout.readuntil())
                if "progress" not in answer:
                    return answer
                self._begun = True
                progress(*answer["progress"])

    def _reason(self, error: Exception) -> ServiceError:
        remedy = "Split the site, or start the service with a higher"
        if isinstance(error, TimeoutError):
            passed = f"The job exceeded its time limit of {self._config.time_limit_s:g} seconds."
            return failure("time_limit", f"{passed} {remedy} --time-limit.")
        if self.process.returncode == OUT_OF_MEMORY:
            passed = f"The job exceeded its memory limit of {self._config.memory_limit_mb:,} MB."
            return failure("memory_limit", f"{passed} {remedy} --memory-limit.")
        return failure(
            "worker_stopped",
            "The process running this job stopped unexpectedly. Nothing else was affected. Try "
            "again; if it stops again, a file may be damaged.",
        )


class Pool:
    def __init__(
        self, config: Config, warm_up: str = f"{JOBS}:warm_up", temporary: Path | None = None
    ) -> None:
        self._limit = config.queue_limit
        self._workers = [
            _Worker(config, warm_up, temporary and temporary / f"worker-{number}")
            for number in range(config.workers)
        ]
        self._idle = list(self._workers)
        self._waiting: deque[asyncio.Future[_Worker]] = deque()

    async def start(self) -> None:
        for worker in self._workers:
            await worker.start()

    async def stop(self) -> None:
        for worker in self._workers:
            with suppress(ProcessLookupError):
                worker.process.kill()
            await worker.process.wait()

    @property
    def waiting(self) -> int:
        return len(self._waiting)

    def admit(self) -> None:
        """Refuse new work while the queue is full."""
        if not self._idle and self.waiting >= self._limit:
            raise failure("busy", "GeoSoil is busy with other work. Try again in a few seconds.")

    async def call(
        self,
        job: str,
        arguments: Mapping[str, Any],
        *,
        site: str = "",
        quick: bool = False,
        accepted: bool = False,
        progress: Progress = lambda stage, share: None,
    ) -> Any:
        """Run "module:function" in a worker, by choice one that has read this site already.

        A ``quick`` job goes to the head of the queue. An ``accepted`` one is never refused.
        """
        if not accepted:
            self.admit()
        request = to_json({"job": job, "arguments": arguments})
        worker = await self._take(site, quick)
        try:
            progress("Getting ready", 0.0)
            if site and site not in worker.sites:
                worker.sites.append(site)
            answer = await worker.call(request, progress)
        finally:
            self._release(worker)
        if "problem" in answer:
            raise ServiceError(Problem.model_validate(answer["problem"]))
        return answer["result"]

    async def _take(self, site: str, quick: bool) -> _Worker:
        if self._idle:
            worker = max(self._idle, key=lambda worker: site in worker.sites)
            self._idle.remove(worker)
            return worker
        turn: asyncio.Future[_Worker] = asyncio.get_running_loop().create_future()
        (self._waiting.appendleft if quick else self._waiting.append)(turn)
        try:
            return await turn
        except asyncio.CancelledError:
            if not turn.cancelled():
                self._release(turn.result())
            elif turn in self._waiting:
                self._waiting.remove(turn)
            raise

    def _release(self, worker: _Worker) -> None:
        while self._waiting:
            if not (turn := self._waiting.popleft()).cancelled():
                turn.set_result(worker)
                return
        self._idle.append(worker)
