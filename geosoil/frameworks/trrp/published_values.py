"""Texas's own values for single analytes."""

from dataclasses import replace

import numpy as np

from geosoil.calculation import PUBLISHED, UNVERIFIED, Quantity, derive
from geosoil.chemicals import Chemical, chemical_property
from geosoil.equations import exposure
from geosoil.equations.partitioning import TIER_2
from geosoil.frameworks.common.older_koc import with_1996_koc
from geosoil.frameworks.context import Context
from geosoil.frameworks.trrp.parameters import RECALLED

LEAD_GUIDANCE = TIER_2.removesuffix(", Tier 2 equation")
LEAD_WATER_MG_L = 0.015
LEAD_CONTACT_MG_KG = {"residential": 500.0, "commercial": 1600.0}
# By soil code, then pH up to 5 and above 5.
LEAD_KD = np.array([[10.0, 10.0], [10.0, 234.0], [10.0, 597.0], [12.0, 1830.0]])

_KD = {"Copper": 40.0, "Cobalt": 45.0}
# The Laredo sheet prints the diffusivity in air as 0.042, but its results follow from 0.0415.
_LAREDO_INPUTS = {
    "Benzo(j)fluoranthene": {
        "slope_factor": 0.1,
        "unit_risk_per_ug_m3": 6e-5,
        "koc_l_kg": 524_807.0,
        "log_kow": 6.11,
        "henry": 0.000463,
        "diffusivity_air_cm2_s": 0.0415,
        "diffusivity_water_cm2_s": 5.48e-6,
    }
}
_LAREDO = "the former Laredo Air Force Base PCL calculations"
_BACKGROUND_MG_KG = {
    "Aluminum": 30_000.0,
    "Antimony": 1.0,
    "Arsenic": 5.9,
    "Barium": 300.0,
    "Beryllium": 1.5,
    "Boron": 30.0,
    "Chromium": 30.0,
    "Chromium(III)": 30.0,
    "Cobalt": 7.0,
    "Copper": 15.0,
    "Fluoride": 190.0,
    "Iron": 15_000.0,
    "Lead": 15.0,
    "Manganese": 300.0,
    "Mercury": 0.04,
    "Nickel": 10.0,
    "Selenium": 0.3,
    "Strontium": 100.0,
    "Tin": 0.9,
    "Titanium": 2000.0,
    "Vanadium": 50.0,
    "Zinc": 30.0,
}


def is_lead(chemical: Chemical) -> bool:
    return chemical.assessed_as == "Lead"


def background(chemical: Chemical) -> Quantity | None:
    """The statewide median background concentration, where Texas lists one."""
    value = _BACKGROUND_MG_KG.get(chemical.name)
    if value is None:
        return None
    origin = (
        (PUBLISHED, LEAD_GUIDANCE)
        if chemical.name == "Lead"
        else (UNVERIFIED, f"30 TAC 350.51(m), {RECALLED}")
    )
    return Quantity("C_bg", "Texas median background", value, "mg/kg", *origin)


def for_texas(chemical: Chemical, context: Context) -> Chemical:
    """The chemical with Texas's values in place of the table's. The user's values are kept."""
    chemical = with_1996_koc(chemical)
    name = chemical.assessed_as
    own = {
        key: chemical_property(key, value, PUBLISHED, _LAREDO)
        for key, value in _LAREDO_INPUTS.get(name, {}).items()
    }
    if name in _KD:
        own["kd_l_kg"] = chemical_property(
            "kd_l_kg", _KD[name], UNVERIFIED, f"30 TAC 350.73, {RECALLED}"
        )
    if name == "Arsenic":
        own["rbaf"] = context.parameter("arsenic_rbaf")
    if not chemical.get("absd") and chemical.group != "voc":
        own["absd"] = context.parameter("inorganic_absd" if chemical.inorganic else "organic_absd")
    kept = {key: item for key, item in own.items() if not chemical.supplied(key)}
    if name == "Arsenic":
        kept["slope_factor"] = derive(
            exposure.modified_slope_factor,
            slope_factor=chemical.properties["slope_factor"],
            modifier=context.parameter("arsenic_modifier"),
        )
    return replace(chemical, properties={**chemical.properties, **kept})
