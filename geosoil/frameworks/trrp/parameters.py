"""Texas's default values. Those in neither the guidance nor a worked sheet are unverified."""

from geosoil.calculation import UNVERIFIED
from geosoil.equations.exposure import RBEL
from geosoil.equations.partitioning import TIER_2
from geosoil.equations.volatilization import SOIL_TO_AIR
from geosoil.frameworks.protocol import Parameter

RECALLED = "from an AI model's memory, not checked against the rule"


def _unverified(
    symbol: str, name: str, value: float, unit: str, section: str, maximum: float = 1e12
) -> Parameter:
    source = f"30 TAC {section}, {RECALLED}"
    return Parameter(symbol, name, value, unit, source, UNVERIFIED, maximum=maximum)


_SOIL = {
    "bulk_density": Parameter("ρ_b", "Soil bulk density", 1.67, "g/cm³", TIER_2, maximum=2.6),
    "water_content": Parameter("θ_w", "Volumetric water content", 0.16, "", TIER_2, maximum=1),
    "air_content": Parameter("θ_a", "Volumetric air content", 0.21, "", TIER_2, maximum=1),
    "particle_density": Parameter("ρ_s", "Particle density", 2.65, "g/cm³", TIER_2),
    "foc": Parameter("f_oc", "Organic carbon, for leaching", 0.002, "", TIER_2, maximum=0.6),
    "contact_foc": Parameter("f_oc,s", "Organic carbon, for contact", 0.008, "", RBEL, maximum=0.6),
    "residential_surface_depth_m": _unverified(
        "z_s", "Depth of residential surface soil", 4.572, "m", "350.4"
    ),
    "commercial_surface_depth_m": Parameter(
        "z_s",
        "Depth of commercial surface soil",
        1.524,
        "m",
        TIER_2.removesuffix(", Tier 2 equation"),
    ),
}
_AIR = {
    "dispersion_small": _unverified(
        "Q/C", "Dispersion over 0.5 acre", 79.25, "g/m²-s per kg/m³", "350.75"
    ),
    "dispersion_large": Parameter(
        "Q/C", "Dispersion over 30 acres", 40.76, "g/m²-s per kg/m³", SOIL_TO_AIR
    ),
    "surface_thickness_cm": Parameter(
        "d_s", "Thickness of affected surface soil", 305.0, "cm", SOIL_TO_AIR
    ),
    "exposure_interval_s": Parameter("τ", "Exposure interval", 9.5e8, "s", SOIL_TO_AIR),
    "vegetative_cover": Parameter(
        "V", "Vegetative cover", 0.5, "", SOIL_TO_AIR, maximum=0.99, may_be_zero=True
    ),
    "wind_m_s": Parameter("U_m", "Mean wind speed", 4.8, "m/s", SOIL_TO_AIR),
    "threshold_wind_m_s": Parameter("U_t", "Threshold wind speed", 11.32, "m/s", SOIL_TO_AIR),
    "wind_function": Parameter("F_x", "Wind erosion function", 0.224, "", SOIL_TO_AIR),
}
_TARGETS = {
    "lifetime_yr": Parameter("AT_c", "Averaging time for cancer", 70.0, "yr", RBEL),
    "cumulative_risk": _unverified("RL_cum", "Cumulative risk limit", 1e-4, "", "350.72", 1),
    "hazard_index": _unverified("HI", "Hazard index limit", 10.0, "", "350.72"),
}
_RESIDENT = {
    "resident_days_yr": Parameter(
        "EF", "Resident's exposure frequency", 350.0, "days/yr", RBEL, maximum=365
    ),
    "resident_years": Parameter("ED", "Resident's exposure duration", 30.0, "yr", RBEL),
    "resident_soil_factor": Parameter(
        "IR_soil,adj", "Age-adjusted soil ingestion", 120.0, "mg-yr/kg-day", RBEL
    ),
    "resident_dermal_factor": Parameter(
        "DF_adj", "Age-adjusted dermal factor", 351.6, "mg-yr/kg-day", RBEL
    ),
    "resident_vegetable_factor": Parameter(
        "IR_bg,adj", "Age-adjusted root vegetable intake", 0.0012, "kg-yr/kg-day", RBEL
    ),
    "resident_water_factor": _unverified(
        "IR_w,adj", "Age-adjusted water intake", 0.8, "L-yr/kg-day", "350.74"
    ),
    "child_weight_kg": Parameter("BW", "Child's body weight", 15.0, "kg", RBEL),
    "child_soil_mg_day": Parameter("IR_soil", "Child's soil ingestion", 191.0, "mg/day", RBEL),
    "child_skin_cm2": Parameter("SA", "Child's skin area", 2200.0, "cm²", RBEL),
    "child_adherence_mg_cm2": Parameter("AF", "Child's soil adherence", 0.2, "mg/cm²", RBEL),
    "child_vegetables_kg_day": Parameter(
        "IR_bg", "Child's root vegetable intake", 0.001, "kg/day", RBEL
    ),
    "child_water_l_day": _unverified("IR_w", "Child's water intake", 0.64, "L/day", "350.74"),
    "root_correction": Parameter("VG_bg", "Root vegetable correction", 0.01, "", RBEL, maximum=1),
}
_WORKER = {
    "worker_days_yr": _unverified(
        "EF", "Worker's exposure frequency", 250.0, "days/yr", "350.74", 365
    ),
    "worker_years": _unverified("ED", "Worker's exposure duration", 25.0, "yr", "350.74"),
    "worker_weight_kg": _unverified("BW", "Worker's body weight", 70.0, "kg", "350.74"),
    "worker_soil_mg_day": _unverified(
        "IR_soil", "Worker's soil ingestion", 100.0, "mg/day", "350.74"
    ),
    "worker_skin_cm2": _unverified("SA", "Worker's skin area", 2500.0, "cm²", "350.74"),
    "worker_adherence_mg_cm2": _unverified(
        "AF", "Worker's soil adherence", 0.2, "mg/cm²", "350.74"
    ),
    "worker_water_l_day": _unverified("IR_w", "Worker's water intake", 1.4, "L/day", "350.74"),
}
_ABSORPTION = {
    "arsenic_rbaf": _unverified(
        "RBAF", "Arsenic's relative bioavailability", 0.78, "", "350.74", 1
    ),
    "arsenic_modifier": _unverified("MF", "Arsenic's slope factor modifier", 0.1, "", "350.74", 1),
    "inorganic_absd": _unverified(
        "ABS_d", "Default dermal absorption, inorganics", 0.01, "", "350.74", 1
    ),
    "organic_absd": _unverified(
        "ABS_d", "Default dermal absorption, semivolatiles", 0.1, "", "350.74", 1
    ),
}
# Each element's concentration in vegetables over that in soil (Br): above and below ground.
UPTAKE = {
    "aluminum": (0.0015, 0.00065),
    "antimony": (0.07, 0.03),
    "arsenic": (0.01, 0.008),
    "barium": (0.049, 0.015),
    "beryllium": (0.0036, 0.0015),
    "cadmium": (0.14, 0.064),
    "chromium": (0.0052, 0.0045),
    "cobalt": (0.01, 0.007),
    "copper": (0.29, 0.25),
    "manganese": (0.1, 0.05),
    "mercury": (0.0055, 0.014),
    "molybdenum": (0.1, 0.06),
    "nickel": (0.025, 0.008),
    "selenium": (0.015, 0.022),
    "silver": (0.17, 0.1),
    "thallium": (0.001, 0.0004),
    "tin": (0.01, 0.006),
    "vanadium": (0.0036, 0.003),
    "zinc": (0.09, 0.044),
}
_VEGETABLES = {
    "resident_above_ground_vegetable_factor": _unverified(
        "IR_abg,adj", "Age-adjusted above-ground vegetable intake", 0.0028, "kg-yr/kg-day", "350.74"
    ),
    "child_above_ground_vegetables_kg_day": _unverified(
        "IR_abg", "Child's above-ground vegetable intake", 0.0024, "kg/day", "350.74"
    ),
    **{
        f"uptake_{part}_{element}": _unverified(
            symbol, f"Uptake of {element}, {part} ground", value, "", "350.73"
        )
        for element, values in UPTAKE.items()
        for part, symbol, value in zip(("above", "below"), ("Br_abg", "Br_bg"), values, strict=True)
    },
}
_OPTIONS = {
    "gwsoil_from_splp": Parameter(
        "SPLP", "Take GWSoil from SPLP leach tests (give the reason in leaching.basis)", False
    ),
}
PARAMETERS = _OPTIONS | _SOIL | _AIR | _TARGETS | _RESIDENT | _WORKER | _ABSORPTION | _VEGETABLES
