"""Levels from the agency's Tier 1 table (``tables.tier1``), and what to say about their use."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from geosoil.calculation import Quantity
from geosoil.chemicals import Chemical
from geosoil.chemicals.petroleum import PetroleumRange
from geosoil.frameworks.context import Context
from geosoil.frameworks.doubts import Doubts
from geosoil.frameworks.protocol import RowNotice
from geosoil.frameworks.trrp.published_values import is_lead
from geosoil.frameworks.trrp.tier1_rows import overlapped_rows, rows_of_substance
from geosoil.frameworks.user_tables import LEAD_MISMATCH, PCL_NAMES, LevelRow, UserTables
from geosoil.notices import Notice, short_list

_NO_TABLE = (
    "This site has no copy of TCEQ's Tier 1 table, so its protective concentration levels (PCLs) "
    "for analytes other than lead are calculated from EPA's data and can be far from TCEQ's. For a "
    "submittal, download TCEQ's PCL workbook and add it on the app's Library page, or name the "
    "file in the settings (tables.tier1)."
)
# TCEQ may list these only under the name of their total.
_TOTALS = {"pcb": "PCBs", "dioxin": "Dioxin TEQ"}


@dataclass(frozen=True, eq=False)
class Tier1Entry:
    """One chemical's entry in the table, for the site's land use and groundwater class."""

    table: UserTables
    entry: Chemical
    context: Context

    def rows(self, pathway: str) -> list[LevelRow]:
        """The level for each source size, smallest first."""
        return self.table.by_size(self.entry, pathway, self.context.settings)

    @property
    def first_row(self) -> LevelRow | None:
        return next((row for pathway, _ in PCL_NAMES for row in self.rows(pathway)), None)

    @property
    def citation(self) -> str:
        """The row's name and place."""
        row = self.first_row
        return f'"{row.written}" ({row.source.partition(" (cell")[0]})' if row else ""

    def property_value(self, key: str) -> Quantity | None:
        return self.table.properties_of(self.entry.name).get(key)

    @property
    def water(self) -> Quantity | None:
        level = self.table.level(self.entry, "groundwater", self.context.settings)
        return level and level.named("GWGW", "Groundwater PCL in the Tier 1 table")

    @property
    def doubts(self) -> Doubts:
        misread = any(notice.code == LEAD_MISMATCH for notice in self.table.notices)
        return {"the Tier 1 table may have been misread": misread}


def listing_for(chemical: Chemical, context: Context) -> Tier1Entry | None:
    """The chemical's own entry, or else that of the chemical that it is assessed as."""
    if (table := context.tables.tier1) is None:
        return None
    given = context.analyte_settings(chemical.name)
    own = () if given.form or given.surrogate else (chemical.name, chemical.cas)
    is_whole = chemical.assessed_as.startswith(("Aroclor", "2,3,7,8-TCDD"))
    total = _TOTALS.get(chemical.group) if is_whole else None
    same = [name for name, is_same in rows_of_substance(chemical.name, table).items() if is_same]
    return next(_listings((*own, chemical.like, total, *(same if own else ())), context), None)


def _listings(names: Iterable[str | None], context: Context) -> Iterator[Tier1Entry]:
    """The entries of these names that have a level for the site."""
    if table := context.tables.tier1:
        entries = (Tier1Entry(table, Chemical(name), context) for name in names if name)
        yield from (entry for entry in entries if entry.first_row)


def overlapped_listings(fraction: Chemical, context: Context) -> list[Tier1Entry]:
    """The entries that limit a fraction of a petroleum range which has no row of its own."""
    table = context.tables.tier1
    if not table or fraction.group != "petroleum" or any(_listings([fraction.name], context)):
        return []
    return list(_listings(overlapped_rows(fraction, table), context))


def other_basis(chemical: Chemical, context: Context) -> list[RowNotice]:
    """The warning for an unlisted general parameter that the table has in another form."""
    names = rows_of_substance(chemical.name, table) if (table := context.tables.tier1) else {}
    if not (rows := [listing.citation for listing in _listings(names, context)]):
        return []
    message = (
        f"The Tier 1 table lists {short_list(rows, 4, '; ')}, which may differ in form or basis "
        "from the lab's result, so that level is not applied. Convert the results to the table's "
        "basis and use the table's name for them."
    )
    return [RowNotice("warning", "tier1_other_basis", message)]


def not_listed(name: str) -> RowNotice:
    message = f"The Tier 1 table gives no {name} for this analyte, so GeoSoil calculates it."
    return RowNotice("info", "level_not_in_tier1_table", message)


def review(chemicals: Sequence[Chemical], context: Context) -> list[Notice]:
    """Warnings for the analytes whose levels are not the agency's, or rest on an assumption."""
    ranges = {one.name: notice for one in chemicals if (notice := _range_rows(one, context))}
    others = [one for one in chemicals if one.name not in ranges]
    return [*_calculated(others, context), *ranges.values(), *_total_chromium(chemicals, context)]


def _range_rows(chemical: Chemical, context: Context) -> Notice | None:
    """Name the rows that a petroleum range takes, if it has none of its own."""
    if not isinstance(chemical, PetroleumRange) or any(_listings([chemical.name], context)):
        return None
    rows = dict.fromkeys(
        listing.citation
        for part in chemical.fractions
        for listing in (listing_for(part, context), *overlapped_listings(part, context))
        if listing
    )
    message = (
        f"The Tier 1 table has no row for {chemical.name}, so it takes the lowest levels of the "
        f"rows that it overlaps: {short_list(rows, 6, '; ')}."
    )
    if _is_listed(chemical, context):
        return Notice("info", "tier1_rows_overlapped", message, analyte=chemical.name)
    message += " Fractions that the table does not list are calculated too, and apply if lower."
    return Notice("warning", "not_in_tier1_table", message, analyte=chemical.name) if rows else None


def _total_chromium(chemicals: Sequence[Chemical], context: Context) -> Iterator[Notice]:
    """Say so where the total's own row is used with no results for hexavalent chromium."""
    for chemical in chemicals:
        is_unspeciated = (chemical.name, chemical.like) == ("Chromium", "Chromium(VI)")
        listing = listing_for(chemical, context) if is_unspeciated else None
        if listing and listing.entry.name != chemical.like:
            message = (
                f"Total chromium takes the Tier 1 table's row {listing.citation}, which assumes "
                "that the chromium is not hexavalent. If it may be, analyze for Chromium(VI), or "
                'assess it as hexavalent (analytes.Chromium.form = "hexavalent").'
            )
            yield Notice("warning", "form_assumed", message, analyte=chemical.name)


def _calculated(chemicals: Sequence[Chemical], context: Context) -> list[Notice]:
    settings = context.settings
    calculated = [
        chemical.name
        for chemical in chemicals
        if chemical.group
        and not is_lead(chemical)
        and not _is_listed(chemical, context)
        and not any(
            context.tables.by_size(chemical, one, settings) for one in ("contact", "leaching")
        )
    ]
    if not calculated:
        return []
    if context.tables.tier1 is None:
        return [Notice("warning", "no_tier1_table", _NO_TABLE)]
    message = (
        f"The Tier 1 table has no {settings.land_use} levels for "
        f"{short_list(calculated, 12, '; ')}, so their levels are calculated from EPA's data. If "
        "the table lists one under another name, enter that name as an alias (aliases)."
    )
    return [Notice("warning", "not_in_tier1_table", message)]


def _is_listed(chemical: Chemical, context: Context) -> bool:
    parts = chemical.fractions if isinstance(chemical, PetroleumRange) else (chemical,)
    return all(listing_for(part, context) for part in parts)
