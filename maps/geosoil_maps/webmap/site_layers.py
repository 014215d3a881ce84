"""The layers of an assessed site, other than its borings."""

from collections import defaultdict
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from geosoil.arrays import Floats
from geosoil.results.format import far_from_boring
from geosoil.results.views import VAPOR_QUESTIONS, ZONES
from geosoil.units import format_number
from geosoil_maps import features, style, wording
from geosoil_maps.features import ClassifiedAnalyte
from geosoil_maps.webmap.layers import Item, Layer, area_layer, card, point_layer
from geosoil_maps.webmap.packing import Pack
from geosoil_maps.webmap.popups import (
    area_words,
    source_popups,
    volume_words,
    with_unit,
    zone_popups,
)

if TYPE_CHECKING:
    from geosoil import Assessment

# Only an analyte's largest sources get a length line, and only the leading analytes a surface.
_MOST_LINES = 12
_MOST_SURFACES = 8
_MOST_MAIN_SOURCES = 6
# Markers that step aside on the screen where a boring would hide them.
_YIELDS = {"yields": True}


def layers(result: "Assessment", analytes: list[ClassifiedAnalyte], pack: Pack) -> list[Layer]:
    """The layers that have anything in them, from the bottom up."""
    index = {item.analyte.name: number for number, item in enumerate(analytes)}
    every = [
        *_limits(result, pack),
        _zones(result, index, pack),
        _sources(result, analytes, index, pack),
        *(_excavations(result, pack) if len(result.site.excavations) else ()),
        *(_buildings(result, pack) if len(result.site.buildings) else ()),
        *_receptors(result, pack),
        _wells(result, pack),
        _proposed(result, index, pack),
    ]
    return [layer for layer in every if layer["items"]]


def _limits(result: "Assessment", pack: Pack) -> list[Layer]:
    site, studied = result.site, result.views.study_area
    boundary = [site.boundary] if site.boundary else []
    wider = [studied] if studied.area > 1.001 * shapely.area(boundary).sum() else []
    exposure = site.exposure_areas
    names = [{"label": [name]} if name else {} for name in exposure["name"]]
    return [
        area_layer(pack, "study_area", "Study area", wider),
        area_layer(pack, "boundary", "Property boundary", boundary),
        area_layer(pack, "exposure_areas", "Exposure area", exposure.geometry, names),
    ]


def _sources(
    result: "Assessment", analytes: list[ClassifiedAnalyte], index: dict[str, int], pack: Pack
) -> Layer:
    views, azimuth = result.views.analytes.values(), result.flow.azimuth_deg
    gaps = result.gaps.loc[result.gaps["location"].fillna("") == "", ["source", "message"]]
    notes = defaultdict(list)
    for source, message in gaps.to_numpy():
        notes[source].append(message)
    labels = [label for view in views for label in wording.source_labels(view.sources, result)]
    main = _sources_shown_together(result, analytes)
    items: list[Item] = []
    table = result.source_table
    for row, label, popup in zip(
        table.itertuples(), labels, source_popups(result, table), strict=True
    ):
        items.append(
            {
                "analyte": index[row.analyte],
                "label": label,
                "open": not row.delineated,
                "minor": row.source not in main,
                "card": card(*popup, notes.get(row.source, ())),
            }
        )
    shapes = result.sources.geometry.to_numpy()
    lined = np.flatnonzero(result.source_table.groupby("analyte").cumcount() < _MOST_LINES)
    lined = lined[~shapely.is_empty(shapes[lined])]
    ends = np.reshape([features.length_line(shape, azimuth) for shape in shapes[lined]], (-1, 2))
    for row, line in zip(lined, pack.project(ends).round(2).reshape(-1, 4, 2), strict=True):
        items[row]["line"] = line.tolist()
    layer = area_layer(pack, "sources", "Source area", shapes, items)
    return {**layer, "lineTitle": wording.length_title(azimuth)}


def _excavations(result: "Assessment", pack: Pack) -> list[Layer]:
    found = []
    for state, done in (("done", True), ("planned", False)):
        rows = result.excavations[result.excavations["done"] == done]
        items: list[Item] = []
        for row in rows.itertuples():
            depth = f"{format_number(row.depth, 4)} {row.depth_unit}"
            facts = {
                "Depth": depth,
                "Area": area_words(row.area_m2),
                "Volume": volume_words(row),
                "Soil": with_unit(row.soil_tons, "short tons"),
                "Cost": format_number(row.cost),
            }
            title = f"{row.name} ({state})"
            items.append({"label": [title, f"to {depth}"], "card": card(title, facts)})
        found.append(
            area_layer(pack, f"excavations_{state}", f"Excavation, {state}", rows.geometry, items)
        )
    return found


def _buildings(result: "Assessment", pack: Pack) -> list[Layer]:
    found = []
    for key, title, near in (
        ("buildings", "Building", False),
        ("buildings_near", "Building within 30 m of a volatile", True),
    ):
        rows = result.buildings[result.buildings["within_30_m"] == near]
        items: list[Item] = []
        for row in rows.itertuples():
            facts = {
                "Nearest volatile": with_unit(row.distance_m, f"m ({row.nearest})"),
                "In soil": row.soil_volatiles,
                "In groundwater": row.groundwater_volatiles,
            }
            notes = [row.finding, *(VAPOR_QUESTIONS if near else ())]
            items.append({"label": [row.name], "card": card(row.name, facts, notes)})
        found.append(area_layer(pack, key, title, rows.geometry, items))
    return found


