"""The borings of an AGS file, and their coordinate system."""

import re

import numpy as np

from geosoil.intake.column import TextColumn
from geosoil.intake.geometry.crs import System, stated_crs
from geosoil.intake.input_table import InputTable
from geosoil.intake.options import options_for
from geosoil.intake.readers.ags.common import (
    HOLE,
    report_lines,
    table_of,
)
from geosoil.intake.readers.ags.groups import AgsGroup
from geosoil.settings import Settings

GROUPS = ("LOCA", "HOLE")
_NATIONAL = {"x": "{}_NATE", "y": "{}_NATN"}
_LOCAL = {"x": "{}_LOCX", "y": "{}_LOCY"}
_DEGREES = {"longitude": "{}_LON", "latitude": "{}_LAT"}
_DETAILS = {"location": HOLE, "ground": "{}_GL", "depth": "{}_FDEP"}
_GRIDS = {
    r"osgb(19)?(36)?|bng|(british|os|osgb)nationalgrid": "EPSG:27700",
    r"itm|irishtransversemercator": "EPSG:2157",
}
# The Irish Grid has had several datums, so a system that the user sets comes before this one.
_IRISH_GRID = r"osi|osni|irish(national)?grid"


def read(file: str, group: AgsGroup, settings: Settings) -> InputTable:
    is_set = bool(settings.crs or options_for(f"{file}:{group.name}", settings).crs)
    position, crs = _position(group, is_set)
    table = table_of(file, group, "borings", group.fields(_DETAILS) | position, settings, crs)
    report_lines(table, group, dict.fromkeys(position, "bad_coordinate"))
    return table


def _position(group: AgsGroup, is_set: bool) -> tuple[dict[str, TextColumn], System | None]:
    """The coordinate columns and their system. ``is_set`` says whether the user set ``crs``."""
    national, degrees = (_without_zeros(group.fields(pair)) for pair in (_NATIONAL, _DEGREES))
    grid, crs = national, _named_grid(group["{}_GREF"], is_set)
    if not _count(national) and _count(local := group.fields(_LOCAL)):
        grid, crs = local, None if is_set else 1.0
    if not _count(degrees) or (crs is None and not is_set and _count(degrees) < _count(grid)):
        return (grid, crs) if any(cells.filled.any() for cells in grid.values()) else ({}, crs)
    return (grid | degrees if _count(grid) else degrees), crs


def _without_zeros(pair: dict[str, TextColumn]) -> dict[str, TextColumn]:
    """Blank the position 0, 0, which logging programs write for a boring that was not surveyed."""
    is_given = np.any(
        [~cells.matches(r"^(-?[0.:]*|-?9999*(\.0*)?)$") for cells in pair.values()], 0
    )
    return {name: cells.only(is_given) for name, cells in pair.items()}


def _count(pair: dict[str, TextColumn]) -> int:
    """The number of borings that have both coordinates."""
    both = np.all([cells.filled for cells in pair.values()], axis=0)
    return int(np.count_nonzero(both)) if len(pair) == 2 else 0


def _named_grid(names: TextColumn, is_set: bool) -> System | None:
    known = _GRIDS if is_set else _GRIDS | {_IRISH_GRID: "EPSG:29903"}

    def code(text: str) -> str:
        word = re.sub(r"[\W_]", "", text.lower())
        own = text if word.startswith("epsg") and not is_set else ""
        return next((code for form, code in known.items() if re.fullmatch(form, word)), own)

    codes = {code(text) for text in names.texts if text}
    return stated_crs(codes.pop()) if len(codes) == 1 else None
