"""The map of an assessed site."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from geosoil.arrays import NO_ROW
from geosoil.results import schema
from geosoil.results.format import footnote, mark
from geosoil.results.record import abbreviations_for
from geosoil.results.views import ZONES
from geosoil.units import format_number
from geosoil_maps import features, style, wording
from geosoil_maps.features import ClassifiedAnalyte
from geosoil_maps.webmap import site_layers
from geosoil_maps.webmap.backdrop import backdrop_content
from geosoil_maps.webmap.groundwater import groundwater_content
from geosoil_maps.webmap.packing import Pack
from geosoil_maps.webmap.page import page

if TYPE_CHECKING:
    from geosoil import Assessment

# The table in a boring's popup. Each cell of the depth column states its own unit.
_SAMPLE_COLUMNS = ("depth", "result_mg_kg", "critical_level_mg_kg", "ratio", "governing", "status")


def write_map(result: "Assessment", folder: Path) -> None:
    """Write map.html."""
    (Path(folder) / "map.html").write_text(map_html(result), encoding="utf-8")


def map_html(result: "Assessment") -> str:
    """The interactive map as one page. It makes no request until the user picks a basemap."""
    frame, framework = result.site.frame, result.framework
    points = features.site_points(result)
    pack = Pack(frame.to_lonlat, points.mean(axis=0) if len(points) else np.zeros(2))
    analytes = features.worst_analytes_first(result)
    proposed = result.proposed_borings.get_coordinates().to_numpy(float)
    flow = result.flow.azimuth_deg
    content = {
        "subtitle": wording.basis_line(result),
        "headline": result.headline,
        "statements": list(filter(None, [abbreviations_for(result), *result.statements])),
        "basis": result.statements[0],
        "bounds": pack.bounds(np.vstack([points, proposed])),
        "north": wording.north_words(frame),
        "flow": None if flow is None else {"azimuth": flow, "label": wording.flow_words(result)},
        "backdrop": backdrop_content(result.site, pack),
        "layers": site_layers.layers(result, analytes, pack),
        "groundwater": groundwater_content(result, pack),
        "site": None
        if not analytes
        else {
            "level": framework.level_word,
            "dilution": framework.dilution_word,
            "unit": result.settings.depth_unit,
            "sampleHeadings": [
                (item.label(framework), "" if item.name == "depth" else item.unit)
                for item in map(schema.column, _SAMPLE_COLUMNS)
            ],
            "zones": _zones(result),
            "classes": [
                {**asdict(symbol), "label": symbol.words(framework.level_word)}
                for symbol in style.CLASSES
            ],
            "tints": style.STATUS_TINTS,
            "someWithoutLevel": style.SOME_WITHOUT_LEVEL.format(level=framework.level_word),
            "analytes": _analytes(result, analytes),
            "surfaces": site_layers.surfaces(result, analytes, pack),
            **_borings(result, analytes, pack),
            **_samples(result, analytes, pack),
            **_gaps(result, analytes, pack),
        },
    }
    return page(result.name, content, pack, result.settings.map.basemaps and not frame.is_local)


def _zones(result: "Assessment") -> list[dict[str, str]]:
    """The soil zones to switch between; none where the framework has only one."""
    if (depth_m := result.views.surface_depth_m) is None:
        return []
    settings = result.settings
    depth = depth_m / settings.meters_per_depth_unit
    sides = "above", "at or below"
    return [
        {"title": zone.title(), "hint": f"Samples that start {side} {words}"}
        for zone, side in zip(ZONES, sides, strict=True)
        for words in [f"{format_number(depth)} {settings.depth_unit}"]
    ]


def _analytes(result: "Assessment", analytes: list[ClassifiedAnalyte]) -> list[dict[str, Any]]:
    """Each analyte with its stretch of the sample columns."""
    ends = np.cumsum([len(item.classes) for item in analytes]).tolist()
    return [
        {
            "name": item.analyte.name,
            "worst": int(item.classes.min(initial=style.NOT_SAMPLED)),
            "exceeding": item.exceeding,
            "assessed": item.is_judged,
            "rows": (end - len(item.classes), end),
            "sources": item.analyte.sources.names,
            "pathways": [
                result.framework.pathway_word(name) for name in item.analyte.samples.pathways
            ],
        }
        for item, end in zip(analytes, ends, strict=True)
    ]


def _borings(result: "Assessment", analytes: list[ClassifiedAnalyte], pack: Pack) -> dict[str, Any]:
    """Columns with a row per boring, and with a row per analyte and boring."""
    borings, scale = result.views.borings, result.settings.meters_per_depth_unit
    views = [item.analyte for item in analytes]
    pack.add("borings.at", pack.project(borings.xy))
    pack.add("water", borings.depth_to_water_m / scale)
    pack.add("waterOrigin", borings.water_origin, "u1")
    pack.add("background", borings.background, "u1")
    pack.add("l1", [view.l1_m / scale for view in views])
    pack.add("l2", [view.l2_m / scale for view in views])
    pack.add("dilution", [view.dilution_factor for view in views])
    pack.add("source", [view.source for view in views], "i4")
    return {"borings": borings.names.tolist(), "waterOrigins": borings.water_origins}


def _samples(result: "Assessment", analytes: list[ClassifiedAnalyte], pack: Pack) -> dict[str, Any]:
    """Columns with a row per governing result, by analyte, boring and depth."""
    scale = result.settings.meters_per_depth_unit
    samples = [item.analyte.samples for item in analytes]
    codes, qualifiers = pd.factorize(result.site.results["qualifier"])
    reasons = list(dict.fromkeys(text for item in samples for text in item.reasons))
    code_of = {text: code for code, text in enumerate(reasons)}
    reason_codes = [np.array([*map(code_of.get, item.reasons)])[item.reason] for item in samples]
    columns: dict[str, tuple[str, list[Any]]] = {
        "boring": ("i4", [item.boring for item in samples]),
        "top": ("f4", [item.top_m / scale for item in samples]),
        "bottom": ("f4", [item.bottom_m / scale for item in samples]),
        "value": ("f4", [item.value for item in samples]),
        "detected": ("u1", [item.detected for item in samples]),
        "atLeast": ("u1", [item.at_least for item in samples]),
        "unreadable": ("u1", [item.unreadable for item in samples]),
        "qualifier": ("i4", [codes[item.site_row] for item in samples]),
        "level": ("f4", [item.level for item in samples]),
        "zone": ("u1", [item.zone for item in samples]),
        "governing": ("u1", [item.governing for item in samples]),
        "reason": ("i4", reason_codes),
        "grade": ("u1", [item.classes for item in analytes]),
    }
    for name, (kind, pieces) in columns.items():
        pack.add(name, np.concatenate(pieces), kind)
    return {
        "qualifiers": [str(qualifier) for qualifier in qualifiers],
        "reasons": [{"mark": mark(text), "note": footnote([text])} for text in reasons],
    }


def _gaps(result: "Assessment", analytes: list[ClassifiedAnalyte], pack: Pack) -> dict[str, Any]:
    """The data gaps at borings. Those of sources are on the sources' cards."""
    gaps = result.gaps
    boring = pd.Index(result.views.borings.names).get_indexer(gaps["location"].astype(object))
    gaps, boring = gaps[boring != NO_ROW], boring[boring != NO_ROW]
    analyte = pd.Index([item.analyte.name for item in analytes]).get_indexer(gaps["analyte"])
    codes, messages = pd.factorize(gaps["message"])
    for name, values in (("gapBoring", boring), ("gapAnalyte", analyte), ("gapMessage", codes)):
        pack.add(name, values, "i4")
    return {"gapMessages": list(messages)}
