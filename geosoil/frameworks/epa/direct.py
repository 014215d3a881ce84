"""EPA's screening level for direct contact with soil."""

from typing import cast

from geosoil.calculation import PUBLISHED, Quantity, derive
from geosoil.chemicals import TOXICITY, Chemical, chemical_property
from geosoil.equations import partitioning, volatilization
from geosoil.equations.exposure import RSL
from geosoil.frameworks.common import contact, pores, sorption
from geosoil.frameworks.common.contact import Receptor, Routes
from geosoil.frameworks.common.missing import missing_contact, missing_vapor, untested_routes
from geosoil.frameworks.common.soil_screening import SMALL_ACRES
from geosoil.frameworks.context import Context
from geosoil.frameworks.epa import printed
from geosoil.frameworks.epa.receptors import LABEL, receptor, role_of, weighting_of
from geosoil.frameworks.protocol import BoringConditions, Levels, Pathway, RowNotice
from geosoil.units import RELATIVE_TOLERANCE

_WHOLLY_AVAILABLE = chemical_property("rbaf", 1.0, PUBLISHED, RSL)
_EXPONENT = Quantity("m", "Tortuosity exponent", 10 / 3, "", PUBLISHED, RSL)
_TOO_LARGE = (
    "The screening level assumes a source of 0.5 acre, and this larger source gives off more "
    "vapor. Enter the dispersion factor (Q/C) for its size (parameters.dispersion)."
)
_NO_SKIN = (
    "The direct-contact level leaves out skin contact, because the analyte has no dermal "
    "absorption fraction. Enter one (analytes.NAME.absd)."
)
_REASONS = {
    "dispersion_out_of_range": "the vapor model is for a source of up to 0.5 acre",
    "vapour_missing": "the vapor route is missing",
    "route_missing": "the dermal route is missing",
}


def _volatilization_factor(chemical: Chemical, foc: Quantity, context: Context) -> Quantity | None:
    """VF [m³/kg]; None if a property that it needs is not known."""
    kd, koc = sorption.site_property(chemical, "kd_l_kg", context), chemical.get("koc_l_kg")
    if koc and not kd:
        kd = derive(partitioning.organic_kd, koc=koc, foc=foc)
        kd = kd.named("K_d,s", "Partition coefficient, for vapor", RSL)
    inputs = contact.diffusion_inputs(chemical, kd or chemical.get("kd_l_kg"))
    if inputs is None:
        return None
    soil = pores.pores(context, "vapour_")
    diffusivity = derive(volatilization.apparent_diffusivity, **inputs, **soil, exponent=_EXPONENT)
    return derive(
        volatilization.volatilization_factor,
        dispersion=context.parameter("dispersion"),
        diffusivity=diffusivity.named(source=RSL),
        interval=context.parameter("exposure_interval_s"),
        bulk_density=soil["bulk_density"],
    )


def _inhalation(
    chemical: Chemical,
    conditions: BoringConditions,
    foc: Quantity,
    person: Receptor,
    context: Context,
) -> tuple[Routes, Levels]:
    """Inhalation of vapor and dust, with any warnings about the vapor model."""
    air = contact.air_levels(chemical, person, LABEL)
    dust = context.parameter("pef_m3_kg")
    if air and chemical.volatile and (vapor := _volatilization_factor(chemical, foc, context)):
        factor = derive(volatilization.inverse_of_vapor_and_dust, vapor=vapor, dust=dust)
        too_large = conditions.source.area_acres.value > SMALL_ACRES * (1 + RELATIVE_TOLERANCE)
        too_large &= "dispersion" not in context.settings.parameters
        doubts = Levels(
            notices=[RowNotice("info", "dispersion_out_of_range", _TOO_LARGE, too_large)]
        )
    else:
        factor, doubts = derive(volatilization.inverse_of_dust, dust=dust), Levels()
        if air and chemical.volatile:
            pathway, notice = missing_vapor()
            doubts = Levels([pathway], notices=[notice])
    return contact.inhalation_routes(air, factor, LABEL), doubts


def direct_contact(chemical: Chemical, conditions: BoringConditions, context: Context) -> Levels:
    """EPA's printed level at its default inputs, and otherwise the calculated one."""
    role = role_of(context)
    person = receptor(role, weighting_of(chemical), context)
    column: printed.Column = "resident_soil" if role == "resident" else "worker_soil"
    foc = pores.organic_carbon(conditions, context.parameter("vapour_foc"), context)
    inhaled, doubts = _inhalation(chemical, conditions, foc, person, context)
    rbaf, absd = (
        sorption.site_property(chemical, key, context) or chemical.get(key)
        for key in ("rbaf", "absd")
    )
    touched = contact.ingestion_and_dermal(chemical, person, rbaf or _WHOLLY_AVAILABLE, absd, LABEL)
    effects = contact.combined([inhaled, touched], LABEL, "contact")
    effects = printed.with_unreproduced_level(effects, chemical, column, person)
    level = contact.governing(effects, LABEL, "contact")
    if level is None:
        pathway, notice = missing_contact()
        return Levels([pathway], notices=[notice])
    listed = printed.printed_level(chemical, column)
    own_absd = sorption.site_property(chemical, "absd", context)
    if (
        listed
        and not own_absd
        and printed.has_default_inputs(chemical, level, person, [foc.symbol])
    ):
        default = cast(float, context.framework.parameters["vapour_foc"].value)
        follows_carbon = inhaled and chemical.volatile and chemical.get("koc_l_kg")
        level = printed.held_to_printed(
            level, listed, foc.value if follows_carbon else default, default
        )
        if doubts.pathways:
            # The printed level includes the vapor route that could not be calculated.
            doubts = Levels()
    notices = list(doubts.notices)
    if touched and not (absd or chemical.group or chemical.volatile):
        notices.append(RowNotice("warning", "route_missing", _NO_SKIN))
    reasons = {_REASONS[notice.code]: notice.rows for notice in notices}
    if any(map(chemical.get, TOXICITY)):
        notices += untested_routes(chemical)
    pathway = Pathway(
        "contact", level, printed.basis_of(level, listed), doubts=reasons, required=True
    )
    return Levels([pathway, *doubts.pathways], notices=notices)
