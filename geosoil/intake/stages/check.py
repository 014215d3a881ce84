"""The stage that checks the values of each table, and converts them to meters and mg/kg."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd
import shapely

from geosoil.intake.configuring import with_boring_names
from geosoil.intake.edits import applying
from geosoil.intake.edits.model import Edit
from geosoil.intake.geometry.backdrop import is_image, read_backdrop
from geosoil.intake.geometry.shapes import points_at
from geosoil.intake.geometry.surfaces import ground_from_heights, read_surfaces
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.names import Names
from geosoil.intake.stages.outputs import EditedTables, SiteData
from geosoil.intake.tables import areas, examples, faults
from geosoil.intake.tables.borings import read_borings, with_boring_fields
from geosoil.intake.tables.common import joined
from geosoil.intake.tables.excavations import read_excavations
from geosoil.intake.tables.groundwater import WaterPlaces
from geosoil.intake.tables.lithology import read_lithology
from geosoil.intake.tables.plausibility import implausible
from geosoil.intake.tables.ranges import analyte_readings
from geosoil.intake.tables.results import LabTables, read_results
from geosoil.intake.tables.wells import read_wells, with_well_fields
from geosoil.notices import Notice
from geosoil.settings import Settings
from geosoil.site import Reading
from geosoil.site import table as site_table
from geosoil.units import METERS_PER

# A difference in ground level that a site's own slope seldom explains.
_STEEP_M = 20.0

_FINAL_FIELDS = {"borings": with_boring_fields, "wells": with_well_fields}


def check(projected: EditedTables, settings: Settings) -> SiteData:
    """Check every table. Each problem becomes a notice, so that the user sees them all at once."""
    frame, tables = projected.frame, [table.with_own_account() for table in projected.tables]
    tables = [_FINAL_FIELDS[t.role](t) if t.role in _FINAL_FIELDS else t for t in tables]

    def of(role: str) -> list[InputTable]:
        return [table for table in tables if table.role == role and len(table)]

    edits = projected.edits
    borings = applying.with_positions(read_borings(of("borings")), edits)
    is_placed = not any(table.account.refused.all() for table in of("borings") + of("wells"))
    wells = read_wells(of("wells"), borings, is_placed)
    ground_from_heights(borings, wells, settings)
    _compare_grounds(borings, wells)
    well_names = Names(wells["well"])
    borings = _with_new_borings(borings, well_names, edits)
    others = _other_wells(borings, wells)
    lab, lab_readings = _lab_tables(of("results"), borings, others, well_names)
    borings = applying.with_positions(_with_other_borings(borings, others, lab), edits)
    names = Names(borings["location"])
    results, notices = lab.all_results()
    faults.settle_positions(of("borings"), names, set(results["location"].unique()))
    boundary = applying.edited_boundary(areas.read_boundary(of("boundary")), edits)
    outline = np.vstack(
        [shapely.get_coordinates(boundary), *(t[["x", "y"]].dropna() for t in (borings, wells))]
    ).astype(float)
    images = [raster for raster in projected.rasters if is_image(raster, settings)]
    under = read_backdrop(tables, images, settings, frame, outline)
    rasters = [raster for raster in projected.rasters if raster not in images]
    surfaces = read_surfaces(rasters, settings, frame, outline, borings, wells)
    analytes = list(results["analyte"].unique())
    logs = {table: read_lithology(table, names, well_names) for table in of("lithology")}
    readers: dict[str, Callable[[InputTable], pd.DataFrame]] = {
        "sources": lambda table: areas.read_sources(table, analytes),
        "receptors": areas.read_receptors,
        "exposure_areas": areas.read_shapes,
        "land_uses": areas.read_land_uses,
        "excavations": read_excavations,
        "buildings": areas.read_drawn_only,
        "sections": areas.read_drawn_only,
    }
    shapes = {table: read(table) for role, read in readers.items() for table in of(role)}
    parts: dict[str, Any] = {
        "borings": site_table("borings", _with_points(borings), frame),
        "results": results,
        "boundary": boundary,
        "properties": joined("properties", lab.properties),
        "leach_tests": joined("leach_tests", lab.leach_tests),
        "groundwater": joined("groundwater", lab.groundwater),
        "lithology": joined("lithology", list(logs.values())),
        "wells": joined("wells", [_with_points(wells)], frame),
        **{role: joined(role, [shapes[table] for table in of(role)], frame) for role in readers},
        **surfaces.rasters,
        "backdrop": under.backdrop,
    }
    parts["receptors"] = areas.placed_receptors(parts["receptors"])
    parts |= applying.edited_layers(parts, edits, frame)
    shapes |= {table: areas.read_shapes(table) for table in of("boundary")}
    shown = {table: examples.of_borings(table, borings, names, frame) for table in of("borings")}
    shown |= {table: examples.of_wells(table, wells, frame) for table in of("wells")}
    shown |= {table: examples.of_logs(table, layers) for table, layers in logs.items()}
    placed = {table: rows.dropna(subset="geometry") for table, rows in shapes.items()}
    shown |= {table: examples.of_shapes(table, rows) for table, rows in placed.items()}
    known = lab_readings | under.layers
    readings = [known.get(table) or table.reading(shown.get(table, ())) for table in tables]
    notices = [*surfaces.notices, *under.notices, *notices, *implausible(results)]
    notices += _depth_unit_advice(tables, settings)
    notices += applying.unmatched_analytes(edits, results)
    if names:
        settings, unknown = with_boring_names(settings, names)
        notices += unknown
    return SiteData(
        settings,
        frame,
        parts,
        _shapes_by_role(tables, edits, parts["borings"]) if frame else {},
        analyte_readings(lab.ranges),
        readings=(*readings, *surfaces.readings, *under.readings),
        notices=(*notices, *(notice for table in tables for notice in table.account.notices)),
    )


def _shapes_by_role(
    tables: Sequence[InputTable], edits: Sequence[Edit], borings: pd.DataFrame
) -> dict[str, list[Any]]:
    shapes: dict[str, list[Any]] = {}
    for table in tables:
        if table.shapes is not None:
            drawn = ~shapely.is_missing(table.shapes) & ~shapely.is_empty(table.shapes)
            shapes.setdefault(table.role, []).extend(table.shapes[drawn])
    for one in edits:
        if one.role == "borings":
            shapes["borings"] = list(borings["geometry"].dropna())
        elif one.shape is not None and one.role != "flow":
            shapes.setdefault(one.role, []).append(one.shape)
    return shapes


def _compare_grounds(borings: pd.DataFrame, wells: pd.DataFrame) -> None:
    """Warn if boring and well elevations seem to mix feet and meters."""
    known = [rows.dropna(subset="ground_m") for rows in (borings, wells)]
    if any(rows.empty for rows in known):
        return
    low, high = sorted(float(rows["ground_m"].median()) for rows in known)
    if high - low > _STEEP_M and abs(low / METERS_PER["ft"] - high) < 0.1 * high:
        for table in dict.fromkeys(rows["table"].iloc[0] for rows in known):
            table.account.notify(
                "warning",
                "elevation_units_differ",
                "The ground elevations of the borings and the wells differ by a factor of "
                "about 3.3, so feet and meters may be mixed up. Put the unit in each header, "
                f"or set {table.key('depth_unit')}.",
            )


def _other_wells(borings: pd.DataFrame, wells: pd.DataFrame) -> pd.DataFrame:
    names = Names(borings["location"])
    return wells.loc[[not names.find(name) for name in wells["well"]]].drop_duplicates("well")


def _lab_tables(
    tables: Sequence[InputTable], borings: pd.DataFrame, other_wells: pd.DataFrame, wells: Names
) -> tuple[LabTables, dict[InputTable, Reading]]:
    """The lab's tables, whose samples may be from borings or from wells."""
    names = Names(borings["location"])
    places = Names([*borings["location"], *other_wells["well"]])
    if not names and not any(table["location"].map(places.find).any() for table in tables):
        # Missing borings are reported once, not for every result.
        places = names
    lab = LabTables()
    water = WaterPlaces(wells, names, frozenset(borings.loc[borings["x"].isna(), "location"]))
    return lab, {table: read_results(table, places, water, lab) for table in tables}


