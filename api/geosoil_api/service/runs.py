"""Accepting runs, seeing each to its end, and building its outputs on first request."""

import asyncio
import base64
import logging
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from geosoil.version import __version__
from geosoil_api.service.folder import DataFolder, files_in, move_into_place, remove
from geosoil_api.service.layering import changed, check_for_framework
from geosoil_api.service.library import TableLibrary
from geosoil_api.service.pool import JOBS, Pool
from geosoil_api.service.problems import Problem, ServiceError, failure, problem_of
from geosoil_api.service.records import RunRecord, new_id, now
from geosoil_api.service.store import Store

_log = logging.getLogger(__name__)


@dataclass
class Progress:
    stage: str = "Waiting in the queue"
    share: float = 0.0
    started: bool = False

    def update(self, stage: str, share: float) -> None:
        self.stage, self.share, self.started = stage, share, True


class Runs:
    """A run is "queued" in the database until it ends, so a restart finds it and does it again."""

    def __init__(self, store: Store, folder: DataFolder, pool: Pool, library: TableLibrary) -> None:
        self._store, self._folder, self._pool, self._library = store, folder, pool, library
        self._active: dict[str, tuple[asyncio.Task[None], Progress]] = {}
        self._building: dict[Path, asyncio.Task[None]] = {}
        # Failures that a full disk kept out of the database.
        self._unsaved: dict[str, RunRecord] = {}

    def resume(self) -> None:
        for run in self._store.unfinished_runs():
            if run.id not in self._active and run.id not in self._unsaved:
                self._launch(run)

    async def stop(self, site_id: str | None = None) -> None:
        """Abandon the work in hand, for one site or for all."""
        tasks = [task for task, _ in self._active.values()] + list(self._building.values())
        tasks = [task for task in tasks if site_id in (None, task.get_name())]
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    def submit(
        self, site_id: str, changes: Mapping[str, Any], base: str | None = None
    ) -> RunRecord:
        """Accept a run of the site as it stands, or of an earlier run, with changed settings."""
        site = self._store.site(site_id)
        start = self.of_site(site_id, base) if base else site
        settings = changed(start.settings, changes)
        check_for_framework(settings)
        self._pool.admit()
        # A run made from an earlier one keeps that run's table, whatever the default is now.
        inputs = self._library.with_copies(site.id, start, settings, use_default=not base)
        run = RunRecord(
            id=new_id(),
            site_id=site.id,
            number=self._store.next_number(site.id),
            status="queued",
            created_at=now(),
            version=__version__,
            inputs=inputs.version,
            files=inputs.files,
            settings=inputs.settings,
        )
        self._store.save(run)
        self._launch(run)
        return run

    def get(self, run_id: str) -> RunRecord:
        run = self._store.run(run_id)
        return self._unsaved.get(run_id, run)

    def of_site(self, site_id: str, run_id: str) -> RunRecord:
        run = self.get(run_id)
        if run.site_id != site_id:
            raise failure("not_found", "This site has no such run.")
        return run

    def done(self, run_id: str) -> RunRecord:
        """The run, if it has results."""
        run = self.get(run_id)
        if run.status == "queued":
            raise failure("not_finished", "The run has not finished. Ask again when it is done.")
        if run.error:
            raise ServiceError(Problem.model_validate(run.error))
        return run

    def progress(self, run: RunRecord) -> Progress:
        if run.status == "queued" and run.id in self._active:
            return self._active[run.id][1]
        return Progress() if run.status == "queued" else Progress("Finished", 1.0)

    async def wait(self, run_id: str, seconds: float | None = None) -> RunRecord:
        if run_id in self._active:
            await asyncio.wait([self._active[run_id][0]], timeout=seconds)
        return self.get(run_id)

    async def output(self, run: RunRecord, name: str) -> dict[str, Path]:
        """The files of one output, by name."""
        return files_in(await self._built(run, f"outputs/{name}", "running:output", name=name))

    def outputs_built(self, run: RunRecord) -> list[str]:
        names = files_in(self._folder.run(run) / "outputs") if run.status == "done" else ()
        return [name.partition("/")[2] for name in names]

    def added_by(self, run: RunRecord) -> dict[str, str]:
        """The version behind each part, such as "outputs/map", that the run's own did not make."""
        marks = files_in(self._folder.run(run) / "added_by")
        return {
            part: path.read_text(encoding="utf-8")
            for part, path in marks.items()
            if self.has(run, part)
        }

    def has(self, run: RunRecord, part: str) -> bool:
        return (self._folder.run(run) / part).is_dir()

    async def view(self, run: RunRecord, name: str) -> Path:
        """The folder of a group of tables for the pages."""
        return await self._built(run, f"views/{name}", "running:view", name=name)

    async def frameworks(self, run: RunRecord, land_use: str) -> Path:
        """The same for the site under each framework. The land use must be one that exists."""
        part = f"views/frameworks-{land_use}"
        return await self._built(run, part, "running:frameworks", land_use=land_use)

    async def differences(self, run: RunRecord, other: RunRecord) -> Path:
        """The same for the results that differ from those of another run."""
        part, before = f"views/against-{other.id}", self._folder.run(other)
        return await self._built(run, part, "differences:write_differences", other=before)

    async def sheet(self, run: RunRecord, location: str, analyte: str, profile: bool) -> Any:
        given = {"location": location, "analyte": analyte, "profile": profile}
        answer = await self._call(run, "running:sheet", given, quick=True)
        if run.by_earlier_method:
            answer["explanation"]["notes"].insert(
                0,
                f"This run was made by GeoSoil {run.version}. This calculation is by GeoSoil "
                f"{__version__}, which gives the same levels and statuses at this boring.",
            )
        return answer

    async def section(self, run: RunRecord, **given: Any) -> bytes:
        """An image of the cross-section along a line."""
        return base64.b64decode(await self._call(run, "running:section", given))

    async def _call(self, run: RunRecord, job: str, given: dict[str, Any], **options: Any) -> Any:
        saved = {
            "folder": self._folder.run(run),
            "inputs": self._folder.inputs(run.site_id, run.inputs),
            "settings": run.settings,
        }
        return await self._pool.call(
            f"{JOBS}.{job}", {"run": saved, **given}, site=run.site_id, **options
        )

    async def _built(self, run: RunRecord, part: str, job: str, **given: Any) -> Path:
        """A folder of the run's. All who ask while it is being built wait for the one job."""
        target = self._folder.run(run) / part

        async def build() -> None:
            with self._folder.scratch() as scratch:
                await self._call(run, job, {"into": scratch, **given})
                if run.by_earlier_method:
                    mark = self._folder.run(run) / "added_by" / part
                    mark.parent.mkdir(parents=True, exist_ok=True)
                    mark.write_text(__version__, encoding="utf-8")
                move_into_place(scratch, target)

        if not target.is_dir():
            if target not in self._building:
                self._building[target] = asyncio.create_task(build(), name=run.site_id)
                self._building[target].add_done_callback(lambda _: self._building.pop(target))
            task = self._building[target]
            await asyncio.wait([task])
            if task.cancelled():
                raise failure("not_found", "The site was deleted, or the service is stopping.")
            task.result()
        return target

    def _launch(self, run: RunRecord) -> None:
        progress = Progress()
        task = asyncio.create_task(self._execute(run, progress), name=run.site_id)
        self._active[run.id] = task, progress
        task.add_done_callback(lambda _: self._active.pop(run.id))

    async def _execute(self, run: RunRecord, progress: Progress) -> None:
        run = self._store.run(run.id)
        run.version = __version__
        try:
            with self._folder.scratch() as scratch:
                run.summary = await self._call(
                    run,
                    "running:assess",
                    {"into": scratch},
                    accepted=True,
                    progress=progress.update,
                )
                move_into_place(scratch, self._folder.run(run))
            run.status, run.finished_at = "done", now()
            self._store.save(run)
        except Exception as error:
            self._fail(run, error)

    def _fail(self, run: RunRecord, error: Exception) -> None:
        if (problem := problem_of(error)) is None:
            _log.exception("A run could not be saved")
            problem = failure("server_error", "The run could not be saved. Try again.").problem
        remove(self._folder.run(run))
        run.status, run.finished_at, run.summary = "failed", now(), None
        run.error = problem.model_dump(mode="json") | {"id": run.id}
        try:
            self._store.save(run)
        except Exception:
            _log.exception("A failed run could not be recorded")
            self._unsaved[run.id] = run
