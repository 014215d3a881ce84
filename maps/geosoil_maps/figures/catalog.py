"""Which figures an assessment gets, and their files."""

import math
import re
import threading
import unicodedata
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Literal
from weakref import WeakKeyDictionary

import shapely

from geosoil.notices import refusal, short_list
from geosoil.results.report_choices import figure_analytes
from geosoil_maps import features

if TYPE_CHECKING:
    from geosoil import Assessment
    from geosoil_maps.figures.page import FigurePage

# What a report has room for. The figures folder also has a map of every other analyte that exceeds.
# Every saved line gets a section, besides those through sources.
MOST_ANALYTES, MOST_SECTIONS, MOST_LOGS = 10, 3, 100
# The images that may wait to be compressed. Each takes 8 MB.
_MOST_WAITING = 8
_SHORTEST_LINE_M, _FARTHEST_LINE_M = 0.01, 20_000.0


@dataclass(frozen=True)
class Figure:
    """A letter-size landscape page.

    ``name`` is its file name without an extension. ``kind`` is "site", "exceedance",
    "water_table", "groundwater", "groundwater_trends", "section", "all_exceedances" or
    "boring_log", and ``analyte`` is None where it concerns no one analyte.
    """

    name: str
    caption: str
    kind: str
    analyte: str | None
    svg: bytes


_DRAWN: "WeakKeyDictionary[Assessment, list[tuple[Figure, FigurePage]]]" = WeakKeyDictionary()
# matplotlib's fonts and settings are shared by all threads.
_LOCK = threading.RLock()


def draw_all(result: "Assessment") -> list[Figure]:
    """The figures in reading order. They are drawn once for each assessment."""
    return [figure for figure, _ in _drawn(result)]


def write_figures(result: "Assessment", folder: Path) -> None:
    """Write each figure to figures/ as SVG and PNG."""
    from geosoil_maps.figures.page import save_png

    target = Path(folder) / "figures"
    target.mkdir(exist_ok=True)
    # Compressing an image takes as long as drawing it, and needs neither lock.
    with _LOCK, ThreadPoolExecutor(1) as compressor:
        saving: list[Future[None]] = []
        for figure, page in chain(_drawn(result), _further_maps(result)):
            (target / f"{figure.name}.svg").write_bytes(figure.svg)
            saving.append(compressor.submit(save_png, page.image(), target / f"{figure.name}.png"))
            if len(saving) > _MOST_WAITING:
                saving.pop(0).result()
        for saved in saving:
            saved.result()


def section_image(
    result: "Assessment",
    line: shapely.LineString,
    analyte: str | None = None,
    name: str = "",
    kind: Literal["svg", "png"] = "svg",
) -> bytes:
    """The cross-section along a line, which is in the meters of the assessment's own geometry.

    It shows the samples of ``analyte``, or else of the analyte that exceeds most along the line.
    """
    from geosoil_maps.figures import section, transects
    from geosoil_maps.figures.page import plain_settings

    if not _SHORTEST_LINE_M <= line.length < math.inf:
        raise refusal("bad_line", "A section needs a line of two or more different points.")
    studied = result.views.study_area
    if not line.length + line.distance(studied) < studied.length + _FARTHEST_LINE_M:
        raise refusal(
            "bad_line",
            "This line lies or reaches far from the site. Check that each point is x and then y, "
            f"in the borings' coordinate system: {result.site.frame.own_name}.",
        )
    analytes = features.worst_analytes_first(result)
    if analyte:
        wanted = result.views.analyte_name(analyte)
        analytes = [item for item in analytes if item.analyte.name == wanted]
    with _LOCK, plain_settings():
        page = section.draw(result, transects.along_line(result, analytes, line, name))
        return page.svg() if kind == "svg" else page.png()


