import csv
import io

import pytest
import xlsxwriter

from geosoil import InputError
from geosoil.chemicals import Chemical, find
from geosoil.intake.user_tables import read_user_tables
from geosoil.settings import resolve

# The headers of EPA's two sheets, with made-up figures.
SUMMARY = """,Key: I = IRIS,,,,,,,,,,,
Contaminant,,Toxicity and Chemical-specific Information,,,,,,Screening Levels,,,,
Analyte,CAS No.,"SFO\n(mg/kg-day)-1","k\ne\ny","v\no\nl","muta-\ngen",ABS,"Csat\n(mg/kg)",\
"Resident Soil\n(mg/kg)",key,"Industrial Soil\n(mg/kg)","Tapwater\n(ug/L)","MCL\n(ug/L)"
Cadmium (Diet),7440-43-9, ,,,,0.002, ,70,n,900,,
Cadmium (Water),7440-43-9, ,,,,0.005, ,7,,,9,4.0E+00(G)
Polynuclear Aromatic Hydrocarbons (PAHs),,,,,,,,,,,,
~Naphthalene,91-20-3,0.5,C,V,M,,,3,c,15,0.2,
Zineb,12122-67-7,,,,,,,3000,n,40000,,
"""
PARAMETERS = """Contaminant,,Molecular Weight,,,
Analyte,CAS No.,MW,"HLC\n(atm-m3/mole)","Kd\n(L/kg)","Koc\n(L/kg)"
Benzene,71-43-2,78,0.005,,100
~Lead and Compounds,7439-92-1,207,,900,
Copper,7440-50-8,63,,30,
"""


def read(kind, content, name="own.csv"):
    data = content.encode() if isinstance(content, str) else content
    return read_user_tables(resolve({f"tables.{kind}": name}), {name: data})


def listed(tables, analyte, pathway="contact", cas="", **settings):
    found = tables.level(find(analyte) or Chemical(analyte, cas), pathway, resolve(settings))
    return found and found.value


def figures(tables, analyte):
    return {key: item.value for key, item in tables.properties_of(analyte).items()}


def codes(tables):
    return [(item.severity, item.code) for item in tables.notices]


def test_no_table_is_no_change():
    tables = read_user_tables(resolve(), {})
    assert (tables.properties, tables.levels, tables.notices) == ({}, {}, ())


def test_figures_keep_their_file_row_and_source():
    tables = read("chemicals", "Chemical,CAS,Koc (L/kg),MCL (µg/L),Source\n,71-43-2,66,5,TCEQ\n")
    assert figures(tables, "Benzene") == {"koc_l_kg": 66, "mcl_mg_l": 0.005}
    koc = tables.properties_of("Benzene")["koc_l_kg"]
    assert (koc.origin, koc.source) == ("set by the user", "own.csv, row 2; TCEQ")


def test_epas_summary_as_levels():
    tables = read("levels", SUMMARY)
    assert listed(tables, "cadmium") == 70
    assert listed(tables, "cadmium", land_use="commercial") == 900
    assert listed(tables, "cadmium", "groundwater") == 0.004
    assert listed(tables, "naphthalene", "groundwater") == 0.0002
    assert listed(tables, "ZINEB") == listed(tables, "A trade name", cas="12122-67-7") == 3000
    assert codes(tables) == [("info", "table_column_unused")]


def test_epas_sheets_as_figures_in_one_workbook():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        for text in (SUMMARY, PARAMETERS):
            sheet = book.add_worksheet()
            for number, row in enumerate(csv.reader(io.StringIO(text))):
                sheet.write_row(number, 0, row)
    tables = read("chemicals", data.getvalue(), "rsl.xlsx")
    assert figures(tables, "naphthalene") == {
        "slope_factor": 0.5,
        "volatile": True,
        "mutagen": True,
    }
    assert figures(tables, "cadmium") == {"absd": 0.002, "mcl_mg_l": 0.004}
    assert figures(tables, "benzene") == {"molecular_weight": 78, "koc_l_kg": 100}
    assert figures(tables, "copper")["kd_l_kg"] == 30
    assert "kd_l_kg" not in figures(tables, "lead")


def test_epas_published_sheets(shared):
    summary = (shared / "reference/rsl_2017_summary_as_published.csv").read_bytes()
    levels = read("levels", summary)
    expected = {
        "lead": 400,
        "benzene": 1.2,
        "cadmium": 71,
        "manganese": 1800,
        "PCBs": 0.23,
        "chromium": 0.3,
        "mercury": 11,
    }
    assert {name: listed(levels, name) for name in expected} == expected
    assert len({row.source for rows in levels.levels.values() for row in rows}) > 750
    assert figures(read("chemicals", summary), "manganese")["rfd_mg_kg_day"] == 0.024
    physical = read(
        "chemicals", (shared / "reference/rsl_2017_parameters_as_published.csv").read_bytes()
    )
    found = figures(physical, "benzene")
    keys = ("henry", "diffusivity_air_cm2_s", "koc_l_kg", "skin_permeability_cm_hr")
    assert [found[key] for key in keys] == [0.2269011, 0.089534, 145.8, 0.0149]


