"""Screens buildings for vapor intrusion, by section 4.2.3 of the review of BC's soil protocol.

The screen runs under every framework, and changes no soil result's status.
"""

import math
from collections.abc import Collection, Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd
import shapely

from geosoil.chemicals import Chemical, find
from geosoil.chemicals.carbon_ranges import carbon_range
from geosoil.chemicals.kinds import analyte_kind
from geosoil.chemicals.petroleum import PetroleumRange
from geosoil.engine.analyte import AnalyteRun
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.verdicts import EXCEEDS, INCONCLUSIVE, MEETS, NO_LEVEL, REMOVED, STATUSES
from geosoil.frameworks.bc_csst import vapor
from geosoil.frameworks.context import Context
from geosoil.frameworks.user_overrides import chemical_for
from geosoil.notices import WATER_NOT_READ, Notice, short_list
from geosoil.spatial.shapes import TOLERANCE_M
from geosoil.units import RELATIVE_TOLERANCE

REACH_M = 30.0
# The groundwater standard needs this much soil between the foundation and the water table.
_LEAST_SOIL_M = 1.0
_WORKPLACES = ("commercial", "industrial")
QUESTIONS = (
    "Is there contamination in a sump or basement, or a chemical odor indoors? If so, act at once.",
    "Is the ground unusually permeable to gas, as fractured rock, karst and cobbles are?",
    "Does a utility conduit run from the contamination directly to the building?",
    "Does the building have an earthen basement?",
    "Is there free product, or less than 1 m of soil between the foundation and the water table?",
)
_PLACE = ["place", "analyte", "geometry"]
_NO_JUDGMENT = {
    "well": "",
    "analyte": "",
    "groundwater_mg_l": math.nan,
    "detected": None,
    "at_least": None,
    "vapor_standard_mg_l": math.nan,
    "vapor_status": "",
}


def buildings_table(
    runs: Iterable[AnalyteRun], csm: ConceptualSiteModel, context: Context
) -> pd.DataFrame:
    """A row per building: the volatiles within 30 m, and the worst groundwater result there."""
    layer, rows = csm.site.buildings, []
    if len(layer):
        soil, (water, chemicals) = _soil_volatiles(runs, csm), _water_volatiles(csm, context)
        for number, (name, shape) in enumerate(zip(layer["name"], layer.geometry, strict=True), 1):
            found = _screened(shape, soil, water, chemicals, csm, context)
            rows.append({"name": name or f"Building {number}", **found})
    columns = [
        *("name", "within_30_m", "distance_m", "nearest", "soil_volatiles"),
        *("groundwater_volatiles", "land_use", *_NO_JUDGMENT, "finding", "questions"),
    ]
    return pd.DataFrame(rows, columns=columns).astype(
        {"within_30_m": bool, "detected": "boolean", "at_least": "boolean"}
    )


def building_notices(table: pd.DataFrame) -> list[Notice]:
    near = table[table["within_30_m"]]
    if near.empty:
        return []
    message = (
        f"These buildings are within 30 m of a volatile chemical: {short_list(near['name'])}. "
        "Evaluate vapor intrusion there, starting with the questions in buildings.csv."
    )
    if len(over := near[near["vapor_status"] == STATUSES[EXCEEDS]]):
        message += f" Groundwater exceeds the vapor standard at {short_list(over['name'])}."
    return [Notice("warning", "building_near_volatiles", message)]


def _forms(chemical: Chemical) -> Sequence[Chemical]:
    """The chemical, or the fractions of a petroleum range, that are volatile and toxic."""
    forms = chemical.fractions if isinstance(chemical, PetroleumRange) else [chemical]
    return [form for form in forms if vapor.is_of_concern(form)]


def _soil_volatiles(runs: Iterable[AnalyteRun], csm: ConceptualSiteModel) -> pd.DataFrame:
    """Each boring tested for a volatile, and each source area of one that is still there."""
    points = np.asarray(csm.site.borings.geometry, object)
    rows: list[tuple[str, str, shapely.Geometry | None, bool]] = []
    for run in (run for run in runs if _forms(run.chemical)):
        samples, sources = run.samples, run.source_areas
        found = samples.detected & (samples.could_be > run.screening.background)
        holds = samples.any_of(found & (run.verdicts.status != REMOVED))
        tested = np.flatnonzero(run.sampled)
        rows += [(csm.names[row], run.name, points[row], holds[row]) for row in tested]
        outlines = zip(sources.names, sources.outline.shapes, strict=True) if holds.any() else ()
        rows += [(name, run.name, shape, True) for name, shape in outlines if not shape.is_empty]
    return pd.DataFrame(rows, columns=[*_PLACE, "detected"]).astype({"detected": bool})


