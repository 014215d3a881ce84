"""Limits that several analytes in one sample share."""

from geosoil.arrays import Number
from geosoil.equations import OWN_RULE, equation


@equation("C_share", "This analyte's share of the sample's limit", "mg/kg", OWN_RULE)
def apportioned_level(result: Number, limit: Number, total: Number) -> Number:
    """The concentration at which the sum meets its limit, if all analytes fall in proportion.

    Parameters
    ----------
    result : This analyte's result [mg/kg].
    limit : Limit on the sum [- or mg/kg].
    total : The sample's sum, in the unit of the limit [- or mg/kg].
    """
    return result * limit / total


@equation("C_unit", "Concentration that adds 1 to the sum, by your level", "mg/kg", OWN_RULE)
def rescaled_share(share: Number, given: Number, calculated: Number) -> Number:
    """The concentration that adds 1 to a sum, rescaled to a level that the user gave.

    Parameters
    ----------
    share : That concentration, based on the calculated level [mg/kg].
    given : The user's level [mg/kg].
    calculated : The calculated level [mg/kg].
    """
    return share * given / calculated


@equation(
    "C_congener",
    "Level of a dioxin-like congener",
    "mg/kg",
    f"{OWN_RULE}, with the World Health Organization's toxic equivalency factors (2005)",
)
def congener_level(tcdd_level: Number, tef: Number) -> Number:
    """The level of a dioxin-like congener, from that of 2,3,7,8-TCDD.

    Parameters
    ----------
    tcdd_level : Level of 2,3,7,8-TCDD [mg/kg].
    tef : The congener's toxic equivalency factor [-].
    """
    return tcdd_level / tef
