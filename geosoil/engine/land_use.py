"""The land use whose levels apply at each boring."""

import re
from collections import defaultdict

import numpy as np

from geosoil import frameworks
from geosoil.arrays import Bools
from geosoil.notices import Notice, did_you_mean, refusal, short_list
from geosoil.settings import Settings
from geosoil.site import Site
from geosoil.spatial.boring_network import BoringNetwork

RESIDENTIAL = "residential"
# A use that a framework lacks counts as the first of its stand-ins that the framework has.
_STAND_INS = {
    "industrial": ("commercial",),
    "commercial_industrial": ("commercial",),
    "park": ("urban_park",),
    "recreational": ("urban_park",),
    "agriculture": ("agricultural",),
}


def assign_land_uses(
    site: Site, network: BoringNetwork, settings: Settings
) -> tuple[dict[str, Bools], list[Notice]]:
    """The borings to which each land use applies, with the site's own use first.

    A boring's setting comes first, then the polygons that it lies in, then the site's use. Land
    outside the boundary is not restricted to the site's use, so residential use applies there as
    well. A boring with no coordinates may lie in any polygon, or outside the boundary.
    """
    names = site.borings["location"].to_numpy(object)
    held: dict[str, Bools] = defaultdict(lambda: np.zeros(len(names), bool))
    held[settings.land_use] = np.zeros(len(names), bool)
    stated, unknown = np.zeros(len(names), bool), []
    for name, boring in settings.borings.items():
        if boring.land_use:
            held[_set_use(name, boring.land_use, settings)] |= names == name
            stated |= names == name

    mapped = np.zeros(len(names), bool)
    for word, shape in zip(site.land_uses["land_use"], site.land_uses.geometry, strict=True):
        inside = network.lie_in(shape)
        use = _nearest_use(word, settings)
        unknown += [] if use else [f'"{word}"']
        for one in [use] if use else [settings.land_use, RESIDENTIAL]:
            held[one] |= (inside | network.unplaced) & ~stated
        mapped |= inside

    rest = ~stated & ~mapped
    held[settings.land_use] |= rest
    notices = [_unknown_use(unknown, settings)] if unknown else []
    if site.boundary is not None and settings.land_use != RESIDENTIAL:
        on_site = network.lie_in(site.boundary)
        held[RESIDENTIAL] |= rest & ~on_site
        if (off_site := rest & ~on_site).any():
            message = (
                "Borings outside the boundary, or with no coordinates, are compared with the "
                f"residential level where it is lower than the {settings.land_use} level: "
                f"{short_list(names[off_site], 12)}. If that land has another use, add a land_uses "
                "layer, or state the use for each boring (borings.NAME.land_use)."
            )
            location = names[off_site][0] if off_site.sum() == 1 else None
            notices.append(Notice("warning", "off_site_residential", message, location=location))
    return {use: rows for use, rows in held.items() if rows.any()}, notices


def _nearest_use(word: str, settings: Settings) -> str | None:
    """The framework's land use for a word; None if no framework knows the word."""
    key, uses = (
        re.sub(r"\W+", "_", word.strip().lower()),
        frameworks.get(settings.framework).land_uses,
    )
    if found := next((use for use in (key, *_STAND_INS.get(key, ())) if use in uses), None):
        return found
    known = key in _STAND_INS or any(key in item.land_uses for item in frameworks.every().values())
    return RESIDENTIAL if known else None


def _set_use(boring: str, word: str, settings: Settings) -> str:
    if use := _nearest_use(word, settings):
        return use
    uses = frameworks.get(settings.framework).land_uses
    raise refusal(
        "bad_setting",
        f'"{word}" is not a land use.{did_you_mean(word, uses)} Choose one of '
        f"{', '.join(uses)} (borings.{boring}.land_use).",
    )


def _unknown_use(words: list[str], settings: Settings) -> Notice:
    uses = frameworks.get(settings.framework).land_uses
    message = (
        "The land_uses layer has uses that are not recognized "
        f"({short_list(dict.fromkeys(words))}), so borings there are compared with the lower of "
        "the site's level and the residential level. Change each use to one of: "
        f"{', '.join(uses)}."
    )
    return Notice("warning", "land_use_unknown", message)
