"""Flags that cast doubt on a result, wherever they stand."""

import pytest

import geosoil
from geosoil.intake import load_site
from tests.intake.sites import HEADER, codes, tiny

LONG = HEADER.strip() + ",Lab Qual,{}\nSB-01,0,2,Lead,9,mg/kg,U,{}\nSB-02,0,2,Lead,9,mg/kg,,\n"
WIDE = "Boring,Depth (ft),Lead (mg/kg),Q,{}\nSB-01,0-2,9,U,{}\nSB-02,0-2,9,,\n"
DOWN = (
    "Boring,,SB-01,,,SB-02\nDepth (ft),,0-2,,,0-2\nAnalyte,Units,Result,Q,{},Result\n"
    "Lead,mg/kg,9,U,{},9\nZinc,mg/kg,40,,,50\n"
)


@pytest.mark.parametrize("layout", [LONG, WIDE, DOWN], ids=["long", "wide", "down"])
@pytest.mark.parametrize(
    ("header", "cell", "warns"),
    [
        ("DV Qual", "R", True),
        ("VQ", "UR", True),
        ("Second look", "J/R", True),
        ("Comments", "Rejected by validator", True),
        ("Comments", "Not rejected", False),
        ("VQ", "J", False),
        ("Analyst", "JR", False),
    ],
)
def test_a_rejection_in_any_column_puts_the_findings_in_doubt(
    tmp_path, layout, header, cell, warns
):
    site = load_site(tiny(tmp_path, layout.format(header, cell)))
    assert ("results_not_read" in codes(site)) == warns


@pytest.mark.parametrize(
    ("result", "flag", "warns"),
    [("12 E", "", True), ("12", "JE", True), ("12 E", "J", True), ("1.2E1", "J", False)],
)
def test_a_result_over_the_calibration_range_gets_a_warning(tmp_path, result, flag, warns):
    text = f"{HEADER.strip()},qualifier\nSB-01,0,2,Lead,{result},mg/kg,{flag}\n"
    site = load_site(tiny(tmp_path, text))
    assert list(site.results["result_mg_kg"]) == [12]
    assert ("over_calibration_range" in codes(site)) == warns
    result = geosoil.assess(site)
    assert result.counts["exceeds"] == 0
    assert result.summary["reading_in_doubt"] == warns
    assert result.headline.startswith("This is not an all-clear: a result is flagged") == warns


def test_a_lab_spike_over_the_calibration_range_casts_no_doubt(tmp_path):
    rows = "SB-01,0,2,Lead,12,mg/kg,N\nSB-01,0,2,Lead,90 E,mg/kg,MS\n"
    site = load_site(tiny(tmp_path, f"{HEADER.strip()},sample_type\n{rows}"))
    assert list(site.results["result_mg_kg"]) == [12]
    assert not geosoil.assess(site).summary["reading_in_doubt"]
