"""Points from coordinate columns, and valid polygons from whatever was drawn."""

import re
from dataclasses import replace

import numpy as np
import shapely
from pyproj import CRS

from geosoil.arrays import Floats, Objects
from geosoil.intake.cells.coordinates import coordinate
from geosoil.intake.cells.units import METERS_PER_UNIT
from geosoil.intake.column import TextColumn
from geosoil.intake.geometry.crs import stated_crs
from geosoil.intake.input_table import InputTable
from geosoil.intake.layouts.vocabulary import WKT
from geosoil.intake.limits import enforce
from geosoil.intake.recognition.fields import POSITION
from geosoil.intake.recognition.headers import read_header
from geosoil.site.frame import WGS84

AREA_ROLES = ("boundary", "sources", "exposure_areas", "land_uses", "excavations", "buildings")
# A line whose ends are within this share of its length is taken as closed.
_GAP = 0.005
_WKT_HEADERS = ("wkt", "wktgeom", "geometry", "geom", "thegeom", "shape")


def points_at(x: Floats, y: Floats) -> Objects:
    """Points from coordinates, with None where a coordinate is NaN."""
    points: Objects = shapely.points(x, y)
    points[np.isnan(x + y)] = None
    return points


def from_text(table: InputTable) -> InputTable:
    """The table with shapes from its well-known text (WKT) column, if it has one."""
    for column in table.columns if table.shapes is None else ():
        if read_header(column.header).key in _WKT_HEADERS and column.matches(WKT).any():
            texts = column.only(column.matches(WKT))
            drawn = shapely.from_wkt(np.array(texts.texts, dtype=object), on_invalid="ignore")
            table = replace(table, shapes=texts.spread(drawn))
            vertices = int(shapely.get_num_coordinates(table.shapes).sum())
            enforce("vertices", vertices, "vertices in a layer", "Simplify it.", table.name)
            message = "This is not a shape in well-known text. Export the table again."
            is_broken = column.filled & shapely.is_missing(table.shapes)
            table.report("error", "invalid_geometry", is_broken, message)
            return table
    return table


def has_position(table: InputTable) -> bool:
    return table.shapes is not None or table.has(*POSITION)


def prepare(table: InputTable) -> InputTable:
    """The table with the 2D points or polygons that its role needs, in its own coordinates."""
    if table.shapes is None or shapely.is_missing(table.shapes).all():
        table = _from_columns(table)
    else:
        table = table.without_fields(*POSITION)
    if table.shapes is None:
        if table.role in (*AREA_ROLES, "receptors", "sections"):
            table.account.refuse(
                "no_geometry", f"This has no shapes, so it cannot be the {table.role}."
            )
        return table
    points, owner = shapely.get_coordinates(table.shapes, return_index=True)
    unreal = np.isin(np.arange(len(table)), owner[~(np.abs(points) < 1e12).all(axis=1)])
    shapes = table.shapes.copy()
    shapes[unreal] = None
    if table.role in AREA_ROLES:
        table.report(
            "error",
            "invalid_geometry",
            unreal,
            "This shape has a vertex that is not a number. Export it again.",
        )
        return _as_polygons(table, shapely.force_2d(shapes))
    if table.role == "receptors":
        return replace(table, shapes=shapely.make_valid(shapely.force_2d(shapes)))
    if table.role == "sections":
        return _as_lines(table, shapely.force_2d(shapes))
    return _as_points(table, shapes)


def _from_columns(table: InputTable) -> InputTable:
    stated = stated_crs(table.options.crs or table.settings.crs or "") or table.crs
    is_geographic = isinstance(stated, CRS) and stated.is_geographic
    has_grid, has_degrees = (
        all(table[name].filled.any() for name in pair) for pair in (POSITION[:2], POSITION[2:])
    )
    in_degrees = has_degrees and not (has_grid and stated and not is_geographic)
    pair = POSITION[2:] if in_degrees else POSITION[:2]
    if not (has_grid or has_degrees):
        if any(table[name].filled.any() for name in POSITION):
            remedy = f"Set {table.key('columns')}.x and .y to the two headers."
            table.account.refuse(
                "missing_column", f"Only one coordinate column was found. {remedy}"
            )
        return table
    table = table.without_fields(*(name for name in POSITION if name not in pair))
    (x, x_axis), (y, y_axis) = (
        table.parse(table[name], coordinate, lambda value: (value, np.nan), "bad_coordinate")
        for name in pair
    )
    turned = (x_axis == 1) & (y_axis == 0)
    x, y = np.where(turned, y, x), np.where(turned, x, y)
    half = (np.isnan(x) != np.isnan(y)) & ~table.account.faulty
    table.report(
        "error", "bad_coordinate", half, "This has only one coordinate. Give both or none."
    )
    in_degrees = bool(in_degrees or np.isfinite(x_axis).any()) and _typical(x) <= 360
    if in_degrees:
        table = replace(table, crs=stated if is_geographic else WGS84)
        x = -np.abs(x) if _names_side(table[pair[0]], "w|west") else x
        y = -np.abs(y) if _names_side(table[pair[1]], "s|south") else y
    else:
        _check_grid_unit(table, table[pair[0]], stated)
    return replace(table, shapes=points_at(x, y))


def _names_side(column: TextColumn, side: str) -> bool:
    """Whether a header names a hemisphere, as in "Longitude (°W)"."""
    return bool(re.search(rf"(?i)\([^/()]*\b({side})\)", column.header.replace("º", "°")))


def _typical(values: Floats) -> float:
    known = np.abs(values[np.isfinite(values)])
    return float(np.median(known)) if len(known) else 0.0


