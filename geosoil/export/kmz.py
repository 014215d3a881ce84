"""assessment.kmz, for Google Earth. It carries its own icons, so it fetches nothing."""

import html
import re
import struct
import zipfile
import zlib
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
import shapely

from geosoil.export.layers import Layer, layers, notes, title_on_earth
from geosoil.export.palette import (
    BUILDING,
    EXCAVATION,
    PROPOSAL,
    SKY,
    SOURCE,
    STATUS_COLORS,
    WATER,
    ZONE,
)
from geosoil.results.assessment import Assessment
from geosoil.results.digest import column_heading, worst_first
from geosoil.results.format import STATUS_WORDS, cell_text, lab_result
from geosoil.results.groundwater import series_name
from geosoil.units import depth_range, format_number

# Each point's color, corners, the turn of its first corner in degrees, and its scale.
_ICONS = {
    "exceeds": (STATUS_COLORS["exceeds"], 4, 0, 1.0),
    "inconclusive": (STATUS_COLORS["inconclusive"], 3, 0, 0.9),
    "no_level": (STATUS_COLORS["no_level"], 4, 45, 0.7),
    "meets": (STATUS_COLORS["meets"], 24, 0, 0.55),
    "removed": (EXCAVATION, 24, 0, 0.45),
    "confirmation_samples": (EXCAVATION, 5, 0, 0.5),
    "wells": (WATER, 3, 180, 0.8),
    "proposed_borings": (PROPOSAL, 5, 0, 0.8),
}
# Each outline's color, and the opacity of its fill.
_OUTLINES = {
    "boundary": ("#ffffff", "00"),
    "sources": (SOURCE, "30"),
    "zones": (ZONE, "70"),
    "excavations": (EXCAVATION, "30"),
    "buildings": (BUILDING, "70"),
    "flow": (SKY, "00"),
}
# Each layer's folder, and the column that names a feature.
_FOLDERS = {
    "boundary": ("Boundary", "name"),
    "sources": ("Source areas", "source"),
    "zones": ("Exceedance zones", "analyte"),
    "excavations": ("Excavations", "name"),
    "confirmation_samples": ("Proposed confirmation samples", "name"),
    "buildings": ("Buildings", "name"),
    "flow": ("Groundwater flow", ""),
    "wells": ("Wells", "well"),
    "proposed_borings": ("Proposed borings", "name"),
}
_MOST_RESULTS = 25
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write_kmz(result: Assessment, folder: Path) -> None:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _add(root, "Document")
    _add(document, "name", title_on_earth(result))
    _add(document, "Snippet", result.headline)
    _add(document, "description", _html_table(notes(result, on_earth=True)))
    _add_styles(document)
    _add_borings(document, result)
    _add_groundwater(document, result)
    for layer in layers(result, result.site.frame.shapes_to_lonlat):
        if layer.name in _FOLDERS:
            _add_layer(document, layer, result)
    with zipfile.ZipFile(folder / "assessment.kmz", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("doc.kml", tostring(root, "utf-8", xml_declaration=True))
        for name, (color, corners, turn, _) in _ICONS.items():
            archive.writestr(f"icons/{name}.png", _icon(color, corners, turn))


def _add(parent: Element, path: str, text: str | None = None) -> Element:
    """New elements, one inside the other. Returns the innermost, which takes the text."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.text = text and _NOT_XML.sub(" ", text)
    return parent


def _add_styles(document: Element) -> None:
    for name in (*_ICONS, *_OUTLINES):
        style = SubElement(document, "Style", id=name)
        if name in _ICONS:
            icon = _add(style, "IconStyle")
            _add(icon, "scale", str(_ICONS[name][-1]))
            _add(icon, "Icon/href", f"icons/{name}.png")
            _add(style, "LabelStyle/scale", "0.7")
        else:
            rgb, opacity = _OUTLINES[name]
            bgr = rgb[5:] + rgb[3:5] + rgb[1:3]
            line = _add(style, "LineStyle")
            _add(line, "color", f"ff{bgr}")
            _add(line, "width", "2.5")
            _add(style, "PolyStyle/color", opacity + bgr)
        # The default balloon would read a name as HTML.
        _add(style, "BalloonStyle/text", "$[description]")


def _folder(document: Element, name: str) -> Element:
    folder = _add(document, "Folder")
    _add(folder, "name", name)
    return folder


def _placemark(folder: Element, name: str, style: str, rows: Iterable[Sequence[str]]) -> Element:
    mark = _add(folder, "Placemark")
    _add(mark, "name", name)
    _add(mark, "Snippet", "")
    _add(mark, "description", f"<h3>{html.escape(name)}</h3>{_html_table(rows)}")
    _add(mark, "styleUrl", f"#{style}")
    return mark


def _add_borings(document: Element, result: Assessment) -> None:
    """A folder for each status. Each boring goes in the folder of its worst result."""
    borings, unit = result.site.borings, result.settings.depth_unit
    placed = result.site.frame.shapes_to_lonlat(np.asarray(borings.geometry, object))
    points = dict(zip(borings["location"], placed, strict=True))
    totals = result.results["location"].value_counts()
    worst = worst_first(result.results).groupby("location", sort=False).head(_MOST_RESULTS)
    columns = ("result_mg_kg", "critical_level_mg_kg", "status")
    head = ["Analyte", "Depth", *(column_heading(name, result) for name in columns)]
    tables: dict[str, tuple[str, list[list[str]]]] = {}
    for row in worst.itertuples():
        value = lab_result(
            row.result_mg_kg, row.detected, row.at_least, row.qualifier, unreadable=row.unreadable
        )
        cells = [row.analyte, depth_range(row.top, row.bottom, unit), value]
        cells += [format_number(row.critical_level_mg_kg), STATUS_WORDS[row.status]]
        tables.setdefault(row.location, (row.status, [head]))[1].append(cells)
    folders = {
        status: _folder(document, f"Borings: {STATUS_WORDS[status].lower()}")
        for status in dict.fromkeys(status for status, _ in tables.values())
    }
    for name in filter(tables.__contains__, points):
        status, rows = tables[name]
        if totals[name] > _MOST_RESULTS:
            rows.append([f"Worst {_MOST_RESULTS} of {totals[name]:,} results. See results.csv."])
        _add_shape(_placemark(folders[status], name, status, rows), points[name])


def _add_groundwater(document: Element, result: Assessment) -> None:
    """Each sampled well, with the icon of its worst latest result."""
    wells = worst_first(result.groundwater_wells)
    if wells.empty:
        return
    folder = _folder(document, "Groundwater: latest results")
    columns = ("analyte", "result_mg_l", "level_mg_l", "status")
    for well, rows in wells.groupby("well", sort=False):
        cells = [[column_heading(name, result) for name in columns]]
        for row in rows.head(_MOST_RESULTS).itertuples():
            value = lab_result(row.result_mg_l, row.detected, row.at_least)
            name, level = series_name(row.analyte, row.fraction), format_number(row.level_mg_l)
            cells.append([name, value, level, STATUS_WORDS[row.status]])
        point = result.site.frame.shapes_to_lonlat(np.asarray(rows.geometry, object))[0]
        _add_shape(_placemark(folder, well, rows["status"].iloc[0], cells), point)


def _add_layer(document: Element, layer: Layer, result: Assessment) -> None:
    title, named_by = _FOLDERS[layer.name]
    folder = _folder(document, title)
    features = list(zip(layer.table.to_pylist(), layer.shapes, strict=True))
    if layer.name == "wells":
        by_date = sorted(features, key=lambda feature: str(feature[0]["date"] or ""))
        features = list({feature[0]["well"]: feature for feature in by_date}.values())
    for values, shape in features:
        name = values[named_by] if named_by else f"Flow toward {values['azimuth_deg']:.0f}°"
        rows = [(column_heading(key, result), cell_text(value)) for key, value in values.items()]
        mark = _placemark(folder, name, layer.name, [row for row in rows if row[1]])
        _add_shape(mark, _with_arrowhead(shape) if layer.name == "flow" else shape)


def _with_arrowhead(line: Any) -> Any:
    tail, tip = shapely.get_coordinates(line)
    # Work in proportion to the ground, since a degree of longitude is the shorter.
    scale = np.array([np.cos(np.radians(tip[1])), 1.0])
    back = (tail - tip) * scale / 6
    side = np.array([-back[1], back[0]]) / 2
    return shapely.LineString(
        [tail, tip, tip + (back + side) / scale, tip, tip + (back - side) / scale]
    )


def _add_shape(parent: Element, shape: Any) -> None:
    def positions(path: str, part: Any, within: Element) -> None:
        text = " ".join(f"{x:.8f},{y:.8f}" for x, y in shapely.get_coordinates(part))
        _add(within, f"{path}/coordinates", text)

    if shape is None or shape.is_empty:
        return
    if shape.geom_type != "MultiPolygon":
        positions(shape.geom_type, shape, parent)
        return
    many = _add(parent, "MultiGeometry")
    for part in shape.geoms:
        polygon = _add(many, "Polygon")
        positions("outerBoundaryIs/LinearRing", part.exterior, polygon)
        for ring in part.interiors:
            positions("innerBoundaryIs/LinearRing", ring, polygon)


def _html_table(rows: Iterable[Sequence[str]]) -> str:
    lines = ("".join(f"<td>{html.escape(cell)}</td>" for cell in row) for row in rows)
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return f'<table border="1" cellpadding="3" style="border-collapse:collapse">{body}</table>'


def _icon(color: str, corners: int, turn: float, size: int = 48) -> bytes:
    """A PNG of a regular polygon with a dark edge."""
    y, x = np.mgrid[1 : -1 : size * 1j, -1 : 1 : size * 1j]
    sides = np.radians(turn + 360 * (np.arange(corners) + 0.5) / corners)
    reach = (x[..., None] * np.sin(sides) + y[..., None] * np.cos(sides)).max(axis=2)
    depth = (np.cos(np.pi / corners) - reach) * size / 2
    inside = (depth - 3).clip(0, 1)[..., None] * list(bytes.fromhex(color[1:]))
    pixels = np.dstack([inside, 255 * depth.clip(0, 1)]).astype(np.uint8).reshape(size, -1)

    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    header = b"IHDR" + struct.pack(">IIBBBBB", size, size, 8, 6, 0, 0, 0)
    data = b"IDAT" + zlib.compress(np.pad(pixels, ((0, 0), (1, 0))).tobytes())
    return b"\x89PNG\r\n\x1a\n" + chunk(header) + chunk(data) + chunk(b"IEND")
