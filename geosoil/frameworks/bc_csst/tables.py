"""The values that British Columbia's two documents give for single chemicals."""

import csv
import math
from dataclasses import replace
from functools import cache
from importlib.resources import files

from geosoil.calculation import PUBLISHED, UNVERIFIED, Quantity
from geosoil.chemicals import PROPERTIES, Chemical
from geosoil.equations.transport import PROTOCOL, REVIEW

Row = dict[str, str]
XYLENE_ISOMERS = ("m-Xylene", "o-Xylene", "p-Xylene", "m,p-Xylene")

_DOCUMENTS = {"protocol": PROTOCOL, "review": REVIEW}
_HEADINGS: dict[str, tuple[str, str, str]] = {
    **PROPERTIES,
    "half_life": ("t_½", "Half-life in the aquifer", "days"),
    "unsaturated_half_life": ("t_½,us", "Half-life above the water table", "days"),
    "pka": ("pKa", "Acid dissociation constant", ""),
    "background": ("C_bg", "Provincial background", "mg/kg"),
    "inhalation_slope_factor": ("SF_i", "Inhalation slope factor", "per mg/kg-day"),
}


@cache
def rows(file: str) -> list[Row]:
    text = (files(__package__) / "data" / file).read_text(encoding="utf-8")
    return list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))


def rows_for(file: str, name: str, edition: str = "") -> list[Row]:
    """One analyte's rows. Each isomer of xylene takes those of the mixture."""
    return _named(file, "Xylenes" if name in XYLENE_ISOMERS else name, edition)


@cache
def _named(file: str, name: str, edition: str) -> list[Row]:
    return [
        row for row in rows(file) if row["name"] == name and row.get("edition", "") in ("", edition)
    ]


@cache
def properties(name: str, edition: str) -> dict[str, Quantity]:
    """What the protocol or the review gives for an analyte, by key."""
    return {row["key"]: _property(row, name) for row in rows_for("properties.csv", name, edition)}


def _property(row: Row, asked_for: str) -> Quantity:
    symbol, name, unit = _HEADINGS[row["key"]]
    source = f"{_DOCUMENTS[row['document']]}, {row['place']}"
    source += f": {row['doubt']}" if row["doubt"] else ""
    source += f"; as {row['name']}" if row["name"] != asked_for else ""
    origin = UNVERIFIED if row["doubt"] else PUBLISHED
    return Quantity(symbol, name, float(row["value"]), unit, origin, source)


def with_bc_properties(chemical: Chemical, edition: str) -> Chemical:
    """The user's values come first, then British Columbia's, then the general table's."""
    own = properties(chemical.assessed_as, edition)
    used = {key: chemical.supplied(key) or value for key, value in own.items()}
    return replace(chemical, properties={**chemical.properties, **used})


def missing(symbol: str, name: str, reason: str) -> Quantity:
    """A placeholder for a level that cannot be calculated or does not apply."""
    return Quantity(symbol, name, math.nan, "mg/kg", source=reason)
