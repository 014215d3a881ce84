"""An analyte's sources: their outlines, dimensions and dilution, and the one each boring takes."""

from dataclasses import dataclass, replace

import numpy as np

from geosoil.arrays import NO_ROW, Bools, Floats, Ints
from geosoil.calculation import MAPPED, Quantity, where
from geosoil.engine.receptors import receptor_distances
from geosoil.engine.site_model import ConceptualSiteModel
from geosoil.frameworks.context import Context, analyte_key
from geosoil.frameworks.doubts import joined
from geosoil.frameworks.evaluate import dilution_for
from geosoil.frameworks.manual_inputs import NOT_KNOWN, dimension
from geosoil.frameworks.protocol import Dilution, SourceDimensions
from geosoil.notices import RowNotice
from geosoil.soils import SANDY, SOIL_TYPES, UNKNOWN
from geosoil.spatial.boring_network import BoringNetwork
from geosoil.spatial.classification import Classification
from geosoil.spatial.flow import SETTINGS, STEEP
from geosoil.spatial.outline import DRAWN, Outline, outline_of
from geosoil.spatial.outline_methods import draw
from geosoil.spatial.samples import per_group
from geosoil.spatial.shapes import extent_of, extents
from geosoil.units import M2_PER_ACRE

_WHOLE_AREA = "the whole study area"


@dataclass(frozen=True, eq=False)
class MappedSources:
    """The sources as they lie on the map, before their soil and dilution are known.

    ``sources`` has a row for each source of the outline, then the ``no_source_row``. If any
    affected boring is ``unplaced``, the ``unknown_extent_row`` follows. ``paired_boring`` and
    ``paired_source`` pair each placed boring with the source that it is ``inside``, or else with
    the nearest; a boring that is equally near to several has a pair for each.
    """

    outline: Outline
    names: list[str]
    sources: SourceDimensions
    paired_boring: Ints
    paired_source: Ints
    inside: Bools
    unplaced: Bools
    notices: list[RowNotice]

    @property
    def no_source_row(self) -> int:
        """The row that every boring takes when the analyte has no source."""
        return len(self.outline)

    @property
    def unknown_extent_row(self) -> int:
        """The row for the source of the affected borings that have no coordinates."""
        return len(self.outline) + 1


@dataclass(frozen=True, eq=False)
class SourceAreas(MappedSources):
    """``dilution`` has the same rows as ``sources``, and each boring ``assigned`` one of them."""

    dilution: Dilution
    assigned: Ints


def map_sources(
    analyte: str, classification: Classification, csm: ConceptualSiteModel, context: Context
) -> MappedSources:
    outline, notices = _outline(analyte, classification, csm, context)
    network = csm.network
    names = [f"{analyte}-{number + 1}" for number in range(len(outline))]

    boring, nearest, inside = network.memory.recall(_pairs, outline, network)
    inside = inside & ~csm.background

    sources = _dimensions(outline, names, csm, context)
    unplaced = classification.affected_borings & network.unplaced & ~csm.background
    if unplaced.any():
        sources = _with_unknown_extent(sources, outline, csm)
    return MappedSources(outline, names, sources, boring, nearest, inside, unplaced, notices)


def _pairs(outline: Outline, network: BoringNetwork) -> tuple[Ints, Ints, Bools]:
    """Each placed boring paired with its own or its nearest source, and the borings inside one."""
    own = outline.source_of(network)
    inside = own != NO_ROW
    boring, nearest = np.flatnonzero(inside), own[inside]
    others = np.flatnonzero(~inside & ~network.unplaced)
    if len(outline) and len(others):
        point, source, within = outline.nearest(network.points[others])
        boring, nearest = np.append(boring, others[point]), np.append(nearest, source)
        inside[others[point[within]]] = True
    return boring, nearest, inside


def source_soil(
    mapped: MappedSources,
    used: Ints,
    classification: Classification,
    csm: ConceptualSiteModel,
    context: Context,
) -> Ints:
    """The soil that sets each source's infiltration.

    It is the most permeable of all soil logged in the source and the type ``used`` for each of its
    affected borings. Beside a known type, unknown soil counts as sand.
    """
    logs, given = csm.logs, csm.overrides.soil
    # An override covers only the affected interval: it replaces the attribute, not the log.
    recorded = np.where(np.isnan(given), csm.own_soil, given)
    every = np.arange(len(used))
    boring = np.concatenate([logs.boring, every, every])
    code = np.concatenate(
        [logs.value, recorded, np.where(classification.affected_borings, used, np.nan)]
    )
    is_member = mapped.inside[mapped.paired_boring]
    member, member_source = mapped.paired_boring[is_member], mapped.paired_source[is_member]
    # A boring with no coordinates may stand in any source, and if affected may join them all.
    anywhere = csm.network.unplaced & ~csm.background
    rows = len(mapped.sources.soil)

    def most_permeable(codes: Floats) -> Floats:
        at_boring = per_group(np.fmin, len(used), boring, codes)
        found = per_group(np.fmin, rows, member_source, at_boring[member])
        sourced = np.arange(rows) != mapped.no_source_row
        found[sourced] = np.fmin(
            found[sourced], np.fmin.reduce(at_boring[anywhere], initial=np.nan)
        )
        if mapped.unplaced.any():
            found[_of_unknown_extent(mapped.outline)] = np.fmin.reduce(found)
        return found

    lowest, known = most_permeable(code), most_permeable(np.where(code == UNKNOWN, np.nan, code))
    lowest[(lowest == UNKNOWN) & ~np.isnan(known)] = SANDY
    fallback = SOIL_TYPES.index(context.settings.soil.type or "unknown")
    return np.nan_to_num(lowest, nan=fallback).astype(np.intp)


