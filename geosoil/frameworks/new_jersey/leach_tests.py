"""A site's SPLP results in place of New Jersey's generic standard."""

from dataclasses import replace

import numpy as np

from geosoil.calculation import Quantity, highest, lowest, where
from geosoil.chemicals import Chemical
from geosoil.equations.leach_tests import NEW_JERSEY_SPLP
from geosoil.frameworks.common import pores, splp, states
from geosoil.frameworks.common.sorption import site_property
from geosoil.frameworks.context import Context
from geosoil.frameworks.new_jersey.options import OPTIONS, Options
from geosoil.frameworks.new_jersey.tables import STANDARDS
from geosoil.frameworks.protocol import BoringConditions, Levels, Parameter, RowNotice

PARAMETERS = {
    "splp_option": Parameter(
        "splp_option", "How SPLP results set the standard", "auto", choices=("auto", *OPTIONS)
    ),
    "splp_mass_kg": Parameter("M_S", "Mass of soil leached", 0.1, "kg", NEW_JERSEY_SPLP),
    "splp_volume_l": Parameter("V_L", "Volume of leachate", 2.0, "L", NEW_JERSEY_SPLP),
}


def _quantitation(chemical: Chemical) -> Quantity | None:
    return STANDARDS.quantity(chemical, "pql_mg_l", "PQL", "Practical quantitation level", "mg/L")


def leachate_limit(
    chemical: Chemical, criterion: Quantity, conditions: BoringConditions
) -> Quantity:
    return Options([], criterion, _quantitation(chemical), conditions.dilution, {}).limit


def _options(
    measured: list[splp.LeachSample],
    chemical: Chemical,
    criterion: Quantity,
    conditions: BoringConditions,
    context: Context,
) -> Options:
    soil = {**pores.pores(context), "henry": pores.henry(chemical)}
    mass, volume = context.parameter("splp_mass_kg"), context.parameter("splp_volume_l")
    tested = splp.at_field_moisture(measured, mass, volume, soil)
    return Options(tested, criterion, _quantitation(chemical), conditions.dilution, soil)


def _objection(count: int, chemical: Chemical, context: Context) -> str:
    """Why the tests may not raise the standard, if they may not."""
    if chemical.group == "voc":
        return "New Jersey does not accept SPLP for volatile organics"
    if count < splp.FEWEST_SAMPLES:
        return "New Jersey needs SPLP and total results for at least three samples"
    if site_property(chemical, "kd_l_kg", context):
        return "You entered your own Kd"
    return ""


def with_leach_tests(
    levels: Levels,
    chemical: Chemical,
    criterion: Quantity,
    conditions: BoringConditions,
    context: Context,
) -> Levels:
    if not (measured := splp.samples(conditions.leach_tests)):
        return levels
    options = _options(measured, chemical, criterion, conditions, context)
    generic, name = levels.pathways[0].level, "Standard, generic or from leach tests"
    cautious = lowest("C_leach", name, [generic, options.supported])
    contradicted = options.lowest_failing <= generic.value
    if objection := _objection(len({item.name for item in measured}), chemical, context):
        message = (
            f"{objection}, so the leach tests do not raise the standard. They lower it only if a "
            "sample fails at a total concentration below the standard."
        )
        notice = RowNotice("warning", "leach_tests_unused", message)
        return states.with_leaching(levels, where(contradicted, cautious, generic), [notice])

    level, notices = options.supported, [splp.whole_site(True)]
    if options.kd is None:
        # With no site Kd the generic standard stands, unless a sample's own Kd gives a lower one.
        if least := splp.lowest_kd(options.tested):
            lower = "Generic standard, or that from the lowest sample Kd"
            generic = lowest("C_low", lower, [generic, options.by_kd(least)])
        level = highest("C_leach", name, [generic, options.standards["highest_passing"]])
    if (option := context.parameter("splp_option").text) != "auto":
        chosen = options.standards[option]
        inapplicable = np.isnan(chosen.value)
        level = where(inapplicable, cautious, chosen)
        notices += [
            RowNotice(
                "warning",
                "splp_option_not_met",
                (
                    "The leach tests do not meet the conditions of the chosen option, so the "
                    "standard is the lower of the generic one and what the other options support. "
                    "Add samples, or choose another option (parameters.splp_option)."
                ),
                inapplicable,
            ),
            RowNotice(
                "warning",
                "leach_test_fails",
                (
                    "A sample fails the leach test although its total concentration is within the "
                    "standard from the chosen option. For a standard that every test supports, "
                    "remove your choice of option (parameters.splp_option)."
                ),
                options.lowest_failing <= level.value,
            ),
        ]
    found = states.with_leaching(levels, level, notices)
    if options.kd is None:
        return found
    # The generic Kd, and so any doubt about it, no longer plays a part.
    pathways = [replace(item, doubts={}) for item in found.pathways]
    return replace(found, pathways=pathways, kd=options.kd, notices=notices)