def _with_new_borings(borings: pd.DataFrame, wells: Names, edits: Sequence[Edit]) -> pd.DataFrame:
    """The borings, with those that were placed on the map and are in no uploaded layer."""
    known = Names(borings["location"])
    placed = (one.name for one in applying.drawn(edits, "borings"))
    if not (names := [name for name in placed if not known.find(name) and not wells.find(name)]):
        return borings
    added = pd.DataFrame(site_table("borings", {"location": names})).assign(x=np.nan, y=np.nan)
    return pd.concat([borings, added], ignore_index=True) if len(borings) else added


def _with_other_borings(
    borings: pd.DataFrame, others: pd.DataFrame, lab: LabTables
) -> pd.DataFrame:
    """Add to the borings any wells with soil samples, and any unknown borings that are kept."""
    is_sampled = np.zeros(len(others), bool)
    for part in (*lab.results, *lab.properties, *lab.leach_tests) if len(others) else ():
        sampled = set(part["location"].unique())
        is_sampled |= [well in sampled for well in others["well"]]
    if not is_sampled.any() and not lab.unknown_borings:
        return borings
    names = [*others.loc[is_sampled, "well"], *lab.unknown_borings]
    places = others.set_index("well").reindex(names)[["ground_m", "x", "y"]].astype(float)
    added = pd.DataFrame(site_table("borings", {"location": names}))
    added[list(places)] = places.to_numpy()
    return pd.concat([borings, added], ignore_index=True) if len(borings) else added


def _with_points(rows: pd.DataFrame) -> pd.DataFrame:
    x, y = (rows[axis].to_numpy(float) for axis in "xy")
    return rows.assign(geometry=points_at(x, y))


def _depth_unit_advice(tables: Sequence[InputTable], settings: Settings) -> list[Notice]:
    """Suggest metric outputs for a site whose sample depths are all in meters."""
    results = [table for table in tables if table.role == "results"]
    units = {
        table.account.units.get(name) for table in results for name in ("top", "bottom", "interval")
    }
    if "depth_unit" in settings.model_fields_set or units - {None} != {"m"}:
        return []
    message = (
        "Every sample depth is in meters, but depths in outputs and settings are in feet. To use "
        'meters, set depth_unit = "m".'
    )
    return [Notice("info", "depths_in_metres", message)]
