"""Interpretation of the Synthetic Precipitation Leaching Procedure (SPLP, EPA Method 1312)."""

import numpy as np

from geosoil.arrays import Number
from geosoil.equations import OWN_RULE, equation

NEW_JERSEY_SPLP = "NJDEP, impact to ground water standards (2005), SPLP option"
_ADJUSTMENT = f"{NEW_JERSEY_SPLP}, adjustment for weakly adsorbed chemicals"
PERCENT = 100


@equation("TGWC", "Target leachate concentration", "mg/L", f"{NEW_JERSEY_SPLP} 1")
def target_leachate(water_level: Number, factor: Number) -> Number:
    """The highest leachate concentration that passes the test.

    Parameters
    ----------
    water_level : Groundwater standard [mg/L].
    factor : Dilution factor, or the multiple that the rule allows [-].
    """
    return water_level * factor


@equation("P", "Share of the contaminant that leached", "%", _ADJUSTMENT)
def leached_percent(leachate: Number, volume: Number, total: Number, mass: Number) -> Number:
    """The percentage of the contaminant's mass that leached in the test.

    Parameters
    ----------
    leachate : Leachate concentration [mg/L].
    volume : Volume of leachate [L].
    total : Total concentration in the soil sample [mg/kg].
    mass : Mass of soil tested [kg].
    """
    return leachate * volume / (total * mass) * PERCENT


@equation("K_d", "Sample Kd", "L/kg", f"{NEW_JERSEY_SPLP}, equation 6")
def sample_kd(total: Number, mass: Number, leachate: Number, volume: Number) -> Number:
    """A sample's Kd: sorbed over dissolved concentration. It is 0 if more leached than the total.

    Parameters
    ----------
    total : Total concentration in the soil sample [mg/kg].
    mass : Mass of soil tested [kg].
    leachate : Leachate concentration [mg/L].
    volume : Volume of leachate [L].
    """
    return np.maximum(0, (total * mass - leachate * volume) / mass / leachate)


@equation("C_adj", "Leachate at field moisture", "mg/L", _ADJUSTMENT)
def adjusted_leachate(
    total: Number, bulk_density: Number, kd: Number, water_content: Number
) -> Number:
    """The leachate concentration at field moisture, by partitioning with no air phase.

    Parameters
    ----------
    total : Total concentration in the soil sample [mg/kg].
    bulk_density : Dry soil bulk density [g/cm³].
    kd : Soil-water partition coefficient [L/kg].
    water_content : Volumetric water content [-].
    """
    return total * bulk_density / (kd * bulk_density + water_content)


@equation("C_4", "Standard by regression", "mg/kg", f"{NEW_JERSEY_SPLP} 4")
def regression_level(target: Number, intercept: Number, slope: Number) -> Number:
    """The total concentration at which the fitted line reaches the target leachate.

    Parameters
    ----------
    target : Target leachate concentration [mg/L].
    intercept : Intercept of leachate against total [mg/L].
    slope : Slope of leachate against total [kg/L].
    """
    return (target - intercept) / slope


@equation(
    "C_test",
    "Total at which the test would just pass",
    "mg/kg",
    f"{OWN_RULE}, by linear partitioning",
)
def scaled_total(total: Number, target: Number, leachate: Number) -> Number:
    """The total concentration that would just pass, if leachate is proportional to it.

    Parameters
    ----------
    total : Total concentration in the soil sample [mg/kg].
    target : Target leachate concentration [mg/L].
    leachate : Leachate concentration [mg/L].
    """
    return total * target / leachate
