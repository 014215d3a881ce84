"""TotSoilComb and AirSoilInh-V as the agency's Tier 1 table gives them, at every tier."""

from dataclasses import replace

from geosoil.calculation import Quantity, derive
from geosoil.chemicals import Chemical
from geosoil.equations import exposure
from geosoil.equations.sums import rescaled_share
from geosoil.frameworks.context import Context
from geosoil.frameworks.doubts import joined
from geosoil.frameworks.protocol import BoringConditions, Levels, Pathway, RowNotice, Zone
from geosoil.frameworks.trrp.direct import HAZARD_SUM, RISK_SUM, SURFACE, direct_contact
from geosoil.frameworks.trrp.published_values import is_lead
from geosoil.frameworks.trrp.receptors import QUOTIENT, RISK
from geosoil.frameworks.trrp.tier1_table import Tier1Entry, not_listed
from geosoil.frameworks.user_levels import PATHWAY_NOTICES, beyond_table, level_for_size
from geosoil.frameworks.user_tables import PCL_NAMES

_ZONES: dict[str, tuple[Zone, ...]] = {"contact": SURFACE, "inhalation": ("subsurface",)}
_TITLES = {"contact": "Tier 1 direct-contact PCL", "inhalation": "Tier 1 inhalation PCL"}
_TARGETS = {RISK_SUM: RISK, HAZARD_SUM: QUOTIENT}
_NOTED = {"c": RISK_SUM, "n": HAZARD_SUM}


def listed_contact(
    chemical: Chemical, conditions: BoringConditions, kd: Quantity | None, listing: Tier1Entry
) -> Levels:
    """The calculated levels, with those that the table lists in their place."""
    context = listing.context
    own = direct_contact(chemical, conditions, kd, context)
    pathways, notices = {item.name: item for item in own.pathways}, list(own.notices)
    for name, zones in _ZONES.items():
        if rows := listing.rows(name):
            found = level_for_size(rows, own.pathway(name), conditions.source)
            level = found.level.named(PCL_NAMES[name, 0], _TITLES[name])
            doubts = joined(found.doubts, listing.doubts)
            pathways[name] = Pathway(name, level, "published", zones, doubts, required=True)
            notices = [item for item in notices if item.code not in PATHWAY_NOTICES[name]]
            notices.append(beyond_table(found))
        elif name in pathways:
            notices.append(not_listed(PCL_NAMES[name, 0]))
    shares = own.shares
    if (rows := listing.rows("contact")) and not is_lead(chemical):
        generic = direct_contact(chemical, conditions, kd, _at_default_targets(context))
        shares = _shares(pathways["contact"].level, {row.note for row in rows}, generic)
        notices += _unused_settings(chemical, context)
    return Levels(list(pathways.values()), shares=shares, notices=notices)


def _at_default_targets(context: Context) -> Context:
    """The table's levels are for the rule's own risk and hazard quotient."""
    settings = context.settings
    if settings.target_risk is None and settings.hazard_quotient is None:
        return context
    update = {"target_risk": None, "hazard_quotient": None}
    return replace(context, settings=settings.model_copy(update=update))


def _shares(level: Quantity, notes: set[str], own: Levels) -> dict[str, Quantity]:
    """The analyte's part in the cumulative sums.

    The table's note says which effect sets its level. Any other keeps the proportion that GeoSoil
    calculates. With neither a note nor a calculation, the level counts in both sums.
    """
    calculated = own.pathways[0].level
    shares = {
        name: derive(rescaled_share, share=share, given=level, calculated=calculated)
        for name, share in own.shares.items()
    }
    governing = [name for note, name in _NOTED.items() if note in notes]
    for name in governing or (() if shares else _TARGETS):
        shares[name] = derive(exposure.unit_concentration, level=level, target=_TARGETS[name])
    return shares


def _unused_settings(chemical: Chemical, context: Context) -> list[RowNotice]:
    own = context.analyte_settings(chemical.name)
    given = [key for key in ("target_risk", "hazard_quotient") if getattr(context.settings, key)]
    keys = ("rbaf", "absd", "slope_factor", "unit_risk_per_ug_m3", "rfd_mg_kg_day", "rfc_mg_m3")
    given += [key for key in keys if getattr(own, key) is not None]
    message = (
        "Levels from the Tier 1 table are not recalculated, so a value that you entered has no "
        f"effect on them ({', '.join(given)}). Enter your own direct-contact level instead "
        "(analytes.NAME.contact_level_mg_kg)."
    )
    return [RowNotice("warning", "setting_not_used", message)] if given else []
