"""Coordinate systems from settings and files. A local grid is given as its meters per unit."""

import math
import re
from functools import lru_cache
from typing import TypeAlias

from pyproj import CRS
from pyproj.exceptions import CRSError, ProjError

from geosoil.intake.cells.units import METERS_PER_UNIT, length_unit
from geosoil.site.frame import WGS84, transformer

System: TypeAlias = CRS | float

_CODE = re.compile(r"(?:(?:urn:ogc:def:crs:)?(EPSG|ESRI)[: ]+(?:[\d.]*:)?)?(\d{4,6})(\+\d+)?", re.I)
_WKT = re.compile(r"[A-Z_]+ ?\[")
# A definition may name a grid file, and so make PROJ open it.
_NAMES_A_FILE = re.compile(r"(?i)(grids|init|file) ?=(?!@null)|PARAMETERFILE|PROJ4_GRIDS")


@lru_cache(maxsize=64)
def stated_crs(text: str) -> System | None:
    """Parse a code, WKT, a PROJ string or a system's exact name. Return None for anything else."""
    text = text.strip()
    if local := re.fullmatch(r"local\s*:\s*(.+)", text, re.IGNORECASE):
        return 1000.0 if local[1] == "km" else METERS_PER_UNIT.get(length_unit(local[1]) or "")
    if re.fullmatch(r"(urn:.*:|OGC:)?CRS84|WGS ?84", text, re.IGNORECASE):
        return WGS84
    if not text or _NAMES_A_FILE.search(text):
        return None
    code = _CODE.fullmatch(text)
    try:
        crs = CRS(f"{code[1] or 'EPSG'}:{code[2]}{code[3] or ''}".upper() if code else text)
    except CRSError:
        return None
    # PROJ would take a part of a name, such as "Texas", for some system that has it.
    if not (code or _WKT.match(text) or "+proj=" in text or crs.name.lower() == text.lower()):
        return None
    if re.match("undefined|unknown engineering", crs.name, re.IGNORECASE):
        return None
    if crs.is_engineering:
        return float(crs.axis_info[0].unit_conversion_factor)
    return crs if (crs.is_projected or crs.is_geographic) and _is_usable(crs) else None


def _is_usable(crs: CRS) -> bool:
    """Whether the system can be transformed to WGS 84. A damaged definition may still parse."""
    try:
        transformer(horizontal(crs), WGS84)
    except ProjError:
        return False
    return True


def not_a_crs(key: str, text: str) -> str:
    return (
        f'"{text[:80]}" is not a known coordinate system. Give an EPSG code such as "EPSG:2277", '
        f'or "local:ft" or "local:m" for a site grid ({key}).'
    )


def crs_name(system: System) -> str:
    if isinstance(system, CRS):
        return str(system.name).replace("_", " ")
    return f"local site grid ({'km' if system == 1000 else unit_name(system)})"


def unit_name(meters: float) -> str:
    return min(METERS_PER_UNIT, key=lambda unit: abs(METERS_PER_UNIT[unit] - meters))


def vertical_unit(system: System | None) -> str | None:
    """The unit of heights, where a compound system states one."""
    if isinstance(system, CRS) and system.is_compound:
        return unit_name(system.axis_info[-1].unit_conversion_factor)
    return None


def horizontal(crs: CRS) -> CRS:
    return crs.sub_crs_list[0] if crs.is_compound else crs


def to_lonlat(crs: CRS, x: float, y: float) -> tuple[float, float] | None:
    """The point's longitude and latitude, or None if it is not on Earth in that system."""
    longitude, latitude = transformer(crs, WGS84).transform(x, y)
    return (longitude, latitude) if abs(longitude) <= 360 and abs(latitude) <= 90 else None


@lru_cache(maxsize=64)
def _area_of_use(crs: CRS) -> tuple[float, float, float, float] | None:
    """The bounds of a system's area of use. For an Esri .prj, which has none, it is looked up."""
    if crs.is_bound and crs.source_crs:
        crs = crs.source_crs
    area = crs.area_of_use
    if area is None and (code := crs.to_authority(min_confidence=70)):
        area = CRS.from_authority(*code).area_of_use
    return area.bounds if area else None


def degrees_outside(crs: CRS, lonlat: tuple[float, float] | None) -> float:
    """How far a place is from the area for which the system is meant."""
    if lonlat is None:
        return math.inf
    if (area := _area_of_use(crs)) is None:
        return 0.0
    return degrees_beyond(area, lonlat)


def degrees_beyond(bounds: tuple[float, float, float, float], lonlat: tuple[float, float]) -> float:
    """How far a place is outside a rectangle, which may cross the 180th meridian."""
    west, south, east, north = bounds
    width = east - west if east >= west else east - west + 360
    from_middle = abs((lonlat[0] - west - width / 2 + 180) % 360 - 180)
    return max(from_middle - width / 2, south - lonlat[1], lonlat[1] - north, 0.0)
