"""The user's own tables of chemical properties and of levels."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from geosoil.calculation import USER, Quantity
from geosoil.chemicals import Chemical, find, name_key
from geosoil.chemicals.carbon_ranges import carbon_range, carbons_and_words
from geosoil.notices import Notice
from geosoil.settings import Settings

# Symbol, name and unit of what a level table may hold.
PATHWAYS = {
    "contact": ("C_contact", "Direct-contact level", "mg/kg"),
    "leaching": ("C_leach", "Leaching level", "mg/kg"),
    "inhalation": ("C_inh", "Inhalation level", "mg/kg"),
    "groundwater": ("C_w", "Groundwater level", "mg/L"),
    "background": ("C_bg", "Background", "mg/kg"),
}
# Texas's names for the levels in a Tier 1 table, by pathway and groundwater class.
PCL_NAMES = {
    ("contact", 0): "TotSoilComb",
    ("leaching", 0): "GWSoil",
    ("leaching", 1): "GWSoilIng",
    ("leaching", 3): "GWSoilClass3",
    ("inhalation", 0): "AirSoilInh-V",
    ("groundwater_vapor", 0): "AirGWSoilInh-V",
    ("groundwater", 0): "GWGW",
    ("groundwater", 1): "GWGWIng",
    ("groundwater", 3): "GWGWClass3",
}
# The code of the notice that a Tier 1 table's levels for lead are not the known ones.
LEAD_MISMATCH = "tier1_lead_mismatch"
LAND_USES = ("residential", "commercial", "industrial", "agricultural", "recreational")
_NEAREST_USE = {"commercial": "industrial", "industrial": "commercial"}


def table_key(text: str) -> str:
    """The same key for every spelling of one analyte, known to GeoSoil or not."""
    chemical = find(text)
    return name_key(chemical.name if chemical else text)


def range_key(text: str) -> str:
    """The same key for every name that gives the same petroleum carbon range; else ""."""
    carbons = carbon_range(text)
    return carbons.title if carbons and carbons_and_words(text)[0] else ""


@dataclass(frozen=True)
class LevelRow:
    """One level. With no land use, size or class it holds for all; class 1 also stands for 2."""

    pathway: str
    value: float
    source: str
    land_use: str = ""
    acres: float = math.inf
    groundwater_class: int = 0
    # "c" or "n" where the table notes that cancer, or another effect, sets the level.
    note: str = ""
    # The analyte's name as the table writes it.
    written: str = ""

    @property
    def pcl_name(self) -> str:
        names = (PCL_NAMES.get((self.pathway, one)) for one in (self.groundwater_class, 0))
        return next(filter(None, names), self.pathway)

    @property
    def title(self) -> str:
        """Such as "GWSoilIng (residential, 0.5 acre)"."""
        size = f"{self.acres:g} acre" if math.isfinite(self.acres) else ""
        return f"{self.pcl_name} ({', '.join(filter(None, (self.land_use, size))) or 'every use'})"

    @property
    def quantity(self) -> Quantity:
        symbol, name, unit = PATHWAYS[self.pathway]
        return Quantity(symbol, name, self.value, unit, USER, self.source)


@dataclass(frozen=True, eq=False)
class UserTables:
    """Each mapping is by ``table_key``, of an analyte's name and of its CAS number.

    ``properties`` includes the flags "volatile" and "mutagen". ``tier1`` is an agency's table,
    which a framework builds on; its ``properties`` are those behind its levels.
    """

    notices: tuple[Notice, ...] = ()
    properties: Mapping[str, Mapping[str, Quantity]] = field(default_factory=dict)
    levels: Mapping[str, Sequence[LevelRow]] = field(default_factory=dict)
    tier1: "UserTables | None" = None

    def properties_of(self, name: str, cas: str = "") -> Mapping[str, Quantity]:
        keys = table_key(name), range_key(name), table_key(cas)
        return next((self.properties[key] for key in keys if self.properties.get(key)), {})

    def by_size(self, chemical: Chemical, pathway: str, settings: Settings) -> list[LevelRow]:
        """The level for each source size listed, smallest first.

        An analyte with no row of its own takes those of the one that it is assessed as.
        """
        if not self.levels:
            return []
        own_class = 3 if settings.groundwater_class == 3 else 1
        uses = (settings.land_use, _NEAREST_USE.get(settings.land_use), "")
        names = filter(None, (chemical.name, chemical.cas, chemical.like))
        for key in (key for name in names for key in (table_key(name), range_key(name))):
            rows = [
                row
                for row in self.levels.get(key, ())
                if row.pathway == pathway
                and row.land_use in uses
                and row.groundwater_class in (0, own_class)
            ]
            if rows:
                # For each size the closest fit comes last, and so is the one kept.
                rows.sort(key=lambda row: (-uses.index(row.land_use), row.groundwater_class))
                sized = {row.acres: row for row in rows}
                return [sized[acres] for acres in sorted(sized)]
        return []

    def level(self, chemical: Chemical, pathway: str, settings: Settings) -> Quantity | None:
        """A level that does not depend on the source's size."""
        rows = self.by_size(chemical, pathway, settings)
        return min(rows, key=lambda row: row.value).quantity if rows else None
