"""Organic carbon results that petroleum may have inflated."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from geosoil.arrays import Bools
from geosoil.chemicals.carbon_ranges import carbon_range
from geosoil.engine.analyte_results import AnalyteResults
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.frameworks.evaluate import Screening
from geosoil.spatial.support import continuous_support
from geosoil.units import DEPTH_TOLERANCE_M

# GeoSoil's own limit: this much [mg/kg] of one fuel constituent shows that a sample holds fuel,
# even if it was not analyzed for petroleum hydrocarbons.
_FUEL_MG_KG = 100.0
_FUEL_CONSTITUENTS = ("benzene", "toluene", "xylene", "naphthalene", "mtbe", "hexane")


def with_petroleum_marked(
    csm: ConceptualSiteModel, analytes: Iterable[tuple[AnalyteResults, Screening]]
) -> ConceptualSiteModel:
    """Mark each organic carbon result that lies in soil affected by petroleum as inflated.

    A carbon test counts the petroleum's own carbon, which does not hold contaminants back. Soil in
    a short gap between two affected samples counts as affected too.
    """
    carbon = csm.foc.results
    if not len(carbon.boring):
        return csm
    inflated = np.zeros(len(carbon.boring), bool)
    for lab_results, screening in analytes:
        samples, rows = lab_results.samples, _holds_petroleum(lab_results, screening)
        places = samples.boring[rows], samples.top[rows], samples.bottom[rows]
        oily = continuous_support(*places, gap=0.0, bridge=csm.network.clean_sample_gap_m)
        stretch, test = oily.represented(carbon.boring, carbon.top, carbon.bottom)
        # Intervals that only touch are separate samples, but a point is part of its interval.
        overlap = np.minimum(carbon.bottom[test], oily.bottom[stretch])
        overlap -= np.maximum(carbon.top[test], oily.top[stretch])
        is_point = (carbon.top == carbon.bottom)[test] | (oily.top == oily.bottom)[stretch]
        inflated[test[is_point | (overlap > DEPTH_TOLERANCE_M)]] = True
    return replace(csm, foc=replace(csm.foc, inflated=inflated))


def _holds_petroleum(lab_results: AnalyteResults, screening: Screening) -> Bools:
    """The samples affected by petroleum. With no assessment level, any detect counts."""
    name = lab_results.analyte.casefold()
    if carbon_range(lab_results.analyte) or "grease" in name:
        return lab_results.samples.classify(np.nan_to_num(screening.level.value))[0]
    is_fuel = "chloro" not in name and any(word in name for word in _FUEL_CONSTITUENTS)
    return lab_results.samples.classify(_FUEL_MG_KG if is_fuel else np.inf)[0]
