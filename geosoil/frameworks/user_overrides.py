"""Applies the user's chemical properties, surrogates and forms, alike under every framework."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from geosoil.chemicals import PROPERTIES, TOXICITY, Chemical, find, suggest
from geosoil.chemicals.carbon_ranges import carbon_range
from geosoil.chemicals.petroleum import HEAVIEST_CARBON, PetroleumRange
from geosoil.frameworks.context import Context
from geosoil.frameworks.user_levels import with_user_levels
from geosoil.frameworks.user_tables import PCL_NAMES
from geosoil.notices import Notice, refusal

__all__ = ["chemical_for", "speciated_by", "with_user_levels"]

# Measured in one site's soil, so a framework reads them only above tier 1.
_SITE_PROPERTIES = ("kd_l_kg", "rbaf", "absd")
_FLAGS = ("volatile", "mutagen")
# EPA counts a chemical as volatile from 1e-5 atm-m³/mol.
_VOLATILE_HENRY = 4.1e-4


class _Element(NamedTuple):
    """An element that labs report as a total.

    If its ``worst`` form has results of its own, the total is assessed as the ``mild`` form.
    """

    forms: dict[str, str]
    worst: str
    mild: str
    assumed: str


_ELEMENTS = {
    "Chromium": _Element(
        {"hexavalent": "Chromium(VI)", "trivalent": "Chromium(III)"},
        "hexavalent",
        "trivalent",
        "hexavalent chromium, its most toxic form",
    ),
    "Mercury": _Element(
        {
            "elemental": "Mercury (elemental)",
            "inorganic": "Mercury (inorganic)",
            "methyl": "Methylmercury",
        },
        "elemental",
        "inorganic",
        "both the metal's vapor and its salts, which is protective",
    ),
}


def chemical_for(
    analyte: str, cas: str, reported: Collection[str], context: Context
) -> tuple[Chemical, list[Notice]]:
    """An analyte's properties, under its name in the results.

    ``reported`` holds the names of all the site's analytes.
    """
    chemical = find(analyte) or Chemical(analyte, cas)
    other, notices = _stand_in(chemical, reported, context)
    if other:
        chemical = chemical.with_values_of(other)
    borrowed_from = (chemical.like, other.name if other else "")
    for name in dict.fromkeys(filter(None, (*borrowed_from, chemical.name))):
        chemical = _with_user_values(chemical, name, context)
    if not (other or chemical.like or any(map(chemical.get, (*TOXICITY, "mcl_mg_l")))):
        chemical = _as_petroleum(chemical, context)
    given = context.analyte_settings(chemical.name)
    unused = [key for key in _SITE_PROPERTIES if getattr(given, key) is not None]
    if unused and not context.site_specific:
        message = (
            f"Tier 1 uses generic inputs, so site-specific values for {chemical.name} had no "
            f"effect. Choose Tier 2 or 3 to use them (tier, {', '.join(unused)})."
        )
        notices.append(Notice("warning", "setting_not_used", message, analyte=chemical.name))
    return chemical, notices


def _as_petroleum(chemical: Chemical, context: Context) -> Chemical:
    """A carbon range with the framework's fractions that it overlaps; any other analyte as it is.

    Each fraction goes by the range's name, so that what the user gives for the range applies to it.
    """
    fractions = []
    for fraction in context.framework.petroleum_fractions(chemical.name):
        named = chemical.with_values_of(fraction)
        for name in (fraction.name, chemical.name):
            named = _with_user_values(named, name, context)
        fractions.append(named)
    if not (fractions and (carbons := carbon_range(chemical.name))):
        return chemical
    return PetroleumRange(
        chemical.name,
        chemical.cas,
        "petroleum",
        volatile=any(fraction.volatile for fraction in fractions),
        fractions=tuple(fractions),
        beyond_fractions=carbons.high > HEAVIEST_CARBON,
    )


def speciated_by(analyte: str, reported: Collection[str], context: Context) -> str | None:
    """The most toxic form of an element, if its results let the total count as a milder form."""
    element, given = _ELEMENTS.get(analyte), context.analyte_settings(analyte)
    if element is None or given.form or given.surrogate:
        return None
    return element.forms[element.worst] if element.forms[element.worst] in reported else None


def _stand_in(
    chemical: Chemical, reported: Collection[str], context: Context
) -> tuple[Chemical | None, list[Notice]]:
    """The surrogate or form whose properties to use, if any, and the notices that explain it."""
    name, given = chemical.name, context.analyte_settings(chemical.name)
    element = _ELEMENTS.get(name)
    if given.form and not (element and given.form in element.forms):
        choices = (
            f"Choose one of {', '.join(element.forms)}"
            if element
            else "Only total chromium and total mercury have forms, so remove it"
        )
        raise refusal(
            "bad_setting",
            f'The form "{given.form}" does not apply to {name}. {choices} (analytes.{name}.form).',
        )
    other = None
    if given.surrogate:
        other, reason = (
            _surrogate(name, given.surrogate),
            f"you chose that surrogate (analytes.{name}.surrogate)",
        )
    elif element and given.form:
        other, reason = (
            find(element.forms[given.form]),
            f"you chose that form (analytes.{name}.form)",
        )
    elif element and speciated_by(name, reported, context):
        message = (
            f"Total {name.lower()} is assessed as {element.forms[element.mild]}, because "
            f"{element.forms[element.worst]} has results of its own. To assess the total as the "
            f'{element.worst} form instead, set analytes.{name}.form = "{element.worst}".'
        )
        return find(element.forms[element.mild]), [
            Notice("info", "form_from_results", message, analyte=name)
        ]
    elif name == "Chromium" and _has_tier1_row(name, context):
        return None, []  # The framework names the row, and says what it assumes.
    elif element:
        message = (
            f"Total {name.lower()} is assessed as {element.assumed}. Analyze for "
            f"{element.forms[element.worst]}, or state the form (analytes.{name}.form)."
        )
        return None, [Notice("warning", "form_assumed", message, analyte=name)]
    elif chemical.like:
        reason = "the chemical table has no separate values for it"
    else:
        return None, []
    message = f"{name} is assessed as {other.name if other else chemical.like}, because {reason}."
    return other, [Notice("info", "surrogate_used", message, analyte=name)]


def _has_tier1_row(name: str, context: Context) -> bool:
    table, settings = context.tables.tier1, context.settings
    return any(table and table.by_size(Chemical(name), one, settings) for one, _ in PCL_NAMES)


def _surrogate(name: str, text: str) -> Chemical:
    if other := find(text):
        return other
    hint = f' Did you mean "{near}"?' if (near := suggest(text)) else ""
    raise refusal(
        "bad_setting",
        f'The surrogate "{text}" is not in the chemical table.{hint} Use a name that the command '
        f'"geosoil chemicals" lists (analytes.{name}.surrogate).',
    )


def _with_user_values(chemical: Chemical, name: str, context: Context) -> Chemical:
    """The chemical with the user's values for that name. Settings override the user's table."""
    own = dict(context.tables.properties_of(name, chemical.cas if name == chemical.name else ""))
    settings = context.analyte_settings(name)
    for key in (*PROPERTIES, *_FLAGS):
        if key not in _SITE_PROPERTIES and getattr(settings, key) is not None:
            symbol = PROPERTIES[key].symbol if key in PROPERTIES else key
            if given := context.analyte_setting(Chemical(name), key, symbol):
                own[key] = given
    if not own:
        return chemical
    flags = {key: bool(own.pop(key).value) for key in _FLAGS if key in own}
    evaporates = (
        not chemical.get("henry") and "henry" in own and own["henry"].number >= _VOLATILE_HENRY
    )
    return replace(
        chemical,
        properties={**chemical.properties, **own},
        volatile=flags.get("volatile", chemical.volatile or evaporates),
        mutagen=flags.get("mutagen", chemical.mutagen),
    )
