"""Checks the settings against the chosen framework and builds the site's ``Context``."""

from collections.abc import Iterable

from geosoil import frameworks
from geosoil.calculation import Quantity
from geosoil.frameworks.framework import Context, Framework, analyte_key, parameter_value
from geosoil.frameworks.user_tables import UserTables
from geosoil.notices import Notice, did_you_mean, raise_errors, short_list
from geosoil.settings import Settings, explicit, flatten

__all__ = ["OPTIONAL", "Context", "analyte_key", "context_for", "unused_settings"]

# Settings that a framework reads only if it lists them in `uses`.
OPTIONAL = frozenset(
    {
        "groundwater_class",
        "target_risk",
        "hazard_quotient",
        "soil.type",
        "soil.ph",
        "soil.foc",
        "soil.bulk_density",
        "soil.water_content",
        "soil.conductivity_cm_s",
        "aquifer.conductivity_m_day",
        "aquifer.thickness_m",
        "aquifer.precipitation_cm_yr",
        "aquifer.infiltration_cm_yr",
        "source.dilution_factor",
    }
)


def context_for(
    settings: Settings, gradient: Quantity | None = None, tables: UserTables | None = None
) -> Context:
    """Build the context, or raise an error that lists each setting the framework rejects."""
    framework = frameworks.get(settings.framework)
    raise_errors(Notice("error", "bad_setting", text) for text in _problems(settings, framework))
    return Context(settings, framework, gradient, tables or UserTables())


def _problems(settings: Settings, framework: Framework) -> Iterable[str]:
    if settings.land_use not in framework.land_uses:
        yield (
            f'land_use = "{settings.land_use}" is not a land use of {framework.name}. '
            f"The choices are: {', '.join(framework.land_uses)}."
        )
    for name, value in settings.parameters.items():
        if name not in framework.parameters:
            yield (
                f'"parameters.{name}" is not a parameter of {framework.name}.'
                f"{did_you_mean(name, framework.parameters)} "
                f"The choices are: {', '.join(framework.parameters) or 'none'}."
            )
            continue
        try:
            parameter_value(framework.parameters[name], value)
        except ValueError as error:
            yield f"parameters.{name} = {value!r}: it should be {error}."


def unused_settings(context: Context) -> list[Notice]:
    """A notice that lists the user's settings that this framework does not use."""
    unused = sorted((OPTIONAL - context.framework.uses) & set(flatten(explicit(context.settings))))
    message = (
        f"The {context.framework.name} framework does not use these settings, so they have no "
        f"effect and you can remove them: {short_list(unused, 20)}."
    )
    return [Notice("info", "setting_not_used", message)] if unused else []