def _sources_shown_together(result: "Assessment", analytes: list[ClassifiedAnalyte]) -> set[str]:
    """The sources in the view of all analytes, where every one would bury the map."""
    leading = next(
        (item.analyte.sources.names for item in analytes if item.analyte.sources.names), ()
    )
    others = features.main_sources(result, analytes)[:_MOST_MAIN_SOURCES]
    return {*leading, *(source.name for source in others)}


def _zones(result: "Assessment", index: dict[str, int], pack: Pack) -> Layer:
    zones, items = result.zones, []
    for row, popup in zip(zones.itertuples(), zone_popups(result, zones), strict=True):
        place = {"analyte": index[row.analyte], "zone": ZONES.index(row.zone)}
        items.append({**place, "uncertain": row.uncertain_share > 0, "card": card(*popup)})
    layer = area_layer(pack, "zones", "Exceedance zone", zones.geometry, items)
    if not zones["uncertain_share"].any():
        return layer
    pack.add_shapes(f"{layer['name']}.near", result.zones_near_borings)
    return {**layer, "uncertainTitle": f"Uncertain: {far_from_boring(result.settings.depth_unit)}"}


def _receptors(result: "Assessment", pack: Pack) -> list[Layer]:
    shapes = result.site.receptors.geometry.to_numpy()
    items = np.array([{"label": [name or "Receptor"]} for name in result.site.receptors["name"]])
    is_point, title = shapely.get_dimensions(shapes) == 0, style.RECEPTOR.label
    areas, xy = features.as_areas(shapes[~is_point]), features.inner_points(shapes[is_point])
    return [
        area_layer(pack, "receptors", title, areas, items[~is_point].tolist()),
        point_layer(pack, "receptors", title, style.RECEPTOR, xy, items[is_point].tolist()),
    ]


def _wells(result: "Assessment", pack: Pack) -> Layer:
    wells, unit = features.wells(result), result.settings.depth_unit
    borings, items = set(result.views.borings.names), []
    for row in wells.itertuples():
        facts = {
            "Highest head": "" if np.isnan(row.head) else f"{row.head:,.2f} {unit}",
            "Shallowest depth to water": with_unit(row.depth, f"{unit} below ground"),
        }
        label = None if row.well in borings else [row.well]
        items.append({"label": label, "card": card(f"Well {row.well}", facts)})
    xy = wells[["x", "y"]].to_numpy(float)
    return point_layer(pack, "wells", style.WELL.label, style.WELL, xy, items) | _YIELDS


def _proposed(result: "Assessment", index: dict[str, int], pack: Pack) -> Layer:
    proposed, items = result.proposed_borings, []
    for row in proposed.itertuples():
        facts = {
            "Analytes": row.analytes,
            "Target depth": with_unit(row.target_depth, row.depth_unit),
            "Position": f"{row.x:.9g}, {row.y:.9g}",
        }
        items.append(
            {
                "label": [row.name],
                "analytes": [index[name] for name in features.proposed_for(row.analytes, index)],
                "card": card(f"Proposed boring {row.name}", facts, [row.reason]),
            }
        )
    xy = proposed.get_coordinates().to_numpy(float)
    return point_layer(pack, "proposed", style.PROPOSED.label, style.PROPOSED, xy, items) | _YIELDS


def surfaces(
    result: "Assessment", analytes: list[ClassifiedAnalyte], pack: Pack
) -> list[dict[str, Any]]:
    """The interpolated surfaces, as grids of bands with their colors and legends."""
    available, found = set(result.surface_analytes), []
    chosen = [number for number, item in enumerate(analytes) if item.analyte.name in available]
    for number in chosen[:_MOST_SURFACES]:
        surface = result.surface(analytes[number].analyte.name)
        west, south, east, north = surface.bounds
        corners = pack.project(np.array([(west, north), (east, north), (west, south)]))
        shared = {"analyte": number, "corners": corners.tolist(), "note": surface.note}
        ramp = style.CONCENTRATION_RAMP
        breaks = features.surface_breaks(surface.concentration, len(ramp))
        grid = _bands(pack, f"concentration{number}", surface.concentration, breaks, ramp)
        found.append({**shared, **grid, "title": "Concentration", "unit": "Concentration, mg/kg"})
        breaks, ramp = np.array([10.0, 25, 50, 75]), style.PROBABILITY_RAMP
        grid = _bands(pack, f"probability{number}", 100 * surface.probability, breaks, ramp)
        title = "Share exceeding" if surface.probability_method == "idw" else "Probability"
        found.append({**shared, **grid, "title": title, "unit": f"{surface.probability_label}, %"})
    return found


def _bands(
    pack: Pack, name: str, values: Floats, breaks: Floats, ramp: tuple[str, ...]
) -> dict[str, Any]:
    """A grid whose cells number their band from 1, with 0 for no value."""
    pack.add(name, np.where(np.isnan(values), 0, np.digitize(values, breaks) + 1), "u1")
    shades = np.linspace(0, len(ramp) - 1, len(breaks) + 1).round().astype(int)
    return {
        "name": name,
        "width": values.shape[1],
        "colors": [ramp[shade] for shade in shades],
        "breaks": [format_number(value) for value in breaks],
    }
