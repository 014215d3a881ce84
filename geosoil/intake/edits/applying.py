"""What the edits do to a site. Intake and the editor's preview share these functions."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import shapely

from geosoil.frameworks.context import analyte_key
from geosoil.intake.edits.model import LAYERS, Edit
from geosoil.intake.geometry.shapes import points_at
from geosoil.intake.recognition.names import Names
from geosoil.notices import Notice, did_you_mean
from geosoil.site import Frame, Site
from geosoil.site import table as site_table


def drawn(edits: Sequence[Edit], role: str) -> list[Edit]:
    return [edit for edit in edits if edit.role == role and edit.shape is not None]


def replaced_roles(edits: Sequence[Edit]) -> set[str]:
    """The roles whose uploaded layers the edits replace. A drawn boundary always replaces one."""
    chosen = (edit for edit in edits if edit.replaces_uploaded or edit.role == "boundary")
    return {edit.role for edit in chosen if edit.role in (*LAYERS, "boundary")}


def edited_boundary(uploaded: Any, edits: Sequence[Edit]) -> Any:
    if shapes := [edit.shape for edit in drawn(edits, "boundary")]:
        return shapely.union_all(shapes)
    return None if "boundary" in replaced_roles(edits) else uploaded


def edited_layers(
    uploaded: Mapping[str, Any], edits: Sequence[Edit], frame: Frame | None
) -> dict[str, Any]:
    """The fields of a ``Site`` that the edits change, apart from its boundary and borings."""
    parts: dict[str, Any] = {}
    replaced = replaced_roles(edits)
    for role in (role for role in LAYERS if role in replaced or drawn(edits, role)):
        kept = [] if role in replaced else uploaded[role].to_dict("records")
        added = [
            vars(edit) | {"geometry": edit.shape, "land_use": edit.land_use.lower()}
            for edit in drawn(edits, role)
        ]
        if role == "excavations":
            added = [row | {"date": _date_dug(row, uploaded[role])} for row in added]
        parts[role] = site_table(role, [*kept, *added], frame)
    for arrow in drawn(edits, "flow"):
        tail, *_, head = shapely.get_coordinates(arrow.shape)
        parts["flow_arrow_deg"] = math.degrees(math.atan2(*(head - tail))) % 360
    return parts


def _date_dug(drawn: Mapping[str, Any], uploaded: Any) -> Any:
    """The date of a drawn excavation: its own, or else that of an uploaded one that it overlaps."""
    if drawn["date"]:
        return pd.Timestamp(drawn["date"])
    return uploaded.loc[uploaded.intersects(drawn["geometry"]), "date"].min()


def with_positions(borings: pd.DataFrame, edits: Sequence[Edit]) -> pd.DataFrame:
    """The table of borings, with ``x`` and ``y`` updated for those that were placed on the map."""
    if not (placed := drawn(edits, "borings")) or borings.empty:
        return borings
    names = Names(borings["location"])
    points = {names.find(edit.name): edit.shape for edit in placed}
    moved = np.array([points.get(name) for name in borings["location"]], object)
    is_kept = shapely.is_missing(moved)
    return borings.assign(
        x=borings["x"].where(is_kept, shapely.get_x(moved)),
        y=borings["y"].where(is_kept, shapely.get_y(moved)),
    )


def unmatched_analytes(edits: Sequence[Edit], results: pd.DataFrame) -> list[Notice]:
    """Warnings for a drawn source whose analyte has no results."""
    named = dict.fromkeys(edit.analyte for edit in drawn(edits, "sources") if edit.analyte)
    analytes = list(results["analyte"].unique()) if named else []
    return [
        Notice(
            "warning",
            "unknown_analyte",
            f'A source is drawn on the map for "{name}", which has no results.'
            f"{did_you_mean(name, analytes)} Choose its analyte in the map editor.",
        )
        for name in named
        if analyte_key(name) not in map(analyte_key, analytes)
    ]


def with_edits(site: Site, edits: Sequence[Edit]) -> Site:
    """Apply edits in memory to a site that was read without an edits file."""
    points = site.borings.geometry
    moved = with_positions(pd.DataFrame(site.borings).assign(x=points.x, y=points.y), edits)
    shapes = points_at(moved["x"].to_numpy(float), moved["y"].to_numpy(float))
    return replace(
        site,
        borings=site_table("borings", moved.assign(geometry=shapes), site.frame),
        boundary=edited_boundary(site.boundary, edits),
        paths=(),
        **edited_layers(vars(site), edits, site.frame),
    )
