"""Which sites would change under an edition of a library table."""

from typing import Any

from pydantic import BaseModel, Field

from geosoil.intake.user_tables import takes_tier1
from geosoil.intake.user_tables.library import LibraryTable
from geosoil.notices import InputError
from geosoil.settings import resolve
from geosoil.settings.reading import LIBRARY
from geosoil_api.service.core import Service
from geosoil_api.service.layering import changed
from geosoil_api.service.pool import JOBS
from geosoil_api.service.problems import ServiceError
from geosoil_api.service.records import RunRecord


class SiteChange(BaseModel):
    """A site's latest run, beside the same files and settings with another Tier 1 table."""

    site_id: str
    site: str = Field(description="The site's name.")
    run_id: str
    table_before: str | None = Field(description="The Tier 1 table that the run used.")
    next_run_uses_it: bool = Field(
        description="Whether the site's next run would use this edition."
    )
    levels_changed: int = Field(default=0, description="The results whose level would change.")
    statuses_changed: int = Field(default=0, description="The results whose status would change.")
    exceed_before: int | None = None
    exceed_after: int | None = None
    analytes: list[str] = Field(default=[], description="The analytes with a change.")
    error: str | None = Field(default=None, description="Why the site could not be compared.")


async def site_changes(service: Service, table: LibraryTable) -> list[SiteChange]:
    """Each assessed site whose framework takes the table, those that change most first."""
    found, latest = [], service.store.latest_runs()
    for site in service.store.sites():
        run = latest.get(site.id)
        if run is None or not takes_tier1((settings := resolve(run.settings)).framework):
            continue
        next_table = service.library.as_run(site.settings).get("tables", {}).get("tier1")
        change = SiteChange(
            site_id=site.id,
            site=site.name,
            run_id=run.id,
            table_before=settings.tables.files().get("tier1"),
            next_run_uses_it=next_table == table.copy_name,
            **await _compared(service, run, table),
        )
        found.append(change)
    return sorted(found, key=lambda one: (-one.statuses_changed, -one.levels_changed))


async def _compared(service: Service, run: RunRecord, table: LibraryTable) -> dict[str, Any]:
    settings = changed(run.settings, {"tables.tier1": f"{LIBRARY}{table.name}@{table.edition}"})
    try:
        after = service.library.with_copies(run.site_id, run, settings)
        arguments = {
            "inputs": [service.folder.inputs(run.site_id, v) for v in (run.inputs, after.version)],
            "settings": [run.settings, after.settings],
        }
        job = f"{JOBS}.library:compare_tables"
        return dict(await service.pool.call(job, arguments, site=run.site_id))
    except (ServiceError, InputError) as error:
        return {"error": str(error)}
    except FileNotFoundError:
        return {"error": "The site was deleted."}
