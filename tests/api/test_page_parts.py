"""The logic behind the pages: equations, tables, forms, differences and names."""

import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from geosoil import frameworks
from geosoil.calculation.formula import Term
from geosoil.frameworks.context import OPTIONAL
from geosoil.settings import Settings, flatten
from geosoil_api.pages import mathml, settings_form, tables
from geosoil_api.pages.changes import Change, setting_changes
from geosoil_api.pages.columns import TABLES
from geosoil_api.pages.dilution_chart import factors_by_size
from geosoil_api.service.jobs.differences import differences
from geosoil_api.service.jobs.memory import Recent
from geosoil_api.service.names import safe_names

A, B, C = (Term("symbol", name) for name in "abc")


def of(kind, *parts):
    return Term(kind, parts=parts)


@pytest.mark.parametrize(
    ("term", "read"),
    [
        (of("×", of("+", A, B), C), "(a+b)×c"),
        (of("-", A, of("-", B, C)), "a−(b−c)"),
        (of("/", of("+", A, B), C), "<mfrac>a+bc</mfrac>"),
        (of("^", of("/", A, B), C), "<msup>(<mfrac>ab</mfrac>)c</msup>"),
        (of("×", A, Term("number", "5.5e-05")), "a×5.5×<msup>10−5</msup>"),
        (Term("call", "sqrt", (of("neg", A),)), "<msqrt>−a</msqrt>"),
        (Term("call", "min", (A, Term("number", "1,600"))), "min(a;1,600)"),
        (Term("symbol", "K_<d>"), "<msub>K&lt;d&gt;</msub>"),
    ],
)
def test_formulas_keep_their_meaning(term, read):
    assert re.sub(r"</?m(row|i|o|n|text)>", "", mathml.formula(term)) == read


@pytest.fixture(scope="module")
def page_of(tmp_path_factory):
    """100,000 results: the ratio is the row's number, and every tenth exceeds."""
    row = np.arange(100_000)
    path = tmp_path_factory.mktemp("table") / "results.parquet"
    pd.DataFrame(
        {
            "location": pd.Categorical([f"SB-{number // 100}" for number in row]),
            "ratio": np.where(row == 99_990, np.nan, row),
            "status": pd.Categorical(np.where(row % 10, "meets", "exceeds")),
        }
    ).to_parquet(path)

    def read(search="", sort="", page=1, **filters):
        return tables.page_of(
            path, TABLES["results"], tables.TableQuery(search, filters, sort, page)
        )

    return read


def test_a_table_opens_on_its_worst_rows(page_of):
    assert [row["ratio"] for row in page_of().rows[:2]] == [99_980, 99_970]


def test_names_sort_by_their_numbers(page_of):
    assert page_of(sort="location", page=15).rows[0]["location"] == "SB-2"
    assert page_of(sort="-location").rows[0]["location"] == "SB-999"


def test_search_filter_and_paging_combine(page_of):
    found = page_of(" sb-99 ", "ratio", page=10**6, status="exceeds")
    # SB-99 and SB-990 to SB-999, with ten exceedances each; the one with no ratio is last.
    assert (found.matched, found.total, found.first, found.last) == (110, 100_000, 106, 110)
    assert found.rows[-1]["ratio"] is None
    assert page_of(".*", "no such column").rows == []


def shown(settings):
    groups = settings_form.groups_for(settings)
    entries = [item for group in groups for entry in group.entries.values() for item in entry]
    return {item.name: item for group in groups for item in [*group.controls, *entries]}


@pytest.mark.parametrize("framework", frameworks.every().values(), ids=lambda item: item.name)
def test_the_form_has_each_setting_that_the_framework_uses(framework):
    every = set(flatten(Settings().model_dump())) - {"format_version"}
    own = {f"parameters.{name}" for name in framework.parameters}
    assert set(shown({"framework": framework.name})) == every - (OPTIONAL - framework.uses) | own


