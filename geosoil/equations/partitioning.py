"""Partitioning among soil, pore water and soil air, and the leaching levels that follow from it."""

import numpy as np

from geosoil.arrays import Number
from geosoil.equations import OWN_RULE, equation

TIER_2 = "TCEQ, Establishing Critical PCLs for Lead-Affected Soils (2001), Tier 2 equation"
SOIL_SCREENING = "US EPA, Soil Screening Guidance (1996)"


@equation("θ_T", "Total soil porosity", "", TIER_2)
def total_porosity(bulk_density: Number, particle_density: Number) -> Number:
    """The fraction of the soil's volume that is pore space.

    Parameters
    ----------
    bulk_density : Dry soil bulk density [g/cm³].
    particle_density : Soil particle density [g/cm³].
    """
    return 1 - bulk_density / particle_density


@equation("θ_a", "Volumetric air content", "", TIER_2)
def air_content(porosity: Number, water_content: Number) -> Number:
    """The fraction of the soil's volume that is filled with air.

    Parameters
    ----------
    porosity : Total porosity [-].
    water_content : Volumetric water content [-].
    """
    return porosity - water_content


@equation("K_d", "Soil-water partition coefficient", "L/kg", TIER_2)
def organic_kd(koc: Number, foc: Number) -> Number:
    """The soil-water partition coefficient of an organic chemical.

    Parameters
    ----------
    koc : Organic carbon partition coefficient [L/kg].
    foc : Fraction of organic carbon [g/g].
    """
    return koc * foc


@equation("K_sw", "Soil-leachate partition factor", "kg/L", TIER_2)
def leachate_partition(
    bulk_density: Number, water_content: Number, kd: Number, henry: Number, air_content: Number
) -> Number:
    """Leachate concentration [mg/L] per unit of soil concentration [mg/kg].

    Three-phase partitioning in every framework is this factor or its inverse.

    Parameters
    ----------
    bulk_density : Dry soil bulk density [g/cm³].
    water_content : Volumetric water content [-].
    kd : Soil-water partition coefficient [L/kg].
    henry : Dimensionless Henry's law constant [-].
    air_content : Volumetric air content [-].
    """
    return bulk_density / (water_content + kd * bulk_density + henry * air_content)


@equation("C_soil", "Soil level that protects groundwater", "mg/kg", TIER_2)
def leaching_level(water_level: Number, dilution: Number, partition: Number) -> Number:
    """The soil concentration whose diluted leachate just meets the groundwater standard.

    Parameters
    ----------
    water_level : Groundwater standard [mg/L].
    dilution : Dilution factor [-].
    partition : Soil-leachate partition factor Ksw [kg/L].
    """
    return water_level * dilution / partition


@equation("C_soil", "Level with attenuation above the water table", "mg/kg", TIER_2)
def attenuated_level(level: Number, depth_ratio: Number) -> Number:
    """A leaching level with credit for the clean soil between the source and the water table.

    Parameters
    ----------
    level : Leaching level without that credit [mg/kg].
    depth_ratio : L2/L1, or Ohio's D2/D1 [-].
    """
    return level * depth_ratio


@equation("R_L", "Depth ratio", "", TIER_2)
def depth_ratio(to_water: Number, affected: Number) -> Number:
    """L2/L1, or Ohio's D2/D1. Both lengths must be in the same unit.

    Parameters
    ----------
    to_water : Distance down to the water table, L2 or D2 [m or ft].
    affected : Thickness of affected soil L1, or its depth D1 [m or ft].
    """
    return to_water / affected


@equation(
    "SSL",
    "Soil level that protects groundwater",
    "mg/kg",
    f"{SOIL_SCREENING}, Technical Background Document, section 2.5",
)
def screening_level(
    water_level: Number,
    dilution: Number,
    kd: Number,
    water_content: Number,
    air_content: Number,
    henry: Number,
    bulk_density: Number,
) -> Number:
    """EPA's soil screening level for migration to groundwater, equal to ``leaching_level``.

    Parameters
    ----------
    water_level : Groundwater standard [mg/L].
    dilution : Dilution factor [-].
    kd : Soil-water partition coefficient [L/kg].
    water_content : Volumetric water content [-].
    air_content : Volumetric air content [-].
    henry : Dimensionless Henry's law constant [-].
    bulk_density : Dry soil bulk density [g/cm³].
    """
    return water_level * dilution * (kd + (water_content + air_content * henry) / bulk_density)


@equation(
    "C_sat",
    "Soil saturation concentration",
    "mg/kg",
    f"{SOIL_SCREENING}; also BC Environment, Overview of CSST Procedures (1996), Exhibit 15",
)
def soil_saturation(
    solubility: Number,
    bulk_density: Number,
    kd: Number,
    water_content: Number,
    henry: Number,
    air_content: Number,
) -> Number:
    """The highest concentration that soil can hold before a separate phase forms.

    Parameters
    ----------
    solubility : Solubility in water [mg/L].
    bulk_density : Dry soil bulk density [g/cm³].
    kd : Soil-water partition coefficient [L/kg].
    water_content : Volumetric water content [-].
    henry : Dimensionless Henry's law constant [-].
    air_content : Volumetric air content [-].
    """
    return solubility / bulk_density * (kd * bulk_density + water_content + henry * air_content)


@equation(
    "C_soil",
    "Level to two significant digits",
    "mg/kg",
    f"{OWN_RULE}, to match the digits of agency tables",
)
def rounded_to_two_digits(level: Number) -> Number:
    """A level rounded to two significant digits, as in agencies' generic tables.

    Parameters
    ----------
    level : Soil level [mg/kg].
    """
    return round_to_digits(level, 2)


def round_to_digits(value: Number, digits: int) -> Number:
    """Round through decimal text, so that a level of 0.3 exactly equals a lab result of 0.3."""
    distinct, rows = np.unique(value, return_inverse=True)
    rounded = np.array([float(f"{item:.{digits}g}") for item in distinct])
    return rounded[rows].reshape(np.shape(value))[()]


@equation("GWGW_Class3", "Class 3 groundwater PCL", "mg/L", TIER_2)
def class_3_level(drinking_level: Number, factor: Number) -> Number:
    """The protective concentration level (PCL) for Class 3 groundwater, which is unfit to drink.

    Parameters
    ----------
    drinking_level : Groundwater ingestion PCL [mg/L].
    factor : Class 3 multiplier [-].
    """
    return drinking_level * factor
