"""Every output column, defined once: its name, title, unit, kind and meaning."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from geosoil.results.format import capital
from geosoil.statistics.methods import UCL_METHODS

if TYPE_CHECKING:
    from geosoil.frameworks.framework import Framework

Kind = Literal[
    "text",  # a name, shown as it is
    "prose",  # one or more sentences
    "code",  # a fixed value such as "open_side", shown with spaces
    "status",
    "pathway",  # shown in the framework's own words
    "flag",
    "date",
    "count",
    "number",  # calculated, so shown to three significant digits
    "measured",  # measured or entered, so shown with every digit
    "result",  # a lab result, which may be a reporting limit or a lower bound
    "level",  # a cleanup level, which may be marked as provisional
    "coordinate",
    "degrees",  # a longitude or latitude
]
# The unit of a depth, which is the site's own.
DEPTH = "{depth}"
_GENERAL_TERMS = {
    "level": "level",
    "dilution": "dilution factor",
    "leaching": "leaching level",
    "contact": "direct-contact level",
    "surface": ", surface",
}


@dataclass(frozen=True)
class Column:
    """A column. Its ``title`` may hold placeholders for the framework's terms; see ``label``."""

    name: str
    title: str
    unit: str
    kind: Kind
    meaning: str

    def label(self, framework: "Framework | None") -> str:
        """The title in the framework's terms, such as "Critical PCL", or else in general ones."""
        terms = _GENERAL_TERMS
        if framework:
            terms = {
                "level": framework.level_word,
                "dilution": framework.dilution_word,
                "leaching": framework.pathway_word("leaching"),
                "contact": framework.pathway_word("contact"),
                "surface": ", surface" if framework.surface_depth else "",
            }
        title = self.title.format_map(terms)
        return capital(title) if self.title.startswith("{") else title

    def heading(self, framework: "Framework", depth_unit: str) -> str:
        """The title with its unit, such as "Critical PCL (mg/kg)"."""
        unit = f" ({self.unit.format(depth=depth_unit)})" if self.unit else ""
        return self.label(framework) + unit


