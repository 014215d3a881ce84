"""The ground and the water table from rasters, and ground elevations from Z values."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
import pandas as pd

from geosoil.arrays import Floats
from geosoil.intake.cells.units import METERS_PER_UNIT
from geosoil.intake.files import Dataset
from geosoil.intake.geometry.elevations import KnownElevations, disagreement, unstated_unit
from geosoil.intake.limits import OverLimitError
from geosoil.intake.options import options_for, setting_key
from geosoil.intake.readers import rasters
from geosoil.intake.recognition.headers import words
from geosoil.notices import InputError, Notice
from geosoil.settings import Settings
from geosoil.site import Frame, Raster, Reading

_NAMES = {
    "skip": r"\bdtw\b|depth|hillshade|slope|aspect|aerial|ortho|imag|naip|photo|thickness|\bconc\b",
    "water_table": r"\b((ground)?water(table|level)?|gwe?|wte?|heads?)\b|potentiom|piezom",
    "dem": r"\b(de?m|dtm|ned|3 ?dep|usgs|srtm)\b|elev|topo|ground|surface|terrain|lidar|height",
}
_MARGIN = 0.25


@dataclass
class Surfaces:
    rasters: dict[str, Raster] = field(default_factory=dict)
    readings: list[Reading] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)

    def skip(self, name: str, reason: str, advice: str = "") -> None:
        self.readings.append(Reading(name, "skip", reason))
        if advice:
            message = f"This raster is not used: {reason}. {advice}"
            self.notices.append(Notice("warning", "raster_not_used", message, file=name))


def _evidence(borings: pd.DataFrame, wells: pd.DataFrame) -> KnownElevations:
    ground = wells["ground_m"].fillna(wells["casing_m"])
    return KnownElevations(
        np.concatenate([borings["ground_m"], ground]).astype(float),
        np.concatenate([np.full(len(borings), np.nan), wells["head_m"]]).astype(float),
    )


def ground_from_heights(borings: pd.DataFrame, wells: pd.DataFrame, settings: Settings) -> None:
    """Fill in the ground elevations that only the points' Z values give."""
    known = _evidence(borings, wells)
    typical = KnownElevations(
        *(pd.Series(side).dropna().median() * np.ones(1) for side in (known.ground, known.head))
    )
    for points in (borings, wells):
        needed = points["ground_m"].isna() & points["z"].notna()
        for table in points.loc[needed, "table"].unique():
            rows = needed & (points["table"] == table)
            heights = points.loc[rows, "z"].to_numpy(float)
            unit = table.options.vertical_unit or table.height_unit
            if not unit:
                unit, notice = unstated_unit(
                    table.name, heights, "ground", typical, settings, table.crs
                )
                table.account.notices.append(notice)
            table.account.units["ground"] = f"{unit}, from Z values"
            points.loc[rows, "ground_m"] = heights * METERS_PER_UNIT[unit]


def read_surfaces(
    datasets: Sequence[Dataset],
    settings: Settings,
    frame: Frame | None,
    outline: Floats,
    borings: pd.DataFrame,
    wells: pd.DataFrame,
) -> Surfaces:
    """Read the ground and water-table rasters around the projected points in ``outline``."""
    found = Surfaces()
    x, y = (np.concatenate([borings[axis], wells[axis]]).astype(float) for axis in "xy")
    windows: dict[str, list[tuple[rasters.Window, Floats]]] = {"dem": [], "water_table": []}
    for dataset in datasets:
        name, role = dataset.name, raster_role(dataset.name, settings)
        if role not in windows:
            key = setting_key(name, "role")
            choices = '"dem" or "water_table" if it holds elevations, or "backdrop" for a picture'
            advice = "" if role else f"Set {key} to {choices}."
            found.skip(
                name,
                "its name does not say whether it is the ground surface or the water table",
                advice,
            )
        elif frame is None or not len(outline):
            found.readings.append(Reading(name, role, "not read, since the site has no position"))
        elif window := _read(dataset, settings, frame, outline, found):
            windows[role].append((window, window.raster.sample(frame, x, y)))
    evidence = _evidence(borings, wells)
    # A raster that states its unit is evidence for one that does not.
    for role in sorted(windows, key=lambda role: not any(w.unit for w, _ in windows[role])):
        ranked = sorted(windows[role], key=lambda pair: np.isnan(pair[1]).sum())
        for window, _ in ranked[1:]:
            reason = f"{ranked[0][0].raster.file} serves as the {role}"
            found.skip(window.raster.file, reason, "Merge tiles into one raster.")
        if ranked:
            evidence = _take(role, *ranked[0], evidence, settings, found)
    return found


def raster_role(name: str, settings: Settings) -> str:
    """The role that is set for a raster, or else the one that its name suggests, or ""."""
    spaced = re.sub(r"(?<=\D)(?=\d)", " ", words(name.rpartition("/")[2].rpartition(".")[0]))
    named = (role for role, pattern in _NAMES.items() if re.search(pattern, spaced))
    return options_for(name, settings).role or next(named, "")


def _read(
    dataset: Dataset, settings: Settings, frame: Frame, outline: Floats, found: Surfaces
) -> rasters.Window | None:
    low, high = outline.min(axis=0), outline.max(axis=0)
    margin = _MARGIN * (high - low).max() + 10
    box = np.concatenate([low - margin, high + margin])
    try:
        window = rasters.read(dataset.name, dataset.main, dataset.parts, settings, frame, box)
    except OverLimitError:
        raise
    except InputError as error:
        found.notices += error.notices
        found.readings.append(
            Reading(dataset.name, raster_role(dataset.name, settings), "not read")
        )
        return None
    if window is None:
        found.skip(dataset.name, "a picture")
    return window


def _take(
    role: str,
    window: rasters.Window,
    at_points: Floats,
    evidence: KnownElevations,
    settings: Settings,
    found: Surfaces,
) -> KnownElevations:
    name, unit = window.raster.file, window.unit
    surface: Literal["ground", "head"] = "ground" if role == "dem" else "head"
    if np.isnan(window.raster.values).all():
        found.skip(name, "it has only nodata cells over the site", "Check its extent.")
        return evidence
    if unit is None:
        unit, notice = unstated_unit(
            name, at_points, surface, evidence, settings, window.raster.crs
        )
        found.notices.append(notice)
    meters, like = at_points * METERS_PER_UNIT[unit], getattr(evidence, surface)
    found.notices += window.notices + disagreement(name, meters, like)
    found.rasters[role] = replace(
        window.raster, values=window.raster.values * METERS_PER_UNIT[unit]
    )
    rows, columns = window.raster.values.shape
    reason = f"a raster, of which {columns:,} by {rows:,} cells cover the site"
    found.readings.append(Reading(name, role, reason, window.crs_name, units={"elevation": unit}))
    return replace(evidence, **{surface: np.where(np.isnan(like), meters, like)})
