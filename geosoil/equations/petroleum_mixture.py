"""The level of a petroleum mixture whose fractions were measured."""

import numpy as np

from geosoil.arrays import Number
from geosoil.equations import equation

RECALLED_RULE = "from an AI model's memory of the Texas rule, not checked against it"


@equation("C_mixture", "Level of the petroleum mixture", "mg/kg", RECALLED_RULE)
def mixture_level(index_limit: Number, summed: Number, worst: Number) -> Number:
    """The concentration at which the hazard index, or any one fraction, reaches its limit.

    Parameters
    ----------
    index_limit : The highest hazard index allowed [-].
    summed : The sum, over the fractions, of each one's mass fraction over its level [kg/mg].
    worst : The highest of those terms [kg/mg]. Each fraction is held to a hazard quotient of 1.
    """
    return np.minimum(index_limit / summed, 1 / worst)
