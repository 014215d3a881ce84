"""The options and default values, and where the 1996 edition differs from the 2005 one."""

from dataclasses import replace

from geosoil.equations.transport import PROTOCOL, REVIEW
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import Parameter
from geosoil.notices import refusal

LAND_USES_1996 = ("residential", "commercial", "agricultural", "urban_park", "industrial")
LAND_USES = (*LAND_USES_1996, "high_density_residential", "wildlands")
WATER_USES = ("drinking_water", "aquatic_life", "irrigation", "livestock")

DEFAULTS = f"{PROTOCOL}, Exhibit 8"
_CHANGES = f"{REVIEW}, section 2.3"
_OWN = "GeoSoil's default"


def _option(name: str, source: str, *choices: str) -> Parameter:
    """The first choice is the default."""
    return Parameter("option", name, choices[0], source=source, choices=choices)


PARAMETERS = {
    "edition": _option("Edition: the 2005 review or the 1996 protocol", _OWN, "2005", "1996"),
    "water_use": _option("Water use to protect", _OWN, "all", *WATER_USES),
    "surface_water": _option("Habitat of aquatic life", _OWN, "unknown", "freshwater", "marine"),
    "mixing_model": _option("Mixing model (1996: csst)", _CHANGES, "sra2", "csst", "usepa"),
    "transport": _option("Transport (1996: transient)", _CHANGES, "steady", "transient"),
    "rounding": _option("When standards are rounded", _OWN, "tier_1", "always", "never"),
    "commercial_receptor": _option(
        "Receptor for soil ingestion on commercial land", f"{REVIEW}, Table 6.1", "toddler", "child"
    ),
    "plant_levels": _option("Levels for plants and invertebrates", _OWN, "none", "eco_ssl"),
    "unsaturated_zone": Parameter(
        "option", "Credit decay above the water table (1996: true)", False, source=_CHANGES
    ),
    "decay": Parameter("option", "Credit biodegradation", True, source=DEFAULTS),
    "add_background": Parameter(
        "option", "Add background to the leaching level", False, source=f"{PROTOCOL}, section E1.2"
    ),
    "receptor_distance_m": Parameter(
        "x", "Distance to the receptor", 10.0, "m", DEFAULTS, maximum=1e5, may_be_zero=True
    ),
    "travel_time_yr": Parameter(
        "t", "Time since the release", 2200.0, "yr", f"{REVIEW}, section 2.1.1", maximum=1e9
    ),
    "frost_days": Parameter(
        "D", "Days of frozen ground a year", 0.0, "days", DEFAULTS, maximum=365, may_be_zero=True
    ),
    "darcy_velocity_m_yr": Parameter("V", "Darcy velocity", 12.6, "m/yr", DEFAULTS, maximum=1e7),
    "aquifer_porosity": Parameter("n", "Aquifer porosity", 0.3, "", DEFAULTS, maximum=1),
    "effective_porosity": Parameter("n_e", "Effective porosity", 0.2, "", DEFAULTS, maximum=1),
    "aquifer_bulk_density": Parameter(
        "ρ_a", "Aquifer bulk density", 1.75, "g/cm³", DEFAULTS, maximum=2.65
    ),
    "foc": Parameter(
        "f_oc,0", "Default organic carbon", 0.006, "", DEFAULTS, maximum=0.6, may_be_zero=True
    ),
    "bulk_density": Parameter("ρ_b", "Soil bulk density", 1.7, "g/cm³", _CHANGES, maximum=2.65),
    "water_content": Parameter("θ_w", "Water-filled porosity", 0.1, "", DEFAULTS, maximum=1),
    "air_content": Parameter(
        "θ_a", "Air-filled porosity", 0.2, "", DEFAULTS, maximum=1, may_be_zero=True
    ),
    "particle_density": Parameter(
        "ρ_s", "Particle density", 2.65, "g/cm³", "US EPA, Soil Screening Guidance (1996)"
    ),
    "dust_ug_m3": Parameter("PA", "Dust in the air", 0.76, "µg/m³", f"{REVIEW}, section 6.2.1"),
}
_IN_1996: dict[str, float | str | bool] = {
    "mixing_model": "csst",
    "transport": "transient",
    "unsaturated_zone": True,
    "bulk_density": 1.75,
}
_PARAMETERS_1996 = PARAMETERS | {
    name: replace(PARAMETERS[name], value=value, source=DEFAULTS)
    for name, value in _IN_1996.items()
}


def edition(context: Context) -> str:
    return str(context.parameter("edition").value)


def in_edition(context: Context) -> Context:
    """The same context, with the defaults of the chosen edition."""
    if edition(context) != "1996":
        return context
    if context.settings.land_use not in LAND_USES_1996:
        raise refusal(
            "bad_setting",
            f'land_use = "{context.settings.land_use}" is not a land use of the 1996 edition. The '
            f"choices are: {', '.join(LAND_USES_1996)}. For the others, use the 2005 edition "
            "(parameters.edition = 2005).",
        )
    return replace(context, framework=replace(context.framework, parameters=_PARAMETERS_1996))
