"""What excavations remove and leave, in numbers and in words."""

from typing import Any

import numpy as np

from geosoil.engine.decisions.zone_cuts import remaining_zones
from geosoil.engine.decisions.zones import Zones, zone_totals
from geosoil.engine.run import SiteRun
from geosoil.engine.site_model import excavated_areas
from geosoil.engine.verdicts import EXCEEDS, INCONCLUSIVE, STATUSES
from geosoil.units import counted, format_number


def zones_left(result: SiteRun, planned: bool) -> Zones:
    """The exceedance zones left by the completed excavations, and with ``planned`` by all."""
    after = result.after_plan if planned else result.runs
    dug = excavated_areas(result.site, planned)
    return remaining_zones(result.before_digging, after, dug, result.csm.network, result.context)


def forecast(result: SiteRun) -> dict[str, Any] | None:
    """The excavations, and what would still exceed once all are done. None if there are none."""
    done = result.site.excavations["done"].to_numpy(bool)
    if not len(done):
        return None
    runs = result.after_plan.values()
    counts = sum(np.bincount(run.verdicts.status, minlength=len(STATUSES)) for run in runs)
    counts = np.broadcast_to(counts, len(STATUSES))
    left = zone_totals(zones_left(result, planned=True), runs, result.csm.network, result.context)
    return {
        "done": int(done.sum()),
        "planned": int((~done).sum()),
        "exceeds_after": int(counts[EXCEEDS]),
        "inconclusive_after": int(counts[INCONCLUSIVE]),
        "zones_after": left,
    }


def in_words(
    expected: dict[str, Any] | None, counts: dict[str, int], zones: dict[str, Any]
) -> list[str]:
    """Sentences for the headline. A planned excavation is never worded as a clean site."""
    if expected is None:
        return []
    said = []
    if expected["done"]:
        removed = counted(counts.get("removed", 0), "result")
        said.append(f"Completed excavation has removed the soil that gave {removed}.")
        if zones["area_m2"] and not counts["exceeds"]:
            said.append(
                f"This is not an all-clear: {_extent(zones)} beside or below the excavation has "
                "not been shown to be clean."
            )
    if expected["planned"]:
        left = [counted(expected["exceeds_after"], "result") + " exceeding"]
        if expected["inconclusive_after"]:
            left.append(f"{expected['inconclusive_after']:,} inconclusive")
        if expected["zones_after"]["area_m2"]:
            left.append(f"{_extent(expected['zones_after'])} in exceedance zones")
        said.append(
            f"Planned excavation, which is not yet done, would leave {' and '.join(left)}. "
            "Confirmation samples must verify this."
        )
    return said


def _extent(zones: dict[str, Any]) -> str:
    if not zones["volume_m3"]:
        return f"soil of unknown depth over {format_number(zones['area_acres'])} acres"
    bound = "at least " if zones["lower_bound"] else ""
    return f"{bound}{format_number(zones['volume_yd3'])} yd³ of soil"
