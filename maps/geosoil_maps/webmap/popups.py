"""What the popups of both interactive maps say about a source area and an exceedance zone."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from geosoil.results import schema
from geosoil.results.format import far_from_boring, percent
from geosoil.units import M2_PER_ACRE, depth_range, format_number
from geosoil_maps import wording

if TYPE_CHECKING:
    from geosoil import Assessment

# A title, and the facts under it by their labels. A fact with no text is not shown.
Popup = tuple[str, dict[str, str]]


def with_unit(value: float, unit: str, digits: int = 3) -> str:
    return "" if np.isnan(value) else f"{format_number(value, digits)} {unit}"


def area_words(m2: float, is_lower_bound: bool = False) -> str:
    text = f"{format_number(m2 / M2_PER_ACRE)} acres ({format_number(m2)} m²)"
    return "at least " * is_lower_bound + text if m2 > 0 else ""


def volume_words(row: Any, is_lower_bound: bool = False) -> str:
    text = f"{format_number(row.volume_yd3)} yd³ ({format_number(row.volume_m3)} m³)"
    return "at least " * is_lower_bound + text


def source_popups(result: "Assessment", sources: pd.DataFrame) -> Iterator[Popup]:
    """A popup for each row of a table of source areas."""
    labels = _labels(result)
    for row in sources.itertuples():
        factor = format_number(row.dilution_factor)
        facts = {
            labels["area_m2"]: area_words(row.area_m2, not row.delineated),
            labels["off_site_acres"]: area_words(row.off_site_acres * M2_PER_ACRE),
            labels["length_m"]: wording.length_words(row.length_m, result),
            labels["width_m"]: wording.length_words(row.width_m, result),
            labels["dilution_factor"]: factor and f"{factor} ({row.dilution_basis})",
            labels["assessment_level_mg_kg"]: with_unit(row.assessment_level_mg_kg, "mg/kg"),
            labels["method"]: row.method.replace("_", " "),
            labels["borings"]: (
                f"{row.affected_borings:,} affected, {row.exceeding_borings:,} exceeding"
            ),
        }
        yield f"Source {row.source}", facts


def zone_popups(result: "Assessment", zones: pd.DataFrame) -> Iterator[Popup]:
    """A popup for each row of a table of exceedance zones."""
    labels, word = _labels(result), result.framework.level_word
    far = far_from_boring(result.settings.depth_unit)
    for row in zones.itertuples():
        facts = {
            labels["area_m2"]: area_words(row.area_m2, not row.delineated),
            labels["off_site_area_m2"]: area_words(row.off_site_area_m2),
            labels["depth"]: depth_range(row.top, row.bottom, row.depth_unit),
            labels["volume_yd3"]: volume_words(row, not row.delineated or bool(row.open_below)),
            labels["uncertain_share"]: (
                f"{percent(row.uncertain_share)} is {far}" if row.uncertain_share else ""
            ),
            labels["soil_tonnes"]: with_unit(row.soil_tonnes, "tonnes"),
            labels["worst_ratio"]: with_unit(row.worst_ratio, f"× {word}"),
        }
        soil = f", {row.zone} soil" if result.framework.surface_depth else ""
        yield f"{row.analyte} exceedance zone{soil}", facts


def _labels(result: "Assessment") -> dict[str, str]:
    """Each column's title, in the terms of the assessment's framework."""
    return {name: item.label(result.framework) for name, item in schema.COLUMNS.items()}
