"""The site map, and the exceedance maps of one analyte and of all."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from geosoil.arrays import Bools, Floats, Ints
from geosoil.notices import short_list
from geosoil.results.format import far_from_boring, mark_key
from geosoil.units import counted
from geosoil_maps import features, style, wording
from geosoil_maps.features import ClassifiedAnalyte
from geosoil_maps.figures import backdrop, callouts
from geosoil_maps.figures.margins import Key, Paint, class_keys, finish
from geosoil_maps.figures.page import FRAME, FigurePage
from geosoil_maps.figures.plan import PlanView
from geosoil_maps.figures.transects import Transect

if TYPE_CHECKING:
    from geosoil import Assessment

SOURCE = Paint(None, style.SOURCE, 1.2)
OPEN_SOURCE = Paint(None, style.SOURCE, 1.2, (4, 2.5))
LENGTH = Paint(None, style.SOURCE, 0.7, line=True)
SECTION = Paint(None, style.INK, 0.7, line=True)
ZONE = Paint("#f9cfc2", style.ZONE, 0.6)
UNCERTAIN_ZONE = Paint("#fef3ef", style.ZONE, 0.6)
# With more borings than this in view, only the worst are named.
_MOST_NAMES, _MOST_SOURCE_LABELS = 160, 5

_Name = tuple[str, Floats, style.Symbol]


def site_map(
    result: "Assessment",
    analytes: list[ClassifiedAnalyte],
    cuts: Sequence[Transect],
    left_out: list[str],
) -> FigurePage:
    """Every boring by its worst result, with the zones, wells and proposed borings."""
    page, title = FigurePage(), "Site plan and worst result at each boring"
    classes, order = features.rank_borings(analytes)
    notes = [*left_out, *_unplaced(result, classes)]
    if not len(points := features.site_points(result)):
        x, y = FRAME.center
        page.text(x, y, "No boring has coordinates.", 11, style.MUTED, align=0.5)
        return finish(page, result, title, {}, notes)
    extras = [
        result.proposed_borings.get_coordinates().to_numpy(float),
        *(cut.corners for cut in cuts),
    ]
    plan = PlanView(page, result, np.vstack([points, *extras]), FRAME.inset(26))
    backdrop.draw_picture(plan)
    _zones(plan, result)
    plan.limits()
    names = _wells_and_proposed(plan, result.proposed_borings)
    keys = _keys_for_all(result, analytes, plan.borings(classes))
    _section_lines(plan, cuts)
    notes += _name_borings(plan, order, classes, names)
    plan.compass()
    heading = "Borings, by worst result" + (f" of {len(analytes)} analytes" * (len(analytes) > 1))
    legend = {heading: keys, "Site": plan.keys}
    return finish(page, result, title, legend, notes)


def exceedance_map(result: "Assessment", item: ClassifiedAnalyte) -> FigurePage:
    """One analyte's borings, sources and zones, with the results of those that exceed most."""
    view, xy, word = item.analyte, result.views.borings.xy, result.framework.level_word
    classes, order = ranked = features.rank_borings([item])
    exceeding = ranked.exceeding[~np.isnan(xy[ranked.exceeding, 0])]
    shapes = view.sources.shapes
    points = _focus(
        result, np.vstack([xy[classes <= style.INCONCLUSIVE], shapely.get_coordinates(shapes)])
    )
    layout = callouts.layout_for(
        callouts.callouts_for(result, item, exceeding[: callouts.MOST]), points
    )
    plan = PlanView(FigurePage(), result, points, layout.inner)
    backdrop.draw_picture(plan)
    zones = result.zones.geometry[result.zones["analyte"] == view.name]
    callouts.draw(plan, layout, [*shapes, *zones])
    plan.areas(shapes, Paint(style.SOURCE_FILL))
    _zones(plan, result, view.name)
    closed = view.sources.delineated
    for rows, paint, words in (
        (closed, SOURCE, "Source area"),
        (~closed, OPEN_SOURCE, "Source area, not delineated"),
    ):
        plan.areas(shapes[rows], paint)
        plan.keys += [(replace(paint, fill=style.SOURCE_FILL), words)] * bool(rows.any())
    labeled = np.flatnonzero(~shapely.is_empty(shapes))[:_MOST_SOURCE_LABELS]
    _length_lines(plan, shapes[labeled])
    plan.limits()
    serves = [
        bool(features.proposed_for(text, [view.name]))
        for text in result.proposed_borings["analytes"]
    ]
    names = _wells_and_proposed(plan, result.proposed_borings.iloc[np.flatnonzero(serves)])
    present = plan.borings(classes)
    labels = wording.source_labels(view.sources, result)
    for source in labeled:
        plan.boxed(shapes[source], labels[source], style.SOURCE)
    called = [callout.boring for callout in layout.callouts]
    unnamed = _name_borings(
        plan, order[~np.isin(order, called) & view.sampled[order]], classes, names
    )
    plan.compass()

    listed = f"for up to {callouts.MOST_ROWS} samples each, exceedances first"
    notes = _callout_notes(plan, layout, len(exceeding), listed, view.sampled)
    notes += [*unnamed, *_unplaced(result, classes)]
    legend = {"Borings, by worst result": class_keys(result, present), "Site": plan.keys}
    return finish(
        plan.page, result, f"{view.name} in soil against the critical {word}", legend, notes
    )


