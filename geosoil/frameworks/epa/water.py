"""The groundwater level that leaching must meet: the MCL, or the tap water screening level."""

from dataclasses import replace
from functools import partial

from geosoil.calculation import Quantity, derive
from geosoil.chemicals import Chemical
from geosoil.equations import exposure, tap_water
from geosoil.frameworks.common import contact
from geosoil.frameworks.common.contact import Routes
from geosoil.frameworks.context import Context
from geosoil.frameworks.epa import printed
from geosoil.frameworks.epa.receptors import over_ages, receptor, weighting_of

_LABEL = contact.Labels(
    {
        "air": ("SL_air,tap", "Residential air screening level"),
        "ingestion": ("SL_tap,ing", "Tap water level by ingestion"),
        "dermal": ("SL_tap,derm", "Tap water level by dermal contact"),
        "inhalation": ("SL_tap,inh", "Tap water level by inhalation"),
        "water": ("SL_tap", "Tap water screening level"),
    },
    exposure.RSL,
)
_FACTORS = {"ingestion": ("IFW", "Water intake factor"), "dermal": ("DFW", "Bathing factor")}


def _taken_in(
    chemical: Chemical, daily: dict[str, Quantity], step: str, context: Context
) -> Routes:
    """The levels at which each age's daily volume [L] reaches the targets."""

    def factor(age: str, years: Quantity) -> Quantity:
        weight = context.parameter(f"{age}_weight_kg")
        found = derive(
            exposure.intake_factor, duration=years, intake=daily[age], body_weight=weight
        )
        return replace(found.named(*_FACTORS[step]), unit="L-yr/kg-day")

    person = receptor("resident", weighting_of(chemical), context)
    lifelong = over_ages("resident", weighting_of(chemical), context, factor)
    return contact.intake_routes(chemical, person, lifelong, daily["child"], _LABEL, step)


def _bathing(chemical: Chemical, context: Context) -> Routes:
    """Skin contact with water, for the chemicals that EPA's skin model covers."""
    keys = ("skin_permeability_cm_hr", "molecular_weight", "log_kow")
    permeability, weight, log_kow = map(chemical.get, keys)
    if permeability and chemical.inorganic:
        uptake = partial(derive, tap_water.inorganic_skin_uptake)
    elif (
        permeability
        and weight
        and log_kow
        and tap_water.skin_model_applies(weight.number, log_kow.number)
    ):
        uptake = partial(derive, tap_water.organic_skin_uptake, molecular_weight=weight)
    else:
        return {}
    daily = {
        age: uptake(
            permeability=permeability,
            hours=context.parameter(f"{age}_bathing_hours"),
            skin_area=context.parameter(f"{age}_bathing_skin_cm2"),
        ).named(f"V_skin,{age[0]}", f"Equivalent water intake through the skin, {age}")
        for age in ("child", "adult")
    }
    oral = [key for key in ("slope_factor", "rfd_mg_kg_day") if chemical.get(key)]
    dermal = replace(
        chemical, properties={key: contact.absorbed(chemical, key, _LABEL) for key in oral}
    )
    return _taken_in(dermal, daily, "dermal", context)


def _household_air(chemical: Chemical, context: Context) -> Routes:
    """Inhalation of the vapor that household water gives off."""
    if not chemical.volatile:
        return {}
    air = contact.air_levels(
        chemical, receptor("resident", weighting_of(chemical), context), _LABEL
    )
    transfer = context.parameter("household_transfer_l_m3")
    in_water = partial(derive, tap_water.household_vapor_level, transfer=transfer)
    return {
        effect: [_LABEL(in_water(air_level=level), "inhalation", effect)]
        for effect, level in air.items()
    }


def tap_water_level(chemical: Chemical, context: Context) -> Quantity | None:
    """The level [mg/L] for a resident who drinks it, bathes in it and breathes its vapor."""
    drunk = {age: context.parameter(f"{age}_water_l_day") for age in ("child", "adult")}
    routes = [
        _taken_in(chemical, drunk, "ingestion", context),
        _bathing(chemical, context),
        _household_air(chemical, context),
    ]
    person = receptor("resident", weighting_of(chemical), context)
    effects = contact.combined(routes, _LABEL, "water")
    effects = printed.with_unreproduced_level(effects, chemical, "tap_water", person)
    level = contact.governing(effects, _LABEL, "water")
    listed = printed.printed_level(chemical, "tap_water")
    if level and listed and printed.has_default_inputs(chemical, level, person):
        return printed.with_working(listed, level)
    return level


def water_standard(chemical: Chemical, context: Context) -> Quantity | None:
    """The maximum contaminant level (MCL) [mg/L], or the tap water level if there is none."""
    mcl = chemical.get("mcl_mg_l")
    if mcl and context.parameter("water_standard").value == "mcl":
        return mcl
    return tap_water_level(chemical, context) or mcl