def _drawn(result: "Assessment") -> list[tuple[Figure, "FigurePage"]]:
    with _LOCK:
        if result not in _DRAWN:
            _DRAWN[result] = [_figure(n, *item) for n, item in enumerate(_pages(result), 1)]
        return _DRAWN[result]


def _figure(
    number: int, kind: str, analyte: str | None, page: "FigurePage"
) -> tuple[Figure, "FigurePage"]:
    return Figure(_name(number, kind, analyte), page.caption, kind, analyte, page.svg()), page


def _to_map(
    result: "Assessment", analytes: list[features.ClassifiedAnalyte]
) -> tuple[list[features.ClassifiedAnalyte], list[features.ClassifiedAnalyte]]:
    """The analytes whose maps are in the report, and the others that exceed."""
    placed = {item.analyte.name: item for item in analytes}
    if not len(features.site_points(result)):
        return [], []
    exceeding = [name for name, item in placed.items() if item.exceeding]
    if (chosen := figure_analytes(result)) is None:
        chosen = exceeding[:MOST_ANALYTES]
    further = [placed[name] for name in exceeding if name not in chosen]
    return [placed[name] for name in chosen], further


def _further_maps(result: "Assessment") -> Iterator[tuple[Figure, "FigurePage"]]:
    """One at a time, since there may be dozens."""
    from geosoil_maps.figures import maps
    from geosoil_maps.figures.page import plain_settings

    _, further = _to_map(result, features.worst_analytes_first(result))
    for number, item in enumerate(further, len(_drawn(result)) + 1):
        with plain_settings():
            page = maps.exceedance_map(result, item)
        yield _figure(number, "exceedance", item.analyte.name, page)


def _pages(result: "Assessment") -> list[tuple[str, str | None, "FigurePage"]]:
    from geosoil_maps.figures import boring_log, groundwater, maps, section, transects, water
    from geosoil_maps.figures.page import plain_settings

    analytes = features.worst_analytes_first(result)
    mapped, further = _to_map(result, analytes)
    is_chosen = result.settings.report.figure_analytes and mapped
    cuts = transects.of_site(result, mapped if is_chosen else analytes)
    most_cuts = len(result.site.sections) + MOST_SECTIONS
    logged = (
        features.rank_borings(analytes).exceeding.tolist()
        if result.settings.report.boring_logs
        else []
    )
    left_out = {
        "The figures folder also maps": [item.analyte.name for item in further],
        "No section is drawn for": [cut.name for cut in cuts[most_cuts:]],
        "No log is drawn for": list(result.views.borings.names[logged[MOST_LOGS:]]),
    }
    notes = [f"{words} {short_list(names, 6, '; ')}." for words, names in left_out.items() if names]
    cuts = cuts[:most_cuts]
    with plain_settings():
        pages: list[tuple[str, str | None, FigurePage]] = [
            *([("site", None, maps.site_map(result, analytes, cuts, notes))] if analytes else []),
            *(
                ("exceedance", item.analyte.name, maps.exceedance_map(result, item))
                for item in mapped
            ),
        ]
        if table := water.water_table_map(result):
            pages.append(("water_table", None, table))
        pages += groundwater.groundwater_pages(result)
        pages += [("section", cut.item.analyte.name, section.draw(result, cut)) for cut in cuts]
        if sum(item.exceeding > 0 for item in mapped + further) > 1:
            pages.append(("all_exceedances", None, maps.all_exceedances_map(result, analytes)))
        return pages + [
            ("boring_log", None, boring_log.draw(result, analytes, boring))
            for boring in sorted(logged[:MOST_LOGS])
        ]


def _name(number: int, kind: str, analyte: str | None) -> str:
    """A file name that is safe anywhere. Its number keeps it distinct and in order."""
    plain = unicodedata.normalize("NFKD", f"{kind} {analyte or ''}").encode("ascii", "ignore")
    words = re.findall("[a-z0-9]+", plain.decode().lower())
    return f"{number:02}-{'-'.join(words)}"[:60].rstrip("-")
