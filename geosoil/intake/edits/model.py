"""One edit, and the reasons that it can be refused."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal, NamedTuple

import numpy as np
import shapely
from pydantic import BaseModel
from shapely.errors import ShapelyError

from geosoil.intake.recognition.names import name_key

EditRole = Literal[
    "boundary",
    "sources",
    "land_uses",
    "exposure_areas",
    "buildings",
    "excavations",
    "sections",
    "borings",
    "flow",
]
NOUNS: dict[EditRole, str] = {
    "boundary": "boundary",
    "sources": "source area",
    "land_uses": "land use area",
    "exposure_areas": "exposure area",
    "buildings": "building",
    "excavations": "excavation",
    "sections": "section line",
    "borings": "boring",
    "flow": "flow arrow",
}
# The roles that are a table of the same name in a ``Site``.
LAYERS: tuple[EditRole, ...] = (
    "sources",
    "land_uses",
    "exposure_areas",
    "buildings",
    "excavations",
    "sections",
)
_NEEDS_NAME = ("borings", "excavations", "sections", "exposure_areas")
_SMALLEST_M, _FARTHEST_M, _DEEPEST_M = 0.1, 5_000.0, 1_000.0


@dataclass(frozen=True)
class Edit:
    """A drawn shape, in meters in the site's projection.

    With ``replaces_uploaded``, the uploaded layers of its role are not used. Such an edit needs no
    shape, which is how a layer is deleted.
    """

    role: EditRole
    shape: Any = None
    name: str = ""
    analyte: str = ""
    land_use: str = ""
    depth_m: float | None = None
    done: bool = False
    basis: str = ""
    replaces_uploaded: bool = False
    # The day on which an excavation was finished, as YYYY-MM-DD.
    date: str = ""

    @property
    def title(self) -> str:
        return f'the {NOUNS[self.role]} "{self.name}"' if self.name else f"the {NOUNS[self.role]}"


class EditDetails(BaseModel, str_strip_whitespace=True):
    """An edit without its shape, as it is checked when it comes from the page or from a file."""

    role: EditRole
    name: str = ""
    analyte: str = ""
    land_use: str = ""
    depth_m: float | None = None
    done: bool = False
    basis: str = ""
    replaces_uploaded: bool = False
    date: str = ""


class Fault(NamedTuple):
    """Why an edit cannot be used. ``edit`` is its index, and ``at`` the problem's place, if any."""

    edit: int
    message: str
    at: tuple[float, float] | None = None


def shape_from(geometry: Any) -> Any:
    """A GeoJSON geometry as a shape: None if there is none, and empty if it is malformed."""
    try:
        return shapely.force_2d(shapely.geometry.shape(geometry)) if geometry else None
    except (ValueError, TypeError, LookupError, AttributeError, ShapelyError):
        return shapely.Polygon()


def faults_in(edits: Sequence[Edit], site: Any) -> list[Fault]:
    """The first fault of each edit. ``site`` is any geometry that shows where the site is."""
    faults, seen = [], set()
    for index, edit in enumerate(edits):
        if edit.shape is None and edit.replaces_uploaded:
            continue
        key = edit.role, "" if edit.role == "flow" else name_key(edit.name)
        why, at = shape_fault(edit.shape, edit.role)
        why = why or _detail_fault(edit, site)
        if not why and key in seen and edit.role in ("borings", "sections", "flow"):
            why = "is drawn twice. Delete or rename one of them."
        seen.add(key)
        if why:
            faults.append(Fault(index, f"T{edit.title[1:]} {why}", at))
    return faults


def shape_fault(shape: Any, role: EditRole) -> tuple[str, tuple[float, float] | None]:
    """What is wrong with a shape, as the end of a sentence ("" if nothing), and where."""
    points = shapely.get_coordinates(shape)
    if not len(points) or not (np.abs(points) < 1e8).all():
        return "has no usable coordinates. Draw it again.", None
    if role == "borings":
        return ("" if shape.geom_type == "Point" else "is not a point. Place it again."), None
    if role in ("sections", "flow"):
        if shape.geom_type != "LineString":
            return "is not a single line. Draw it as one.", None
        is_short = math.dist(points[0], points[-1]) < _SMALLEST_M
        return ("ends where it starts. Move one of its ends." if is_short else ""), None
    if shape.geom_type not in ("Polygon", "MultiPolygon"):
        return "is not a polygon. Draw it with three or more corners.", None
    if shape.convex_hull.area >= _SMALLEST_M**2 and not shape.is_valid:
        place = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(shape))
        why = "crosses or touches itself. Move a corner so that no two edges meet."
        return why, (float(place[1]), float(place[2])) if place else None
    if shape.area < _SMALLEST_M**2:
        return "has no area. Move its corners so that they are not in a line.", None
    return "", None


def _detail_fault(edit: Edit, site: Any) -> str:
    if (distance := shapely.distance(edit.shape, site)) > _FARTHEST_M:
        return f"lies {distance / 1000:,.0f} km from the site. Check its coordinates."
    if edit.role in _NEEDS_NAME and not edit.name:
        return "has no name. Give it one."
    if edit.role == "land_uses" and not edit.land_use:
        return "has no land use. Choose one."
    if edit.role == "excavations" and not 0 < (edit.depth_m or 0) <= _DEEPEST_M:
        return "has no usable depth. Give the depth of its floor as a number above zero."
    if edit.role == "excavations" and edit.date and not _is_day(edit.date):
        return "has a date that cannot be read. Write it as YYYY-MM-DD."
    return ""


def _is_day(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False
