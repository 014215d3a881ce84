"""Puts every layer in one projection, and reports layers that are in the wrong place."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import shapely
from pyproj import CRS

from geosoil.arrays import Floats, Objects
from geosoil.intake.cells.units import METERS_PER_UNIT
from geosoil.intake.geometry import crs as systems
from geosoil.intake.geometry.crs import System, crs_name, stated_crs
from geosoil.intake.geometry.datums import shift_warning
from geosoil.intake.input_table import InputTable
from geosoil.site import Frame
from geosoil.site.frame import WGS84
from geosoil.units import format_number

# How far a layer may lie from the borings, beyond their own spread.
_REACH_M = {"wells": 5_000.0, "receptors": 20_000.0}
_USUAL_REACH_M = 1_500.0
# The first layer lends its system to those that state none. The last roles are optional.
_ANCHOR_ORDER = {"borings": 0, "land_uses": 2, "excavations": 2, "buildings": 2, "sections": 2}
# Systems are often used a little outside their area of use, but never far outside it.
_NEAR_DEGREES, _FAR_DEGREES = 0.5, 6.0
_SITE_DEGREES = 0.5
# The headings of an AGS file's national grid eastings, and the grids that such files mostly use.
_AGS_EASTINGS = ("LOCA_NATE", "HOLE_NATE")
_AGS_GRIDS = ("EPSG:27700", "EPSG:29903", "EPSG:2157")


@dataclass
class _Layer:
    """A table while it is being placed."""

    table: InputTable
    points: Floats
    system: System | None = None
    # Why the layer cannot be where its system puts it.
    doubt: str = ""

    @property
    def middle(self) -> tuple[float, float]:
        x, y = np.median(self.points, axis=0)
        return float(x), float(y)

    @property
    def is_on_unnamed_ags_grid(self) -> bool:
        return self.system is None and self.table["x"].header in _AGS_EASTINGS

    def swap(self, why: str) -> None:
        self.points = self.points[:, ::-1]
        swapped = shapely.transform(self.table.shapes, lambda xy: xy[:, ::-1])
        self.table = replace(self.table, shapes=swapped)
        message = (
            f"The x and y coordinates seem to be reversed, because {why}. They were swapped. "
            "Check the map."
        )
        self.table.account.notify("warning", "swapped_axes", message)


def place(tables: Sequence[InputTable]) -> tuple[list[InputTable], Frame | None]:
    """Project all the tables' shapes. A table that cannot be placed loses its shapes."""
    every = [_Layer(table, shapely.get_coordinates(table.shapes)) for table in tables]
    layers = [layer for layer in every if len(layer.points)]
    for layer in layers:
        layer.system = _system(layer)
    layers.sort(key=lambda layer: (_ANCHOR_ORDER.get(layer.table.role, 1), -len(layer.points)))
    anchor = next((layer for layer in layers if _can_anchor(layer)), None)
    anchor = anchor or _on_local_grid(layers)
    frame = _frame(anchor) if anchor else None
    for layer in layers:
        table = layer.table
        if frame and anchor and not table.account.faulty.all() and _lands(layer, anchor, frame):
            assert layer.system is not None
            shapes = shapely.transform(layer.table.shapes, partial(measure, frame, layer.system))
            layer.table = replace(
                layer.table,
                shapes=_without_strays(table, shapes),
                crs=layer.system,
                crs_name=crs_name(layer.system),
            )
            _check_datum(layer, anchor)
            continue
        if layer.doubt and not table.account.faulty.all():
            table.account.refuse("outside_crs_area", layer.doubt)
        elif not table.account.faulty.all():
            table.account.refuse(
                "no_crs",
                "This layer states no coordinate system (CRS), and none can be inferred. Add its "
                '.prj file, or set crs to an EPSG code such as "EPSG:2277", or to "local:ft" or '
                '"local:m" for a site grid. If you do not know the system, name the state or '
                "country on the Review page, or with geosoil check --place, and choose among "
                "those that fit.",
            )
        layer.table = replace(layer.table, shapes=None)
    return [layer.table for layer in every], frame


