"""Tables in which one part says something that the plain reading of another part would miss."""

import openpyxl
import pytest

from geosoil.intake import check_site, load_site
from tests.intake.sites import HEADER, RESULTS, TOML, codes, only_error, rows, tiny

WIDE = "Boring,Depth (ft),"
LONG = HEADER.strip()
DOWN = "Boring,,SB-01,SB-02\nDepth (ft),,0-2,0-2\nLead,mg/kg,2,3\n"
MOIST = f"{WIDE}Toluene (mg/kg),Moisture (%)\nSB-01,0-2,3,50\n\n"
DOUBT = {"results_not_read"}


def read(folder, table, **more):
    return load_site(tiny(folder, table + "\n", **more))


@pytest.mark.parametrize(
    "table",
    [
        f"{WIDE}Toluene (ug/kg)\nSB-01,0-2,5\n2019 results (mg/kg),,\nSB-02,0-2,500",
        f"{WIDE}Toluene (ug/kg)\nSB-01,0-2,5\nSB-02,0-2,500*\n\n* Result in mg/kg",
        f"{LONG},Final Result\nSB-01,0,2,Toluene,0.5,mg/kg,500",
        f"{LONG},Reanalysis\nSB-01,0,2,Toluene,0.5,mg/kg,500",
        f"{LONG},Result 2\nSB-01,0,2,Toluene,<0.5,mg/kg,500",
        f'{HEADER}SB-01,0,2,Toluene,"1,240",mg/kg\nSB-02,0,2,Toluene,"0,5",mg/kg',
        f"{LONG},Sample Type\nSB-01,0,2,Toluene,500,mg/kg,BS\nSB-02,0,2,Toluene,1,mg/kg,SS",
        "Boring,,SB-01,SB-01 MS/MSD\nDepth (ft),,0-2,2-4\nLead,mg/kg,20,900",
        f"{MOIST}VOCs are on a wet weight basis and metals on a dry weight basis",
        f"{RESULTS}SB-01,0,2,TOC,ND,%",
        f"{RESULTS}SB-01,0,2,TOC,0,%",
    ],
)
def test_a_conflict_puts_the_results_in_doubt(tmp_path, table):
    assert codes(read(tmp_path, table)) == DOUBT


@pytest.mark.parametrize(
    "table",
    [
        f"{WIDE}Toluene (ug/kg)\nSB-01,0-2,5\n2019 results (ppb),,\nSB-02,0-2,500",
        f"{WIDE}Toluene (ug/kg)\nSB-01,0-2,500*\n\n* Above the screening level of 0.1 mg/kg",
        f"{LONG},Result (ug/kg) rounded\nSB-01,0,2,Toluene,0.498,mg/kg,500",
        f"{LONG},Result Numeric\nSB-01,0,2,Toluene,<0.5,mg/kg,0.5",
        f"{LONG},Sample Type\nSB-01,0,2,Toluene,500,mg/kg,MS\nSB-01,0,2,Toluene,1,mg/kg,N",
    ],
)
def test_parts_that_agree_raise_no_doubt(tmp_path, table):
    assert not codes(read(tmp_path, table))


@pytest.mark.parametrize(
    "table",
    [
        f"{MOIST}Results are on a wet weight basis and not corrected to dry weight",
        f"{MOIST}Results are reported as received",
        f"{WIDE}Toluene (mg/kg fresh weight),Moisture (%)\nSB-01,0-2,3,50",
        f"{LONG},Wet/Dry,% Moisture\nSB-01,0,2,Toluene,3,mg/kg,Wet,50",
        f"{LONG},Reported as,Solids %\nSB-01,0,2,Toluene,3,mg/kg,wet weight,50",
    ],
)
def test_a_wet_basis_is_found(tmp_path, table):
    assert rows(read(tmp_path, table).results, "analyte", "result_mg_kg") == [("Toluene", 6)]


@pytest.mark.parametrize(
    "table",
    [
        f"{WIDE}Qual,Lead (mg/kg),Qual,Cadmium (mg/kg)\nSB-01,0-2,,900,U,2",
        "Boring,,Q,SB-01,Q,SB-02\nDepth (ft),,,0-2,,0-2\nLead,mg/kg,,900,U,2",
    ],
)
def test_qualifiers_may_stand_left_of_their_results(tmp_path, table):
    found = rows(read(tmp_path, table).results, "result_mg_kg", "detected")
    assert found == [(900, True), (2, False)]


