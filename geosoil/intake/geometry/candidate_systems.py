"""The coordinate systems in which a point would fall within a named state or country."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from pyproj import CRS, Proj
from pyproj.aoi import AreaOfUse
from pyproj.database import CRSInfo, query_crs_info
from pyproj.enums import PJType
from pyproj.exceptions import CRSError, ProjError

from geosoil.intake.cells.units import METERS_PER_UNIT
from geosoil.intake.geometry.crs import degrees_beyond
from geosoil.notices import did_you_mean, refusal

# The register rounds its areas of use to a hundredth of a degree.
_MARGIN_DEGREES = 0.02
_WORLDWIDE = re.compile(r"WGS 84 / UTM zone \w+")
_PARTS_OF_UK = ("england", "scotland", "wales", "great britain", "britain", "uk")
_POSTAL_CODES = dict(
    pair.split(":")
    for pair in """
    AL:Alabama AK:Alaska AZ:Arizona AR:Arkansas CA:California CO:Colorado CT:Connecticut
    DE:Delaware FL:Florida GA:Georgia HI:Hawaii ID:Idaho IL:Illinois IN:Indiana IA:Iowa
    KS:Kansas KY:Kentucky LA:Louisiana ME:Maine MD:Maryland MA:Massachusetts MI:Michigan
    MN:Minnesota MS:Mississippi MO:Missouri MT:Montana NE:Nebraska NV:Nevada NH:New_Hampshire
    NJ:New_Jersey NM:New_Mexico NY:New_York NC:North_Carolina ND:North_Dakota OH:Ohio OK:Oklahoma
    OR:Oregon PA:Pennsylvania PR:Puerto_Rico RI:Rhode_Island SC:South_Carolina SD:South_Dakota
    TN:Tennessee TX:Texas UT:Utah VT:Vermont VA:Virginia WA:Washington WV:West_Virginia
    WI:Wisconsin WY:Wyoming
    """.split()  # noqa: SIM905
)


class CandidateSystem(NamedTuple):
    """A coordinate system, and where the point is if that system is the right one."""

    code: str
    name: str
    area: str
    longitude: float
    latitude: float


def systems_at(place: str, x: float, y: float, unit: str = "") -> list[CandidateSystem]:
    """The EPSG systems for ``place`` that put the point inside it, the most local first.

    ``unit`` is "ft" or "m", if the unit of the coordinates is known. A place is approximated by the
    bounding boxes of the EPSG areas of use that have its name. Raises ``InputError`` for a place
    that EPSG does not list.
    """
    name = _key(place)
    name = _key(_POSTAL_CODES.get(name.replace(" ", "").upper(), name))
    name = "united kingdom" if name in _PARTS_OF_UK else name
    if name not in _places():
        hint = did_you_mean(name, _places())
        message = (
            f'"{place[:80]}" is not a known state or country.{hint} Write its name in full, in '
            'English, as "Texas" or "Netherlands".'
        )
        raise refusal("unknown_place", message)
    areas = _places()[name]
    mention = re.compile(rf"\b{re.escape(name)}\b")
    countries = {_country(area) for area in areas}
    found = []
    for info, area in _register():
        is_meant = area in areas or mention.search(_key(area.name or ""))
        is_wider = _WORLDWIDE.fullmatch(info.name) or (
            _country(area) in countries and not _names_a_state(area)
        )
        if (is_meant or is_wider) and _touches(area, areas):
            lonlat = _unprojected(info.code, x, y, unit)
            if lonlat and _holds([area], lonlat) and _holds(areas, lonlat):
                one = CandidateSystem(f"EPSG:{info.code}", info.name, area.name or "", *lonlat)
                is_project_grid = "/" not in info.name
                found.append(
                    (is_project_grid, area not in areas, not is_meant, len(info.name), one)
                )
    return [one for *_, one in sorted(found)]


def _key(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.casefold().replace(".", ""))).removeprefix("the ")


@cache
def _register() -> list[tuple[CRSInfo, AreaOfUse]]:
    systems = query_crs_info("EPSG", [PJType.PROJECTED_CRS])
    return [(info, info.area_of_use) for info in systems if info.area_of_use]


@cache
def _places() -> dict[str, list[AreaOfUse]]:
    """The EPSG areas of use by place name, from text such as "United States (USA) - Texas"."""
    named: dict[str, list[AreaOfUse]] = {}
    listed: dict[str, list[AreaOfUse]] = {}
    for area in dict.fromkeys(area for _, area in _register()):
        text = re.sub(r"\b(onshore|offshore|mainland)\b", "", area.name or "")
        for part in text.split(" - ")[:2]:
            for name in _names_in(part):
                named.setdefault(name, []).append(area)
        for part in re.split(r" - |[;:,]|\. ", text):
            for name in _names_in(part):
                listed.setdefault(name, []).append(area)
    # A place that has no area of its own takes the smallest that lists it.
    smallest = {name: [min(areas, key=_square_degrees)] for name, areas in listed.items()}
    return smallest | named


def _names_in(part: str) -> list[str]:
    """The proper names in part of an area's description. "United States (USA)" gives two."""
    found = re.fullmatch(r"\s*([A-Z][^\d;:()]*?)(?: \(([^\d;:()]+)\))?(?: and)?[ .]*", part)
    return [_key(name) for name in found.groups() if name] if found else []


def _country(area: AreaOfUse) -> str:
    return _key((area.name or "").partition(" - ")[0])


def _names_a_state(area: AreaOfUse) -> bool:
    return any(map(_names_in, (area.name or "").split(" - ")[1:2]))


def _square_degrees(area: AreaOfUse) -> float:
    return ((area.east - area.west) % 360 or 360) * (area.north - area.south)


def _touches(area: AreaOfUse, others: Iterable[AreaOfUse]) -> bool:
    """Whether an area overlaps any of the others. This rules out most UTM zones quickly."""
    return any(
        area.south <= other.north
        and other.south <= area.north
        and (
            (area.west - other.west) % 360 <= ((other.east - other.west) % 360 or 360)
            or (other.west - area.west) % 360 <= ((area.east - area.west) % 360 or 360)
        )
        for other in others
    )


def _holds(areas: Sequence[AreaOfUse], lonlat: tuple[float, float]) -> bool:
    return any(degrees_beyond(area.bounds, lonlat) <= _MARGIN_DEGREES for area in areas)


def _unprojected(code: str, x: float, y: float, unit: str) -> tuple[float, float] | None:
    """The point's longitude and latitude on the system's own datum, or None if it does not fit."""
    try:
        crs = CRS.from_epsg(code)
        if unit and not math.isclose(
            METERS_PER_UNIT[unit], crs.axis_info[0].unit_conversion_factor, rel_tol=1e-3
        ):
            return None
        longitude, latitude = Proj(crs)(x, y, inverse=True)
    except (CRSError, ProjError):
        return None
    return (round(longitude, 4), round(latitude, 4)) if abs(latitude) <= 90 else None
