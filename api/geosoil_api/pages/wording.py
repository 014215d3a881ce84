"""Labels for the keys and codes that the pages show."""

from collections.abc import Mapping
from typing import Any

from geosoil.results.format import NEEDS_NO_LEVEL, UNVERIFIED_DEFAULTS, capital, result_and_level

_WORDS = {
    "ph": "pH",
    "crs": "Coordinate system",
    "idw": "Inverse distance",
    "dem": "Ground elevation (DEM)",
    "skip": "Not used",
    "ft": "ft",
    "m": "m",
    "in": "in",
    "cm": "cm",
    "mdy": "Month first",
    "dmy": "Day first",
    "info": "Note",
    "open_side": "Open on a side",
}
_COMPASS = (
    "north",
    "northeast",
    "east",
    "southeast",
    "south",
    "southwest",
    "west",
    "northwest",
)


def words(name: object) -> str:
    """ "no_level" is "No level"."""
    text = str(name or "").replace("_", " ")
    return _WORDS.get(str(name)) or capital(text)


def compass(azimuth_deg: float) -> str:
    return _COMPASS[round(azimuth_deg / 45) % 8]


def provisional_reason(row: Mapping[str, Any]) -> str:
    """Why a row's level is provisional. A run stored by an earlier release has only the flag."""
    unrecorded = "run the site again to see the reason" if row.get("provisional") else ""
    if unrecorded and "result_mg_l" in row:
        return UNVERIFIED_DEFAULTS
    return str(row.get("provisional_reason") or unrecorded)


def row_result_and_level(row: Mapping[str, Any]) -> tuple[str, str]:
    """The result and the critical level in a row of a stored table."""
    names = ("result_mg_kg", "critical_level_mg_kg")
    value, level = ("result_mg_l", "level_mg_l") if "result_mg_l" in row else names
    unreadable = bool(row.get("unreadable"))
    return result_and_level(row[value], row["detected"], row["at_least"], row[level], unreadable)


def lacking_level(summary: Mapping[str, Any]) -> int:
    """How many results lack a level that they need. If none was assessed, they all count."""
    counts, reasons = summary["counts"], summary.get("no_level_reasons", {})
    if not (counts["exceeds"] or counts["inconclusive"] or counts["meets"]):
        return int(counts["no_level"])
    return int(counts["no_level"] - sum(reasons.get(reason, 0) for reason in NEEDS_NO_LEVEL))


def needs_no_level(row: Mapping[str, Any]) -> bool:
    """Whether a row has no level because it needs none, as a general parameter does."""
    return row["status"] == "no_level" and row.get("no_level_reason") in NEEDS_NO_LEVEL
