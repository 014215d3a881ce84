"""The PCLs for contact with soil: TotSoilComb at the surface, and vapor from below it."""

from geosoil.calculation import PUBLISHED, Quantity, derive, lowest, where
from geosoil.chemicals import TOXICITY, Chemical, chemical_property
from geosoil.equations import exposure, partitioning, volatilization
from geosoil.frameworks.common import contact, pores, sorption
from geosoil.frameworks.common.contact import CANCER, HAZARD, Routes
from geosoil.frameworks.common.missing import missing_contact, missing_vapor, untested_routes
from geosoil.frameworks.common.soil_screening import LARGE_ACRES, SMALL_ACRES
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import BoringConditions, Levels, Pathway, RowNotice, Zone
from geosoil.frameworks.trrp import published_values
from geosoil.frameworks.trrp.receptors import LABEL, receptor
from geosoil.frameworks.trrp.rounding import as_tabled
from geosoil.frameworks.trrp.vegetables import vegetable_routes

SURFACE: tuple[Zone, ...] = ("surface",)
RISK_SUM, HAZARD_SUM = "cumulative_risk", "hazard_index"
_WHOLLY_AVAILABLE = chemical_property("rbaf", 1.0, PUBLISHED, exposure.RBEL)
_NO_VEGETABLES = "TotSoilComb is missing the home-grown vegetable pathway, which needs"
_NO_UPTAKE = (
    f"{_NO_VEGETABLES} uptake factors that GeoSoil lacks for this analyte. Add TCEQ's Tier 1 table "
    "(tables.tier1), or enter the level from that table (analytes.NAME.contact_level_mg_kg)."
)
_NO_KOW = f"{_NO_VEGETABLES} log Kow and Koc. Enter both (analytes.NAME.log_kow, koc_l_kg)."
_OWN_RULE = (
    "30 TAC 350.76 has its own approach for PCBs and dioxins, but this PCL follows the general "
    "equations. Enter the level from the rule (analytes.NAME.contact_level_mg_kg)."
)
_TOO_LARGE = (
    "The inhalation PCL assumes a source of at most 30 acres. Enter the dispersion factor (Q/C) "
    "for this source's size (parameters.dispersion_large)."
)
_REASONS = {
    "route_missing": "the vegetable route is missing",
    "texas_own_rule": "the rule has its own approach for PCBs and dioxins",
    "dispersion_out_of_range": "the vapor model is for a source of up to 30 acres",
    "vapour_missing": "the vapor route is missing",
}


def _surface_kd(
    chemical: Chemical, conditions: BoringConditions, kd: Quantity | None, context: Context
) -> Quantity | None:
    """Kd in surface soil, which has more organic carbon than the soil that leaches."""
    koc = chemical.get("koc_l_kg")
    if koc is None or sorption.site_property(chemical, "kd_l_kg", context):
        return kd
    foc = pores.organic_carbon(conditions, context.parameter("contact_foc"), context)
    surface = derive(partitioning.organic_kd, koc=koc, foc=foc)
    return surface.named("K_d,s", "Partition coefficient of surface soil", exposure.RBEL)


def _vapor(
    chemical: Chemical, kd: Quantity | None, dispersion: Quantity, context: Context
) -> Quantity | None:
    inputs = contact.diffusion_inputs(chemical, kd)
    if inputs is None:
        return None
    soil = pores.pores(context)
    shared = {
        "bulk_density": soil["bulk_density"],
        "dispersion": dispersion,
        "interval": context.parameter("exposure_interval_s"),
    }
    diffusivity = derive(volatilization.apparent_diffusivity, **inputs, **soil)
    thickness = context.parameter("surface_thickness_cm")
    both = [
        derive(volatilization.diffusive_volatilization, diffusivity=diffusivity, **shared),
        derive(volatilization.mass_limited_volatilization, thickness=thickness, **shared),
    ]
    return lowest("VF_ss", "Volatilization factor", both, volatilization.SOIL_TO_AIR)


def _soil_to_air(vapor: Quantity | None, dispersion: Quantity, context: Context) -> Quantity:
    dust = derive(
        volatilization.particulate_emission,
        cover=context.parameter("vegetative_cover"),
        wind=context.parameter("wind_m_s"),
        threshold_wind=context.parameter("threshold_wind_m_s"),
        wind_function=context.parameter("wind_function"),
        dispersion=dispersion,
    )
    return derive(volatilization.vapor_and_dust, vapor=vapor, dust=dust) if vapor else dust


