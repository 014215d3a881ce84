"""The properties and toxicity values of a chemical, under the keys that tables and settings use."""

from typing import NamedTuple

from geosoil.arrays import Number, Text
from geosoil.calculation import Quantity


class Property(NamedTuple):
    symbol: str
    name: str
    unit: str = ""


PROPERTIES = {
    "molecular_weight": Property("MW", "Molecular weight", "g/mol"),
    "henry": Property("H'", "Henry's constant"),
    "diffusivity_air_cm2_s": Property("D_air", "Diffusivity in air", "cm²/s"),
    "diffusivity_water_cm2_s": Property("D_wat", "Diffusivity in water", "cm²/s"),
    "koc_l_kg": Property("K_oc", "Organic carbon partition coefficient", "L/kg"),
    "kd_l_kg": Property("K_d", "Soil-water partition coefficient", "L/kg"),
    "log_kow": Property("logK_ow", "Log octanol-water partition coefficient"),
    "solubility_mg_l": Property("S", "Solubility in water", "mg/L"),
    "skin_permeability_cm_hr": Property("K_p", "Skin permeability from water", "cm/hr"),
    "slope_factor": Property("SF", "Oral slope factor", "per mg/kg-day"),
    "unit_risk_per_ug_m3": Property("URF", "Inhalation unit risk", "per µg/m³"),
    "rfd_mg_kg_day": Property("RfD", "Oral reference dose", "mg/kg-day"),
    "rfc_mg_m3": Property("RfC", "Reference concentration", "mg/m³"),
    "giabs": Property("ABS_GI", "Gastrointestinal absorption fraction"),
    "absd": Property("ABS_d", "Dermal absorption fraction"),
    "rbaf": Property("RBAF", "Relative bioavailability factor"),
    "mcl_mg_l": Property("MCL", "Maximum contaminant level", "mg/L"),
}
TOXICITY = ("slope_factor", "unit_risk_per_ug_m3", "rfd_mg_kg_day", "rfc_mg_m3")


def chemical_property(key: str, value: Number, origin: Text, source: Text) -> Quantity:
    """A value of one property, as a calculation sheet shows it."""
    symbol, name, unit = PROPERTIES[key]
    return Quantity(symbol, name, value, unit, origin, source)