@pytest.mark.parametrize(
    "text",
    [
        "analyte,level_mg_kg\nLead,1600.5\n",
        'Title of the table\n\nContaminant,Cleanup Level (mg/kg)\nPb,"1,600.5"\n',
        "Parameter;Limit (mg/kg)\nLead;1600,5\n",
        "analyte,value,units\nlead,1600500,µg/kg\n",
        "cas,TotSoilComb 0.5 acre (mg/kg),notes\n7439-92-1,1.6005E+03,x\n",
        "analyte,Total Soil Combined (mg/kg)\nlead,1600.5\n",
    ],
)
def test_layouts_of_one_level(text):
    tables = read("levels", text)
    assert (listed(tables, "lead"), tables.notices) == (1600.5, ())


def test_a_sheets_name_gives_its_land_use():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        for title, value in (("Residential", 5), ("Commercial", 50)):
            sheet = book.add_worksheet(title)
            sheet.write_row(0, 0, ["analyte", "level_mg_kg"])
            sheet.write_row(1, 0, ["Lead", value])
    tables = read("levels", data.getvalue(), "own.xlsx")
    assert [listed(tables, "lead", land_use=use) for use in ("residential", "commercial")] == [
        5,
        50,
    ]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("analyte,level_mg_kg\nLead,9\nPb,5\n", "table_repeats"),
        ("analyte,level\nLead,5\n", "table_unit_assumed"),
        ("analyte,level_mg_kg,depth\nLead,5,2\n", "table_column_unused"),
        ("analyte,land use,level_mg_kg\nLead,,5\nLead,Allotment,1\n", "table_row_unused"),
        ("analyte,cas,level_mg_kg\nLead,,5\nLead,71-43-2,1\n", "table_row_unused"),
        ("analyte,level_mg_kg\nLead,5\n,1\n", "table_row_unused"),
    ],
)
def test_nothing_is_dropped_or_guessed_in_silence(text, code):
    tables = read("levels", text)
    assert (listed(tables, "lead"), codes(tables)) == (5, [("warning", code)])


def test_a_property_in_another_unit_is_not_read():
    tables = read("chemicals", "analyte,koc,RfC (µg/m3),Henry (atm-m3/mol)\nBenzene,66,30,0.005\n")
    assert figures(tables, "benzene") == {"koc_l_kg": 66}
    assert codes(tables) == [("warning", "table_column_unused")]


def test_every_bad_cell_is_reported_with_its_row():
    rows = [
        "Lead,contact,lots,mg/kg",
        "Zinc,contact,-1,mg/kg",
        "Tin,eating,1,mg/kg",
        "Iron,contact,1,mg/L",
        "Boron,contact,1,600,mg/kg",
    ]
    with pytest.raises(InputError) as caught:
        read("levels", "\n".join(["analyte,pathway,level,unit", *rows]))
    assert [(item.file, item.row) for item in caught.value.notices] == [
        ("own.csv", row) for row in range(2, 7)
    ]


@pytest.mark.parametrize(
    ("kind", "content", "words"),
    [
        ("chemicals", "analyte,giabs\nLead,50\n", 'row 2: "50" under "giabs" should be less'),
        ("chemicals", "analyte,volatile\nLead,perhaps\n", "is not yes or no"),
        ("chemicals", "a,b\n1,2\n", "No values were found"),
        ("levels", "", "No values were found"),
        ("levels", b"PK\x03\x04 broken", "damaged"),
    ],
)
def test_a_table_that_cannot_be_used(kind, content, words):
    with pytest.raises(InputError, match=words):
        read(kind, content)


def test_a_table_that_is_not_there():
    with pytest.raises(InputError, match="is not among the site's files"):
        read_user_tables(resolve({"tables.levels": "gone.csv"}), {"other.csv": b""})


@pytest.mark.parametrize(
    "text",
    [
        "analyte;level_mg_kg\nLead;1.600\nZinc;2,5\n",
        "analyte,level\nLead,1600 mg/kg\n",
        "analyte,level,unit\nLead,0.16,%\n",
        "analyte,Level (mg/kg dry weight)\nLead,1 600\n",
        "analyte,level\n,ppb\nLead,1600000\n",
        "All levels in µg/kg\nchem_name,level\nLead,1600000\n",
    ],
)
def test_levels_are_read_as_lab_results_are(text):
    assert listed(read("levels", text), "lead") == 1600


@pytest.mark.parametrize("kind", ["levels", "chemicals"])
def test_a_number_that_either_mark_could_explain_is_an_error(kind):
    with pytest.raises(InputError, match=r'"1,600" under .* could be 1600'):
        read(kind, f"analyte;{'level_mg_kg' if kind == 'levels' else 'koc'}\nBenzene;1,600\n")


def test_a_date_that_fits_two_cas_numbers_is_settled_by_the_name_or_warned_of():
    named = read("chemicals", "analyte,cas,koc\nTrichloroethene,6/1/1979,50\n")
    assert (figures(named, "TCE"), named.notices) == ({"koc_l_kg": 50}, ())
    (notice,) = read("chemicals", "cas,koc\n1/6/1979,50\n").notices
    assert "Acrylamide" in notice.message


def test_figures_in_percent_and_in_other_water_units():
    tables = read("chemicals", "cas,absd,RBA (%),MCL (ng/L)\n1/6/1979,10%,60,5000\n")
    assert figures(tables, "TCE") == pytest.approx({"absd": 0.1, "rbaf": 0.6, "mcl_mg_l": 0.005})


def test_a_table_in_another_code_page_is_a_warning():
    tables = read("levels", "analyte,level_mg_kg\nСвинец,5\n".encode("cp1251"))
    assert codes(tables) == [("warning", "unknown_encoding")]