def _on_local_grid(layers: Sequence[_Layer]) -> _Layer | None:
    """Put an AGS layer that names no grid on a local one, and return it as the anchor."""
    for layer in layers:
        if layer.is_on_unnamed_ags_grid and not layer.table.account.faulty.all():
            layer.system = METERS_PER_UNIT[layer.table["x"].unit or "m"]
            layer.table.account.notify(
                "warning",
                "crs_assumed",
                f"This AGS file names no grid, so it is measured on a {crs_name(layer.system)}. "
                "Distances and areas are right, but there is no base map. To place it, set crs to "
                '"EPSG:27700" for the British National Grid, "EPSG:29903" for the Irish Grid, or '
                '"EPSG:2157" for Irish Transverse Mercator.',
            )
            return layer
    return None


def _check_datum(layer: _Layer, anchor: _Layer) -> None:
    if isinstance(layer.system, CRS) and isinstance(anchor.system, CRS):
        doubt = shift_warning(layer.system, layer.middle, anchor.system, anchor.middle)
        if doubt:
            message = f"This layer and {anchor.table.name} are on different datums. {doubt}"
            layer.table.account.notify("warning", "datum_shift", message)


def _system(layer: _Layer) -> System | None:
    """The layer's own system, or else the ``crs`` setting, or else WGS 84 if it is in degrees."""
    table = layer.table
    given, general = table.options.crs, stated_crs(table.settings.crs or "")
    system = stated_crs(given) if given else table.crs
    if given and system is None:
        table.account.refuse("bad_crs", systems.not_a_crs(table.key("crs"), given))
        return None
    if system is None:
        in_degrees = only_degrees(layer.points)
        if in_degrees and isinstance(general, CRS) and general.is_projected:
            as_given = systems.to_lonlat(general, *layer.middle)
            in_degrees = systems.degrees_outside(general, as_given) > _NEAR_DEGREES or (
                not systems.degrees_outside(general, layer.middle)
            )
            general = None if in_degrees else general
        if general is not None:
            system = general
            message = (
                "This layer states no coordinate system, so the crs setting is used: "
                f"{crs_name(system)}."
            )
            table.account.notify("info", "crs_from_setting", message)
        elif in_degrees:
            system = WGS84
            table.account.notify(
                "warning",
                "crs_assumed",
                "This layer states no coordinate system (CRS). Its coordinates can only be "
                "longitude and latitude, so WGS 84 is assumed. If that is wrong, set "
                f"{table.key('crs')}.",
            )
    if isinstance(system, CRS):
        height_unit = table.height_unit or systems.vertical_unit(system) or ""
        layer.table = replace(table, height_unit=height_unit)
        system = systems.horizontal(system)
        x, y = np.abs(layer.middle)
        if system.is_geographic and x <= 90 < y <= 180:
            layer.swap("a latitude cannot be over 90")
    return system


def only_degrees(points: Floats) -> bool:
    """Whether the points must be in degrees, since on a site grid they would span under a meter."""
    middle = np.median(points, axis=0)
    spread = np.quantile(np.abs(points - middle), 0.75, axis=0, method="lower").max()
    return bool(np.abs(middle).max() <= 180 and spread < _SITE_DEGREES and (points % 1).any())


def _can_anchor(layer: _Layer) -> bool:
    """Whether the layer has a coordinate system and lies within that system's area of use."""
    crs, table = layer.system, layer.table
    if not isinstance(crs, CRS):
        return crs is not None
    lonlat = systems.to_lonlat(crs, *layer.middle)
    outside = systems.degrees_outside(crs, lonlat)
    if outside <= _NEAR_DEGREES:
        return True
    where = f"at latitude {lonlat[1]:.2f}, longitude {lonlat[0]:.2f}" if lonlat else "off the Earth"
    message = (
        f"In {crs_name(crs)} this layer lies {where}, outside that coordinate system's area of "
        f"use. Check the system and its unit, and set {table.key('crs')} to the right one."
    )
    if not systems.degrees_outside(crs, systems.to_lonlat(crs, *layer.middle[::-1])):
        message += (
            " It would fit if x and y were swapped, so check whether the two columns are reversed."
        )
        outside = np.inf
    if outside <= _FAR_DEGREES:
        table.account.notify("warning", "outside_crs_area", message)
        return True
    layer.doubt = message
    return False


def _frame(anchor: _Layer) -> Frame:
    if isinstance(anchor.system, CRS):
        lonlat = systems.to_lonlat(anchor.system, *anchor.middle)
        assert lonlat is not None
        return Frame.centred(*lonlat, anchor.system)
    assert anchor.system is not None
    return Frame(metres_per_unit=anchor.system if anchor.system <= 1 else 1.0)


