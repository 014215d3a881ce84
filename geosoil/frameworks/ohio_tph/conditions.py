"""The conditions that rule out the guidance, and the other chemicals that it requires."""

import math
import re
from collections.abc import Sequence

from geosoil.calculation import USER, Quantity
from geosoil.chemicals import Chemical
from geosoil.equations.petroleum import OHIO
from geosoil.frameworks.context import Context
from geosoil.frameworks.modeled_level import modeled_level
from geosoil.frameworks.ohio_tph.names import is_petroleum
from geosoil.frameworks.ohio_tph.tables import INDICATORS
from geosoil.frameworks.protocol import Parameter, Pathway
from geosoil.notices import Notice, short_list

_CONDITIONS = {
    "cosolvents": "Solvents or alcohols could carry petroleum down",
    "preferential_pathways": "Fractures, sand seams or utilities could lead to the water table",
    "man_made_deposits": "Rain passes through ash, slag, coal or other man-made deposits",
}
PARAMETERS = {
    **{key: Parameter(key, name, False, source=OHIO) for key, name in _CONDITIONS.items()},
    "release": Parameter(
        "release",
        "Product that was released",
        "unknown",
        source=f"{OHIO}, Table 1",
        choices=tuple(INDICATORS),
    ),
}
# Chlorinated solvents and alcohols, by name.
_COSOLVENT = re.compile(
    r"chloro(?:eth|meth|form)|methylene chloride|carbon tetrachloride"
    r"|(?:eth|prop|but)anol|alcohol",
    re.IGNORECASE,
)
# Laboratories often report the xylenes as their isomers.
_XYLENES = "1330-20-7"


def stated_conditions(context: Context) -> list[str]:
    return [key for key in _CONDITIONS if context.parameter(key).value]


def outside_guidance(chemical: Chemical, context: Context) -> list[Pathway]:
    """The missing Stage III level, if a stated condition calls for one and the user gave none."""
    if not (present := stated_conditions(context)) or modeled_level(chemical, context):
        return []
    source = ", ".join(f"parameters.{key}" for key in present)
    level = Quantity(
        "C_III", "Stage III level, still to be modeled", math.nan, "mg/kg", USER, source
    )
    return [Pathway("stage_iii", level, required=True)]


def review(chemicals: Sequence[Chemical], context: Context) -> list[Notice]:
    if not any(is_petroleum(chemical.name) for chemical in chemicals):
        return []
    return [*_missing_indicators(chemicals, context), *_applicability(chemicals, context)]


def _missing_indicators(chemicals: Sequence[Chemical], context: Context) -> list[Notice]:
    release = context.parameter("release").text
    reported = {chemical.cas for chemical in chemicals}
    names = {chemical.name.casefold() for chemical in chemicals}
    if any("xylene" in name for name in names):
        reported.add(_XYLENES)
    wanted = INDICATORS[release].items()
    missing = [name for cas, name in wanted if cas not in reported and name.lower() not in names]
    if not missing:
        return []
    message = (
        "Table 1 of the guidance requires analytes that are not in the results. Analyze for: "
        f"{'; '.join(missing)}."
    )
    if release == "unknown":
        message += " If the product is known, state it as gro, dro or oil (parameters.release)."
    return [Notice("warning", "indicators_missing", message)]


def _applicability(chemicals: Sequence[Chemical], context: Context) -> list[Notice]:
    notices = [
        Notice(
            "warning",
            "outside_guidance",
            f"{_CONDITIONS[key]}, so the guidance's generic method does not apply. Stage I levels "
            "are shown with no credit for dilution or depth, and a result below them is "
            "inconclusive until the site is modeled (Stage III). Enter the model's result in place "
            "of the Stage I level (analytes.NAME.leaching_level_mg_kg), or correct the condition "
            f"if it does not hold (parameters.{key}).",
        )
        for key in stated_conditions(context)
    ]
    unstated = [key for key in _CONDITIONS if key not in context.settings.parameters]
    solvents = [chemical.name for chemical in chemicals if _COSOLVENT.search(chemical.name)]
    if solvents and "cosolvents" in unstated:
        message = (
            f"The results include possible cosolvents ({short_list(solvents, separator='; ')}). "
            "The guidance does not apply where they are substantial. State whether they are "
            "(parameters.cosolvents = true or false)."
        )
        notices.append(Notice("warning", "possible_cosolvents", message))
    if unstated:
        message = (
            "The guidance assumes natural soil with no cosolvents and no conduits to the water "
            f"table. Confirm that by setting these parameters to false: {', '.join(unstated)}."
        )
        notices.append(Notice("info", "conditions_assumed", message))
    return notices
