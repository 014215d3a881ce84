"""Paths, archives, limits, and files that are not what they claim to be."""

import hashlib
import io
import json
import pickle
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing
from dataclasses import replace
from typing import get_args

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import geosoil
from geosoil.intake import FIELDS, LIMITS, check_site, limits, load_site
from geosoil.intake.grids import read_grids
from geosoil.settings.reading import Role
from tests.intake.sites import (
    BORINGS,
    HEADER,
    RESULTS,
    SAMPLE,
    TOML,
    clean,
    codes,
    errors,
    only_error,
    reading,
    rows,
    sample_layer,
    tiny,
    write,
)

FILES = {"site.toml": TOML, "borings.csv": BORINGS, "results.csv": RESULTS}


def zipped(files):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def test_a_site_stands_alone(tmp_path):
    write(tmp_path, {"site.zip": zipped({f"job/{name}": text for name, text in FILES.items()})})
    site = pickle.loads(pickle.dumps(load_site(str(tmp_path / "site.zip"))))
    assert site.paths == (tmp_path / "site.zip",)
    assert site.hashes == {
        name: hashlib.sha256(text.encode()).hexdigest() for name, text in FILES.items()
    }
    assert rows(site.results, "file", "row") == [("results.csv", 2)]


def test_settings_are_layered_unless_complete(tmp_path):
    tiny(tmp_path, toml=TOML + 'name = "Yard"\ntier = 1\n')
    found = load_site(tmp_path, settings={"tier": 2, "soil.ph": 6}, tier=3).settings
    assert (found.name, found.tier, found.soil.ph) == ("Yard", 3, 6)
    assert load_site(tmp_path, settings=geosoil.Settings(crs="local:m")).settings.name is None


def test_a_bad_setting_does_not_hide_the_faults_of_the_files(tmp_path):
    tiny(tmp_path, RESULTS.replace("SB-01", "X"), toml=TOML + "[soil]\npH = 7\n")
    assert [error.code for error in errors(tmp_path)] == ["bad_setting", "unknown_boring"]