def measure(frame: Frame, system: System, points: Floats) -> Floats:
    """Project points from a coordinate system to meters in the site's frame."""
    if not isinstance(system, CRS):
        return points * system
    return np.column_stack(frame.from_crs(points[:, 0], points[:, 1], system))


def _gap(points: Floats, system: System, anchor: _Layer, frame: Frame) -> tuple[float, float]:
    """The distance between two layers' extents, and the size of the anchor's."""
    assert anchor.system is not None
    boxes: list[Any] = []
    for xy, crs in ((points, system), (anchor.points, anchor.system)):
        measured = measure(frame, crs, xy[:: len(xy) // 1000 + 1])
        measured = measured[np.isfinite(measured).all(axis=1)]
        if not len(measured):
            return np.inf, 0.0
        low, high = np.quantile(measured, [0.1, 0.9], axis=0, method="nearest")
        boxes.append(shapely.box(*low, *high))
    return float(boxes[0].distance(boxes[1])), float(boxes[1].length / 2)


def _lands(layer: _Layer, anchor: _Layer, frame: Frame) -> bool:
    """Whether the layer lies at the site, trying the anchor's system and swapped axes if needed."""
    table, other = layer.table, anchor.table.name
    if layer is anchor:
        return True
    system = anchor.system if layer.system is None else layer.system
    assert system is not None
    if layer.is_on_unnamed_ags_grid and not frame.is_local:
        grids = [system, *filter(None, map(stated_crs, _AGS_GRIDS))]
        system = min(grids, key=lambda grid: _gap(layer.points, grid, anchor, frame)[0])
    if isinstance(system, CRS) == frame.is_local:
        table.account.refuse(
            "mixed_grids",
            f"This layer is in {crs_name(system)} and {other} is not, so they cannot be overlaid. "
            f"Put all layers on the site grid or none, or correct {table.key('crs')}.",
        )
        return False
    gap, size = _gap(layer.points, system, anchor, frame)
    reach = size + _REACH_M.get(table.role, _USUAL_REACH_M)
    if gap > reach and _gap(layer.points[:, ::-1], system, anchor, frame)[0] <= size:
        layer.swap(f"the layer overlaps {other} only with them swapped")
    elif gap > reach:
        if layer.system is not None and not layer.doubt:
            apart = f"{format_number(gap / 1000)} km" if gap < 2e7 else "half a world"
            table.account.refuse(
                "layers_apart",
                f"This layer lies {apart} from {other}, too far to be the same site. One of them "
                "has the wrong coordinate system (CRS) or a longitude has lost its minus sign. "
                f'Set {table.key("crs")}, or {table.key("role")} = "skip".',
            )
        return False
    elif gap > size + _USUAL_REACH_M and table.role == "wells":
        message = (
            f"These wells lie {format_number(gap / 1000)} km from {other}. Check their positions."
        )
        table.account.notify("warning", "layers_apart", message)
    if layer.system is None:
        layer.system = system
        table.account.notify(
            "warning",
            "crs_assumed",
            f"This layer states no coordinate system (CRS). It lines up with {other} in "
            f"{crs_name(system)}, so that system is assumed. Check the map, and set crs to "
            "confirm it.",
        )
    return True


def _without_strays(table: InputTable, shapes: Objects) -> Objects:
    """Report points far from the rest, and drop any that cannot be at the site."""
    bounds = shapely.bounds(shapes)
    given = shapely.get_num_coordinates(shapes) > 0
    lost = given & ~(np.abs(bounds) < 1e8).all(axis=1)
    advice = "Check its coordinates for a typing error, a missing minus sign, or swapped x and y."
    table.report("error", "stray_point", lost, f"This is nowhere near the site. {advice}")
    shapes = shapes.copy()
    shapes[lost] = None
    if table.role not in ("borings", "wells") or np.count_nonzero(given & ~lost) < 3:
        return shapes
    points = np.where(lost[:, None], np.nan, bounds[:, :2])
    distance = np.hypot(*(points - np.nanmedian(points, axis=0)).T)
    usual = np.nanmedian(distance)

    def message(row: int) -> str:
        return f"This point is {format_number(distance[row] / 1000)} km from the others. {advice}"

    is_wrong = distance > max(20_000, 50 * usual)
    table.report("error", "stray_point", is_wrong, message)
    table.report("warning", "stray_point", ~is_wrong & (distance > max(1_000, 20 * usual)), message)
    return shapes
