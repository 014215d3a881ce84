"""Screening against the user's own table of levels alone, which serves any jurisdiction."""

import math
from collections.abc import Sequence

from geosoil.calculation import Quantity
from geosoil.chemicals import Chemical
from geosoil.frameworks.context import Context
from geosoil.frameworks.framework import Framework
from geosoil.frameworks.manual_inputs import NOT_KNOWN
from geosoil.frameworks.protocol import Dilution, Levels
from geosoil.frameworks.user_tables import LAND_USES
from geosoil.notices import Notice, short_list

_NO_DILUTION = Dilution(Quantity("DF", "Dilution factor", math.nan, "", NOT_KNOWN), "")


def _review(chemicals: Sequence[Chemical], context: Context) -> list[Notice]:
    settings, tables = context.settings, context.tables
    rows = [row for listed in tables.levels.values() for row in listed]
    given = (
        one.contact_level_mg_kg or one.leaching_level_mg_kg for one in settings.analytes.values()
    )
    if not rows and not any(given):
        message = (
            "The custom framework has no levels of its own. Supply a table of levels "
            "(tables.levels)."
        )
        return [Notice("warning", "no_level_table", message)]
    pathways = ("contact", "leaching", "inhalation")
    used = any(tables.by_size(item, name, settings) for item in chemicals for name in pathways)
    uses = sorted({row.land_use for row in rows if row.land_use} - {settings.land_use})
    if used or not uses:
        return []
    message = (
        f"The level table has no level for these analytes under {settings.land_use} land use. Add "
        f"rows for that use, or choose one that the table has: {short_list(uses)} (land_use)."
    )
    return [Notice("warning", "land_use_not_in_table", message)]


FRAMEWORK = Framework(
    name="custom",
    title="Your own levels",
    document="the level table supplied with the site",
    statement=(
        "Results are compared only with the levels that the user supplied. GeoSoil calculated none "
        "of them, and has not checked which pathways they cover."
    ),
    land_uses=LAND_USES,
    dilution=lambda sources, context: _NO_DILUTION,
    levels=lambda chemical, conditions, context: Levels(),
    review=_review,
    level_word="screening level",
    pathway_words={"contact": "supplied level"},
)
