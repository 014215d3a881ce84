"""The site as a CAD drawing, on named layers."""

import re
import textwrap
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from ezdxf import units, zoom
from ezdxf.filemanagement import new
from pyproj import CRS

from geosoil.arrays import Floats
from geosoil.export import palette
from geosoil.export.layers import notes
from geosoil.results.assessment import Assessment
from geosoil.results.digest import boring_statuses
from geosoil.site import Frame

# Text is this share of the site's width, which is 0.1 inch on a plot 12 inches wide.
_TEXT_SHARE = 1 / 120
_NOT_IN_A_LAYER_NAME = re.compile(r'[<>/\\":;?*|=,`\x00-\x1f]')
_DEFAULT_COLOR = ""  # Black on paper, and white on a dark screen.


def write_dxf(result: Assessment, folder: Path) -> None:
    frame, study_area = result.site.frame, result.views.study_area
    crs = _drawing_system(frame)
    drawing = _Drawing(frame, crs, study_area)
    drawing.outlines("BOUNDARY", _DEFAULT_COLOR, [result.site.boundary])
    for kind, color, table in (
        ("SOURCE", palette.SOURCE, result.sources),
        ("ZONE", palette.ZONE, result.zones),
    ):
        for analyte, rows in table.groupby("analyte", observed=True):
            drawing.outlines(f"{kind}-{analyte}", color, rows.geometry)
    for excavation in result.excavations.itertuples():
        state = "DONE" if excavation.done else "PLANNED"
        drawing.outlines(f"EXCAVATION-{state}", palette.EXCAVATION, [excavation.geometry])
        middle = shapely.get_coordinates(excavation.geometry.representative_point())
        depth = f"{excavation.depth:.3g} {excavation.depth_unit}"
        words = f"{excavation.name}, {depth} deep, {state.lower()}"
        drawing.labels("EXCAVATION-LABEL", middle, [words])

    borings, statuses = result.views.borings, boring_statuses(result)
    for status in np.unique(statuses):
        color = palette.STATUS_COLORS.get(status, palette.MUTED)
        name = status.upper().replace("_", "-")
        drawing.points(f"BORING-{name}", color, borings.xy[statuses == status])
    drawing.labels("BORING-LABEL", borings.xy, borings.names)
    wells = result.views.water.readings.drop_duplicates("well")
    drawing.points("WELL", palette.WATER, wells[["x", "y"]].to_numpy(float))
    drawing.labels("WELL-LABEL", wells[["x", "y"]].to_numpy(float), wells["well"], below=True)

    system = {"Coordinate system": crs.name} if crs else {}
    drawing.notes(f"{item}: {system.get(item, text)}" for item, text in notes(result))
    drawing.save(folder / "assessment.dxf")


def _drawing_system(frame: Frame) -> CRS | None:
    """The borings' own system. CAD cannot measure in degrees, so those become their UTM zone."""
    if frame.own is None or not frame.own.is_geographic:
        return frame.own
    (longitude,), (latitude,) = frame.to_lonlat(np.zeros(1), np.zeros(1))
    return CRS.from_epsg((32601 if latitude >= 0 else 32701) + int((longitude + 180) // 6) % 60)


def _plain(text: str) -> str:
    """Text without the codes that CAD programs act on: %%u, %<field>%, \\U+00B0 and ^J."""
    text = " ".join(re.sub(r"[\x00-\x1f]", " ", text).split()).replace("^", "^ ")
    text = re.sub(r"\\(?=[UM]\+)", r"\\U+005C", text, flags=re.IGNORECASE)
    return re.sub(r"%+(?=<)|%{2,}", lambda found: "%%%" * len(found[0]), text)


class _Drawing:
    """A DXF document that takes shapes in the site's measured frame."""

    def __init__(self, frame: Frame, crs: CRS | None, extent: Any) -> None:
        meters = crs.axis_info[0].unit_conversion_factor if crs else frame.metres_per_unit
        unit = units.M if meters == 1 else units.FT if abs(meters - 0.3048) < 1e-4 else 0
        self._document = new("R2010", units=unit)
        self._space = self._document.modelspace()
        self._place = partial(frame.to_crs, crs=crs)
        corners = np.nan_to_num(np.reshape(extent.bounds, (2, 2)))
        self._low, self._high = self._placed(corners)
        self._height = max(float((self._high - self._low).max()), 10) * _TEXT_SHARE

    def outlines(self, layer: str, color: str, shapes: Iterable[Any]) -> None:
        parts = shapely.get_parts(shapely.get_parts(np.array(list(shapes), object)))
        for ring in shapely.get_rings(parts):
            corners = self._placed(shapely.get_coordinates(ring))[:-1]
            self._space.add_lwpolyline(corners, close=True, dxfattribs=self._on(layer, color))

    def points(self, layer: str, color: str, xy: Floats) -> None:
        for point in self._placed(xy[np.isfinite(xy).all(axis=1)]):
            self._space.add_point(point, dxfattribs=self._on(layer, color))
            self._space.add_circle(point, self._height / 2, dxfattribs=self._on(layer, color))

    def labels(self, layer: str, xy: Floats, names: Iterable[str], below: bool = False) -> None:
        offset = self._height * np.array([0.7, -1.5 if below else 0.5])
        located = np.isfinite(xy).all(axis=1)
        kept = np.array(list(names), object)[located]
        for point, name in zip(self._placed(xy[located]), kept, strict=True):
            self._text(layer, name, point + offset)

    def notes(self, paragraphs: Iterable[str]) -> None:
        lines = (line for paragraph in paragraphs for line in textwrap.wrap(paragraph, 130))
        for number, line in enumerate(lines, 4):
            self._text("NOTES", line, self._low - (0, 1.6 * number * self._height))

    def save(self, path: Path) -> None:
        zoom.window(self._space, self._low, self._high)
        self._document.saveas(path)

    def _placed(self, xy: Floats) -> Floats:
        return np.column_stack(self._place(xy[:, 0], xy[:, 1]))

    def _text(self, layer: str, text: str, at: Floats) -> None:
        attributes = self._on(layer, _DEFAULT_COLOR) | {"insert": tuple(at)}
        self._space.add_text(_plain(text), height=self._height, dxfattribs=attributes)

    def _on(self, layer: str, color: str) -> dict[str, Any]:
        """The attributes that put an entity on a layer, which is made when first used."""
        name = "GS-" + _NOT_IN_A_LAYER_NAME.sub("_", layer)[:200]
        if name not in self._document.layers:
            self._document.layers.add(name, true_color=int(color[1:], 16) if color else None)
        return {"layer": name}
