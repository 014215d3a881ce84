"""What the states that adopt EPA's soil-to-groundwater equation have in common."""

from dataclasses import replace

from geosoil.calculation import Quantity
from geosoil.chemicals import Chemical
from geosoil.frameworks.common import aquifer, soil_screening
from geosoil.frameworks.common.missing import NO_CONTACT
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import (
    Dilution,
    Levels,
    Parameter,
    Pathway,
    RowNotice,
    SourceDimensions,
)

CONTACT = {
    "require_contact": Parameter(
        "require_contact", "A result passes only if a direct-contact level is set too", True
    )
}
_ASK = RowNotice(
    "warning",
    "contact_level_missing",
    (
        "This method does not include the state's direct-contact standards. Supply them in a level "
        "table, or enter one for each analyte (analytes.NAME.contact_level_mg_kg). You can also "
        "evaluate leaching alone (parameters.require_contact = false)."
    ),
)
_NO_BACKGROUND = RowNotice(
    "info",
    "no_background",
    (
        "No natural background is assumed, so a metal's level may be below background. If "
        "background is known, enter it (analytes.NAME.background_mg_kg)."
    ),
)
_LEACHING_ONLY = RowNotice(
    "warning",
    "leaching_only",
    (
        "Only leaching is evaluated, so soil that meets this level may still exceed the "
        "state's direct-contact standard. To require both, set parameters.require_contact "
        "to true."
    ),
)


def soil_parameters(source: str, **values: float) -> dict[str, Parameter]:
    """EPA's soil parameters, with a state's published values in place."""
    air = Parameter("θ_a", "Air content", None, maximum=1, may_be_zero=True)
    known = {**soil_screening.PARAMETERS, "air_content": air}
    own = {key: replace(known[key], value=value, source=source) for key, value in values.items()}
    return {"particle_density": known["particle_density"], **own}


def one_default(
    site: aquifer.SiteDilution, sources: SourceDimensions, context: Context
) -> Dilution:
    """The site's factor where there is one, else the parameter ``default_dilution``."""
    default = context.parameter("default_dilution")
    return aquifer.site_or_default(site, default, default, sources)


def own_level(chemical: Chemical, name: str, symbol: str, context: Context) -> Quantity | None:
    """The user's "contact_level" or "background", from the settings or else their table."""
    given = context.analyte_setting(chemical, f"{name}_mg_kg", symbol)
    return given or context.tables.level(chemical, name.removesuffix("_level"), context.settings)


def cited(levels: Levels, source: str, chemical: Chemical, context: Context) -> Levels:
    """EPA's leaching level under the state's citation, with notices about missing inputs."""
    pathways = [
        replace(item, level=item.level.named("C_s", source=source)) if item.level.equation else item
        for item in levels.pathways
    ]
    # Often the water standard is all that an analyte lacks, so this is said even with no level.
    notices = [
        replace(item, code="no_leaching_level") if item.code == "leaching_figure_missing" else item
        for item in levels.notices
    ]
    if chemical.group == "metal" and not own_level(chemical, "background", "C_bg", context):
        notices.append(_NO_BACKGROUND)
    return replace(levels, pathways=pathways, notices=notices)


def with_contact(levels: Levels, chemical: Chemical, context: Context) -> Levels:
    """Add the user's direct-contact level, or mark it as missing. These methods cover only
    leaching.
    """
    if own_level(chemical, "contact_level", "C_contact", context):
        return levels
    if context.parameter("require_contact").value:
        contact = Pathway("contact", NO_CONTACT, required=True)
        return replace(
            levels, pathways=[*levels.pathways, contact], notices=[*levels.notices, _ASK]
        )
    doubt = {"direct contact is not evaluated": True}
    pathways = [replace(item, doubts={**item.doubts, **doubt}) for item in levels.pathways]
    return replace(levels, pathways=pathways, notices=[*levels.notices, _LEACHING_ONLY])


def with_leaching(levels: Levels, level: Quantity, notices: list[RowNotice]) -> Levels:
    """The same levels, with the one that leach tests give in place of the generic one."""
    pathways = [
        replace(item, level=level) if item.name == "leaching" else item for item in levels.pathways
    ]
    return replace(levels, pathways=pathways, notices=[*levels.notices, *notices])
