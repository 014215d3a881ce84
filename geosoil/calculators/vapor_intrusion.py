"""Standards for soil vapor and groundwater that protect indoor air."""

from typing import Literal

from geosoil.calculation import PUBLISHED, Explanation, Quantity, derive, highest
from geosoil.calculators import Calculator
from geosoil.calculators.given import ChemicalProperties, bad_input, given, optional, sheet
from geosoil.equations import vapor_intrusion as vapor
from geosoil.equations.transport import REVIEW
from geosoil.frameworks.bc_csst import vapor as standards
from geosoil.frameworks.bc_csst.vapor import ALPHAS
from geosoil.settings.fields import Section, setting

_TITLE = "Vapor intrusion"
_STRIPPED_DEPTH = Quantity(
    "d", "Depth of groundwater that loses its vapor", 1.0, "m", PUBLISHED, vapor.MASS_FLUX
)
_NOTES = (
    "These are the 2005 review's proposals, not British Columbia's present standards.",
    (
        "The soil vapor and groundwater standards require 1 m of soil under the "
        "foundation. No standard applies if there is an earthen basement, fractured rock, "
        "cobbles, or a conduit from the source."
    ),
    "The groundwater standard is for a dissolved plume, with no affected soil or free product.",
)


class Inputs(Section):
    chemical: str | None = setting(
        "Chemical", "Supplies any properties left blank.", max_length=200
    )
    land_use: Literal["residential", "commercial", "high_density_residential"] = setting(
        "Land use", "Sets the time indoors and the attenuation factors.", "residential"
    )
    rfc_mg_m3: float | None = setting(
        "Tolerable concentration", "The RfC.", unit="mg/m³", ge=1e-12, le=1e6
    )
    unit_risk_per_ug_m3: float | None = setting(
        "Unit risk", "Divide a value per mg/m³ by 1,000.", unit="per µg/m³", ge=1e-15, le=1e3
    )
    rfd_mg_kg_day: float | None = setting(
        "Tolerable daily intake", "Used if there is no RfC.", unit="mg/kg/day", ge=1e-12, le=1e6
    )
    slope_factor: float | None = setting(
        "Slope factor", "Used if there is no unit risk.", unit="per mg/kg/day", ge=1e-12, le=1e9
    )
    henry: float | None = setting(
        "Henry's constant", "Dimensionless. Needed for groundwater.", ge=1e-15, le=1e6
    )
    solubility_mg_l: float | None = setting(
        "Solubility",
        "Sets the highest possible vapor concentration.",
        unit="mg/L",
        ge=1e-15,
        le=1e7,
    )
    vapour_pressure_atm: float | None = setting(
        "Vapor pressure",
        "Sets the highest vapor concentration over free product.",
        unit="atm",
        ge=1e-20,
        le=1e3,
    )
    molecular_weight: float | None = setting(
        "Molecular weight", "Needed with the vapor pressure.", unit="g/mol", ge=1, le=1e5
    )
    mole_fraction: float = setting("Mole fraction", "In a mixture.", 1.0, ge=1e-9, le=1)
    temperature_k: float = setting("Temperature", "Of the soil.", 285.0, "K", ge=200, le=400)
    background_air_mg_m3: float | None = setting(
        "Background in indoor air", "No target is set below it.", unit="mg/m³", ge=0, le=1e6
    )
    hazard_quotient: float = setting(
        "Target hazard quotient",
        "For non-cancer effects.",
        standards.QUOTIENT.value,
        ge=1e-6,
        le=10,
    )
    target_risk: float = setting(
        "Target cancer risk", "Over a lifetime.", standards.RISK.value, ge=1e-12, le=1e-2
    )
    subslab_alpha: float | None = setting(
        ALPHAS["subslab_alpha"][1], "Replaces the land use's.", ge=1e-12, le=1
    )
    soil_vapour_alpha: float | None = setting(
        ALPHAS["soil_vapour_alpha"][1], "Replaces the land use's.", ge=1e-12, le=1
    )
    groundwater_alpha: float | None = setting(
        ALPHAS["groundwater_alpha"][1], "Replaces the land use's.", ge=1e-12, le=1
    )
    building_width_m: float | None = setting(
        "Building width",
        "Across the groundwater flow. Give it and the ventilation to run the mass-flux check.",
        unit="m",
        ge=0.1,
        le=1e4,
    )
    ventilation_m3_hr: float | None = setting(
        "Building ventilation",
        "The volume that vapor mixes into, times its air changes per hour.",
        unit="m³/hr",
        ge=0.01,
        le=1e8,
    )
    darcy_velocity_m_yr: float = setting(
        "Darcy velocity",
        "For the mass-flux check. Few sites exceed the default.",
        500.0,
        "m/yr",
        ge=1e-3,
        le=1e6,
    )