def all_exceedances_map(result: "Assessment", analytes: list[ClassifiedAnalyte]) -> FigurePage:
    """Every analyte that exceeds, with its worst result at the borings that exceed most."""
    xy, zones = result.views.borings.xy, result.zones.geometry
    classes, order = ranked = features.rank_borings(analytes)
    exceeding = ranked.exceeding[~np.isnan(xy[ranked.exceeding, 0])]
    points = _focus(
        result, np.vstack([xy[classes <= style.INCONCLUSIVE], shapely.get_coordinates(zones)])
    )
    over = [item for item in analytes if item.exceeding]
    layout = callouts.layout_for(
        callouts.callouts_for_all(result, over, exceeding[: callouts.MOST]), points
    )
    plan = PlanView(FigurePage(), result, points, layout.inner)
    backdrop.draw_picture(plan)
    callouts.draw(plan, layout, zones, "Analyte, depth")
    _zones(plan, result)
    plan.limits()
    names = _wells_and_proposed(plan, result.proposed_borings.iloc[:0])
    keys = _keys_for_all(result, analytes, plan.borings(classes))
    called = [callout.boring for callout in layout.callouts]
    unnamed = _name_borings(plan, order[~np.isin(order, called)], classes, names)
    plan.compass()
    rows = "for the worst sample of each analyte that exceeds there"
    notes = _callout_notes(plan, layout, len(exceeding), rows, classes != style.NOT_SAMPLED)
    notes += [*unnamed, *_unplaced(result, classes)]
    title = f"All analytes that exceed the critical {result.framework.level_word}"
    legend = {"Borings, by worst result": keys, "Site": plan.keys}
    return finish(plan.page, result, title, legend, notes)


def _keys_for_all(
    result: "Assessment", analytes: list[ClassifiedAnalyte], classes: list[int]
) -> list[Key]:
    keys = class_keys(result, classes)
    if len(analytes) == 1 or not any(item.is_judged for item in analytes):
        return keys
    mixed = style.SOME_WITHOUT_LEVEL.format(level=result.framework.level_word)
    return [(key, mixed if key is style.CLASSES[style.NO_LEVEL] else words) for key, words in keys]


def _callout_notes(
    plan: PlanView, layout: callouts.CalloutLayout, exceeding: int, rows: str, sampled: Bools
) -> list[str]:
    """What the callouts hold, and how many of the sampled borings are out of view."""
    result, called = plan.result, len(layout.callouts)
    word, unit = result.framework.level_word, result.settings.depth_unit
    which = f"the {called} worst of {exceeding:,}" if called < exceeding else "the"
    notes = [
        f"Callouts give depth ({unit}), result and critical {word} (mg/kg) at {which} exceeding "
        f"borings, {rows}."
    ] * bool(called)
    signs = {row[2][-1:] for callout in layout.callouts for row in callout.rows}
    notes += filter(None, [mark_key(signs)])
    xy = result.views.borings.xy
    if beyond := int((sampled & ~np.isnan(xy[:, 0]) & ~plan.sees(xy)).sum()):
        notes.append(f"Out of view: {counted(beyond, 'boring')}, none exceeding or inconclusive.")
    return notes


def _focus(result: "Assessment", points: Floats) -> Floats:
    """The extent to map: the whole site, or the points with a margin if they cover little of it."""
    whole, points = features.site_points(result), points[~np.isnan(points[:, 0])]
    if not len(points):
        return whole
    low, high, size = points.min(axis=0), points.max(axis=0), np.ptp(whole, axis=0).max()
    margin = max(0.12 * (high - low).max(), 0.06 * size)
    return (
        whole
        if (high - low).max() + 2 * margin > 0.8 * size
        else np.array([low - margin, high + margin])
    )


