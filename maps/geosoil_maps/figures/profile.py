"""A boring's results by depth against its critical level, as a small SVG for a page."""

import html
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from geosoil.arrays import Floats, Ints
from geosoil.notices import refusal
from geosoil.results.format import UNVERIFIED_DEFAULTS
from geosoil.results.views import AnalyteView
from geosoil.units import depth_range, format_number
from geosoil_maps import features, style, wording
from geosoil_maps.figures.scales import round_ticks, spread
from geosoil_maps.style import INK, MUTED, RULE, SOURCE, WATER

if TYPE_CHECKING:
    from geosoil import Assessment

WIDTH, HEIGHT = 440, 336
LEFT, RIGHT, TOP, BOTTOM = 44, 296, 46, 288
_LINE, _KEY = 13, 4
_LEVEL = f'stroke="{style.ZONE}" stroke-width="2" stroke-dasharray="6 3" fill="none"'


@dataclass(frozen=True)
class _Axes:
    """Concentrations between two powers of ten, and depths [m] down to ``deepest``."""

    low: int
    high: int
    deepest: float

    def x(self, value: float) -> float:
        power = math.log10(value) if value > 0 else self.low
        return LEFT + (RIGHT - LEFT) * min((power - self.low) / (self.high - self.low), 1)

    def y(self, depth: float) -> float:
        return TOP + 10 + (BOTTOM - TOP - 10) * min(depth / self.deepest, 1)


def profile_svg(result: "Assessment", location: str, analyte: str) -> str:
    """The results of one analyte at one boring, with the level, L1, L2 and the water table."""
    view, rows = _find(result, location, analyte)
    item, samples = features.classify_analyte(view), view.samples
    boring = int(samples.boring[rows[0]])
    levels = view.critical_levels[boring].tolist()
    reach = [
        *samples.bottom_m[rows],
        view.affected_top_m[boring] + view.l2_m[boring],
        0.3,
    ]
    deepest = 1.08 * np.nanmax([*reach, result.views.borings.depth_to_water_m[boring]])
    shown = np.array([*samples.value[rows], *samples.level[rows], levels[0]])
    axes = _Axes(*_powers(shown), deepest)
    split = view.surface_depth_m[boring]
    title = f"{view.name} at {location}, by depth"
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" '
        f'height="{HEIGHT}" role="img" aria-label="{_escape(title)}" font-family="sans-serif" '
        f'font-size="11"><rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>',
        *_grid(result, axes),
        *_level(result, axes, levels, split, samples.provisional_reason(rows)),
        *_column(result, view, boring, axes),
        *_samples(result, item, rows, axes, levels),
        "</svg>",
    ]
    return "".join(parts)


def _find(result: "Assessment", location: str, analyte: str) -> tuple[AnalyteView, Ints]:
    view = result.views.analytes[result.views.analyte_name(analyte)]
    rows = np.flatnonzero((result.views.borings.names == location)[view.samples.boring])
    if not len(rows):
        raise refusal("unknown_location", f'The site has no "{analyte}" results at "{location}".')
    return view, rows


def _powers(values: Floats) -> tuple[int, int]:
    """The powers of ten that hold the values with room for their markers."""
    powers = np.log10(values[(values > 0) & np.isfinite(values)])
    if not len(powers):
        return 0, 1
    return math.floor(powers.min() - 0.1), math.ceil(powers.max() + 0.1)


def _escape(text: str) -> str:
    return html.escape(wording.printable(text))


def _text(
    x: float, y: float, text: str, fill: str = INK, anchor: str = "start", more: str = ""
) -> str:
    place = f'x="{x:.1f}" y="{y + 4:.1f}" text-anchor="{anchor}"'
    return f'<text {place} fill="{fill}" {more}>{_escape(text)}</text>'


def _line(x1: float, y1: float, x2: float, y2: float, color: str, width: float = 1) -> str:
    ends = f"M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}"
    return f'<path d="{ends}" stroke="{color}" stroke-width="{width}"/>'


def _grid(result: "Assessment", axes: _Axes) -> list[str]:
    unit, scale = result.settings.depth_unit, result.settings.meters_per_depth_unit
    parts = [
        _text((LEFT + RIGHT) / 2, 12, "Concentration (mg/kg)", MUTED, "middle"),
        _text(
            -(TOP + BOTTOM) / 2, 9, f"Depth ({unit})", MUTED, "middle", 'transform="rotate(-90)"'
        ),
        _text(WIDTH - 72, TOP - 12, "Result", MUTED),
    ]
    for power in range(axes.low, axes.high + 1, math.ceil((axes.high - axes.low) / 5)):
        x = axes.x(10.0**power)
        parts += [
            _line(x, TOP, x, BOTTOM, RULE),
            _text(x, TOP - 12, format_number(10.0**power), MUTED, "middle"),
        ]
    for depth in round_ticks(0, axes.deepest / scale, 7):
        y = axes.y(depth * scale)
        parts += [
            _line(LEFT - 4, y, LEFT, y, MUTED),
            _text(LEFT - 7, y, format_number(depth), MUTED, "end"),
        ]
    return [
        *parts,
        _line(LEFT, axes.y(0), RIGHT, axes.y(0), MUTED),
        _line(LEFT, TOP, LEFT, BOTTOM, MUTED),
    ]


