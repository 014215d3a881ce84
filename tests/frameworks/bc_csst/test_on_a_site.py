"""British Columbia's method through the engine, with its dimensions from the map."""

import pytest
import shapely
from pytest import approx

import geosoil
from tests.builders import grid_site, result_rows
from tests.frameworks import one_boring

CLEAN = [(0, 2, 0.001), (6, 8, 0.001)]
HOT = [(0, 2, 5), (6, 8, 0.001)]
BC = {"framework": "bc_csst", "aquifer.flow_azimuth_deg": 90}


def assess(settings=None, analyte="Benzene", hot=HOT, **layers):
    site = grid_site({"B22": hot}, analyte=analyte, clean=CLEAN, **layers)
    return geosoil.assess(site, {**BC, **(settings or {})})


def sheet_of(result, analyte="Benzene"):
    sheet = result.explain(location="B22", analyte=analyte)
    return sheet, {item.symbol: item.value for item in [*sheet.inputs, *sheet.steps]}


def top_sample(result, analyte="Benzene"):
    rows = result.results
    return rows[(rows.location == "B22") & (rows.top == 0) & (rows.analyte == analyte)].iloc[0]


@pytest.mark.parametrize("edition", [1996, 2005])
def test_dimensions_come_from_the_map_and_the_sheet_matches_the_table(edition):
    line = shapely.LineString([(85, 0), (85, 80)])
    creek = [{"geometry": line, "use": use} for use in ("drinking", "aquatic", "irrigation")]
    result = assess({"aquifer.depth_to_water": 20, "parameters.edition": edition}, receptors=creek)
    sheet, properties = sheet_of(result)
    assert [properties[key] for key in ("X", "Y", "x")] == approx([20, 20, 35])
    assert properties.get("b") == (approx(14 * 0.3048) if edition == 1996 else None)
    row = top_sample(result)
    assert row.leaching_level_mg_kg == sheet.results["leaching_level_mg_kg"]
    assert row.contact_level_mg_kg == sheet.results["contact_level_mg_kg"]
    assert row.dilution_factor == properties["DF"]
    assert not any("TCEQ" in step.citation or "TAC" in step.citation for step in sheet.steps)


@pytest.mark.parametrize("attributes", [{}, {"B22": {"dry": True, "depth_m": 4.0}}])
def test_no_decay_is_credited_until_water_is_found(attributes):
    result = assess({"parameters.edition": 1996}, attributes=attributes)
    _, properties = sheet_of(result)
    assert (properties["L_s"], properties["AF_u"]) == (0, 1)
    assert "decay_not_credited" in set(result.notices.code)


def test_lead_is_inconclusive_without_an_intake_standard():
    row = top_sample(assess({"soil.ph": 7}, "Lead", [(0, 2, 200)]), "Lead")
    assert row.leaching_level_mg_kg > 200
    assert row.status == "inconclusive"


def test_background_is_the_floor():
    own = {"analytes.Lead.contact_level_mg_kg": 500}
    row = top_sample(assess(own, "Lead", [(0, 2, 90)]), "Lead")
    assert (row.status, row.governing, row.critical_level_mg_kg) == ("meets", "background", 108.6)
    assert top_sample(assess(own, "Lead", [(0, 2, 110)]), "Lead").status == "exceeds"


def test_no_standard_for_groundwater_leaves_intake_to_decide():
    name = "Benzo(a)pyrene"
    row = top_sample(assess({"aquifer.depth_to_water": 10}, name, [(0, 2, 1)]), name)
    assert (row.status, row.governing) == ("meets", "contact")


def test_xylene_isomers_share_one_standard():
    def statuses(share):
        alone = top_sample(assess(analyte="o-Xylene", hot=[(0, 2, 1)]), "o-Xylene")
        hot = [(0, 2, share * alone.leaching_level_mg_kg)]
        result = assess(analyte="o-Xylene", hot=hot, more=result_rows("B22", hot, "m,p-Xylene"))
        return {top_sample(result, name).status for name in ("o-Xylene", "m,p-Xylene")}

    assert statuses(0.4) == {"meets"}
    assert statuses(0.7) == {"exceeds"}


def test_outputs_name_the_edition_and_what_is_left_out():
    result = assess({"parameters.edition": 1996, "land_use": "industrial"})
    messages = dict(zip(result.notices.code, result.notices.message, strict=True))
    assert "follow the 1996 protocol" in messages["edition"]
    assert {"no_plant_standard", "land_use_rule"} <= set(messages)
    assert any("has superseded both" in note for note in sheet_of(result)[0].notes)


@pytest.mark.parametrize("name", ["livestock", "microbial"])
def test_farm_standards_apply_on_agricultural_land_only(name):
    analytes = {"Zinc": {f"{name}_level_mg_kg": 140, "groundwater_level_mg_l": 1000}}
    for use, status in (("agricultural", "exceeds"), ("residential", "meets")):
        result = one_boring.assessed("bc_csst", {"Zinc": 141}, land_use=use, analytes=analytes)
        if use == "agricultural":
            assert result.explain("B", "Zinc").results[f"{name}_level_mg_kg"] == 140
        assert one_boring.first(result).status == status
