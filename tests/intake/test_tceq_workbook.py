import pytest

from geosoil import InputError
from geosoil.chemicals import Chemical
from geosoil.intake.user_tables import read_tier1_table
from geosoil.settings import resolve
from tests.intake.tceq_workbooks import sheets, soil_sheet, workbook


def read(content=None, kind="xlsx"):
    return read_tier1_table(f"pcls.{kind}", workbook(content, kind))


def listed(table, name, pathway="contact", **settings):
    return [row.value for row in table.by_size(Chemical(name), pathway, resolve(settings))]


def warnings(table):
    return [notice.code for notice in table.notices if notice.severity == "warning"]


@pytest.mark.parametrize("kind", ["xlsx", "xls"])
@pytest.mark.parametrize("layout", ["merged", "centered", "sizes below", "one row"])
def test_every_layout_gives_the_same_levels(layout, kind):
    table = read(sheets(layout), kind)
    assert warnings(table) == []
    assert listed(table, "Benzene") == [120, 120]
    assert listed(table, "Benzene", land_use="commercial") == [240, 240]
    assert listed(table, "Benzene", "inhalation") == [160, 80]
    assert listed(table, "Lead", "leaching") == [3, 1.5]
    assert listed(table, "Lead", "leaching", groundwater_class=3) == [300, 150]
    assert listed(table, "Lead", "inhalation") == []
    assert listed(table, "Madeupium oxalate", "groundwater", land_use="commercial") == [0.6]
    assert table.levels["benzene"][0].note == "c"
    names = ["As", "cis-1,2-DCE", "Mercury", "C6-C12", "Aliphatic C8-C10", "99999-99-9"]
    assert [listed(table, name)[:1] for name in names] == [[24], [140], [3.6], [1600], [4000], [40]]


def test_it_says_what_was_read_and_cites_the_cell():
    table = read()
    said = "\n".join(map(str, table.notices))
    assert "pcls.xlsx:Table 1: Read 10 chemicals. Column C is TotSoilComb (residential, 0.5" in said
    assert 'not used: "Summary of Updates", "Table 4"' in said
    assert "agrees with TCEQ's guidance on 16 levels for lead" in said
    assert "hold no usable number: F6" in said
    assert table.levels["benzene"][0].source == "pcls.xlsx:Table 1, row 8 (cell C8)"
    benzene = {key: item.value for key, item in table.properties_of("Benzene").items()}
    assert benzene == pytest.approx({"henry": 0.227, "koc_l_kg": 66})


def test_bands_in_the_wrong_order_are_caught_by_lead():
    rows = soil_sheet(0)
    rows[3][2], rows[3][12] = rows[3][12], rows[3][2]
    table = read({"Table 1": rows})
    assert warnings(table) == ["tier1_lead_mismatch"]
    assert "GWSoilIng is 3, not 1.5" in str(table.notices[-1])


def test_a_workbook_without_lead_is_said_to_be_unchecked():
    rows = [row for row in soil_sheet(0) if "7439-92-1" not in row]
    assert warnings(read({"Table 1": rows})) == ["tier1_unchecked"]


@pytest.mark.parametrize(
    ("down", "across", "text", "said"),
    [
        (7, 4, "see text", 'Table 2, row 8: Cell E8, "see text", is not a number'),
        (7, 2, -1, "Cell C8, .* should be greater than 0"),
        (3, 12, "", "Table 2: The TotSoilComb header in cell M5 has the same meaning"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_sheet_and_cell(down, across, text, said):
    content = sheets()
    content["Table 2"][down][across] = text
    with pytest.raises(InputError, match=said):
        read(content)


def test_a_soil_sheet_must_state_its_land_use():
    with pytest.raises(InputError, match="cell C4 has no land use"):
        read({"Soil": soil_sheet(0)[1:]})


def test_a_plain_table_is_read_under_the_same_key():
    text = b"analyte,land_use,area_acres,GWSoilIng (mg/kg)\nBenzene,residential,0.5,0.03\n"
    assert listed(read_tier1_table("own.csv", text), "Benzene", "leaching") == [0.03]
    with pytest.raises(InputError, match="No values were found"):
        read_tier1_table("own.csv", b"a,b\n1,2\n")