_COLUMNS = (
    # The sample and its result
    Column("location", "Boring", "", "text", "The boring's name"),
    Column("sample", "Sample", "", "text", "The sample's name"),
    Column("top", "Top", DEPTH, "measured", "The depth to the top of the sample"),
    Column("bottom", "Bottom", DEPTH, "measured", "The depth to the bottom of the sample"),
    Column(
        "depth_unit", "Depth unit", "", "text", "The unit of the depths in this row: `ft` or `m`"
    ),
    Column("date", "Date", "", "date", "The date of sampling"),
    Column(
        "analyte",
        "Analyte",
        "",
        "text",
        "The name in the chemical table, or the lab's name if there is no match",
    ),
    Column("cas", "CAS number", "", "text", "The CAS registry number"),
    Column(
        "result_mg_kg",
        "Result",
        "mg/kg",
        "result",
        "The concentration. For a non-detect, its reporting limit",
    ),
    Column("detected", "Detected", "", "flag", "Whether the analyte was detected"),
    Column(
        "unreadable",
        "Unreadable",
        "",
        "flag",
        "Whether the result could not be read, and was kept as inconclusive",
    ),
    Column(
        "at_least",
        "Over range",
        "",
        "flag",
        "Whether the lab reported it as greater than the value shown",
    ),
    Column("qualifier", "Qualifier", "", "text", "The lab's qualifier"),
    Column("file", "File", "", "text", "The file that the result was read from"),
    Column("row", "Row", "", "count", "The row in that file"),
    # Conditions at the boring
    Column("x", "X", "", "coordinate", "The easting, in the borings' own coordinate system"),
    Column("y", "Y", "", "coordinate", "The northing, in the borings' own coordinate system"),
    Column("longitude", "Longitude", "", "degrees", "In WGS 84"),
    Column("latitude", "Latitude", "", "degrees", "In WGS 84"),
    Column(
        "land_use",
        "Land use",
        "",
        "text",
        "The [land uses](evidence.md#land-use) that apply at the boring",
    ),
    Column("zone", "Soil zone", "", "code", "`surface` or `subsurface`"),
    Column("source", "Source", "", "text", "The source area that contains the boring"),
    Column("depth_to_water", "Depth to water", DEPTH, "number", "The depth to water that was used"),
    Column(
        "depth_to_water_origin", "Depth to water from", "", "text", "Where that depth came from"
    ),
    Column(
        "soil_type",
        "Soil type",
        "",
        "text",
        "The most permeable soil type that [applies](evidence.md) at the boring",
    ),
    Column(
        "ph",
        "pH",
        "",
        "measured",
        "The lowest soil pH that applies at the boring. Empty if the default is used",
    ),
    Column(
        "affected", "Affected", "", "flag", "Whether any detection reaches the assessment level"
    ),
    Column(
        "affected_top",
        "Top of affected soil",
        DEPTH,
        "number",
        "The depth to the top of the L1 interval",
    ),
    Column(
        "affected_bottom",
        "Bottom of affected soil",
        DEPTH,
        "number",
        "The depth to the bottom of the L1 interval",
    ),
    Column(
        "l1",
        "L1",
        DEPTH,
        "number",
        "The thickness of soil at or above the [L1 threshold](method.md#the-l1-threshold)",
    ),
    Column(
        "l2",
        "L2",
        DEPTH,
        "number",
        "The distance from the top of the L1 interval to the water table",
    ),
    Column(
        "kd_l_kg",
        "Kd",
        "L/kg",
        "number",
        "The soil-water partition coefficient used in the leaching level",
    ),
    Column(
        "dilution_factor",
        "{dilution}",
        "",
        "number",
        "The dilution factor used in the leaching level",
    ),
    Column(
        "required_depth",
        "Dry boring depth needed",
        DEPTH,
        "number",
        "If no water was found, the depth that a dry boring must reach for the soil to meet its "
        "leaching level",
    ),
    # Levels and statuses
    Column(
        "assessment_level_mg_kg",
        "Assessment level",
        "mg/kg",
        "number",
        "The concentration at or above which soil is affected",
    ),
    Column(
        "leaching_level_mg_kg",
        "{leaching}",
        "mg/kg",
        "number",
        "The soil level that protects groundwater",
    ),
    Column("contact_level_mg_kg", "{contact}", "mg/kg", "number", "The level for direct contact"),
    Column(
        "other_level_mg_kg",
        "Other pathways",
        "mg/kg",
        "number",
        "The lowest level of any other pathway",
    ),
    Column(
        "critical_level_mg_kg",
        "Critical {level}",
        "mg/kg",
        "level",
        "The level that the result is compared with",
    ),
    Column(
        "surface_critical_level_mg_kg",
        "Critical {level}{surface}",
        "mg/kg",
        "number",
        "The critical level for surface soil",
    ),
    Column(
        "subsurface_critical_level_mg_kg",
        "Critical {level}, subsurface",
        "mg/kg",
        "number",
        "The critical level for subsurface soil. Empty if the framework has one soil zone",
    ),
    Column(
        "governing",
        "Governed by",
        "",
        "pathway",
        "The pathway, or a minimum such as background, that sets the critical level",
    ),
    Column(
        "level_basis",
        "Basis",
        "",
        "text",
        "[`published`, `calculated` or `user`](frameworks.md#what-a-level-is)",
    ),
    Column(
        "provisional", "Provisional", "", "flag", "Whether the level has a `provisional_reason`"
    ),
    Column(
        "provisional_reason",
        "Why provisional",
        "",
        "prose",
        "Each specific doubt about the level, then `calculated with unverified defaults` if "
        "that applies, separated by semicolons",
    ),
    Column("ratio", "Ratio", "", "number", "The result divided by the critical level"),
    Column(
        "status",
        "Status",
        "",
        "status",
        "The [status](method.md#critical-level-and-status) of the result",
    ),
    Column(
        "no_level_reason",
        "Why no level",
        "",
        "text",
        "Why the status is `no_level`: `contaminant with no level`, `general parameter`, "
        "`total whose parts are judged` or `no complete pathway`",
    ),
    Column(
        "status_after_excavation",
        "Status after excavation",
        "",
        "status",
        "The status once every [excavation](excavations.md), including any planned one, is "
        "complete. Empty if the site has none",
    ),
    Column(
        "travel_time_yr",
        "Travel time",
        "yr",
        "number",
        "The [travel time](method.md#travel-time) from the affected soil to the water table",
    ),
    Column(
        "done", "Done", "", "flag", "Whether the excavation is complete. If not, it is only planned"
    ),
    Column("soil_tons", "Soil", "short tons", "number", "The dry mass of the soil"),
    Column(
        "cost", "Cost", "", "number", "The cost at the rates under `[excavation]`, if any are set"
    ),
    Column("excavation", "Excavation", "", "text", "The excavation that the sample would confirm"),
    Column(
        "highest_result_mg_kg",
        "Highest detection",
        "mg/kg",
        "measured",
        "The highest detected concentration",
    ),
    Column(
        "worst_ratio",
        "Worst ratio",
        "",
        "number",
        "The highest ratio of a detection to its critical level",
    ),
    # Source areas
    Column("method", "Method", "", "code", "The method that drew the outline"),
    Column("area_m2", "Area", "m²", "number", "The area"),
    Column("area_acres", "Area", "acres", "number", "The area"),
    Column(
        "off_site_acres", "Off site", "acres", "number", "The area beyond the property boundary"
    ),
    Column("length_m", "Lateral length", "m", "number", "The extent along the groundwater flow"),
    Column("width_m", "Width", "m", "number", "The extent across the groundwater flow"),
    Column(
        "delineated",
        "Delineated",
        "",
        "flag",
        "Whether the source's extent is known. It is if clean borings surround it at every "
        "affected depth, if you drew it, or if the settings assume so. Otherwise its area is a "
        "lower bound",
    ),
    Column(
        "dilution_basis", "{dilution} basis", "", "code", "`default`, `site-specific` or `user`"
    ),
    Column(
        "default_dilution_factor",
        "Default {dilution}",
        "",
        "number",
        "The framework's default factor for this source",
    ),
    Column(
        "lowest_leaching_level_mg_kg",
        "Lowest {leaching}",
        "mg/kg",
        "number",
        "The lowest leaching level among the affected borings",
    ),
    Column("affected_borings", "Affected borings", "", "count", "The number of affected borings"),
    Column(
        "exceeding_borings",
        "Exceeding borings",
        "",
        "count",
        "The number of borings with an exceedance",
    ),
    # Exceedance zones
    Column("off_site_area_m2", "Off site", "m²", "number", "The area beyond the property boundary"),
    Column("thickness", "Thickness", DEPTH, "number", "The volume divided by the area"),
    Column("volume_m3", "Volume", "m³", "number", "The volume in place"),
    Column("volume_yd3", "Volume", "yd³", "number", "The volume in place"),
    Column(
        "off_site_volume_m3", "Off site", "m³", "number", "The volume beyond the property boundary"
    ),
    Column("soil_tonnes", "Soil", "tonnes", "number", "The dry mass of soil, in metric tons"),
    Column(
        "off_site_soil_tonnes",
        "Off site",
        "tonnes",
        "number",
        "The mass of soil beyond the property boundary",
    ),
    Column("contaminant_kg", "Contaminant", "kg", "number", "The mass of the analyte"),
    Column(
        "off_site_contaminant_kg",
        "Off site",
        "kg",
        "number",
        "The mass of the analyte beyond the property boundary",
    ),
    Column(
        "borings", "Borings", "", "count", "The number of borings with an exceedance in the zone"
    ),
    Column(
        "uncertain_share",
        "Uncertain",
        "",
        "number",
        "The share of the volume, from 0 to 1, that is more than 100 ft from a boring that exceeds",
    ),
    Column(
        "open_below",
        "Open below",
        "",
        "flag",
        "Whether the zone's bottom is unknown, because no passing sample lies below it",
    ),
    # Data gaps, proposed borings and notices
    Column(
        "kind", "Kind", "", "code", "The [kind of gap](decisions.md#data-gaps-and-proposed-borings)"
    ),
    Column(
        "side", "Side", "", "text", "The compass directions in which the source is not delineated"
    ),
    Column("depth", "Depth", DEPTH, "number", "The bottom of the deepest sample concerned"),
    Column(
        "level_mg_kg", "Level", "mg/kg", "number", "The level that the sample was compared with"
    ),
    Column("message", "Message", "", "prose", "What was found, and what to do about it"),
    Column("name", "Name", "", "text", "The name of the proposed boring"),
    Column("reason", "Reason", "", "prose", "Why the boring is proposed"),
    Column(
        "analytes", "Analytes", "", "prose", "The analytes to test for, separated by semicolons"
    ),
    Column("target_depth", "Target depth", DEPTH, "number", "How deep to drill"),
    Column("off_site", "Off site", "", "flag", "Whether it lies beyond the property boundary"),
    Column("severity", "Severity", "", "text", "`warning` or `info`"),
    Column("code", "Code", "", "text", "A fixed name for the kind of notice, to filter by"),
    # Statistics and background
    Column("area", "Area", "", "text", "The whole site, or an exposure area"),
    Column("count", "Samples", "", "count", "The number of results"),
    Column("detections", "Detections", "", "count", "The number of detections"),
    Column(
        "maximum_mg_kg",
        "Highest detection",
        "mg/kg",
        "number",
        "The highest detected concentration",
    ),
    Column("mean_mg_kg", "Mean", "mg/kg", "number", "The mean concentration"),
    Column(
        "standard_deviation_mg_kg",
        "Standard deviation",
        "mg/kg",
        "number",
        "The standard deviation",
    ),
    Column(
        "area_weighted_mean_mg_kg",
        "Area-weighted mean",
        "mg/kg",
        "number",
        "The mean of the borings, weighted by their Thiessen cells",
    ),
    Column(
        "ucl_mg_kg",
        "95% UCL",
        "mg/kg",
        "number",
        "The recommended 95% upper confidence limit of the mean (UCL)",
    ),
    Column("ucl_method", "UCL method", "", "text", "The method of the recommended UCL"),
    *(
        Column(
            f"ucl_{key}_mg_kg", f"{name} UCL", "mg/kg", "number", f"The UCL by this method: {name}"
        )
        for key, name in UCL_METHODS.items()
    ),
    Column("note", "Note", "", "prose", "Remarks on this row"),
    Column(
        "upper_limit_mg_kg",
        "Upper limit",
        "mg/kg",
        "number",
        "The [upper limit of background](statistics.md)",
    ),
    Column("upper_limit_method", "Upper limit method", "", "text", "The method of that limit"),
    Column("setting", "Setting", "", "text", "The setting that would adopt this background"),
    # Sensitivity
    Column(
        "rank",
        "Rank",
        "",
        "count",
        "The input's rank for this analyte, where 1 is the most useful to measure",
    ),
    Column("input", "Input", "", "text", "The missing input that was varied"),
    Column("exceedances", "Exceedances", "", "count", "The number of results that exceed now"),
    Column(
        "could_clear",
        "Could clear",
        "",
        "count",
        "How many of those would meet at the most favorable value tried",
    ),
    Column(
        "could_add",
        "Could add",
        "",
        "count",
        "How many more would exceed at the least favorable value tried",
    ),
    Column("range_tried", "Range tried", "", "prose", "The values that were tried"),
    Column("best_case", "Best case", "", "prose", "The values that clear the most exceedances"),
    Column("thiessen_acres", "Thiessen", "acres", "number", "The area by Thiessen cells"),
    Column(
        "idw_acres", "Inverse distance", "acres", "number", "The area by inverse distance weighting"
    ),
    Column("kriging_acres", "Kriging", "acres", "number", "The area by kriging"),
    Column(
        "clean_borings_acres",
        "To clean borings",
        "acres",
        "number",
        "The area out to the surrounding clean borings",
    ),
    Column("min_acres", "Smallest area", "acres", "number", "The smallest of these areas"),
    Column("max_acres", "Largest area", "acres", "number", "The largest of these areas"),
    Column(
        "straddles",
        "Straddles a size limit",
        "",
        "flag",
        "Whether that range crosses a size at which the framework's defaults change",
    ),
    Column("limit_acres", "Size limit", "acres", "number", "The size limit that the range crosses"),
    # Wells and groundwater flow
    Column(
        "within_30_m",
        "Within 30 m",
        "",
        "flag",
        "Whether a volatile chemical is, or may be, within 30 m of the building",
    ),
    Column(
        "distance_m",
        "Distance to a volatile",
        "m",
        "number",
        "The distance to the nearest volatile chemical, even beyond 30 m",
    ),
    Column("nearest", "Nearest", "", "text", "The boring, well or source area at that distance"),
    Column("soil_volatiles", "In soil", "", "prose", "The volatiles in soil within 30 m"),
    Column(
        "groundwater_volatiles",
        "In groundwater",
        "",
        "prose",
        "The volatiles detected in groundwater within 30 m, on any date",
    ),
    Column(
        "groundwater_mg_l",
        "Result",
        "mg/L",
        "measured",
        "The groundwater result, or the limit of a non-detect",
    ),
    Column(
        "vapor_standard_mg_l",
        "Vapor standard",
        "mg/L",
        "number",
        "The concentration in groundwater that protects indoor air",
    ),
    Column(
        "vapor_status",
        "Status for vapor",
        "",
        "status",
        "The result's status against that standard. Empty if there is no result",
    ),
    Column("finding", "Finding", "", "prose", "What the screen found, and what to do"),
    Column(
        "questions",
        "Questions",
        "",
        "prose",
        "The conditions to check, any of which rules out the generic standard",
    ),
    Column("fraction", "Fraction", "", "text", "`dissolved`, `total`, or empty if not stated"),
    Column(
        "result_mg_l",
        "Result",
        "mg/L",
        "result",
        "The concentration. For a non-detect, its reporting limit",
    ),
    Column(
        "level_mg_l",
        "Groundwater {level}",
        "mg/L",
        "level",
        "The concentration in groundwater that the leaching level is set to protect",
    ),
    Column(
        "exceeds_as",
        "Exceeds as",
        "",
        "code",
        "The name of the total, if the result exceeds only as part of that total",
    ),
    Column("highest_mg_l", "Highest", "mg/L", "measured", "The highest detection on any date"),
    Column("highest_date", "Date of highest", "", "date", "The date of the highest detection"),
    Column("dates", "Dates", "", "count", "The number of dates sampled"),
    Column("dates_exceeding", "Dates exceeding", "", "count", "How many of those dates exceed"),
    Column(
        "trend",
        "Trend",
        "",
        "code",
        "`increasing`, `decreasing`, `no_trend` or `not_detected`, given four or more dates",
    ),
    Column(
        "trend_s",
        "Mann-Kendall S",
        "",
        "measured",
        "The number of rising pairs of results minus the number of falling pairs",
    ),
    Column("trend_p", "Trend p", "", "number", "The one-sided p-value of the Mann-Kendall test"),
    Column("well", "Well", "", "text", "The well's name"),
    Column("head", "Head", DEPTH, "number", "The elevation of the water level"),
    Column(
        "azimuth_deg", "Azimuth", "degrees", "number", "The direction that groundwater flows toward"
    ),
    Column("gradient", "Gradient", "", "number", "The hydraulic gradient"),
    Column("azimuth_from", "Azimuth from", "", "text", "The data that gave the direction"),
    Column("gradient_from", "Gradient from", "", "text", "The data that gave the gradient"),
    # Only in the workbook, the report and the app
    Column(
        "lowest_critical_level_mg_kg",
        "Lowest critical {level}",
        "mg/kg",
        "number",
        "The analyte's lowest critical level",
    ),
    Column(
        "highest_critical_level_mg_kg",
        "Highest critical {level}",
        "mg/kg",
        "number",
        "The analyte's highest critical level",
    ),
    Column("detects", "Detections", "", "count", "The number of detections of an analyte"),
    Column("value", "Value", "", "measured", "The value of an input"),
    Column("role", "Role", "", "code", "What a file was read as"),
    Column("sha256", "SHA-256", "", "text", "The hash of an input file"),
    Column(
        "level_before",
        "Level before",
        "mg/kg",
        "number",
        "The critical level in the other run",
    ),
    Column("level_after", "Level after", "mg/kg", "number", "The critical level in this run"),
    Column("status_before", "Status before", "", "status", "The status in the other run"),
    Column("status_after", "Status after", "", "status", "The status in this run"),
)
COLUMNS = {item.name: item for item in _COLUMNS}


def column(name: str) -> Column:
    """The column with this name. A name that is not defined here is used as its own title."""
    return COLUMNS.get(name) or Column(name, capital(name.replace("_", " ")), "", "text", "")
