"""How long a dissolved analyte takes to travel down through the vadose zone."""

import numpy as np

from geosoil.arrays import Floats, Number
from geosoil.equations import OWN_RULE, equation

VAN_GENUCHTEN = (
    "van Genuchten and Alves (1982), Analytical Solutions of the One-Dimensional "
    "Convective-Dispersive Solute Transport Equation"
)


@equation(
    "B",
    "Ratio of the analyte per volume of soil to that in pore water",
    "",
    f"{OWN_RULE}, by linear partitioning",
)
def storage(
    water_content: Number, kd: Number, bulk_density: Number, henry: Number, air_content: Number
) -> Number:
    """The analyte in the soil's water, solids and air, per unit of pore-water concentration.

    Parameters
    ----------
    water_content : Volumetric water content [-].
    kd : Soil-water partition coefficient [L/kg].
    bulk_density : Dry bulk density [g/cm³].
    henry : Henry's constant [-].
    air_content : Volumetric air content [-].
    """
    return water_content + kd * bulk_density + henry * air_content


@equation("t", "Travel time to the water table", "yr", f"{OWN_RULE}, by steady plug flow")
def travel_time(distance: Number, storage: Number, infiltration: Number) -> Number:
    """The time for the front to arrive, with no dispersion and no decay.

    Parameters
    ----------
    distance : From the bottom of the affected soil to the water table [m].
    storage : Ratio of the analyte per volume of soil to that in pore water [-].
    infiltration : Net infiltration [m/yr].
    """
    return distance * storage / infiltration


def leachate_from_layer(
    travel: Floats, depth: float, thickness: float, dispersivity: float
) -> Floats:
    """The pore-water concentration below a layer of affected soil, over that in the layer at first.

    Clean water enters at the top of the layer, and the soil below it is clean at first. This is
    van Genuchten and Alves's solution for a flux inlet and a semi-infinite column, with no decay.

    Parameters
    ----------
    travel : How far the analyte's front has moved, which is the time over the storage, times the
        infiltration [m].
    depth : From the top of the layer to the point of interest [m].
    thickness : Of the layer [m].
    dispersivity : Longitudinal dispersivity [m].
    """
    from scipy.special import erfc, erfcx

    spread = 2 * np.sqrt(dispersivity * travel)

    def step(edge: float) -> Floats:
        """The response to clean soil below ``edge`` and affected soil or water above it."""
        mirrored = (depth + edge + travel) / spread
        # Scaling the error function keeps the product finite where dispersion is slight.
        scale = np.exp(depth / dispersivity - mirrored**2)
        inlet = np.sqrt(travel / (np.pi * dispersivity))
        inlet -= (1 + (depth + edge + travel) / dispersivity) / 2 * erfcx(mirrored)
        found: Floats = erfc((depth - edge - travel) / spread) / 2 + scale * inlet
        return found

    return np.clip(step(thickness) - step(0.0), 0, 1)