def _zones(plan: PlanView, result: "Assessment", analyte: str | None = None) -> None:
    """The zones of one analyte or of all, paler where they are far from their borings."""
    rows = ((result.zones["analyte"] == analyte) | (analyte is None)).to_numpy()
    if not rows.any():
        return

    def merged(shapes: Any) -> Any:
        # A fill that lets a picture through would let the inner outlines through as well.
        shapes = shapes.to_numpy()[rows]
        return [shapely.union_all(shapely.buffer(shapes, 0.001))] if plan.has_picture else shapes

    # Filling over the outlines leaves only the outline of their union.
    whole = merged(result.zones.geometry)
    plan.areas(whole, Paint(None, ZONE.edge, 2 * ZONE.width))
    plan.keys.append((ZONE, "Exceedance zone" if analyte else "Exceedance zone, any analyte"))
    if result.zones["uncertain_share"][rows].any():
        plan.areas(whole, Paint(UNCERTAIN_ZONE.fill))
        plan.areas(merged(result.zones_near_borings), Paint(ZONE.fill))
        far = far_from_boring(result.settings.depth_unit)
        plan.keys.append((UNCERTAIN_ZONE, f"Uncertain: {far}"))
    else:
        plan.areas(whole, Paint(ZONE.fill))


def _length_lines(plan: PlanView, shapes: Any) -> None:
    azimuth, lines, dotted = plan.result.flow.azimuth_deg, [], []
    for first, start, end, last in (
        plan.at(features.length_line(shape, azimuth)) for shape in shapes
    ):
        if (length := float(np.hypot(*(end - start)))) < 25:
            continue
        ahead = (end - start) / length
        side = np.array([-ahead[1], ahead[0]])
        lines += [
            [start, end],
            *([point - 3.5 * side, point + 3.5 * side] for point in (start, end)),
        ]
        if azimuth is not None:
            lines.append([end - 7 * ahead + 2.5 * side, end, end - 7 * ahead - 2.5 * side])
        dotted += [[first, start], [last, end]]
        plan.room.take_line(start, end)
    plan.page.lines(dotted, style.SOURCE, 0.5, (1, 2), clip=True)
    plan.page.lines(lines, style.SOURCE, LENGTH.width, clip=True)
    if lines:
        plan.keys.append((LENGTH, wording.length_title(azimuth)))


def _section_lines(plan: PlanView, cuts: Sequence[Transect]) -> None:
    for cut in cuts:
        plan.page.lines([plan.at(cut.corners)], width=SECTION.width, clip=True)
        for leg in pairwise(plan.at(cut.corners)):
            plan.room.take_line(*leg)
    for cut in cuts:
        for end, name in zip(cut.ends, (cut.letter, f"{cut.letter}′"), strict=True):
            plan.name(end, [name], 0, bold=True)
    if cuts:
        plan.keys.append((SECTION, "Line of section"))


def _wells_and_proposed(plan: PlanView, proposed: Any) -> list[_Name]:
    """Draw them, and return the names to place once every marker is drawn."""
    wells, borings = features.wells(plan.result), set(plan.result.views.borings.names)
    found: list[_Name] = []
    for symbol, names, places in (
        (style.WELL, wells["well"], wells[["x", "y"]]),
        (style.PROPOSED, proposed["name"], proposed.get_coordinates()),
    ):
        xy = plan.beside_borings(places.to_numpy(float))
        plan.points(xy, symbol, symbol.label)
        seen = [
            (name, at, symbol)
            for name, at in zip(names, xy, strict=True)
            if name not in borings and plan.sees(at)
        ]
        found += seen if len(seen) <= _MOST_NAMES // 4 else []
    return found


def _name_borings(plan: PlanView, order: Ints, classes: Ints, others: list[_Name]) -> list[str]:
    """Name the borings in this order while there is room, and note how many are not named.

    The other names come after those of the borings that exceed.
    """
    borings = plan.result.views.borings
    seen = order[plan.sees(borings.xy[order])]
    exceeding, rest = seen[classes[seen] <= style.OVER_1], seen[classes[seen] > style.OVER_1]

    def name(boring: int) -> bool:
        symbol = style.CLASSES[classes[boring]]
        bold = symbol.status == "exceeds"
        leader = len(seen) <= _MOST_NAMES / 2 and (bold or bool(symbol.status))
        place, text = borings.xy[boring], borings.names[boring]
        return plan.name(place, [text], plan.radius(symbol), bold=bold, leader=leader)

    crowded = len(seen) > _MOST_NAMES
    named = sum(map(name, exceeding[: _MOST_NAMES // 4] if crowded else exceeding))
    for text, xy, symbol in others:
        plan.name(xy, [text], plan.radius(symbol), symbol.fill)
    named += 0 if crowded else sum(map(name, rest))
    unnamed = len(seen) - named
    return [f"Not labeled, for lack of space: {counted(unnamed, 'boring')}."] if unnamed else []


def _unplaced(result: "Assessment", classes: Ints) -> list[str]:
    borings = result.views.borings
    rows = np.flatnonzero(np.isnan(borings.xy[:, 0]) & (classes != style.NOT_SAMPLED))
    names = [
        f"{borings.names[row]} ({style.CLASSES[classes[row]].status.replace('_', ' ')})"
        for row in rows[np.argsort(classes[rows], kind="stable")]
    ]
    return (
        [f"Not shown, because they have no coordinates: {short_list(names, 5)}."] if names else []
    )
