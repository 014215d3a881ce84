"""Soil, air and water levels at which one route of exposure gives a target risk or hazard.

Texas calls these risk-based exposure limits (RBELs). A non-cancer hazard is averaged over the
exposure duration, so the duration cancels out of those equations.
"""

import numpy as np

from geosoil.arrays import Number
from geosoil.equations import OWN_RULE, equation
from geosoil.equations.mixing import DAYS_PER_YEAR

RBEL = "30 TAC 350.74, as worked in the former Laredo Air Force Base PCL calculations"
_VEGETABLES = f"{RBEL}, under Ingestion of Below Ground Vegetables RBEL"
RSL = "US EPA Regional Screening Levels, November 2024"
RSL_RESIDENT = f"{RSL}, User's Guide, section 4.1"
KG_PER_MG = 1e-6
UG_PER_MG = 1000
HOURS_PER_DAY = 24


@equation("IF", "Intake factor", "mg-yr/kg-day", f"{RBEL}, under Ingestion RBEL")
def intake_factor(duration: Number, intake: Number, body_weight: Number) -> Number:
    """Intake over the exposure duration, per unit of body weight.

    Parameters
    ----------
    duration : Exposure duration [yr].
    intake : Daily intake of soil, water or food [mg/day, L/day or kg/day].
    body_weight : Body weight [kg].
    """
    return duration * intake / body_weight


@equation("DF", "Dermal factor", "mg-yr/kg-day", f"{RBEL}, under Dermal RBEL")
def dermal_factor(
    duration: Number, skin_area: Number, adherence: Number, body_weight: Number
) -> Number:
    """Soil on the skin over the exposure duration, per unit of body weight.

    Parameters
    ----------
    duration : Exposure duration [yr].
    skin_area : Exposed skin area [cm²].
    adherence : Soil-to-skin adherence factor [mg/cm²].
    body_weight : Body weight [kg].
    """
    return duration * skin_area * adherence / body_weight


@equation("F_adj", "Age-adjusted factor", "mg-yr/kg-day", RSL_RESIDENT)
def child_and_adult(child: Number, adult: Number) -> Number:
    """The age-adjusted intake or dermal factor: the sum of the child's and the adult's.

    Parameters
    ----------
    child : Child's factor [mg-yr/kg-day or L-yr/kg-day].
    adult : Adult's factor [mg-yr/kg-day or L-yr/kg-day].
    """
    return child + adult


@equation("ED_m", "Years of exposure, weighted for a mutagen", "yr", RSL_RESIDENT)
def early_life_years(duration: Number, age: Number = 0) -> Number:
    """Exposure duration weighted for a mutagen.

    Years before age 2 count 10 times, and years from age 2 to 16 count 3 times.

    Parameters
    ----------
    duration : Exposure duration [yr].
    age : Age at which exposure starts [yr].
    """
    before_2 = np.minimum(age + duration, 2) - np.minimum(age, 2)
    before_16 = np.minimum(age + duration, 16) - np.minimum(age, 16)
    return duration + 2 * before_16 + 7 * before_2


@equation("ED_m", "Years of exposure, partly weighted for a mutagen", "yr", RSL)
def partly_weighted_years(duration: Number, weighted: Number, share: Number) -> Number:
    """Exposure duration where only part of the cancer risk has a mutagenic mode of action.

    Parameters
    ----------
    duration : Exposure duration [yr].
    weighted : Duration from ``early_life_years`` [yr].
    share : Mutagenic share of the risk [-].
    """
    return (1 - share) * duration + share * weighted


@equation("SF_d", "Dermal slope factor", "per mg/kg-day", f"{RBEL}, under Dermal RBEL")
def dermal_slope_factor(slope_factor: Number, gut_absorption: Number) -> Number:
    """An oral slope factor converted to an absorbed dose.

    Parameters
    ----------
    slope_factor : Oral slope factor [per mg/kg-day].
    gut_absorption : Gastrointestinal absorption fraction [-].
    """
    return slope_factor / gut_absorption


@equation("RfD_d", "Dermal reference dose", "mg/kg-day", f"{RBEL}, under Dermal RBEL")
def dermal_reference_dose(reference_dose: Number, gut_absorption: Number) -> Number:
    """An oral reference dose converted to an absorbed dose.

    Parameters
    ----------
    reference_dose : Oral reference dose [mg/kg-day].
    gut_absorption : Gastrointestinal absorption fraction [-].
    """
    return reference_dose * gut_absorption


@equation("SF_m", "Modified slope factor", "per mg/kg-day", f"{RBEL}, under Ingestion RBEL")
def modified_slope_factor(slope_factor: Number, modifier: Number) -> Number:
    """A slope factor multiplied by a regulation's modifying factor.

    Parameters
    ----------
    slope_factor : Oral slope factor [per mg/kg-day].
    modifier : Modifying factor [-].
    """
    return slope_factor * modifier


