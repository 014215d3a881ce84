"""The layers of the folium map, read from an assessment's public tables."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import folium
import numpy as np
import pandas as pd
import shapely

from geosoil.arrays import Floats
from geosoil.notices import short_list
from geosoil.results.format import footnote, mark, result_and_level
from geosoil.results.record import abbreviations_for
from geosoil.results.views import NEEDS_NO_LEVEL
from geosoil.units import depth_range
from geosoil_maps import style, wording
from geosoil_maps.basemaps import BASEMAPS
from geosoil_maps.checks import require_coordinates
from geosoil_maps.features import unit_vector
from geosoil_maps.webmap import folium_parts as parts
from geosoil_maps.webmap.folium_parts import Feature
from geosoil_maps.webmap.layers import PAINTS
from geosoil_maps.webmap.popups import Popup, source_popups, zone_popups

if TYPE_CHECKING:
    from geosoil import Assessment

_OPEN_SOURCE = {**PAINTS["sources"], "dash": [7, 5]}
_FLOW = {"stroke": style.WATER, "width": 3}
_ARROW_SWATCH = "M2 11H20M14 6L20 11L14 16"
_MOST_ZOOM = 24


class _Entry(NamedTuple):
    """Features drawn alike: the layer that holds them, and their row of the legend."""

    layer: str
    label: str
    swatch: str
    content: folium.GeoJson


def site_map(result: "Assessment", analyte: str | None) -> folium.Map:
    name = None if analyte is None else result.views.analyte_name(analyte)
    require_coordinates(result)
    frame = result.site.frame
    drawn = parts.ExtendableMap(
        tiles=None, control_scale=True, font_size="12px", maxZoom=_MOST_ZOOM, zoom_snap=0.25
    )
    if result.settings.map.basemaps and not frame.is_local:
        _add_basemaps(drawn)

    worst = _worst_results(result, name)
    entries = [
        *_areas(result, name),
        *_borings(result, worst, name),
        *_wells(result),
        *_flow(result),
    ]
    layers: dict[str, folium.FeatureGroup] = {}
    for entry in entries:
        if entry.layer not in layers:
            layers[entry.layer] = folium.FeatureGroup(parts.escaped(entry.layer))
            drawn.add_child(layers[entry.layer])
        layers[entry.layer].add_child(entry.content)

    swatches = {entry.label: entry.swatch for entry in entries} | _unplaced(result, worst)
    title = f"{name or 'All analytes'}: worst result at each boring"
    notes = [result.headline, wording.basis_line(result), *result.statements]
    notes += filter(None, [abbreviations_for(result)])
    drawn.add_child(parts.Legend(title, swatches, notes))
    bounds: Any = drawn.get_bounds()
    # The margins, in pixels, keep the site clear of the legend and the layer control.
    drawn.fit_bounds(bounds, (290, 30), (180, 30), max_zoom=21)
    drawn.add_child(folium.LayerControl(collapsed=False))
    return drawn


def _add_basemaps(drawn: folium.Map) -> None:
    """None is shown at first, because a request for tiles reveals where the site is."""
    drawn.add_child(folium.FeatureGroup("No basemap", overlay=False))
    for basemap in BASEMAPS:
        tiles = folium.TileLayer(
            basemap["url"],
            name=basemap["title"],
            attr=basemap["credit"],
            max_native_zoom=19,
            max_zoom=_MOST_ZOOM,
            show=False,
        )
        drawn.add_child(tiles)


def _rows_of(table: pd.DataFrame, analyte: str | None) -> pd.DataFrame:
    return table if analyte is None else table[table["analyte"] == analyte]


def _areas(result: "Assessment", analyte: str | None) -> Iterator[_Entry]:
    def entry(
        layer: str, label: str, found: Sequence[Feature], paint: Mapping[str, Any]
    ) -> Iterator[_Entry]:
        if found := [item for item in found if item.shape is not None and not item.shape.is_empty]:
            content = parts.shapes(result.site.frame, found, paint)
            yield _Entry(layer, label, parts.shape_swatch(paint), content)

    boundary = Feature(result.site.boundary, "Property boundary")
    yield from entry(boundary.name, boundary.name, [boundary], PAINTS["boundary"])
    # The largest come first, so that the small ones lie on top and can be clicked.
    sources, zones = (
        _rows_of(table, analyte).sort_values("area_m2", ascending=False)
        for table in (result.sources, result.zones)
    )
    for delineated, label, paint in (
        (False, "Source area, not delineated", _OPEN_SOURCE),
        (True, "Source area", PAINTS["sources"]),
    ):
        rows = sources[sources["delineated"] == delineated]
        found = _features(rows, source_popups(result, rows))
        yield from entry("Source areas", label, found, paint)
    found = _features(zones, zone_popups(result, zones))
    yield from entry("Exceedance zones", "Exceedance zone", found, PAINTS["zones"])


def _features(table: pd.DataFrame, popups: Iterator[Popup]) -> list[Feature]:
    return [Feature(shape, *popup) for shape, popup in zip(table.geometry, popups, strict=True)]


def _worst_results(result: "Assessment", analyte: str | None) -> dict[str, Any]:
    """Each sampled boring's worst row of ``results``, with its index in CLASSES as ``grade``."""
    rows = _rows_of(result.results, analyte)
    needs_none = rows["no_level_reason"].isin(NEEDS_NO_LEVEL)
    rows = rows.assign(
        grade=style.classify(rows["status"], rows["ratio"], rows["detected"], needs_none)
    )
    rows = rows[rows["grade"] != style.NOT_SAMPLED]
    worst = rows.sort_values(["grade", "ratio"], ascending=[True, False])
    return {row.location: row for row in worst.drop_duplicates("location").itertuples()}


