"""The site's borings and their logs."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from geosoil.arrays import Bools, Floats, Ints, Objects
from geosoil.engine.site_model import ConceptualSiteModel, boring_rows
from geosoil.results.views.base import View
from geosoil.spatial.water_depth import DRY, ORIGIN_WORDS


@dataclass(frozen=True, eq=False)
class LogsView(View):
    """One row per logged layer. ``soil`` is an index into ``SOIL_TYPES``."""

    boring: Ints
    top_m: Floats
    bottom_m: Floats
    soil: Ints


@dataclass(frozen=True, eq=False)
class BoringsView(View):
    """One row per boring, in order of name. Other views refer to a boring by its row here.

    ``water_origin`` is an index into ``water_origins``. Where a boring is ``dry``, its
    ``depth_to_water_m`` is the depth that it reached without finding water.
    """

    names: Objects
    xy: Floats
    background: Bools
    ground_m: Floats
    total_depth_m: Floats
    depth_to_water_m: Floats
    dry: Bools
    water_origin: Ints
    water_origins: tuple[str, ...]
    logs: LogsView

    def rows_of(self, locations: pd.Series) -> Ints:
        """The row of each named boring, or ``NO_ROW`` for a name that is not a boring's."""
        return boring_rows(self.names, locations)


def borings_view(csm: ConceptualSiteModel) -> BoringsView:
    logs = csm.logs
    return BoringsView(
        names=csm.names,
        xy=csm.network.xy,
        background=csm.background,
        ground_m=csm.ground_m,
        total_depth_m=csm.total_depth_m,
        depth_to_water_m=csm.water.depth,
        dry=csm.water.origin == DRY,
        water_origin=csm.water.origin,
        water_origins=ORIGIN_WORDS,
        logs=LogsView(logs.boring, logs.top, logs.bottom, logs.value.astype(np.intp)),
    )