@equation("C_c", "Soil level for cancer", "mg/kg", f"{RBEL}, under Ingestion RBEL and Dermal RBEL")
def cancer_soil_level(
    risk: Number,
    lifetime: Number,
    slope_factor: Number,
    frequency: Number,
    contact_factor: Number,
    absorption: Number,
) -> Number:
    """The soil level at the target cancer risk, for ingestion or for dermal contact.

    Parameters
    ----------
    risk : Target cancer risk [-].
    lifetime : Averaging time for cancer [yr].
    slope_factor : Oral or dermal slope factor [per mg/kg-day].
    frequency : Exposure frequency [days/yr].
    contact_factor : Intake factor or dermal factor [mg-yr/kg-day].
    absorption : Relative bioavailability or dermal absorption fraction [-].
    """
    dose = slope_factor * KG_PER_MG * frequency * contact_factor * absorption
    return risk * lifetime * DAYS_PER_YEAR / dose


@equation("C_ing", "Soil ingestion level, non-cancer", "mg/kg", f"{RBEL}, under Ingestion RBEL")
def hazard_ingestion_level(
    quotient: Number,
    body_weight: Number,
    reference_dose: Number,
    frequency: Number,
    intake: Number,
    absorption: Number,
) -> Number:
    """The soil level at the target hazard quotient, for ingestion.

    Parameters
    ----------
    quotient : Target hazard quotient [-].
    body_weight : Body weight [kg].
    reference_dose : Oral reference dose [mg/kg-day].
    frequency : Exposure frequency [days/yr].
    intake : Soil ingestion rate [mg/day].
    absorption : Relative bioavailability [-].
    """
    allowed = quotient * body_weight * reference_dose * DAYS_PER_YEAR
    return allowed / (KG_PER_MG * frequency * intake * absorption)


@equation("C_derm", "Dermal level, non-cancer", "mg/kg", f"{RBEL}, under Dermal RBEL")
def hazard_dermal_level(
    quotient: Number,
    body_weight: Number,
    reference_dose: Number,
    frequency: Number,
    skin_area: Number,
    adherence: Number,
    absorption: Number,
) -> Number:
    """The soil level at the target hazard quotient, for dermal contact.

    Parameters
    ----------
    quotient : Target hazard quotient [-].
    body_weight : Body weight [kg].
    reference_dose : Dermal reference dose [mg/kg-day].
    frequency : Exposure frequency [days/yr].
    skin_area : Exposed skin area [cm²].
    adherence : Soil-to-skin adherence factor [mg/cm²].
    absorption : Dermal absorption fraction [-].
    """
    allowed = quotient * body_weight * reference_dose * DAYS_PER_YEAR
    return allowed / (KG_PER_MG * frequency * skin_area * adherence * absorption)


@equation("C_air", "Air level, cancer", "mg/m³", f"{RBEL}, under Inhalation RBEL")
def cancer_air_level(
    risk: Number, lifetime: Number, unit_risk: Number, frequency: Number, duration: Number
) -> Number:
    """The concentration in air at the target cancer risk.

    Parameters
    ----------
    risk : Target cancer risk [-].
    lifetime : Averaging time for cancer [yr].
    unit_risk : Inhalation unit risk [per µg/m³].
    frequency : Exposure frequency, in 24-hour days [days/yr].
    duration : Exposure duration [yr].
    """
    return risk * lifetime * DAYS_PER_YEAR / (unit_risk * UG_PER_MG * frequency * duration)


@equation("C_air", "Air level, non-cancer", "mg/m³", f"{RBEL}, under Inhalation RBEL")
def hazard_air_level(
    quotient: Number, reference_concentration: Number, frequency: Number
) -> Number:
    """The concentration in air at the target hazard quotient.

    Parameters
    ----------
    quotient : Target hazard quotient [-].
    reference_concentration : Reference concentration [mg/m³].
    frequency : Exposure frequency, in 24-hour days [days/yr].
    """
    return reference_concentration * quotient * DAYS_PER_YEAR / frequency


@equation("EF_air", "Inhalation exposure, in 24-hour days", "days/yr", RSL)
def breathing_days(frequency: Number, hours: Number) -> Number:
    """Exposure frequency for inhalation, expressed in 24-hour days.

    Parameters
    ----------
    frequency : Exposure frequency [days/yr].
    hours : Exposure time [hr/day].
    """
    return frequency * hours / HOURS_PER_DAY


@equation("C_c", "Level in food or water, cancer", "mg/L", _VEGETABLES)
def cancer_intake_level(
    risk: Number, lifetime: Number, slope_factor: Number, frequency: Number, intake_factor: Number
) -> Number:
    """The level in water [mg/L] or food [mg/kg] at the target cancer risk.

    Parameters
    ----------
    risk : Target cancer risk [-].
    lifetime : Averaging time for cancer [yr].
    slope_factor : Oral slope factor [per mg/kg-day].
    frequency : Exposure frequency [days/yr].
    intake_factor : Intake factor [L-yr/kg-day or kg-yr/kg-day].
    """
    return risk * lifetime * DAYS_PER_YEAR / (slope_factor * frequency * intake_factor)