def _level(
    result: "Assessment", axes: _Axes, levels: list[float], split: float, reason: str
) -> list[str]:
    """The critical level in each soil zone that the plot reaches, and its key."""
    framework = result.framework
    spans = [(levels[0], 0.0, split), (levels[1], split, math.inf)][: 1 + (split < axes.deepest)]
    spans = [span for span in spans if not math.isnan(span[0])]
    if not spans:
        return [_text(_KEY, HEIGHT - 29, f"No {framework.level_word}: not evaluated", MUTED)]
    corners = [f"{axes.x(level):.1f},{axes.y(end):.1f}" for level, *ends in spans for end in ends]
    values = " mg/kg in surface soil, ".join(
        dict.fromkeys(format_number(level) for level, *_ in spans)
    )
    values += " below" if "surface" in values else " mg/kg"
    if reason:
        values += " (unverified)" if reason == UNVERIFIED_DEFAULTS else " (provisional)"
    return [
        f'<polyline points="{" ".join(corners)}" {_LEVEL}/>',
        f'<path d="M{_KEY} {HEIGHT - 29}h24" {_LEVEL}/>',
        _text(_KEY + 30, HEIGHT - 29, f"Critical {framework.level_word}: {values}"),
    ]


def _column(result: "Assessment", view: AnalyteView, boring: int, axes: _Axes) -> list[str]:
    """The water table, and L1 and L2 as brackets from the top of the affected soil."""
    unit, scale = result.settings.depth_unit, result.settings.meters_per_depth_unit
    borings, top, parts = result.views.borings, view.affected_top_m[boring], []
    if not np.isnan(depth := borings.depth_to_water_m[boring]):
        word = "Dry to" if borings.dry[boring] else "Water table"
        y = axes.y(depth)
        parts += [
            _line(LEFT, y, RIGHT + 48, y, WATER, 1.5),
            _line(_KEY, HEIGHT - 12, _KEY + 24, HEIGHT - 12, WATER, 1.5),
            _text(_KEY + 30, HEIGHT - 12, f"{word} {format_number(depth / scale)} {unit}", WATER),
        ]
    for name, length, x in (
        ("L1", view.l1_m, RIGHT + 18),
        ("L2", view.l2_m, RIGHT + 44),
    ):
        if not np.isnan(length[boring]):
            start, end = axes.y(top), axes.y(top + length[boring])
            label = f"{name} {format_number(length[boring] / scale)} {unit}"
            middle = min(max((start + end) / 2, TOP + 30), BOTTOM - 24)
            parts += [
                f'<path d="M{x - 4} {start:.1f}h8m-4 0V{end:.1f}m-4 0h8" stroke="{SOURCE}" '
                'stroke-width="1.5" fill="none"/>',
                _text(-middle, x + 11, label, SOURCE, "middle", 'transform="rotate(-90)"'),
            ]
    return parts


def _samples(
    result: "Assessment",
    item: features.ClassifiedAnalyte,
    rows: Ints,
    axes: _Axes,
    levels: list[float],
) -> list[str]:
    """Each sample as a bar over its interval, and a column of the worst results that fit."""
    view, settings = item.analyte, result.settings
    samples, scale = view.samples, settings.meters_per_depth_unit
    bars, markers = [], []
    middles = {row: axes.y((samples.top_m[row] + samples.bottom_m[row]) / 2) for row in rows}
    for row in rows:
        symbol, x = style.CLASSES[item.classes[row]], axes.x(samples.value[row])
        top, bottom = axes.y(samples.top_m[row]), axes.y(samples.bottom_m[row])
        bars.append(_line(x, top, x, bottom, symbol.edge, 2.5))
        # A rule on the sum of analytes can give one sample a level of its own.
        if (own := samples.level[row]) < levels[samples.zone[row]]:
            bars.append(f'<path d="M{axes.x(own):.1f} {top - 4:.1f}V{bottom + 4:.1f}" {_LEVEL}/>')
        depths = depth_range(
            samples.top_m[row] / scale, samples.bottom_m[row] / scale, settings.depth_unit
        )
        hint = f"{depths}: {samples.in_words(row)[0]} mg/kg. "
        hint += symbol.words(result.framework.level_word)
        marker = style.marker_svg(symbol, x, middles[row], 0.85)
        markers.append(f"<g><title>{_escape(hint)}</title>{marker}</g>")
    worst = rows[np.argsort(item.classes[rows], kind="stable")][: (BOTTOM - TOP) // _LINE]
    listed = sorted(worst, key=middles.__getitem__)
    heights = spread([middles[row] for row in listed], _LINE, TOP + 4, BOTTOM)
    for row, y in zip(listed, heights, strict=True):
        symbol = style.CLASSES[item.classes[row]]
        weight = 'font-weight="700"' if symbol.status == "exceeds" else ""
        markers += [
            style.marker_svg(symbol, WIDTH - 66, y, 0.6),
            _text(WIDTH - 57, y, samples.in_words(row)[0], more=weight),
        ]
    return bars + markers
