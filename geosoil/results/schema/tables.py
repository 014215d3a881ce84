"""The columns of each output table, in the order that they are written.

A new column goes last, so that spreadsheets that read columns by position keep working.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from geosoil.results.schema.columns import COLUMNS, Column

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Table:
    """A table with one row per ``row``. ``order`` lists its columns' names, separated by spaces.

    ``meanings`` explains the columns that have a narrower meaning here than in other tables.
    """

    row: str
    order: str
    meanings: Mapping[str, str] = field(default_factory=dict)

    @property
    def names(self) -> list[str]:
        return self.order.split()

    @property
    def columns(self) -> list[Column]:
        return [
            replace(COLUMNS[name], meaning=self.meanings.get(name, COLUMNS[name].meaning))
            for name in self.names
        ]

    def arrange(self, frame: "pd.DataFrame") -> "pd.DataFrame":
        """The frame with its columns in this table's order. It must have exactly these columns."""
        if differing := set(frame.columns) ^ set(self.names):
            raise KeyError(f"A table and geosoil.results.schema differ in {sorted(differing)}.")
        return frame if list(frame.columns) == self.names else frame[self.names]


_STATISTICS = (
    "count detections maximum_mg_kg mean_mg_kg standard_deviation_mg_kg "
    "area_weighted_mean_mg_kg ucl_mg_kg ucl_method ucl_student_t_mg_kg ucl_gamma_mg_kg "
    "ucl_land_h_mg_kg ucl_chebyshev_mg_kg ucl_kaplan_meier_t_mg_kg "
    "ucl_kaplan_meier_t_unrestricted_mg_kg ucl_kaplan_meier_chebyshev_mg_kg note "
    "ucl_kaplan_meier_gamma_mg_kg ucl_kaplan_meier_land_h_mg_kg"
)
_OF_GROUNDWATER = {
    "well": "The well or, for a grab sample, the boring",
    "provisional": "Whether the level depends on an unverified value",
    "ratio": "The result divided by the groundwater level",
    "status": "The [status](groundwater.md#levels-and-statuses) of the result",
}
TABLES = {
    "results": Table(
        "lab result",
        "location sample top bottom depth_unit analyte cas result_mg_kg detected zone source l1"
        " l2 dilution_factor kd_l_kg leaching_level_mg_kg contact_level_mg_kg other_level_mg_kg"
        " critical_level_mg_kg governing level_basis provisional ratio status qualifier "
        "at_least date file row provisional_reason no_level_reason status_after_excavation "
        "unreadable",
    ),
    "locations": Table(
        "boring and analyte",
        "location analyte x y longitude latitude depth_unit depth_to_water "
        "depth_to_water_origin soil_type ph affected affected_top affected_bottom source l1 l2 "
        "dilution_factor kd_l_kg leaching_level_mg_kg surface_critical_level_mg_kg "
        "subsurface_critical_level_mg_kg highest_result_mg_kg worst_ratio status required_depth"
        " land_use travel_time_yr",
        {"status": "The worst status among the boring's samples"},
    ),
    "sources": Table(
        "source area",
        "source analyte assessment_level_mg_kg method area_m2 area_acres off_site_acres "
        "length_m width_m delineated dilution_factor dilution_basis default_dilution_factor "
        "lowest_leaching_level_mg_kg affected_borings exceeding_borings",
        {"source": "The name of the source area"},
    ),
    "zones": Table(
        "polygon of soil that exceeds",
        "analyte zone area_m2 area_acres off_site_area_m2 top bottom thickness depth_unit "
        "volume_m3 volume_yd3 off_site_volume_m3 soil_tonnes off_site_soil_tonnes "
        "contaminant_kg off_site_contaminant_kg borings worst_ratio delineated open_below "
        "uncertain_share",
        {
            "top": "The shallowest depth of the zone",
            "bottom": "The greatest depth of the zone",
            "delineated": "Whether passing borings surround the zone",
        },
    ),
    "gaps": Table(
        "data gap",
        "kind analyte location source side depth depth_unit result_mg_kg level_mg_kg message",
        {"source": "The source area concerned"},
    ),
    "notices": Table(
        "notice",
        "severity code message file row location analyte",
        {
            "file": "The file concerned, if there is only one",
            "location": "The boring concerned, if there is only one",
            "analyte": "The analyte concerned, if there is only one",
        },
    ),
    "statistics": Table("area and analyte", f"area analyte {_STATISTICS}"),
    "statistics_by_zone": Table("area, analyte and soil zone", f"area analyte zone {_STATISTICS}"),
    "background": Table(
        "analyte",
        "analyte count detections maximum_mg_kg mean_mg_kg upper_limit_mg_kg upper_limit_method"
        " setting note",
    ),
    "sensitivity": Table(
        "analyte and missing input",
        "analyte rank input exceedances could_clear could_add range_tried best_case",
    ),
    "sensitivity_areas": Table(
        "source area",
        "source analyte method delineated area_acres thiessen_acres idw_acres kriging_acres "
        "clean_borings_acres min_acres max_acres straddles limit_acres note",
        {"source": "The name of the source area", "area_acres": "The area as assessed"},
    ),
    "proposed_borings": Table(
        "proposed boring",
        "name kind reason analytes x y longitude latitude target_depth depth_unit off_site",
        {"kind": "`step_out` or `deeper`"},
    ),
    "excavations": Table(
        "excavation",
        "name done area_m2 volume_m3 volume_yd3 depth depth_unit soil_tons cost",
        {
            "name": "The name of the excavation",
            "depth": "The depth of the floor below the original ground",
        },
    ),
    "proposed_excavations": Table(
        "proposed excavation",
        "name depth depth_unit area_m2 volume_m3 volume_yd3 open_below",
        {
            "name": "The name of the proposed excavation",
            "depth": "The depth of the floor below the original ground",
            "open_below": "Whether a boring in it ends in exceeding soil, so it may have to go "
            "deeper",
        },
    ),
    "confirmation_samples": Table(
        "proposed confirmation sample",
        "name excavation kind depth depth_unit x y",
        {
            "name": "The name of the sample",
            "kind": "`floor` or `wall`",
            "depth": "The depth to sample, below original ground",
        },
    ),
    "buildings": Table(
        "building",
        "name within_30_m distance_m nearest soil_volatiles groundwater_volatiles land_use well "
        "analyte groundwater_mg_l detected at_least vapor_standard_mg_l vapor_status finding "
        "questions",
        {
            "name": "The name of the building",
            "land_use": "The land use whose vapor standard applies",
            "well": "The well with the worst latest result within 30 m",
            "analyte": "The analyte of that result",
        },
    ),
    "groundwater": Table(
        "groundwater result",
        "well date analyte result_mg_l detected level_mg_l ratio status fraction sample cas "
        "qualifier at_least provisional exceeds_as file row",
        _OF_GROUNDWATER,
    ),
    "groundwater_wells": Table(
        "well, analyte and fraction",
        "well analyte fraction date result_mg_l detected at_least level_mg_l provisional ratio "
        "status highest_mg_l highest_date dates dates_exceeding trend trend_s trend_p",
        {
            **_OF_GROUNDWATER,
            "date": "The date of the latest result, which the next seven columns describe",
        },
    ),
    "wells": Table(
        "well reading",
        "well date head depth_to_water depth_unit",
        {"date": "The date of the reading", "depth_to_water": "The depth to water below ground"},
    ),
    "flow": Table("flow direction", "azimuth_deg gradient azimuth_from gradient_from"),
}
