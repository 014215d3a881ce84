"""The steps of British Columbia's soil standards that no other method shares."""

import numpy as np

from geosoil.arrays import Number
from geosoil.equations import UNIT_CONVERSION, equation
from geosoil.equations.mixing import DAYS_PER_YEAR
from geosoil.equations.partitioning import round_to_digits
from geosoil.equations.transport import PROTOCOL, REVIEW

MG_PER_KG = 1e6
KG_PER_UG = 1e-9


@equation("EF", "Days exposed", "days/yr", f"{PROTOCOL}, Table 4")
def days_exposed(share: Number) -> Number:
    """The protocol's exposure term, converted to days per year.

    Parameters
    ----------
    share : Exposure term, as a fraction of the year [-].
    """
    return share * DAYS_PER_YEAR


@equation("SR", "Soil on the skin", "mg/day", f"{REVIEW}, Exhibit 6-1")
def skin_soil(hands: Number, hand_loading: Number, other: Number, other_loading: Number) -> Number:
    """The mass of soil on the skin, with one exposure event per day.

    Parameters
    ----------
    hands : Skin area of the hands [m²].
    hand_loading : Soil loading on the hands [kg/m²].
    other : Other exposed skin area [m²].
    other_loading : Soil loading on other skin [kg/m²].
    """
    return (hands * hand_loading + other * other_loading) * MG_PER_KG


@equation("PA_kg", "Soil in the air", "kg/m³", UNIT_CONVERSION)
def airborne_soil(dust: Number) -> Number:
    """The dust concentration in air, converted to kg/m³.

    Parameters
    ----------
    dust : Dust concentration in air [µg/m³].
    """
    return dust * KG_PER_UG


@equation("K_oc", "Koc of an organic acid", "L/kg", f"{REVIEW}, equations 2.2 and 2.3")
def ionizing_koc(log_kow: Number, ph: Number, pka: Number) -> Number:
    """The Koc of an organic acid, of which only the non-ionized fraction sorbs.

    Parameters
    ----------
    log_kow : Base-10 logarithm of the octanol-water partition coefficient [-].
    ph : Soil pH [-].
    pka : Acid dissociation constant, as pKa [-].
    """
    return 10 ** (0.82 * log_kow + 0.14) / (1 + 10 ** (ph - pka))


@equation("C_sum", "Leaching level plus background", "mg/kg", f"{REVIEW}, section 2.2.9")
def plus_background(level: Number, background: Number) -> Number:
    """A leaching level plus background, which assumes that background does not leach.

    Parameters
    ----------
    level : Leaching level [mg/kg].
    background : Background concentration [mg/kg].
    """
    return level + background


@equation("C_EDI", "Standard that allows for other intake", "mg/kg", f"{PROTOCOL}, Exhibit 10")
def with_daily_intake(
    level: Number, tolerable: Number, estimated: Number, background: Number
) -> Number:
    """A threshold standard for the dose that everyday exposure leaves, plus background.

    Parameters
    ----------
    level : Standard for the whole tolerable daily intake [mg/kg].
    tolerable : Tolerable daily intake [mg/kg-day].
    estimated : Estimated daily intake from all everyday sources [mg/kg-day].
    background : Background concentration in soil [mg/kg].
    """
    return level * (tolerable - estimated) / tolerable + background


@equation("C_r", "Rounded standard", "mg/kg", f"{PROTOCOL}, section E1.1")
def rounded_standard(level: Number) -> Number:
    """A level with its second significant digit rounded to 0 or 5, as in the matrix standards.

    Parameters
    ----------
    level : Soil level [mg/kg].
    """
    return round_second_digit_to_0_or_5(level)


def round_second_digit_to_0_or_5(value: Number) -> Number:
    """Round the second significant digit to the nearer of 0 and 5. A tie rounds down."""
    step = 10 ** np.floor(np.log10(value)) / 2
    return round_to_digits(np.ceil(value / step - 0.5 - 1e-9) * step, 2)


@equation("D_i", "Diffusivity in air, by Fuller's method", "cm²/s", f"{PROTOCOL}, Exhibit 14")
def fuller_diffusivity(
    temperature: Number, molecular_weight: Number, pressure: Number, volume: Number
) -> Number:
    """A chemical's diffusivity in air, by Fuller's method.

    Air has a molecular weight of 28.8 and a diffusion volume of 20.1.

    Parameters
    ----------
    temperature : Temperature [K].
    molecular_weight : Molecular weight [g/mol].
    pressure : Air pressure [atm].
    volume : Molecular diffusion volume [cm³/mol].
    """
    speed = 0.001 * temperature**1.75 * np.sqrt(1 / molecular_weight + 1 / 28.8)
    return speed / (pressure * (np.cbrt(volume) + np.cbrt(20.1)) ** 2)
