"""The map of a portfolio: one marker for each site."""

from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import quote

import numpy as np

from geosoil.units import counted, format_number
from geosoil_maps import style
from geosoil_maps.webmap.layers import Item, card, point_layer
from geosoil_maps.webmap.packing import Pack
from geosoil_maps.webmap.page import page

_SYMBOLS = (*style.CLASSES[: style.NOT_SAMPLED], style.FAILED)
_LEVEL_WORD = "level"
# A lone site is shown with this much around it [degrees].
_MARGIN_DEG = 0.02


def overview_map(sites: Sequence[Mapping[str, Any]], basemaps: bool = True) -> str:
    """A page of sites, each classed by its worst result.

    A site has a ``name``, ``longitude`` and ``latitude`` (None where it has no place), ``status``,
    ``worst_ratio``, ``headline``, and a ``link``: a relative path, or None.
    """
    numbers = [(site["longitude"], site["latitude"], site["worst_ratio"]) for site in sites]
    table = np.array(numbers, float).reshape(-1, 3)
    xy, ratios = table[:, :2], table[:, 2]
    placed = xy[np.isfinite(xy).all(axis=1)]
    pack = Pack(lambda x, y: (x, y), placed[0] if len(placed) else np.zeros(2))
    # Whatever has no class of result has failed, and that symbol comes last.
    classes = style.classify(np.array([site["status"] for site in sites], str), ratios)
    layers = []
    for number, symbol in reversed(list(enumerate(_SYMBOLS))):
        if len(rows := np.flatnonzero(classes == number)):
            items = [_item(sites[row], ratios[row]) for row in rows.tolist()]
            title = f"{symbol.words(_LEVEL_WORD)} ({len(rows):,})"
            layers.append(point_layer(pack, symbol.key, title, symbol, xy[rows], items))
    content = {
        "subtitle": f"{counted(len(sites), 'site')}, each by its worst result",
        "bounds": pack.bounds(np.vstack([placed - _MARGIN_DEG, placed + _MARGIN_DEG])),
        "north": "True north",
        "graticule": True,
        "layers": layers,
    }
    return page("Portfolio", content, pack, basemaps)


def _item(site: Mapping[str, Any], ratio: float) -> Item:
    facts = {
        "Status": site["status"].replace("_", " "),
        "Worst ratio": "" if np.isnan(ratio) else f"{format_number(ratio)} × its {_LEVEL_WORD}",
    }
    # Quoting leaves no scheme, query or host in a path, and a quoted one as it is.
    link = site["link"] and quote(str(site["link"]).replace("\\", "/").lstrip("/"), safe="/%")
    notes = [site["headline"]] if site["headline"] else []
    return {"label": [site["name"]], "card": {**card(site["name"], facts, notes), "link": link}}
