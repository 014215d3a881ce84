"""The leaching level from the user's own transport model, for a Tier 3 or Stage III argument."""

from dataclasses import replace

from geosoil.calculation import Quantity
from geosoil.chemicals import Chemical
from geosoil.frameworks.context import Context
from geosoil.frameworks.protocol import RowNotice
from geosoil.frameworks.user_tables import LevelRow, table_key
from geosoil.units import format_number

SETTING = "leaching_level_mg_kg"
# The conditions that Ohio's guidance on petroleum leaching sets for a model at Stage III.
MODEL_CONDITIONS = (
    "At Stage III, Ohio accepts a model only if (1) it has been peer-reviewed; (2) its code has "
    "been shown to calculate correctly; (3) its predictions agree with field observations in the "
    "modeled area; (4) its assumptions and limits suit that whole area; (5) it was run as its "
    "documentation directs; and (6) it was calibrated to the area's geology, hydrogeology and "
    "physical conditions. Its inputs must be measured at the site, or be defaults that fit it."
)


def modeled_level(chemical: Chemical, context: Context) -> Quantity | None:
    """The level that the user set, unless the site is at tier 1 or leaching is ruled out."""
    if not context.site_specific or context.leaching_ruled_out:
        return None
    return context.analyte_setting(chemical, SETTING, "C_model")


def with_modeled_level(chemical: Chemical, context: Context) -> Context:
    """The context with the modeled level as the analyte's only leaching row in the level table.

    It then replaces the framework's level in every way that a listed level does.
    """
    if (level := modeled_level(chemical, context)) is None:
        return context
    key, listed = table_key(chemical.name), context.tables.levels
    others = [row for row in listed.get(key, ()) if row.pathway != "leaching"]
    rows = [LevelRow("leaching", level.number, f"an outside model; {level.source}"), *others]
    return replace(context, tables=replace(context.tables, levels={**listed, key: rows}))


def about_modeled_level(chemical: Chemical, context: Context) -> list[RowNotice]:
    """The conditions that the model must meet, or the reason that its level is not used."""
    if level := modeled_level(chemical, context):
        message = (
            f"The leaching level of {format_number(level.number, 6)} mg/kg comes from an outside "
            f"model, which GeoSoil has not checked (basis: {level.source}). Confirm that the "
            f"regulator accepts the model. {MODEL_CONDITIONS}"
        )
        return [RowNotice("warning", "modeled_leaching_level", message)]
    if context.site_specific or not context.analyte_settings(chemical.name).leaching_level_mg_kg:
        return []
    message = (
        "Tier 1 uses generic inputs, so the modeled leaching level had no effect. Choose Tier 2 or "
        f"3 to use it (tier, analytes.NAME.{SETTING})."
    )
    return [RowNotice("warning", "setting_not_used", message)]