def with_dilution(
    mapped: MappedSources, soil: Ints, csm: ConceptualSiteModel, context: Context
) -> SourceAreas:
    """The sources with their soil and dilution factors, and the one that each boring takes."""
    sources = replace(mapped.sources, soil=soil)
    dilution = _with_gradient_doubt(dilution_for(sources, context), csm)
    assigned = np.full(len(mapped.inside), mapped.no_source_row, np.intp)
    if len(mapped.outline):
        assigned = _most_protective_source(mapped, dilution)
    assigned[mapped.unplaced] = mapped.unknown_extent_row
    return SourceAreas(
        **vars(replace(mapped, sources=sources)), dilution=dilution, assigned=assigned
    )


def _most_protective_source(mapped: MappedSources, dilution: Dilution) -> Ints:
    """For each boring, the most protective of the sources that it is paired with.

    That is the one with the lowest dilution factor, then one that is not delineated, then the
    largest. A boring with no coordinates has no pair, and takes the most protective of all.
    """
    sources, count = mapped.sources, len(mapped.outline)
    factor = np.broadcast_to(dilution.factor.value, len(sources.soil))
    last_key_first = -sources.area_acres.numbers, sources.delineated, factor
    in_order = np.lexsort([key[:count] for key in last_key_first])
    rank = np.argsort(in_order).astype(float)
    best = per_group(np.fmin, len(mapped.inside), mapped.paired_boring, rank[mapped.paired_source])
    best[np.isnan(best)] = 0
    return in_order[best.astype(np.intp)]


def _with_gradient_doubt(dilution: Dilution, csm: ConceptualSiteModel) -> Dilution:
    flow = csm.flow
    if flow.gradient is None or flow.gradient <= STEEP or flow.gradient_from == SETTINGS:
        return dilution
    doubt = {"the hydraulic gradient is implausibly steep": dilution.basis == "site-specific"}
    return replace(dilution, doubts=joined(dilution.doubts, doubt))


def _of_unknown_extent(outline: Outline) -> Bools:
    """The rows that an unplaced affected boring leaves open: each derived source, and its own."""
    return np.append(np.full(len(outline), outline.method != DRAWN), [False, True])


def _with_unknown_extent(
    sources: SourceDimensions, outline: Outline, csm: ConceptualSiteModel
) -> SourceDimensions:
    """The sources with a last row for the unplaced borings, and as long as the study area."""
    count, unknown = len(outline), _of_unknown_extent(outline)
    # The new row starts as a copy of the largest source, or of "no source" if there is none.
    sources = sources.take(np.append(np.arange(count + 1), 0))
    sources = replace(sources, delineated=sources.delineated & ~unknown)
    study_area = csm.network.study_area
    if study_area.is_empty:
        return sources
    length = extent_of(study_area, csm.flow.azimuth_deg)[0]
    whole_length = dimension("length_m", length, MAPPED, _WHOLE_AREA)
    whole_area = dimension("area_acres", study_area.area / M2_PER_ACRE, MAPPED, _WHOLE_AREA)
    is_last = np.arange(count + 2) == count + 1
    return replace(
        sources,
        length_m=where(
            unknown & ~(sources.length_m.numbers > length), whole_length, sources.length_m
        ),
        area_acres=where(is_last, whole_area, sources.area_acres),
    )


def _outline(
    analyte: str, classification: Classification, csm: ConceptualSiteModel, context: Context
) -> tuple[Outline, list[RowNotice]]:
    chosen, layer = context.settings.source, csm.site.sources
    if len(layer) and not np.isnan(classification.level):
        applies = [
            not name or analyte_key(name) == analyte_key(analyte) for name in layer["analyte"]
        ]
        if any(applies):
            shapes = np.asarray(layer.geometry, object)[applies]
            return outline_of(DRAWN, shapes, classification, csm.network, chosen.combine), []
    return draw(chosen.method, classification, csm.network, chosen.combine)


def _dimensions(
    outline: Outline, names: list[str], csm: ConceptualSiteModel, context: Context
) -> SourceDimensions:
    azimuth = csm.flow.azimuth_deg
    length, width = csm.network.memory.recall(extents, outline.parts, outline.part_source, azimuth)
    delineated = outline.delineated | context.settings.source.assume_delineated
    labels = np.array([*(f"source {name}" for name in names), "there is no source"], object)
    bound = np.where(np.append(delineated, True), "", "; not delineated, so a lower bound")

    def mapped(key: str, values: Floats, note: object = "", stand_in: float = np.nan) -> Quantity:
        values = np.append(values, stand_in)
        return dimension(key, values, np.where(np.isnan(values), NOT_KNOWN, MAPPED), labels + note)

    along = "its longest chord" if azimuth is None else f"flow toward {azimuth:.0f}°"
    return SourceDimensions(
        area_acres=mapped("area_acres", outline.area_m2 / M2_PER_ACRE, bound.astype(object), 0.0),
        length_m=mapped("length_m", length, f"; {along}"),
        width_m=mapped("width_m", width),
        receptor_distance_m=receptor_distances(outline, labels, csm),
        delineated=np.append(delineated, True),
        soil=np.full(len(labels), UNKNOWN),
    )