def _shares(levels: dict[str, Quantity], context: Context) -> dict[str, Quantity]:
    person = receptor(context)
    sums = {CANCER: (RISK_SUM, person.risk), HAZARD: (HAZARD_SUM, person.quotient)}
    return {
        sums[effect][0]: derive(exposure.unit_concentration, level=level, target=sums[effect][1])
        for effect, level in levels.items()
    }


def _published_lead(context: Context) -> Levels:
    value = published_values.LEAD_CONTACT_MG_KG[context.settings.land_use]
    level = Quantity(
        *LABEL.steps["contact"], value, "mg/kg", PUBLISHED, published_values.LEAD_GUIDANCE
    )
    return Levels([Pathway("contact", level, "published", SURFACE, required=True)])


def direct_contact(
    chemical: Chemical, conditions: BoringConditions, kd: Quantity | None, context: Context
) -> Levels:
    """The direct-contact PCLs for surface and subsurface soil. ``kd`` is that of leaching."""
    if published_values.is_lead(chemical):
        return _published_lead(context)
    if not any(map(chemical.get, TOXICITY)):
        pathway, notice = missing_contact(SURFACE)
        return Levels([pathway], notices=[notice])
    kd = _surface_kd(chemical, conditions, kd, context)
    inhaled, below = _inhalation(chemical, conditions, kd, context)
    rbaf, absd = (
        sorption.site_property(chemical, key, context) or chemical.get(key)
        for key in ("rbaf", "absd")
    )
    touched = contact.ingestion_and_dermal(
        chemical, receptor(context), rbaf or _WHOLLY_AVAILABLE, absd, LABEL
    )
    eaten = vegetable_routes(chemical, kd, context)
    effects = contact.combined([inhaled, touched, eaten or {}], LABEL, "contact")
    level = contact.governing(effects, LABEL, "contact")
    assert level is not None
    doubts = [
        RowNotice(
            "warning", "route_missing", _NO_UPTAKE if chemical.inorganic else _NO_KOW, eaten is None
        ),
        RowNotice("warning", "texas_own_rule", _OWN_RULE, chemical.group in ("pcb", "dioxin")),
        *below.notices,
    ]
    reasons = {_REASONS[doubt.code]: doubt.rows for doubt in doubts}
    surface = Pathway("contact", as_tabled(level, context), "calculated", SURFACE, reasons, True)
    return Levels(
        [surface, *below.pathways],
        shares=_shares(effects, context),
        notices=[*doubts, *untested_routes(chemical)],
    )


def _inhalation(
    chemical: Chemical, conditions: BoringConditions, kd: Quantity | None, context: Context
) -> tuple[Routes, Levels]:
    """The surface soil's inhalation route, and a volatile analyte's subsurface pathway."""
    air = contact.air_levels(chemical, receptor(context), LABEL)
    if not air:
        return {}, Levels()
    sizes = map(context.parameter, ("dispersion_small", "dispersion_large"))
    dispersion = where(conditions.source.within(SMALL_ACRES), *sizes)
    vapor = _vapor(chemical, kd, dispersion, context)
    routes = contact.inhalation_routes(air, _soil_to_air(vapor, dispersion, context), LABEL)
    if not chemical.volatile:
        return routes, Levels()
    if vapor is None:
        pathway, notice = missing_vapor()
        return routes, Levels([pathway], notices=[notice])
    deep = contact.combined(
        [contact.inhalation_routes(air, vapor, LABEL, "vapour")], LABEL, "vapour"
    )
    level = contact.governing(deep, LABEL, "vapour")
    assert level is not None
    too_large = conditions.source.area_acres.value > LARGE_ACRES
    too_large &= "dispersion_large" not in context.settings.parameters
    level = as_tabled(level, context)
    notice = RowNotice("warning", "dispersion_out_of_range", _TOO_LARGE, too_large)
    doubts = {_REASONS[notice.code]: too_large}
    pathway = Pathway("inhalation", level, zones=("subsurface",), doubts=doubts)
    return routes, Levels([pathway], notices=[notice])
