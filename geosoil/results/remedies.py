"""What to do about each kind of warning, in plain words, and which statuses that could change."""

from dataclasses import dataclass
from enum import Enum, auto


class ResultGroup(Enum):
    """The results whose status a remedy could change, among those that its warnings concern."""

    # Results that fail or may fail by leaching alone, whose level evidence could raise.
    LEACHING = auto()
    # LEACHING and NEAR_LEVEL together, for the analytes whose levels depend on the gradient.
    FLOW = auto()
    # Detections within a factor of ten of their level, which could move either way.
    NEAR_LEVEL = auto()
    INCONCLUSIVE = auto()
    # Inconclusive results, and contaminants that have no level.
    UNDECIDED = auto()
    ANY = auto()
    # The remedy is about soil or water that no result describes.
    NONE = auto()


@dataclass(frozen=True)
class Remedy:
    """``codes`` names the warnings that it settles. ``{level}`` stands for the level's word."""

    key: str
    title: str
    advice: str
    could_change: ResultGroup
    codes: str = ""


CHECK_READING = Remedy(
    "reading",
    "Check how the files were read",
    "Something in the files was assumed or left out. Confirm it, or correct it.",
    ResultGroup.ANY,
)
REMEDIES = (
    Remedy(
        "tier1",
        "Use TCEQ's own Tier 1 table",
        "Calculated levels can be far from the published ones. Add TCEQ's current workbook.",
        ResultGroup.NEAR_LEVEL,
        "no_tier1_table tier1_lead_mismatch tier1_unchecked",
    ),
    Remedy(
        "delineate",
        "Delineate the sources",
        "A source gets credit for its size only if its extent is known. Drill the proposed "
        "borings, or draw the source if you know its extent.",
        ResultGroup.LEACHING,
        "not_delineated affected_outside_sources no_dilution_undelineated",
    ),
    Remedy(
        "place",
        "Place the borings that have no coordinates",
        "Until every affected boring has coordinates, no source of that analyte is delineated.",
        ResultGroup.LEACHING,
        "boring_not_placed source_extent_unknown",
    ),
    Remedy(
        "sample_deeper",
        "Sample below the affected soil",
        "With no clean sample beneath it, the affected soil has no known bottom.",
        ResultGroup.LEACHING,
        "no_clean_sample_below",
    ),
    Remedy(
        "aquifer",
        "Describe the aquifer",
        "A site-specific dilution factor needs the aquifer's conductivity, thickness and "
        "gradient, and the precipitation.",
        ResultGroup.LEACHING,
        "source_over_30_acres aquifer_incomplete",
    ),
    Remedy(
        "flow",
        "Confirm the groundwater flow",
        "The water levels do not give a reliable direction and gradient. Check them, or set the "
        "flow yourself.",
        ResultGroup.FLOW,
        "flow_uncertain gradient_implausible level_water_table",
    ),
    Remedy(
        "water_depth",
        "Confirm the depth to water",
        "Clean soil above the water table raises the leaching level only where the depth to water "
        "is known. Gauge it, or enter it.",
        ResultGroup.LEACHING,
        "depth_to_water_unknown water_met_nearby water_above_ground water_table_extrapolated "
        "water_not_mapped class_3_depth_unknown",
    ),
    Remedy(
        "soil_type",
        "Give the soil type",
        "Where the soil is not logged, the most protective type is assumed. Add the logs, or "
        "enter the type.",
        ResultGroup.LEACHING,
        "soil_type_unknown log_incomplete",
    ),
    Remedy(
        "ph",
        "Measure soil pH",
        "How tightly soil holds a metal depends on its pH. Measure it at the affected depths.",
        ResultGroup.LEACHING,
        "ph_unknown ph_not_at_depth",
    ),
    Remedy(
        "carbon",
        "Measure organic carbon",
        "Organic carbon reduces the leaching of organic chemicals. Measure it in clean soil near "
        "the affected depths.",
        ResultGroup.LEACHING,
        "carbon_not_at_depth",
    ),
    Remedy(
        "kd",
        "Measure Kd where the pH is extreme",
        "The published partition coefficients (Kd) do not cover this soil's pH.",
        ResultGroup.NEAR_LEVEL,
        "ph_outside_table ph_above_9",
    ),
    Remedy(
        "laboratory",
        "Ask the lab for conclusive results",
        "These results cannot show that the {level} is met. Ask for lower reporting limits, a "
        "diluted rerun, dry weights or a corrected file, as each warning says.",
        ResultGroup.INCONCLUSIVE,
        "limit_above_level over_range wet_weight_inconclusive unreadable_inconclusive",
    ),
    Remedy(
        "levels",
        "Supply the missing {level}s",
        "Some analytes lack a {level}, or a value that it needs. Add a table that lists them, "
        "choose a surrogate, or enter the value.",
        ResultGroup.UNDECIDED,
        "no_level no_level_table pathway_missing leaching_figure_missing contact_figure_missing "
        "contact_level_missing no_contact_level",
    ),
    Remedy(
        "routes",
        "Complete the direct-contact levels",
        "A route of exposure is left out for lack of data, so the {level} may be too high.",
        ResultGroup.NEAR_LEVEL,
        "route_missing vapour_missing dispersion_out_of_range texas_own_rule",
    ),
    Remedy(
        "depth_scope",
        "Compare with one leaching level per source",
        "Each boring can have its own leaching level, or the whole source can share its lowest. "
        "The choice changes a status here, so a reviewer may ask for both.",
        ResultGroup.NEAR_LEVEL,
        "depth_scope_matters",
    ),
    Remedy(
        "source_size",
        "Confirm the size of the small sources",
        "The agency may size these sources differently, which would lower their levels.",
        ResultGroup.NEAR_LEVEL,
        "sources_together larger_at_wide_level",
    ),
    Remedy(
        "form",
        "Find out which form of the metal is present",
        "A total is assessed as its most toxic form until the lab reports each form.",
        ResultGroup.NEAR_LEVEL,
        "form_assumed form_untested",
    ),
    Remedy(
        "groundwater",
        "Sample the groundwater",
        "Affected soil reaches the water table, so soil results alone cannot show that the "
        "groundwater is protected.",
        ResultGroup.NONE,
        "reaches_water_table below_water_table",
    ),
    Remedy(
        "vapor",
        "Evaluate vapor intrusion",
        "A building is near a volatile chemical, and these levels do not cover indoor air.",
        ResultGroup.NONE,
        "building_near_volatiles",
    ),
    Remedy(
        "btex",
        "Analyze for benzene and toluene",
        "The level for a petroleum range does not cover benzene or toluene.",
        ResultGroup.NONE,
        "btex_not_analyzed",
    ),
)