def test_a_workbooks_own_numbers_keep_their_point(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Boring", "Depth (m)", "Pb (ppm)"], ["SB1", "0,5", 1.234], ["SB2", 1, "1.234"]):
        book.active.append(row)
    book.save(tiny(tmp_path, None) / "lab.xlsx")
    assert only_error(tmp_path).row == 3
    site = load_site(tmp_path, files={"lab.xlsx": {"decimal": "comma"}})
    assert rows(site.results, "result_mg_kg") == [1.234, 1234]


@pytest.mark.parametrize(
    ("name", "header", "role"),
    [
        ("Rockwell_samples", "name", "borings"),
        ("Groundwater_Wells", "name", "wells"),
        ("Water_Wells", "name", "receptors"),
        ("Manholes", "name", "skip"),
        ("Proposed_Borings", "location", "skip"),
        ("Mill_Creek_Boundary", "corner", "boundary"),
    ],
)
def test_a_name_gives_the_role_of_points(tmp_path, name, header, role):
    site = load_site(tiny(tmp_path, **{name: f"{header},x,y\nA,0,0\nB,50,0\nC,0,50\n"}))
    assert reading(site, f"{name}.csv").role == role


def test_naming_a_shapefile_brings_its_parts():
    site = load_site([SAMPLE / "borings.shp"], SAMPLE / "results.csv", SAMPLE / "borings.dbf")
    assert len(site.borings) == len(clean().borings)
    assert "borings.prj" in site.hashes


def test_files_of_one_name_are_combined_and_copies_are_not(tmp_path):
    tiny(tmp_path / "a")
    write(tmp_path, {"b/results.csv": RESULTS.replace("120", "7"), "a/backup.zip": zipped(FILES)})
    site = load_site(tmp_path / "a", tmp_path / "b")
    assert sorted(rows(site.results, "result_mg_kg")) == [7, 120]


def test_outputs_are_not_read_back(tmp_path):
    before = load_site(tiny(tmp_path))
    results = RESULTS.replace("unit\n", "unit,critical_level_mg_kg\n")
    write(
        tmp_path,
        {
            f"out/{name}": "location,x,y\nA,1,1"
            for name in ("summary.json", "notices.csv", "locations.csv")
        },
    )
    after = load_site(tmp_path)
    assert (after.hashes, after.notices, len(after.borings)) == (before.hashes, before.notices, 3)
    assert len(load_site(write(tmp_path, {"copied.csv": results})).results) == 1


def test_stray_files_are_listed(tmp_path):
    stray = {
        "report.pdf": "%PDF",
        "package.json": "{}",
        "about.txt": "Soil is in mg/kg\nLead was tested\n",
        "costs.csv": "item,price\nrig,900",
        "a.dwg": "AC",
    }
    site = load_site(write(tiny(tmp_path), stray), settings={"files.reslts.csv.unit": "ppm"})
    assert {one.file for one in site.readings if one.role == "skip"} == set(stray)
    assert codes(site) == {"not_recognised", "unsupported_format", "unknown_file"}


@pytest.mark.parametrize("text", ["x", "x, y\n", "Directions\nnorth\n", "Lead (mg/kg)\nto follow"])
def test_a_text_file_that_holds_no_table_is_set_aside_with_a_notice(tmp_path, text):
    site = load_site(write(tiny(tmp_path), {"n.txt": text}))
    assert (len(site.results), reading(site, "n.txt").role) == (1, "skip")
    (notice,) = (notice for notice in site.notices if notice.code == "files_skipped")
    assert "n.txt (text that holds no table)" in notice.message


@pytest.mark.parametrize(
    ("text", "role", "code"),
    [
        (HEADER, None, "empty_layer"),
        ("x", "borings", "empty_layer"),
        ("Lead (mg/kg)\n900\n", None, "missing_column"),
        (HEADER + "SB-02,0,2,Lead,high,mg/kg\n", None, "bad_value"),
        (HEADER + 'SB-02,0,2,"Lead,900,mg/kg\nSB-03,0,2,Lead,900,mg/kg\n', None, "broken_file"),
    ],
)
def test_an_unreadable_table_in_a_text_file_stops_the_run(tmp_path, text, role, code):
    folder = write(tiny(tmp_path), {"n.txt": text})
    found = errors(folder, settings={"files": {"n.txt": {"role": role}}})
    assert ("n.txt", code) in {(error.file, error.code) for error in found}


LEAD = HEADER + "SB-02,0,2,Lead,900,mg/kg\n"


@pytest.mark.parametrize("name", ["more.txt", "more.csv"])
@pytest.mark.parametrize(
    "text",
    [
        *(LEAD.replace(",", mark) for mark in ("   ", "~", "^", ":")),
        "".join(f'"{line}"\n' for line in LEAD.splitlines()),
        "A line of notes\n" * 70 + LEAD.replace(",", "\t"),
        "Boring  Depth (ft)  Lead (mg/kg)\nSB-02  2  900\n",
    ],
    ids=["spaces", "tildes", "carets", "colons", "quoted lines", "long title", "wide"],
)
def test_a_table_that_is_not_split_into_columns_puts_the_findings_in_doubt(tmp_path, name, text):
    site = load_site(write(tiny(tmp_path), {name: text}))
    assert [notice.file for notice in site.notices if notice.code == "results_not_read"] == [name]


def test_a_note_about_the_samples_is_no_table(tmp_path):
    note = "The location and depth of each sample are in the result table.\nDrilled on 4 May 2020."
    assert "results_not_read" not in codes(load_site(write(tiny(tmp_path), {"note.txt": note})))


def test_a_hidden_sheet_is_read_only_on_request(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Cover"])
    old = book.create_sheet("Old")
    old.sheet_state = "hidden"
    for line in RESULTS.split():
        old.append(line.split(","))
    book.save(tiny(tmp_path) / "lab.xlsx")
    assert len(load_site(tmp_path).results) == 1
    assert len(load_site(tmp_path, files={"lab.xlsx:Old": {"role": "results"}}).results) == 2


def test_own_tables_are_attached_and_confined(tmp_path):
    levels = "analyte,result,unit,location\nLead,1,mg/kg,SB-01\n"
    write(tmp_path, {"site/mine.csv": levels, "other.csv": "outside"})
    folder = tiny(tmp_path / "site")
    site = load_site(folder, confined=True, tables={"levels": "mine.csv"})
    assert (site.attachments, len(site.results)) == ({"mine.csv": levels.encode()}, 1)
    assert load_site(folder, tables={"levels": "../other.csv"}).attachments == {
        "../other.csv": b"outside"
    }
    for name in ("../other.csv", str(tmp_path / "other.csv")):
        assert only_error(folder, confined=True, tables={"levels": name}).code == "no_such_file"


def test_a_confined_site_follows_no_link(tmp_path):
    write(tmp_path, {"other.csv": RESULTS})
    (tiny(tmp_path / "site") / "more.csv").symlink_to(tmp_path / "other.csv")
    assert len(load_site(tmp_path / "site", confined=True).results) == 1


def test_a_review_describes_a_site_that_cannot_be_loaded(tmp_path):
    review = check_site(tiny(tmp_path, "Pit,top_ft,analyte,result\nP1,0,Lead,5\n"))
    assert review.site is None
    assert reading(review, "results.csv").headers == ("Pit", "top_ft", "analyte", "result")
    assert [notice.code for notice in review.notices if notice.severity == "error"] == [
        "missing_column"
    ]
    assert len(review.shapes["borings"]) == 3
    assert set(FIELDS) == set(get_args(Role))


def test_what_a_site_lacks_is_said(tmp_path):
    assert {error.code for error in errors(tmp_path)} == {"no_borings", "no_results"}
    assert only_error(tmp_path / "nowhere").code == "no_such_file"
    assert only_error(tiny(tmp_path, borings=None)).code == "no_borings"
    assert only_error(tiny(tmp_path, RESULTS.split()[0])).code == "empty_layer"


@pytest.mark.parametrize("name", ["../escaped.csv", "/escaped.csv", "a\\..\\..\\escaped.csv"])
def test_an_archive_path_cannot_escape(tmp_path, name):
    write(tmp_path, {"in/site.zip": zipped(FILES | {name: RESULTS})})
    assert only_error(tmp_path / "in/site.zip").code == "unsafe_archive"
    assert not list(tmp_path.rglob("escaped.csv"))


@pytest.mark.parametrize(
    "limit",
    [
        "upload_bytes",
        "unpacked_bytes",
        "files",
        "archive_depth",
        "rows",
        "columns",
        "vertices",
        "raster_cells",
    ],
)
def test_each_limit_stops_the_reading(tmp_path, monkeypatch, limit):
    inner = zipped({path.name: path.read_bytes() for path in SAMPLE.iterdir()})
    write(tmp_path, {"site.zip": zipped({"inner.zip": inner})})
    monkeypatch.setattr(limits, "LIMITS", replace(LIMITS, **{limit: 1}))
    assert only_error(tmp_path, confined=True).code == "over_limit"


@pytest.mark.parametrize(
    "suffix", ["shp", "geojson", "gpkg", "dxf", "kml", "dbf", "csv", "tif", "xlsx"]
)
def test_a_virtual_file_reads_no_other_file(tmp_path, suffix):
    write(tmp_path, {"private.csv": "location,x,y\nPRIVATE,1,1\n"})
    source = f"<SrcDataSource>{tmp_path / 'private.csv'}</SrcDataSource>"
    pointer = (
        f'<OGRVRTDataSource><OGRVRTLayer name="private">{source}</OGRVRTLayer></OGRVRTDataSource>'
    )
    review = check_site(write(tiny(tmp_path / "site"), {f"dem.{suffix}": pointer}))
    assert review.site is None
    assert "PRIVATE" not in repr(review)


def test_a_geopackage_with_a_virtual_table_is_refused(tmp_path):
    sample_layer("borings").to_file(tiny(tmp_path) / "layers.gpkg")
    with closing(sqlite3.connect(tmp_path / "layers.gpkg")) as database, database:
        database.execute("PRAGMA writable_schema = ON")
        sql = "CREATE VIRTUAL TABLE t USING VirtualOGR('results.csv')"
        database.execute("INSERT INTO sqlite_master VALUES ('table', 't', 't', 0, ?)", [sql])
    assert only_error(tmp_path).code == "unsafe_file"


def test_a_linked_crs_is_not_followed(tmp_path):
    write(tmp_path, {"wgs.prj": sample_layer("boundary").crs.to_wkt()})
    link = {"type": "link", "properties": {"href": (tmp_path / "wgs.prj").as_uri()}}
    point = {"type": "Point", "coordinates": [5000, 5000]}
    layer = {"type": "Feature", "crs": link, "geometry": point, "properties": {"id": "SB-01"}}
    folder = write(
        tmp_path / "site", {"borings.geojson": json.dumps(layer), "results.csv": RESULTS}
    )
    assert only_error(folder).code == "no_crs"


@pytest.mark.parametrize("name", ["borings.shp", "borings.dbf", "boundary.geojson", "dem.tif"])
def test_a_file_cut_short_is_named(tmp_path, name):
    files = {path.name: path.read_bytes() for path in SAMPLE.iterdir()}
    write(tmp_path, files | {name: files[name][: len(files[name]) // 3]})
    assert {(e.code, e.file.partition(".")[0]) for e in errors(tmp_path)} == {
        ("broken_file", name.partition(".")[0])
    }


CELLS = [
    "",
    "location",
    "x",
    "y",
    "Depth",
    "top",
    "Analyte",
    "Result",
    "Units",
    "Lead",
    "Q",
    "well",
]
CELLS += ["SB-01", "0", "2.5", "1,5", "<1", "mg/kg", "dtw", "date", '"', "Sample ID", "USCS", "pH"]


@settings(max_examples=25)
@given(st.lists(st.lists(st.sampled_from(CELLS), max_size=6), max_size=5))
def test_any_table_is_accounted_for(tmp_path_factory, cells):
    text = "\n".join(",".join(row) for row in cells)
    review = check_site(tiny(tmp_path_factory.mktemp("site"), extra=text))
    assert (review.site is None) == any(notice.severity == "error" for notice in review.notices)
    for one in review.readings:
        assert one.rows_read == one.rows_used + sum(one.set_aside.values())


def test_grids_hold_cells_as_they_stand():
    (grid,) = read_grids("a.csv", 'sep=;\nname; 1,5\n\n"a;b"\n'.encode("utf-16"))
    assert grid.rows == [["", ""], ["name", "1,5"], ["", ""], ["a;b", ""]]


def test_a_site_of_tables_loads_neither_gdal(tmp_path):
    code = "import sys, geosoil; geosoil.load_site(sys.argv[1]); print(*sys.modules)"
    run = subprocess.run(
        [sys.executable, "-c", code, tiny(tmp_path)], capture_output=True, check=True
    )
    assert not {b"rasterio", b"pyogrio"} & set(run.stdout.split())