def _places(csm: ConceptualSiteModel) -> list[tuple[str, shapely.Geometry | None]]:
    """The name and point of each boring, then of each well. One with no position has None."""
    site = csm.site
    names = [*csm.names, *site.wells["well"]]
    return list(zip(names, [*site.borings.geometry, *site.wells.geometry], strict=True))


def _water_volatiles(
    csm: ConceptualSiteModel, context: Context
) -> tuple[pd.DataFrame, dict[str, Sequence[Chemical]]]:
    """The groundwater results for volatiles, each with its place, and those chemicals by name."""
    site = csm.site
    rows = site.groundwater.astype({"well": object, "analyte": object})
    names = dict(zip(rows["analyte"], rows["cas"], strict=True))
    chemicals = {
        name: forms
        for name, cas in names.items()
        if (forms := _forms(chemical_for(name, cas, names, context)[0]))
    }
    rows = rows[rows["analyte"].isin(list(chemicals))]
    points = {name: point for name, point in _places(csm) if point is not None}
    last = rows.groupby(["well", "analyte"])["date"].transform("max")
    return rows.assign(
        place=rows["well"],
        geometry=pd.Series([points.get(well) for well in rows["well"]], rows.index, object),
        latest=(rows["date"] == last) | rows["date"].isna(),
    ), chemicals


def _with_distance(places: pd.DataFrame, building: shapely.Geometry) -> pd.DataFrame:
    """The places with their ``distance`` [m]. One with no coordinates may be ``near`` anything."""
    distance = shapely.distance(building, places["geometry"].to_numpy(object)).astype(float)
    return places.assign(distance=distance, near=~(distance > REACH_M + TOLERANCE_M))


def _land_use(building: shapely.Geometry, csm: ConceptualSiteModel, context: Context) -> str:
    """The review's land use for a building. One that may be a home is treated as a home."""
    site, own = csm.site, context.settings.land_use
    inside = building.buffer(-TOLERANCE_M)
    zones = site.land_uses[site.land_uses.intersects(inside)]
    uses = set(zones["land_use"])
    if not (len(zones) and zones.union_all().covers(inside)):
        uses.add(own if site.boundary is None or site.boundary.covers(inside) else "residential")
    if uses <= set(_WORKPLACES):
        return "commercial"
    return uses.pop() if uses == {"high_density_residential"} else "residential"


def _screened(
    building: shapely.Geometry,
    soil: pd.DataFrame,
    water: pd.DataFrame,
    chemicals: dict[str, Sequence[Chemical]],
    csm: ConceptualSiteModel,
    context: Context,
) -> dict[str, Any]:
    soil, water = _with_distance(soil, building), _with_distance(water, building)
    kept = ["place", "analyte", "distance", "near"]
    in_soil, in_water = (table.loc[table["detected"].astype(bool), kept] for table in (soil, water))
    detects = pd.concat([in_soil, in_water]).sort_values("distance", kind="stable")
    near = detects[detects["near"]]
    use, latest = _land_use(building, csm, context), water[water["near"] & water["latest"]]
    if in_soil["near"].any():
        no_standard = "there are volatiles in the soil"
    elif _is_shallow(building, csm):
        no_standard = "the water table is within 1 m of the ground"
    else:
        no_standard = _not_evaluated(building, csm, chemicals)
    judged = _judged(latest, chemicals, use, applies=not no_standard)

    said = [_about_distance(near, tested=soil["near"].any() or water["near"].any())]
    said += _about_groundwater(judged, no_standard) if len(near) or len(judged) else []
    return {
        "within_30_m": len(near) > 0,
        "distance_m": detects["distance"].min(),
        "nearest": detects["place"].iloc[0] if len(detects) else "",
        "soil_volatiles": _listed(in_soil.loc[in_soil["near"], "analyte"]),
        "groundwater_volatiles": _listed(in_water.loc[in_water["near"], "analyte"]),
        "land_use": use,
        **(judged.iloc[0][list(_NO_JUDGMENT)].to_dict() if len(judged) else _NO_JUDGMENT),
        "finding": " ".join(said),
        "questions": " ".join(QUESTIONS) if len(near) else "",
    }