def test_a_form_sent_back_untouched_changes_nothing():
    saved = {
        "framework": "bc_csst",
        "tier": 2,
        "soil": {"ph": [6.6, 8.4], "foc": 1e-05, "basis": "Two\nlines"},
        "parameters": {"unsaturated_zone": True, "dust_ug_m3": 0.1 + 0.2},
        "borings": {"B.1": {"l1": 2.0, "background": False, "basis": "Log"}},
    }
    typed = {name: item.value for name, item in shown(saved).items()}
    assert settings_form.changes_from(typed, saved) == {}
    edits = {"soil.foc": " ", "borings.B.1.l1": "3", "map.basemaps": "false", "action": "run"}
    assert settings_form.changes_from(typed | edits, saved) == {
        "soil": {"foc": None},
        "borings": {"B.1": {"l1": "3"}},
        "map": {"basemaps": "false"},
    }


def test_changes_are_told_in_the_forms_words():
    before = {"name": "Old", "tier": 2, "aquifer": {"thickness_m": 6.0}}
    assert setting_changes(before, {"name": "New", "land_use": "commercial"}) == [
        Change("Aquifer thickness", "6 m", "not set"),
        Change("Land use", "Residential", "Commercial"),
    ]


def results(unit, *rows):
    names = ["location", "top", "result_mg_kg", "critical_level_mg_kg", "status"]
    table = pd.DataFrame(rows, columns=names)
    return table.assign(
        bottom=table["top"], depth_unit=unit, analyte="Lead", detected=True, at_least=False
    )


def test_results_are_matched_across_depth_units_and_row_order():
    before = results(
        "ft",
        ("A", 10, 9.0, 500, "superseded"),
        ("A", 10, 520.0, 549, "meets"),
        ("B", np.nan, 1.0, np.nan, "no_level"),
        ("C", 0, 1.0, 549, "meets"),
        ("gone", 0, 1.0, 549, "meets"),
    )
    after = results(
        "m",
        ("C", 0, 1.0, 500, "meets"),
        ("B", np.nan, 1.0, np.nan, "no_level"),
        ("A", 3.048, 520.0, 500, "exceeds"),
        ("A", 3.048, 9.0, 500, "superseded"),
    )
    found = differences(before, after)[["location", "status_before", "status_after"]]
    assert found.to_numpy().tolist() == [
        ["A", "meets", "exceeds"],
        ["gone", "meets", "absent"],
        ["C", "meets", "meets"],
    ]


def test_the_chart_keeps_the_sources_shape():
    aquifer = {"conductivity_m_day": 2, "gradient": 0.01, "thickness_m": 6, "infiltration_cm_yr": 5}
    _, found = factors_by_size({"area_acres": 1, "length_m": 100, **aquifer})
    # At 100 acres the length is 1,000 m and mixing fills the aquifer: 1 + 7.3 × 6 / (0.05 × 1,000).
    assert found[100]["dilution_factor"] == pytest.approx(1.876)
    assert [found[acres]["default_dilution_factor"] for acres in (0.5, 0.5 * 1.0001)] == [20, 10]


@given(st.lists(st.text("aA./\\:\x00 é", max_size=8), max_size=6))
def test_any_names_can_be_kept_side_by_side(tmp_path_factory, given_names):
    folder, names = tmp_path_factory.mktemp("names"), safe_names(given_names)
    for name in names:
        path = folder / name
        assert path.resolve().is_relative_to(folder.resolve())
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(exist_ok=False)
    assert len({name.casefold() for name in names}) == len(given_names)


def test_a_worker_remembers_recent_sites_but_not_two_large_ones():
    made, recent = [], Recent(lambda rows: rows)
    for key, rows in (
        ("a", 10),
        ("b", 10),
        ("a", 10),
        ("big", 10**6),
        ("big", 0),
        ("c", 1),
        ("big", 0),
    ):
        recent.get(key, lambda key=key, rows=rows: made.append(key) or rows)
    assert made == ["a", "b", "big", "c", "big"]
