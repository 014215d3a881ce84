"""Checks that TCEQ's table was read correctly, against TCEQ's published levels for lead."""

import math

from geosoil.frameworks.user_tables import LEAD_MISMATCH, LevelRow, UserTables, table_key
from geosoil.notices import Notice, short_list
from geosoil.units import counted

# From TCEQ, Establishing Critical PCLs for Lead-Affected Soils (2001).
_CONTACT = {"residential": 500.0, "commercial": 1600.0, "industrial": 1600.0}
_LEACHING = {0.5: 3.0, 30.0: 1.5}
_GROUNDWATER = 0.015
_CLASS_3_FACTOR = 100


def _known(row: LevelRow) -> float | None:
    factor = _CLASS_3_FACTOR if row.groundwater_class == 3 else 1
    if row.pathway == "leaching" and row.acres in _LEACHING:
        return _LEACHING[row.acres] * factor
    if row.pathway == "groundwater":
        return _GROUNDWATER * factor
    return _CONTACT.get(row.land_use) if row.pathway == "contact" else None


def check_lead(table: UserTables, file: str, is_required: bool) -> list[Notice]:
    """Notices that say whether the lead levels that were read match the published ones."""
    pairs = [
        (row, known) for row in table.levels.get(table_key("Lead"), ()) if (known := _known(row))
    ]
    wrong = [
        f"{row.pcl_name} is {row.value:g}, not {known:g}, in "
        f"{row.source.removeprefix(file).lstrip(':, ')}"
        for row, known in pairs
        if not math.isclose(row.value, known, rel_tol=0.02)
    ]
    if wrong:
        message = (
            "Lead's levels in the Tier 1 table differ from those in TCEQ's 2001 guidance: "
            f"{short_list(wrong, 4, '; ')}. The columns may have been misread, so every level from "
            "this table is provisional. Compare what was read with the table before you rely on it."
        )
        return [Notice("warning", LEAD_MISMATCH, message, file)]
    if pairs:
        message = (
            f"The table agrees with TCEQ's guidance on {counted(len(pairs), 'level')} for lead."
        )
        return [Notice("info", "tier1_read", message, file)]
    message = (
        "The Tier 1 table has no levels for lead, which GeoSoil uses to confirm that it read the "
        "right columns. Compare what was read with the table before you rely on it."
    )
    return [Notice("warning", "tier1_unchecked", message, file)] if is_required else []