def _air_level(inputs: Inputs, properties: ChemicalProperties) -> Quantity:
    level = standards.air_level(
        properties.chemical,
        inputs.land_use,
        given(inputs, "hazard_quotient", "HQ", vapor.EXHIBIT),
        given(inputs, "target_risk", "ILCR", vapor.EXHIBIT),
    )
    if level is None:
        raise bad_input(
            "A toxicity value is needed. Give rfc_mg_m3, unit_risk_per_ug_m3, rfd_mg_kg_day or "
            "slope_factor, or name a chemical that has one."
        )
    if background := optional(inputs, "background_air_mg_m3", "C_bg"):
        among = [level.named("C_risk", "Risk-based level in indoor air"), background]
        return highest("C_air", "Target in indoor air", among, vapor.EXHIBIT)
    return level


def _highest_vapor(inputs: Inputs, properties: ChemicalProperties) -> Quantity | None:
    """The highest vapor concentration over a solution or free product, if it can be calculated."""
    fraction = given(inputs, "mole_fraction", "X", vapor.EXHIBIT)
    limits = []
    if (henry := properties.get("henry")) and (solubility := properties.get("solubility_mg_l")):
        limits.append(
            derive(
                vapor.vapor_over_solution,
                mole_fraction=fraction,
                solubility=solubility,
                henry=henry,
            )
        )
    if pressure := optional(inputs, "vapour_pressure_atm", "VP"):
        limits.append(
            derive(
                vapor.vapor_over_product,
                mole_fraction=fraction,
                pressure=pressure,
                molecular_weight=properties.need("molecular_weight"),
                temperature=given(inputs, "temperature_k", "T", f"{REVIEW}, Table 4.5"),
            )
        )
    return highest("C_v,max", "Most vapor possible", limits, vapor.EXHIBIT) if limits else None


def _flux_limited(inputs: Inputs, air: Quantity) -> Quantity | None:
    """The result of the mass-flux check, if the user asked for it by describing the building."""
    width = optional(inputs, "building_width_m", "W")
    ventilation = optional(inputs, "ventilation_m3_hr", "Q")
    if not (width or ventilation or "darcy_velocity_m_yr" in inputs.model_fields_set):
        return None
    if not (width and ventilation):
        raise bad_input("The mass-flux check needs both building_width_m and ventilation_m3_hr.")
    return derive(
        vapor.flux_limited_level,
        air_level=air,
        ventilation=ventilation,
        velocity=given(inputs, "darcy_velocity_m_yr", "V", vapor.MASS_FLUX),
        width=width,
        depth=_STRIPPED_DEPTH,
    )


def _run(inputs: Inputs) -> Explanation:
    properties = ChemicalProperties(inputs, inputs.chemical)
    air = _air_level(inputs, properties)
    subslab, deep, at_water = (
        derive(
            vapor.vapor_level,
            air_level=air,
            attenuation=optional(inputs, key, symbol)
            or standards.attenuation(key, inputs.land_use),
        )
        for key, (symbol, _) in ALPHAS.items()
    )
    at_water = at_water.named("C_v,G", "Acceptable vapor at the water table")
    results: dict[str, Quantity | bool] = {
        "indoor_air_mg_m3": air,
        "subslab_vapour_mg_m3": subslab.named("C_SV", "Standard within 1 m of the foundation"),
        "soil_vapour_mg_m3": deep.named("C_DV"),
    }
    notes = list(_NOTES)
    henry, most = properties.get("henry"), _highest_vapor(inputs, properties)
    by_flux = _flux_limited(inputs, air)
    if most:
        results["most_vapour_mg_m3"] = most
        results["volatile_and_toxic"] = bool(most.value * standards.SCREENING_ALPHA > air.value)
    if most and most.value < at_water.value:
        results["water_table_vapour_mg_m3"] = at_water
        notes.append(
            "There is no groundwater standard, because the vapor concentration cannot reach "
            "the level of concern."
        )
    elif henry:
        level = derive(vapor.groundwater_level, vapor=at_water, henry=henry)
        if by_flux:
            results["unadjusted_groundwater_mg_l"] = level
            results["mass_flux_limits"] = bool(by_flux.value > level.value)
            name = "Groundwater standard after the mass-flux check"
            level = highest("C_gw,adj", name, [level, by_flux], vapor.MASS_FLUX)
        results["groundwater_mg_l"] = level
    else:
        notes.append("A groundwater standard needs Henry's constant. Enter it (henry).")
    return sheet(_TITLE, results, notes)


CALCULATORS = [
    Calculator(
        "vapour_intrusion",
        _TITLE,
        "British Columbia's proposed standards for soil vapor and groundwater under a building.",
        Inputs,
        _run,
        {"chemical": "Trichloroethene", "land_use": "residential"},
    )
]