@equation("C_nc", "Level in food or water, non-cancer", "mg/L", _VEGETABLES)
def hazard_intake_level(
    quotient: Number, body_weight: Number, reference_dose: Number, frequency: Number, intake: Number
) -> Number:
    """The level in water [mg/L] or food [mg/kg] at the target hazard quotient.

    Parameters
    ----------
    quotient : Target hazard quotient [-].
    body_weight : Body weight [kg].
    reference_dose : Oral reference dose [mg/kg-day].
    frequency : Exposure frequency [days/yr].
    intake : Daily intake [L/day or kg/day].
    """
    return quotient * body_weight * reference_dose * DAYS_PER_YEAR / (frequency * intake)


@equation("RCF", "Root concentration factor", "L/kg", f"{RBEL}, under Parameters")
def root_concentration_factor(log_kow: Number) -> Number:
    """The ratio of an organic chemical's concentration in roots to that in pore water.

    Parameters
    ----------
    log_kow : Base-10 logarithm of the octanol-water partition coefficient [-].
    """
    return (10 ** (0.77 * log_kow - 1.52) + 0.82) / 0.222


@equation(
    "C_veg",
    "Soil level for home-grown vegetables",
    "mg/kg",
    _VEGETABLES,
)
def vegetable_level(
    food_level: Number, kd: Number, root_factor: Number, correction: Number
) -> Number:
    """The soil level of an organic chemical that protects people who eat root vegetables.

    Parameters
    ----------
    food_level : Acceptable concentration in root vegetables [mg/kg].
    kd : Soil-water partition coefficient [L/kg].
    root_factor : Root concentration factor [L/kg].
    correction : Correction factor for below-ground vegetables [-].
    """
    return food_level * kd / (root_factor * correction)


@equation(
    "C_veg",
    "Soil level for home-grown vegetables",
    "mg/kg",
    "30 TAC 350, not checked against the rule",
)
def inorganic_vegetable_level(
    above_uptake: Number, above_level: Number, below_uptake: Number, below_level: Number
) -> Number:
    """The soil level of an inorganic chemical that protects people who eat vegetables.

    Parameters
    ----------
    above_uptake : Soil-to-plant factor, above-ground vegetables [-].
    above_level : Acceptable concentration in above-ground vegetables [mg/kg].
    below_uptake : Soil-to-plant factor, below-ground vegetables [-].
    below_level : Acceptable concentration in below-ground vegetables [mg/kg].
    """
    return 1 / (above_uptake / above_level + below_uptake / below_level)


@equation("C_comb", "Combined level", "mg/kg", f"{RBEL}, under TotSoilComb PCL")
def two_routes(first: Number, second: Number) -> Number:
    """The level at which two exposure routes together reach the target risk or hazard.

    Parameters
    ----------
    first : Level for the first route [mg/kg or mg/L].
    second : Level for the second route [mg/kg or mg/L].
    """
    return 1 / (1 / first + 1 / second)


@equation("C_comb", "Combined level", "mg/kg", f"{RBEL}, under TotSoilComb PCL")
def three_routes(first: Number, second: Number, third: Number) -> Number:
    """The level at which three exposure routes together reach the target risk or hazard.

    Parameters
    ----------
    first : Level for the first route [mg/kg or mg/L].
    second : Level for the second route [mg/kg or mg/L].
    third : Level for the third route [mg/kg or mg/L].
    """
    return 1 / (1 / first + 1 / second + 1 / third)


@equation("C_comb", "Combined level", "mg/kg", f"{RBEL}, under TotSoilComb PCL")
def four_routes(first: Number, second: Number, third: Number, fourth: Number) -> Number:
    """The level at which four exposure routes together reach the target risk or hazard.

    Parameters
    ----------
    first : Level for the first route [mg/kg or mg/L].
    second : Level for the second route [mg/kg or mg/L].
    third : Level for the third route [mg/kg or mg/L].
    fourth : Level for the fourth route [mg/kg or mg/L].
    """
    return 1 / (1 / first + 1 / second + 1 / third + 1 / fourth)


@equation("C_unit", "Concentration per unit of risk or hazard", "mg/kg", OWN_RULE)
def unit_concentration(level: Number, target: Number) -> Number:
    """The soil concentration per unit of cancer risk or hazard quotient.

    Parameters
    ----------
    level : Soil level [mg/kg].
    target : Risk or hazard quotient at that level [-].
    """
    return level / target


@equation("C_target", "Published level at the chosen target", "mg/kg", OWN_RULE)
def retargeted_level(level: Number, target: Number, published: Number) -> Number:
    """A published level, scaled to another target risk or hazard quotient.

    Parameters
    ----------
    level : Published level [mg/kg or mg/L].
    target : Chosen target [-].
    published : Target for which the level was published [-].
    """
    return level * target / published
