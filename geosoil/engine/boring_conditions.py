"""One analyte's conditions at each boring, with the origin of each value."""

from dataclasses import replace
from functools import partial

import numpy as np

from geosoil.arrays import Floats, Number, Text
from geosoil.calculation import MAPPED, MEASURED, USER, Quantity
from geosoil.engine import receptors, soil_properties
from geosoil.engine.analyte_results import AnalyteResults
from geosoil.engine.leach_tests import leach_tests_for
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.engine.soil_properties import LOWEST_CARBON, SoilProperties, first_known
from geosoil.engine.source_areas import SourceAreas
from geosoil.frameworks.context import Context
from geosoil.frameworks.manual_inputs import NOT_KNOWN, dimension
from geosoil.frameworks.protocol import BoringConditions
from geosoil.soils import SOIL_TYPES
from geosoil.spatial import water_depth
from geosoil.spatial.affected_interval import L2_BASIS_WORDS, SoilColumn

_WATER_ORIGINS = np.full(len(water_depth.ORIGINS), MAPPED, object)
_WATER_ORIGINS[water_depth.UNKNOWN] = NOT_KNOWN
_WATER_ORIGINS[[water_depth.READING, water_depth.DRY]] = MEASURED
_WATER_ORIGINS[[water_depth.SETTING, water_depth.OVERRIDE]] = USER
_ENVELOPE = "the shallowest top and deepest bottom of affected soil in the boring's source"

_DEPTH_RULES = {
    "bracket": "the boring's samples; unsampled gaps count as affected",
    "midpoint": "the boring's samples; half of the gap to a clean sample counts as affected",
    "sampled": "the boring's samples; the gap to a clean sample counts as clean",
}


def conditions_for(
    lab_results: AnalyteResults,
    soil_column: SoilColumn,
    properties: SoilProperties,
    source_areas: SourceAreas,
    csm: ConceptualSiteModel,
    context: Context,
) -> BoringConditions:
    interval, given, water = soil_column.interval, csm.overrides, csm.water
    shared = context.settings.source.depth_scope == "envelope"
    rule = _ENVELOPE if shared else _DEPTH_RULES[context.settings.source.depth_rule]

    def thickness(key: str, values: Floats, override: Floats, note: Text) -> Quantity:
        chosen = np.where(np.isnan(override) | shared, np.nan, values)
        return first_known(key, [(chosen, USER, given.basis), (values, MAPPED, note)])

    water_note = np.where(water.origin == water_depth.OVERRIDE, given.basis, water.origin_words)
    own_water = np.where(soil_column.water == water.depth, water.depth, np.nan)
    depth_to_water = first_known(
        "depth_to_water",
        [
            (own_water, _WATER_ORIGINS[water.origin], water_note),
            (soil_column.water, MAPPED, "the shallowest in the boring's source"),
        ],
    )
    deepest = np.where(water.deepest > depth_to_water.value, water.deepest, np.nan)
    deepest_note = "the greatest possible depth to water at this boring"
    ph_low, ph_high = soil_properties.ph_range(properties.ph, csm, context)
    return BoringConditions(
        source=receptors.at_borings(
            source_areas.sources.take(source_areas.assigned), source_areas.inside, csm
        ),
        dilution=source_areas.dilution.factor.take(source_areas.assigned),
        l1=thickness("l1", soil_column.l1, given.l1, rule),
        l2=thickness(
            "l2", soil_column.l2, given.l2, np.array(L2_BASIS_WORDS, object)[soil_column.l2_basis]
        ),
        top=first_known("top", [(interval.top, MAPPED, rule)]),
        bottom=thickness("bottom", interval.bottom, given.l1, rule),
        bounded=interval.bounded,
        depth_to_water=depth_to_water,
        soil=replace(properties.soil, value=np.array(SOIL_TYPES, object)[properties.soil_code]),
        soil_code=properties.soil_code,
        ph_low=ph_low,
        ph_high=ph_high,
        foc=soil_properties.organic_carbon(properties.foc, context),
        leach_tests=leach_tests_for(lab_results, csm, context),
        detected_to=partial(_detected_to, lab_results),
        dry=water.dry,
        deepest_water=dimension("depth_to_water", deepest, MAPPED, deepest_note),
        ph_results=(properties.ph.low, properties.ph.high),
        foc_result=dimension("foc", properties.foc.low, MEASURED, LOWEST_CARBON),
    )


def _detected_to(lab_results: AnalyteResults, level: Number) -> Floats:
    samples = lab_results.samples
    above = samples.value > np.broadcast_to(level, samples.borings)[samples.boring]
    return samples.highest(samples.bottom, samples.detected & above)
