"""Dilution of leachate in the aquifer beneath a source."""

import numpy as np

from geosoil.arrays import Number
from geosoil.equations import UNIT_CONVERSION, equation
from geosoil.equations.partitioning import SOIL_SCREENING

SCREENING = f"{SOIL_SCREENING}, Technical Background Document, section 2.5, mixing-zone model"
REGRESSION = "GSI, Soil Attenuation Model (1997), infiltration from precipitation"
DAYS_PER_YEAR = 365
SECONDS_PER_YEAR = 3.15e7
CM_PER_M = 100
DISPERSIVITY_PER_LENGTH = 0.0056


@equation("U", "Groundwater Darcy velocity", "m/yr", SCREENING)
def darcy_velocity(conductivity: Number, gradient: Number) -> Number:
    """Groundwater flux through the aquifer, by Darcy's law.

    Parameters
    ----------
    conductivity : Hydraulic conductivity [m/day].
    gradient : Hydraulic gradient [m/m].
    """
    return conductivity * gradient * DAYS_PER_YEAR


@equation("I", "Net infiltration", "cm/yr", REGRESSION)
def infiltration(coefficient: Number, precipitation: Number) -> Number:
    """Net infiltration estimated from precipitation.

    Parameters
    ----------
    coefficient : Coefficient for the soil type [yr/cm].
    precipitation : Mean annual precipitation [cm/yr].
    """
    return coefficient * precipitation**2


@equation("I", "Net infiltration, limited by the soil's conductivity", "cm/yr", REGRESSION)
def limited_infiltration(infiltration: Number, conductivity: Number) -> Number:
    """Net infiltration, limited to what the vadose soil can transmit.

    Parameters
    ----------
    infiltration : Net infiltration [cm/yr].
    conductivity : Saturated hydraulic conductivity of the vadose soil [cm/s].
    """
    return np.minimum(infiltration, conductivity * SECONDS_PER_YEAR)


@equation("I_m", "Net infiltration in meters", "m/yr", UNIT_CONVERSION)
def infiltration_in_meters(infiltration: Number) -> Number:
    """Net infiltration converted to meters per year.

    Parameters
    ----------
    infiltration : Net infiltration [cm/yr].
    """
    return infiltration / CM_PER_M


@equation("d", "Mixing zone thickness", "m", SCREENING)
def mixing_depth(
    length: Number, infiltration: Number, velocity: Number, thickness: Number
) -> Number:
    """The depth to which leachate mixes into the aquifer, at most the aquifer's thickness.

    Parameters
    ----------
    length : Source length along the groundwater flow [m].
    infiltration : Net infiltration [m/yr].
    velocity : Darcy velocity [m/yr].
    thickness : Aquifer thickness [m].
    """
    dispersion = np.sqrt(2 * DISPERSIVITY_PER_LENGTH * length**2)
    advection = thickness * (1 - np.exp(-(infiltration * length) / (velocity * thickness)))
    return np.minimum(thickness, dispersion + advection)


@equation("DF", "Dilution factor", "", SCREENING)
def dilution_factor(
    velocity: Number, depth: Number, infiltration: Number, length: Number
) -> Number:
    """The ratio of the concentration in leachate to that in groundwater after mixing.

    Parameters
    ----------
    velocity : Darcy velocity [m/yr].
    depth : Mixing zone thickness [m].
    infiltration : Net infiltration [m/yr].
    length : Source length along the groundwater flow [m].
    """
    return 1 + velocity * depth / (infiltration * length)


@equation("DF", "Highest dilution factor", "", f"{SCREENING}, for an aquifer of any thickness")
def highest_dilution(velocity: Number, infiltration: Number) -> Number:
    """The upper limit of the dilution factor as the aquifer becomes thicker.

    The mixing depth then tends to L (sqrt(0.0112) + I / U), so the source length L cancels.

    Parameters
    ----------
    velocity : Darcy velocity [m/yr].
    infiltration : Net infiltration [m/yr].
    """
    return 2 + np.sqrt(2 * DISPERSIVITY_PER_LENGTH) * velocity / infiltration