def _check_grid_unit(table: InputTable, column: TextColumn, system: object) -> None:
    """Refuse a header whose unit is not the system's. US survey feet count as feet."""
    unit = column.unit or read_header(column.header).length_unit
    if isinstance(system, CRS):
        system = system.axis_info[0].unit_conversion_factor if system.is_projected else None
    if unit and isinstance(system, float) and abs(METERS_PER_UNIT[unit] / system - 1) > 1e-3:
        table.account.refuse(
            "crs_unit",
            f'"{column.header}" is in {unit}, but the chosen coordinate system uses another unit. '
            f"Choose a system in {unit} ({table.key('crs')}).",
        )


def _as_points(table: InputTable, shapes: Objects) -> InputTable:
    xyz, owner = shapely.get_coordinates(shapes, include_z=True, return_index=True)
    several = np.bincount(owner, minlength=len(table)) > 1
    message = (
        f"This shape is not a single point, as {table.role} must be. Correct the shape, or change "
        "the role of the file."
    )
    table.report("error", "invalid_geometry", several, message)
    placed = np.full((len(table), 3), np.nan)
    placed[owner] = xyz
    x, y, z = placed.T
    # A GIS writes 0, 0 where a table had no coordinates. On a site grid it may be a real place.
    typical = max(_typical(x), _typical(y))
    spread = max(_typical(x - np.nanmedian(x)), _typical(y - np.nanmedian(y))) if len(xyz) else 0
    at_origin = (x == 0) & (y == 0) & (typical > 100 * spread) & (typical > 0)
    table.report(
        "warning",
        "no_coordinates",
        at_origin,
        "The position 0, 0 is treated as missing. Enter the real coordinates if they are known.",
    )
    points = points_at(np.where(several | at_origin, np.nan, x), y)
    heights = np.where(z == 0, np.nan, z) if np.nan_to_num(z).any() else None
    return replace(table, shapes=points, heights=heights)


def _as_lines(table: InputTable, shapes: Objects) -> InputTable:
    """One line for each row. A GIS may store a line in several parts that join."""
    in_parts = shapely.get_type_id(shapes) == shapely.GeometryType.MULTILINESTRING
    shapes[in_parts] = shapely.line_merge(shapes[in_parts], directed=True)
    is_line = shapely.get_type_id(shapes) == shapely.GeometryType.LINESTRING
    unusable = ~shapely.is_missing(shapes) & ~(is_line & ~shapely.is_closed(shapes))
    message = "This is not a single line with two ends. Draw the section as one line."
    table.report("error", "invalid_geometry", unusable, message)
    shapes[unusable] = None
    return replace(table, shapes=shapes)


def repaired(shapes: Objects) -> Objects:
    """Repair invalid polygons, keeping all the area within their outlines."""
    return np.asarray(shapely.make_valid(shapes, method="structure", keep_collapsed=False))


def _as_polygons(table: InputTable, shapes: Objects) -> InputTable:
    dimensions = shapely.get_dimensions(shapes)
    if dimensions.max() == 0 and table.role == "boundary" and (dimensions == 0).sum() > 2:
        ring = shapely.Polygon(shapely.get_coordinates(shapes))
        shapes[dimensions == 0] = shapely.Polygon()
        shapes[np.argmax(dimensions == 0)] = ring
        table = replace(table, reason=f"{table.reason}; its points are the vertices of one ring")
    elif (is_line := dimensions == 1).any():
        shapes[is_line] = _enclosed(shapes[is_line])
        message = "This line does not close, so it has no area. Close it, or draw a polygon."
        is_open = is_line & shapely.is_missing(shapes)
        is_needed = table.role in ("sources", "excavations") or shapely.is_missing(shapes).all()
        table.report("error" if is_needed else "warning", "invalid_geometry", is_open, message)
    drawn = ~shapely.is_missing(shapes) & ~shapely.is_empty(shapes)
    broken = drawn & ~shapely.is_valid(shapes)
    shapes[broken] = repaired(shapes[broken])
    flat = drawn & ~(shapely.area(shapes) > 0)
    table.report("error", "invalid_geometry", flat, "This shape has no area. Draw it as a polygon.")
    message = (
        "This outline was not valid (it may cross itself), so it was repaired. Check it on the map."
    )
    table.report("warning", "geometry_repaired", broken & ~flat, message)
    table.account.set_aside(shapely.is_missing(shapes) & ~table.account.faulty, "no shape")
    for index in np.flatnonzero(
        shapely.get_type_id(shapes) == shapely.GeometryType.GEOMETRYCOLLECTION
    ):
        parts = shapely.get_parts(shapes[index])
        shapes[index] = shapely.union_all(parts[shapely.area(parts) > 0])
    shapes[flat] = None
    return replace(table, shapes=shapes)


def _enclosed(lines: Objects) -> Objects:
    """The polygon that each line encloses. Open lines that join into a ring share one polygon."""
    polygons = np.array([_within(line) for line in lines], dtype=object)
    is_open = shapely.is_missing(polygons)
    if is_open.sum() > 1 and (shared := _within(shapely.union_all(lines[is_open]))) is not None:
        polygons[is_open] = shapely.Polygon()
        polygons[np.argmax(is_open)] = shared
    return polygons


def _within(lines: object) -> object:
    rings = []
    for line in shapely.get_parts(shapely.line_merge(lines)):
        points = shapely.get_coordinates(line)
        if len(points) > 3 and np.hypot(*(points[0] - points[-1])) <= _GAP * line.length:
            rings.append(shapely.Polygon(points))
    rings = rings or list(shapely.get_parts(shapely.polygonize(shapely.get_parts(lines))))
    return None if not rings else rings[0] if len(rings) == 1 else shapely.MultiPolygon(rings)
