"""Settings that say how a site's files are to be read."""

from typing import Literal

from pydantic import Field

from geosoil.settings.fields import Section, setting

Role = Literal[
    "borings",
    "results",
    "samples",
    "boundary",
    "wells",
    "lithology",
    "sources",
    "receptors",
    "exposure_areas",
    "land_uses",
    "excavations",
    "buildings",
    "sections",
    "backdrop",
    "dem",
    "water_table",
    "skip",
]
LengthUnit = Literal["ft", "m"]


class FileSettings(Section):
    """How to read one file, sheet or layer, where GeoSoil cannot tell by itself."""

    role: Role | None = setting("Role", "The kind of data in the file.")
    crs: str | None = setting("Coordinate system", "Replaces the one that the file states.")
    depth_unit: Literal["ft", "m", "in", "cm"] | None = setting(
        "Depth unit", "For this file's depths that state no unit."
    )
    unit: str | None = setting("Result unit", "For this file's lab results that state no unit.")
    vertical_unit: LengthUnit | None = setting(
        "Vertical unit",
        "For a raster's elevations or a point layer's Z values.",
    )
    decimal: Literal["point", "comma"] | None = setting(
        "Decimal mark",
        "Whether 1,234 means 1234 (point) or 1.234 (comma).",
    )
    date_order: Literal["mdy", "dmy"] | None = setting(
        "Date order",
        "Whether 03/04/2024 means March 4 (mdy) or April 3 (dmy).",
    )
    columns: dict[str, str] = Field(
        default_factory=dict,
        title="Columns",
        description='The header to read for each field, such as location = "Boring ID".',
    )


# The prefix that names a table in the library, and the value that means no table.
LIBRARY, NO_TABLE = "library:", "none"


class Tables(Section):
    """Your own reference tables, which replace GeoSoil's values."""

    chemicals: str | None = setting(
        "Chemical table", "A CSV file or workbook of chemical properties and toxicity values."
    )
    levels: str | None = setting(
        "Level table", "A CSV file or workbook of levels by analyte, land use, size and pathway."
    )
    tier1: str | None = setting(
        "Agency's Tier 1 table",
        "The Texas Commission on Environmental Quality's (TCEQ's) workbook of protective "
        "concentration levels, or a level table, which Tier 2 builds on. Give a file, "
        '"library:NAME", or "none" to skip the library\'s default.',
    )

    def files(self) -> dict[str, str]:
        """The table that each key names, leaving out the keys that name none."""
        named = self.model_dump().items()
        return {key: name for key, name in named if name and name != NO_TABLE}


class ReadingSettings(Section):
    """How the site's files are read. Changing any of these makes GeoSoil read them again."""

    crs: str | None = setting(
        "Coordinate system",
        'For layers that state none, such as "EPSG:2277". For a site grid, enter "local:ft" or '
        '"local:m".',
    )
    depth_unit: LengthUnit = setting(
        "Depth unit",
        "For depths in settings and outputs, and depth columns that state no unit.",
        "ft",
    )
    result_unit: str | None = setting("Result unit", "For lab results that state no unit.")
    unreadable: Literal["stop", "keep"] = setting(
        "Unreadable soil results",
        "Stop with an error, or keep going. With keep, an unreadable result is inconclusive, and "
        "a boring that cannot be located keeps its results but has no position.",
        "stop",
    )
    files: dict[str, FileSettings] = Field(
        default_factory=dict,
        title="Files",
        description="How to read each file, listed by file name.",
    )
    aliases: dict[str, str] = Field(
        default_factory=dict,
        title="Aliases",
        description='Renames an analyte or a sample, such as "Pb by XRF" = "Lead".',
    )
    tables: Tables = Field(default_factory=Tables, title="Your own tables")