def _borings(result: "Assessment", worst: dict[str, Any], analyte: str | None) -> Iterator[_Entry]:
    borings, word = result.site.borings, result.framework.level_word
    by_grade = defaultdict(list)
    for boring in borings[borings.geometry.notna()].itertuples():
        row = worst.get(boring.location)
        facts = _result_facts(row, word) if row else {"Status": "not sampled"}
        grade = row.grade if row else style.NOT_SAMPLED
        by_grade[grade].append(Feature(boring.geometry, boring.location, facts))
    for grade, found in sorted(by_grade.items()):
        symbol = style.CLASSES[grade]
        label = symbol.words(word)
        if grade == style.NO_LEVEL and analyte is None and result.counts["meets"]:
            label = style.SOME_WITHOUT_LEVEL.format(level=word)
        layer = f"Borings: {_status_words(symbol.status or symbol.key, word)}"
        content = parts.markers(result.site.frame, found, symbol, len(style.CLASSES) - grade)
        yield _Entry(layer, label, parts.marker_swatch(symbol), content)


def _status_words(status: str, level_word: str) -> str:
    return status.replace("_", " ").replace("level", level_word)


def _result_facts(row: Any, level_word: str) -> dict[str, str]:
    value, level = result_and_level(
        row.result_mg_kg, row.detected, row.at_least, row.critical_level_mg_kg, row.unreadable
    )
    reason = row.provisional_reason
    return {
        "Status": _status_words(row.status, level_word),
        "Worst result": f"{row.analyte}, {depth_range(row.top, row.bottom, row.depth_unit)}",
        "Concentration": "no value" if np.isnan(row.result_mg_kg) else f"{value} mg/kg",
        f"Critical {level_word}": level and f"{level} mg/kg{mark(reason)}",
        "Note": footnote([reason]),
    }


def _unplaced(result: "Assessment", worst: dict[str, Any]) -> dict[str, str]:
    """A row of the legend, with no swatch, for the sampled borings that are not on the map."""
    borings, word = result.site.borings, result.framework.level_word
    missing = set(borings.loc[borings.geometry.isna(), "location"])
    names = [
        f"{name} ({_status_words(row.status, word)})"
        for name, row in worst.items()
        if name in missing
    ]
    return (
        {f"Not shown, because they have no coordinates: {short_list(names, 5)}.": ""}
        if names
        else {}
    )


def _wells(result: "Assessment") -> Iterator[_Entry]:
    wells = result.site.wells
    placed = wells[wells.geometry.notna()].drop_duplicates("well")
    if found := [Feature(row.geometry, f"Well {row.well}") for row in placed.itertuples()]:
        content = parts.markers(result.site.frame, found, style.WELL, 0)
        yield _Entry("Wells", style.WELL.label, parts.marker_swatch(style.WELL), content)


def _flow(result: "Assessment") -> Iterator[_Entry]:
    azimuth_deg = result.summary["groundwater"]["flow_azimuth_deg"]
    if azimuth_deg is None:
        return
    name, direction = wording.flow_words(result)
    points = shapely.get_coordinates([result.site.boundary, *result.site.borings.geometry])
    arrow = Feature(_arrow_above(points, azimuth_deg), name, {"Direction": direction})
    content = parts.shapes(result.site.frame, [arrow], _FLOW)
    yield _Entry(name, f"{name} {direction}", parts.shape_swatch(_FLOW, _ARROW_SWATCH), content)


def _arrow_above(points: Floats, azimuth_deg: float) -> Any:
    """An arrow along an azimuth, just north of the points and sized to suit them."""
    low, high = points.min(axis=0), points.max(axis=0)
    half = max(0.06 * (high - low).max(), 1.0)
    middle = np.array([(low[0] + high[0]) / 2, high[1] + 1.4 * half])
    tail, tip = middle - half * unit_vector(azimuth_deg), middle + half * unit_vector(azimuth_deg)
    left, right = (tip - 0.6 * half * unit_vector(azimuth_deg + turn) for turn in (-25, 25))
    return shapely.LineString([tail, tip, left, tip, right])
