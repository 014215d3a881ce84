import importlib
import inspect
import json
import math
import pkgutil
import re

import numpy as np
import pytest
from scipy import special

import geosoil.equations
from geosoil.calculation import PUBLISHED, UNVERIFIED, Quantity, derive, explain, lowest, where
from geosoil.calculation.formula import Term, formula
from geosoil.calculators import calculate
from geosoil.equations import HEADINGS, partitioning
from geosoil.units import depth_range, format_number

FUNCTIONS = {
    **{name: getattr(np, name) for name in ("sqrt", "exp", "log10", "abs", "floor", "ceil")},
    **{"ln": np.log, "min": min, "max": max, "erf": special.erf, "erfc": special.erfc},
    "π": math.pi,
}


def every_equation():
    for module in pkgutil.walk_packages(geosoil.equations.__path__, "geosoil.equations."):
        importlib.import_module(module.name)
    return sorted(HEADINGS, key=lambda function: (function.__module__, function.__name__))


def calls(term):
    return (
        {term.text}
        if term.kind == "call" and term.text not in FUNCTIONS
        else set().union(*map(calls, term.parts))
    )


def closed_forms():
    for function in every_equation():
        names = list(inspect.signature(function).parameters)
        printed = formula(function, {name: Term("symbol", name) for name in names})
        if not calls(printed):
            yield pytest.param(function, names, str(printed), id=function.__name__)


@pytest.mark.parametrize(("function", "names", "printed"), list(closed_forms()))
def test_each_printed_formula_computes_what_its_function_does(function, names, printed):
    values = dict(zip(names, np.random.default_rng(1).uniform(0.2, 0.9, len(names)), strict=True))
    python = printed.replace(",", "").replace(";", ",").replace("×", "*").replace("^", "**")
    with np.errstate(all="ignore"):
        expected = function(**values)
        assert eval(python, dict(FUNCTIONS), values) == pytest.approx(
            expected, rel=1e-5, nan_ok=True
        )


@pytest.mark.parametrize("function", every_equation(), ids=lambda function: function.__name__)
def test_each_equation_states_the_unit_of_every_parameter(function):
    described = re.findall(r"^(\w+) : .*\[[^\]]+\]", inspect.getdoc(function), re.MULTILINE)
    assert described == list(inspect.signature(function).parameters)


def test_each_equation_has_a_citation():
    assert [item.__name__ for item in every_equation() if not HEADINGS[item].citation] == []


def test_a_value_that_nobody_published_is_marked_as_assumed():
    sheet = calculate("pcl", analyte="Lead", tier=2, soil_type="clayey", ph=7)
    origins = {item.symbol: item.origin for item in sheet.inputs}
    assert (origins["H'"], origins["K_d"]) == ("assumed", PUBLISHED)


def test_a_sheet_shows_the_row_asked_for_and_only_the_branch_it_took():
    koc = Quantity("K_oc", "Koc", np.array([100.0, 200.0]), "L/kg", UNVERIFIED)
    foc = Quantity("f_oc", "Organic carbon", 0.002, "", PUBLISHED, "A rule")
    fixed = Quantity("K_d", "Listed Kd", 7.0, "L/kg", PUBLISHED)
    kd = where(np.array([False, True]), derive(partitioning.organic_kd, koc=koc, foc=foc), fixed)

    first, second = (explain("Kd", {"kd": kd}, row=row) for row in (0, 1))
    assert (first.results, first.steps, first.unverified) == ({"kd": 7.0}, [], [])
    (step,) = second.steps
    assert (str(step.formula), str(step.filled), step.value) == ("K_oc × f_oc", "200 × 0.002", 0.4)
    assert [item.name for item in second.unverified] == ["Koc"]
    assert kd.unverified()["Koc"].tolist() == [False, True]
    assert kd.take(np.array([1, 1, 0])).value.tolist() == [0.4, 0.4, 7.0]


def test_a_missing_value_is_none_in_json_and_is_passed_over_by_lowest():
    among = [Quantity("a", "A", math.nan), Quantity("b", "B", 3.0)]
    sheet = explain("Lowest", {"a": among[0], "lowest": lowest("c", "C", among)})
    assert json.loads(json.dumps(sheet.to_dict(), allow_nan=False))["results"] == {
        "a": None,
        "lowest": 3,
    }


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (5490.287, "5,490"),
        (0.39537, "0.395"),
        (5.4642e-5, "5.46e-05"),
        (999.6, "1,000"),
        (0, "0"),
        (math.nan, ""),
    ],
)
def test_people_see_three_significant_figures(value, text):
    assert format_number(value) == text


def test_depth_ranges():
    found = [depth_range(*ends, "ft") for ends in ((0, 2), (5.5, 5.5), (math.nan, math.nan))]
    assert found == ["0–2 ft", "5.5 ft", "surface"]