@pytest.mark.parametrize(
    ("value", "number_format", "expected"),
    [
        (500, '0" mg/kg"', (500, True)),
        (900_000, '[<1]"<"0.0;0', (900, True)),
        (0.5, '[<1]"<"0.0;0', (0.0005, False)),
        (0.5, '[>=1]0;"<"0.0', (0.0005, False)),
    ],
)
def test_a_cell_is_read_as_its_format_shows_it(tmp_path, value, number_format, expected):
    book = openpyxl.Workbook()
    book.active.append(["Boring", "Depth (ft)", "Toluene (ug/kg)"])
    book.active.append(["SB-01", "0-2", value])
    book.active["C2"].number_format = number_format
    book.save(tiny(tmp_path, None) / "results.xlsx")
    assert rows(load_site(tmp_path).results, "result_mg_kg", "detected") == [expected]


def test_a_second_row_of_depths_is_for_the_analytes_below_it(tmp_path):
    site = read(tmp_path, f"{DOWN}Depth (ft),,4-6,6-8\nLead,mg/kg,900,5")
    assert sorted(rows(site.results, "result_mg_kg", "top_m")) == [(2, 0), (3, 0), (5, 6), (900, 4)]


def test_a_second_row_of_depths_with_another_label_is_refused(tmp_path):
    error = only_error(tiny(tmp_path, f"{DOWN}Depth (m),,4-6,6-8\nLead,mg/kg,900,5\n"))
    assert (error.code, error.row) == ("broken_table", 4)


@pytest.mark.parametrize("header", ["", f"\n{WIDE}Lead,Benzene\n"])
def test_a_later_row_of_units_is_for_the_rows_below_it(tmp_path, header):
    table = f"{WIDE}Lead,Benzene\n,,mg/kg,ug/kg\nSB-01,0-2,20,5\n"
    table += f"{header},,mg/kg,mg/kg\nSB-02,0-2,900,50\n{header},,mg/kg,ug/kg\nSB-03,0-2,30,7"
    assert rows(read(tmp_path, table).results, "result_mg_kg") == [20, 900, 30, 0.005, 50, 0.007]


def test_a_detect_flag_that_the_limit_contradicts(tmp_path):
    site = read(tmp_path, f"{LONG},detect_flag,reporting_limit\nSB-01,0,2,Lead,900,mg/kg,N,1")
    assert codes(site) == {"flag_contradicted"}


@pytest.mark.parametrize(
    ("title", "note", "feet"),
    [("Soil results (depths in metres)\n", "", 6 / 0.3048), ("", "\n\nDepths are in inches", 0.5)],
)
def test_a_title_or_note_gives_the_depth_unit(tmp_path, title, note, feet):
    site = read(tmp_path, f"{title}Boring,Depth,Lead (mg/kg)\nSB-01,0-6,900{note}")
    assert rows(site.results, "bottom_m") == [pytest.approx(feet)]


def test_an_accreditation_column_is_no_sample(tmp_path):
    site = read(tmp_path, "Determinand,Accred.,Units,LOD,SB-01,SB-02\nToluene,U,mg/kg,0.001,500,1")
    assert rows(site.results, "result_mg_kg", "detected") == [(500, True), (1, True)]


@pytest.mark.parametrize(
    ("result", "expected"),
    [
        ("TOC,<0.05,%", ("foc", 0.0005)),
        ("TOC,<1,%", ("foc", 0.001)),
        ("TOC,0,%", ("foc", 0.001)),
        ("TOC,ND,%", ("foc", 0.001)),
        ("pH,<4,", ("ph", 4)),
        ("pH,>12,", ("ph", 12)),
    ],
)
def test_a_soil_property_beyond_its_limit_still_counts(tmp_path, result, expected):
    site = read(tmp_path, f"{RESULTS}SB-01,0,2,{result}")
    assert rows(site.properties, "name", "value") == [expected]


def test_a_receptor_with_only_a_name_is_a_doubt(tmp_path):
    site = load_site(tiny(tmp_path, receptors="name,use,x,y\nfar,drinking,300,0\nhouse,,,\n"))
    assert codes(site) == DOUBT


def test_a_row_that_holds_only_a_shape_is_no_note(tmp_path):
    receptors = "name,use,WKT\nfar,drinking,POINT (300 0)\n,,POINT (12 0)\n"
    sources = 'analyte,WKT\n,"POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))"\n'
    site = load_site(tiny(tmp_path, receptors=receptors, sources=sources))
    assert (len(site.receptors), len(site.sources)) == (2, 1)


def test_the_review_reports_a_faulty_level_table(tmp_path):
    toml = f'{TOML}[tables]\nlevels = "limits.csv"\n'
    review = check_site(tiny(tmp_path, toml=toml, limits="analyte,level,unit\nLead,0,mg/kg\n"))
    assert review.site is None
    assert [one.code for one in review.notices if one.severity == "error"] == ["bad_table"]