def _listed(analytes: pd.Series) -> str:
    return "; ".join(sorted(set(analytes), key=str.casefold))


def _is_shallow(building: shapely.Geometry, csm: ConceptualSiteModel) -> bool:
    """Whether a well or boring within reach has had water too near the ground for the standard."""
    readings = csm.well_readings
    places = np.append(
        shapely.points(readings[["x", "y"]].to_numpy(float)), csm.site.borings.geometry
    )
    depths = np.append(readings["depth_m"], np.where(csm.water.dry, np.nan, csm.water.depth))
    return bool((shapely.dwithin(building, places, REACH_M) & (depths < _LEAST_SOIL_M)).any())


def _not_evaluated(
    building: shapely.Geometry,
    csm: ConceptualSiteModel,
    volatiles: Collection[str],
) -> str:
    """What the groundwater near a building may hold that the screen could not evaluate."""
    site = csm.site
    if any(notice.code == WATER_NOT_READ for notice in site.notices):
        return "some groundwater data were not evaluated"
    near = {name for name, point in _places(csm) if not shapely.distance(building, point) > REACH_M}
    rows = site.groundwater[site.groundwater["well"].isin(near) & site.groundwater["detected"]]
    unknown = [
        name
        for name in rows["analyte"].unique()
        if name not in volatiles
        and not (find(name) or carbon_range(name))
        and (analyte_kind(name) != "general parameter" or name.casefold().endswith("methane"))
    ]
    return f"{short_list(unknown, separator='; ')} could not be evaluated" if unknown else ""


def _judged(
    results: pd.DataFrame, chemicals: dict[str, Sequence[Chemical]], use: str, applies: bool
) -> pd.DataFrame:
    """The results against their standards, worst first. None can meet unless ``applies``."""
    standards = {
        name: np.fmin.reduce([vapor.groundwater_standard(form, use) for form in chemicals[name]])
        for name in set(results["analyte"])
    }
    standard = results["analyte"].map(standards).to_numpy(float)
    value, detected = results["result_mg_l"].to_numpy(float), results["detected"].to_numpy(bool)
    ratio = value / standard
    over, passes = ratio > 1 + RELATIVE_TOLERANCE, ratio <= 1 + RELATIVE_TOLERANCE
    passes &= applies & ~results["at_least"].to_numpy(bool)
    status = np.select(
        [np.isnan(standard), detected & over, passes], [NO_LEVEL, EXCEEDS, MEETS], INCONCLUSIVE
    )
    judged = results.assign(
        groundwater_mg_l=value,
        vapor_standard_mg_l=standard,
        vapor_status=np.array(STATUSES, object)[status],
        over=over,
    )
    order = np.lexsort((-np.nan_to_num(ratio), ~detected, status))
    return judged.iloc[order[(detected | ~np.isnan(standard))[order]]]


def _about_distance(near: pd.DataFrame, tested: bool) -> str:
    if near.empty:
        if tested:
            return "No volatile was detected within 30 m."
        return "No soil or groundwater within 30 m was tested for volatiles."
    unplaced = near.loc[near["distance"].isna(), "place"].unique()
    said = ["A volatile is within 30 m."] if near["distance"].notna().any() else []
    if len(unplaced):
        said.append(
            f"Volatiles at {short_list(unplaced)} have no coordinates, so they may be within 30 m."
        )
    return " ".join(said)


def _about_groundwater(judged: pd.DataFrame, no_standard: str) -> list[str]:
    """Sentences on the groundwater results. ``no_standard`` says why no standard applies."""
    status, said = judged["vapor_status"], []
    doubtful = status == STATUSES[INCONCLUSIVE]
    groups = {
        "Groundwater exceeds the vapor standard for {}.": status == STATUSES[EXCEEDS],
        "The lab's reporting limits are too high to rule out {}.": doubtful
        & (judged["over"] | (not no_standard)),
        "There is no vapor standard for {}.": status == STATUSES[NO_LEVEL],
    }
    for sentence, rows in groups.items():
        if rows.any():
            said.append(
                sentence.format(short_list(judged["analyte"][rows].unique(), separator="; "))
            )
    if no_standard:
        said.append(
            f"Groundwater results cannot rule out vapor intrusion, because {no_standard}. Sample "
            "soil vapor."
        )
    elif judged.empty or said:
        said.append("Sample soil vapor.")
    else:
        said.append(
            "Groundwater meets the vapor standard, provided that the answer to every question is "
            "no."
        )
    return said
