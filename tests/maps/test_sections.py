"""Sections along drawn lines. The site is a 5 × 5 grid at 20 m, so a cell is 20 m across."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

import geosoil
from geosoil.site import table
from geosoil_maps import features
from geosoil_maps.figures import draw_all, section_image, section_soil, transects
from tests.builders import result_rows
from tests.maps.sites import assessed
from tests.maps.test_figures import misplaced_text, words_of

FT = 0.3048
HOT = {"B22": [(0, 2, 6000), (2, 4, 9)]}
EASTWARD = shapely.LineString([(0, 40), (80, 40)])


def with_lines(lines, excavations=None, **keywords):
    site = assessed(HOT, **keywords).site
    sections = table("sections", {"name": list(lines), "geometry": list(lines.values())})
    return geosoil.assess(
        replace(site, sections=sections, excavations=table("excavations", excavations))
    )


def cuts_of(result):
    return transects.of_site(result, features.worst_analytes_first(result))


@pytest.mark.parametrize(
    ("corners", "expected"),
    [
        ([(0, 40), (80, 40)], [(30, 50)]),
        ([(45, 40), (0, 40)], [(0, 15)]),
        ([(0, 40), (40, 40), (40, 40), (40, 80)], [(30, 40), (40, 50)]),
        ([(0, 0), (80, 80)], [(30 * 2**0.5, 50 * 2**0.5)]),
        ([(0, 10), (80, 10)], []),
    ],
)
def test_soil_is_shaded_where_the_line_crosses_the_cell_that_exceeds(corners, expected):
    result = with_lines({"A": shapely.LineString(corners)})
    rectangles = section_soil.exceeding_rectangles(result, cuts_of(result)[0])
    assert np.column_stack([rectangles.start, rectangles.end]) == pytest.approx(
        np.reshape(expected, (-1, 2))
    )
    assert rectangles.bottom - rectangles.top == pytest.approx([2 * FT] * len(expected))


def test_every_saved_line_is_a_figure_with_its_own_letter():
    far = shapely.LineString([(200, 0), (200, 80)])
    lines = {"East fence": far, "A-A'": EASTWARD, "Section D": EASTWARD, "a": EASTWARD}
    result = with_lines(lines)
    sections = [figure.caption for figure in draw_all(result) if figure.kind == "section"]
    assert [caption.partition(". ")[0] for caption in sections] == [
        "Section B–B′ (East fence), with results for Lead",
        "Section A–A′, with results for Lead",
        "Section D–D′, with results for Lead",
        "Section C–C′ (a), with results for Lead",
        "Section E–E′ through source Lead-1",
    ]
    assert "No boring lies near this line" in sections[0]
    assert {"B", "B′", "D′"} <= set(words_of(result, "01-site"))
    assert misplaced_text(result) == []


def test_a_section_shows_excavations_and_names_other_analytes_that_exceed():
    pit = {"name": "Pit 1", "depth_m": 3 * FT, "geometry": shapely.box(25, 30, 55, 50)}
    arsenic = result_rows("B12", [(0, 2, 30)], "Arsenic")
    result = with_lines({"A": EASTWARD}, [pit], more=arsenic)
    dug = section_soil.excavation_rectangles(result, cuts_of(result)[0])
    assert np.ravel(dug[1:]) == pytest.approx([25, 55, 0, 3 * FT])
    figure = next(figure for figure in draw_all(result) if figure.kind == "section")
    words = set(words_of(result, figure.name))
    assert {"Pit 1, to 3 ft", "Excavation, planned", "Exceeds for Lead", "B02"} <= words
    assert "No passing sample below" in words
    assert "Also exceeding on this line: Arsenic." in figure.caption


@pytest.mark.parametrize("end", [(0, 0), (620_000, 3_350_000)])
def test_a_line_with_no_length_or_in_another_system_is_refused(end):
    with pytest.raises(geosoil.InputError, match="line"):
        section_image(assessed(HOT), shapely.LineString([(0, 0), end]))


def test_the_longest_chord_of_a_round_shape_with_many_corners_is_its_diameter():
    _, start, end, _ = features.length_line(shapely.Point(0, 0).buffer(50, 25_000), None)
    assert np.hypot(*(end - start)) == pytest.approx(100)
