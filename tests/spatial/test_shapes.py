import itertools

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.sparse import coo_array, csgraph
from scipy.spatial.distance import pdist

from geosoil.spatial.nearest import nearest_polygons
from geosoil.spatial.shapes import extents, linked_groups, longest_chords, merge, touching_groups
from geosoil.spatial.thiessen import Diagram

AREA = shapely.Polygon([(-5, -5), (105, -5), (105, 105), (50, 101), (-5, 105)])
lattice = st.lists(
    st.tuples(st.integers(0, 10), st.integers(0, 10)), min_size=1, max_size=60, unique=True
)


@settings(max_examples=60)
@given(lattice, st.sampled_from([0, 1e-12, 1e-9, 1e-6, 1e-3]), st.integers(0, 999))
def test_thiessen_cells_tile_the_area_by_nearest_point_even_on_a_jittered_grid(
    places, jitter, seed
):
    random = np.random.default_rng(seed)
    points = 10.0 * np.array(places) + random.normal(0, jitter, (len(places), 2))
    cells = Diagram.of(points, AREA).cells
    assert shapely.is_valid(cells).all()
    assert shapely.area(cells).sum() == pytest.approx(AREA.area)
    probes = random.uniform(0, 100, (50, 2))
    nearest = np.linalg.norm(probes[:, None] - points, axis=2).argmin(axis=1)
    assert shapely.dwithin(cells[nearest], shapely.points(probes), 1e-6).all()


@given(st.integers(0, 999))
@settings(max_examples=25)
def test_the_longest_chord_is_the_farthest_pair_of_corners(seed):
    random = np.random.default_rng(seed)
    clouds = [random.normal(0, 30, (random.integers(3, 30), 2)) for _ in range(4)]
    parts = np.array([shapely.multipoints(cloud).convex_hull for cloud in clouds])
    group = np.array([1, 0, 1, 2])
    expected = [
        max(np.linalg.norm(a - b) for a, b in itertools.combinations(np.vstack(members), 2))
        for members in ([clouds[1]], [clouds[0], clouds[2]], [clouds[3]])
    ]
    assert extents(parts, group, None)[0] == pytest.approx(expected)


@settings(max_examples=60)
@given(lattice, st.sampled_from([0, 1e-9, 2]), st.floats(0.05, 1), st.integers(0, 999))
def test_leaving_points_out_gives_the_diagram_drawn_afresh(places, jitter, share, seed):
    random = np.random.default_rng(seed)
    points = 10.0 * np.array(places) + random.uniform(-jitter, jitter, (len(places), 2))
    kept = random.random(len(points)) < share
    kept[0] = True
    patched, fresh = Diagram.of(points, AREA).among(kept), Diagram.of(points[kept], AREA)
    assert shapely.is_missing(patched.cells[~kept]).all()
    assert shapely.hausdorff_distance(patched.cells[kept], fresh.cells).max() < 1e-6
    chosen = kept & (random.random(len(points)) < 0.5)
    assert patched.groups(chosen).tolist() == touching_groups(fresh.cells[chosen[kept]]).tolist()


@pytest.mark.parametrize(
    ("other", "area"),
    [
        ((4, 0, 8, 4), 32),
        ((4, 1, 6, 3), 20),
        ((2, 2, 6, 6), 28),
        ((1, 1, 2, 2), 16),
        ((0, 0, 4, 4), 16),
    ],
    ids=["beside", "beside part of an edge", "overlapping", "inside", "the same"],
)
def test_two_squares_merge_into_one_polygon(other, area):
    squares = np.array([shapely.box(0, 0, 4, 4), shapely.box(*other)])
    (whole,) = merge(squares, np.zeros(2, int))
    assert (whole.geom_type, whole.is_valid, whole.area) == ("Polygon", True, area)


@settings(max_examples=25)
@given(st.integers(0, 999))
def test_the_nearest_polygon_is_the_one_found_by_trying_all(seed):
    random = np.random.default_rng(seed)
    discs = shapely.buffer(shapely.points(random.uniform(0, 300, (8, 2))), random.uniform(1, 30, 8))
    polygons = np.append(
        discs, shapely.box(0, -50, 300, -20).difference(shapely.box(9, -45, 90, -25))
    )
    points = shapely.points(random.uniform(-100, 400, (200, 2)))
    point, polygon, distance = nearest_polygons(points, polygons, np.arange(len(polygons)))
    every = shapely.distance(points[:, None], polygons)
    assert set(point) == set(range(200))
    assert distance == pytest.approx(every.min(axis=1)[point], abs=0.05)
    assert every[point, polygon] == pytest.approx(distance, abs=0.05)


def test_the_nearest_of_cells_that_share_edges():
    random = np.random.default_rng(3)
    cells = Diagram.of(random.uniform(0, 100, (80, 2)), AREA).cells[random.random(80) < 0.4]
    group, points = touching_groups(cells), shapely.points(random.uniform(-20, 120, (300, 2)))
    point, cell, _ = nearest_polygons(points, cells, group)
    every = shapely.distance(points[:, None], cells)
    assert group.any() and set(point) == set(range(300))
    assert every[point, cell] == pytest.approx(every.min(axis=1)[point], abs=0.05)


@given(st.lists(st.tuples(st.integers(0, 29), st.integers(0, 29)), max_size=40))
def test_linked_groups_are_connected_components(pairs):
    first, second = np.array(pairs, int).reshape(-1, 2).T
    graph = coo_array((np.ones(len(pairs)), (first, second)), shape=(30, 30))
    expected = csgraph.connected_components(graph, directed=False)[1]
    assert linked_groups(30, first, second).tolist() == expected.tolist()


def test_the_longest_chord_is_the_longest_of_all_pairs():
    random = np.random.default_rng(3)
    turn = np.linspace(0, 2 * np.pi, 400, endpoint=False)
    groups = [random.normal(size=(count, 2)) * random.uniform(0.1, 9, 2) for count in range(2, 60)]
    groups += [
        np.column_stack([3 * np.cos(turn), np.sin(turn)]),
        np.array([[0, 0], [1, 1], [3, 3.0]]),
    ]
    groups += [np.array([[0, 0], [2, 0], [2, 1], [0, 1.0]])]
    owner = np.repeat(np.arange(len(groups)), [len(points) for points in groups])
    start, end = longest_chords(np.vstack(groups), owner)
    assert np.hypot(*(end - start).T) == pytest.approx([pdist(points).max() for points in groups])
