"""The tables that the pages show: their columns, filters and order.

Titles and units come from ``geosoil.results.schema``. A column that a stored table lacks is left
out.
"""

from dataclasses import dataclass

from geosoil.frameworks.framework import Framework
from geosoil.results import schema

# The kinds of column that ``cells.html`` knows by another name.
_CELL_KINDS = {
    "count": "number",
    "measured": "number",
    "flag": "text",
    "code": "words",
    "prose": "long",
}


@dataclass(frozen=True)
class PageColumn:
    """A column of a stored table. ``kind`` chooses how ``cells.html`` writes it."""

    name: str
    kind: str

    @property
    def _definition(self) -> schema.Column:
        return schema.COLUMNS["depth" if self.kind == "interval" else self.name]

    def label(self, framework: Framework) -> str:
        return self._definition.label(framework)

    @property
    def unit(self) -> str:
        """Empty for an interval, because each of its cells states the unit."""
        return "" if self.kind == "interval" else self._definition.unit


@dataclass(frozen=True)
class PageTable:
    """``view`` is the group that it is stored in. ``order`` is how it is sorted at first.

    Each of the ``filters`` is one of its columns.
    """

    view: str
    columns: tuple[PageColumn, ...]
    empty: str
    filters: tuple[str, ...] = ("analyte",)
    order: tuple[str, ...] = ()


def _columns(names: str, **special: str) -> tuple[PageColumn, ...]:
    """The named columns. ``special`` overrides the kind of cell for some of them."""
    special = {"location": "boring", "top": "interval", "severity": "severity", **special}
    usual = {name: schema.COLUMNS[name].kind for name in names.split()}
    return tuple(
        PageColumn(name, special.get(name) or _CELL_KINDS.get(kind, kind))
        for name, kind in usual.items()
    )


_SAMPLE = "location top analyte result_mg_kg"
_NOTICES = _columns("severity message", message="notice")
_UCL = "count detections maximum_mg_kg area_weighted_mean_mg_kg ucl_mg_kg ucl_method note"
_NO_STATISTICS = "There is nothing to summarize."

TABLES = {
    "results": PageTable(
        "main",
        _columns(f"{_SAMPLE} critical_level_mg_kg ratio status governing zone"),
        "There are no results.",
        ("analyte", "status", "zone"),
        ("status", "-ratio"),
    ),
    "locations": PageTable(
        "main",
        _columns(
            "location analyte depth_to_water l1 l2 surface_critical_level_mg_kg "
            "subsurface_critical_level_mg_kg highest_result_mg_kg worst_ratio status"
        ),
        "There are no borings.",
        ("analyte", "status"),
        ("status", "-worst_ratio"),
    ),
    "groundwater_wells": PageTable(
        "main",
        _columns(
            "well analyte fraction date result_mg_l level_mg_l ratio status highest_mg_l trend"
        ),
        "There are no groundwater results.",
        ("analyte", "status"),
        ("status", "-ratio"),
    ),
    "groundwater": PageTable(
        "main",
        _columns("well date analyte fraction result_mg_l level_mg_l ratio status"),
        "There are no groundwater results.",
        ("well", "analyte", "status"),
    ),
    "sources": PageTable(
        "main",
        _columns(
            "source analyte area_acres length_m delineated dilution_factor dilution_basis "
            "lowest_leaching_level_mg_kg exceeding_borings"
        ),
        "No result reaches its assessment level, so there is no source area.",
        order=("-exceeding_borings", "-area_acres"),
    ),
    "zones": PageTable(
        "main",
        _columns(
            "analyte zone area_acres thickness volume_yd3 volume_m3 uncertain_share "
            "off_site_volume_m3 soil_tonnes contaminant_kg delineated open_below",
            uncertain_share="share",
        ),
        "No mapped boring exceeds, so there is no exceedance zone.",
        ("analyte", "zone"),
        ("-volume_m3",),
    ),
    "gaps": PageTable(
        "main",
        _columns("kind analyte location source message"),
        "There are no data gaps. Every source has clean borings around it and clean samples below.",
        ("analyte", "kind"),
    ),
    "proposed_borings": PageTable(
        "proposals",
        _columns("name target_depth reason analytes x y off_site"),
        "No further boring is proposed.",
        (),
    ),
    "statistics": PageTable(
        "statistics", _columns(f"area analyte {_UCL}"), _NO_STATISTICS, ("area", "analyte")
    ),
    "statistics_by_zone": PageTable(
        "statistics",
        _columns(f"area analyte zone {_UCL}"),
        _NO_STATISTICS,
        ("area", "analyte", "zone"),
    ),
    "background": PageTable(
        "statistics",
        _columns("analyte count detections mean_mg_kg upper_limit_mg_kg upper_limit_method note"),
        "No boring is marked as background.",
    ),
    "sensitivity": PageTable(
        "sensitivity",
        _columns(
            "analyte input exceedances could_clear could_add range_tried best_case", input="words"
        ),
        "No exceedance depends on a missing or default input.",
    ),
    "sensitivity_areas": PageTable(
        "sensitivity",
        _columns(
            "source analyte area_acres thiessen_acres idw_acres kriging_acres "
            "clean_borings_acres straddles"
        ),
        "There is no source area to outline.",
    ),
    "sensitivity_notices": PageTable("sensitivity", _NOTICES, "", ()),
    "notices": PageTable("main", _NOTICES, "There are no notices.", ("severity",)),
    "differences": PageTable(
        "against",
        _columns(f"{_SAMPLE} level_before level_after status_before status_after"),
        "Every result has the same level and status in both runs.",
        ("analyte", "status_before", "status_after"),
    ),
}
