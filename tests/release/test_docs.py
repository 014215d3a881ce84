"""The manual's commands run, its links lead somewhere, and its generated pages are current."""

import pkgutil
import re
import runpy
import shlex
from pathlib import Path

import pytest

import geosoil
from geosoil import frameworks
from geosoil_api import samples
from geosoil_api.cli import main
from tests.builders import grid_site
from tests.release.interface import python_names

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SPELLED_OUT = {
    "PCL": "protective concentration level",
    "LDF": "leachate dilution factor",
    "DAF": "dilution attenuation factor",
    "SPLP": "synthetic precipitation leaching procedure",
    "RBEL": "risk-based exposure limit",
    "TCEQ": "texas commission on environmental quality",
}


def blocks(page):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(r"^```(\w+)\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def test_the_tutorial_runs_and_prints_what_it_shows(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for language, code in blocks("tutorial.md"):
        if language == "text":
            printed = capsys.readouterr().out
            assert all(part.strip() in printed for part in code.split("\n...\n"))
        elif language == "python":
            exec(code, {})
        else:
            for line in code.splitlines():
                with pytest.raises(SystemExit, match="0"):
                    main(shlex.split(line)[1:])
    assert (tmp_path / "results/report.pdf").is_file()


def test_the_python_page_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "yard").symlink_to(samples.get("battery_yard").folder)
    exec("\n".join(code for _, code in blocks("python.md")), {})
    assert "not a land use" in capsys.readouterr().out
    assert (tmp_path / "out/map.html").is_file()


def test_the_python_page_has_every_public_name():
    text = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    code = " ".join(re.findall(r"```.*?```|`[^`]+`", text, re.DOTALL))
    names = {re.search(r"(\w+)( at \d+)?\)?$", line)[1] for line in python_names()}
    assert names - {"self"} - set(re.findall(r"\w+", code)) == set()


def test_the_manual_recommends_only_the_python_names_that_are_public():
    def dotted_names(page):
        return set(re.findall(r"`(geosoil\w*(?:\.\w+){2,})", page.read_text(encoding="utf-8")))

    public = dotted_names(ROOT / "docs/python.md")
    assert public
    assert all(callable(pkgutil.resolve_name(name)) for name in public)
    assert set().union(*map(dotted_names, PAGES)) == public


def test_the_example_framework_works(monkeypatch):
    example = {}
    exec(dict(blocks("architecture.md"))["python"], example)
    monkeypatch.setattr(frameworks, "get", lambda _: example["FRAMEWORK"])
    site = grid_site({"B22": [(0, 2, 0.2)]}, analyte="Benzene", clean=[(0, 2, 0.01)])
    result = geosoil.assess(site, framework="example")
    assert result.results["critical_level_mg_kg"].tolist() == pytest.approx([0.005 * 10 / 0.5] * 25)
    assert result.counts["exceeds"] == 1


@pytest.mark.parametrize("name", ["settings", "outputs", "tutorial"])
def test_a_generated_page_is_current(name):
    script = f"docs/make_{name}.py"
    made = runpy.run_path(str(ROOT / script))
    assert made["PAGE"].read_text(encoding="utf-8") == made["page"](), f"run {script}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_page_and_heading(page):
    for target, anchor in re.findall(
        r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
    ):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in {
                re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings
            }


def not_spelled_out(text):
    """The abbreviations not spelled out by the end of their first sentence or table row."""
    missing = set()
    for short, words in SPELLED_OUT.items():
        first = re.search(rf"\b{short}s?\b.*?(\.\s|\|\n|\n\n|$)", text, re.DOTALL)
        if first and words not in " ".join(text[: first.end()].lower().split()):
            missing.add(short)
    return missing


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_abbreviations_are_spelled_out_at_first_use(page):
    assert not_spelled_out(page.read_text(encoding="utf-8")) == set()


def test_an_abbreviation_that_is_spelled_out_too_late_is_caught():
    text = "The leachate\ndilution factor (LDF) sets PCLs. A protective concentration level."
    assert not_spelled_out(text) == {"PCL"}


@pytest.mark.parametrize(
    ("index", "folder"), [("README.md", "docs"), ("docs/frameworks.md", "docs/frameworks")]
)
def test_an_index_links_every_page(index, folder):
    page = ROOT / index
    targets = re.findall(r"\]\(([^)#]+\.md)", page.read_text(encoding="utf-8"))
    assert set((ROOT / folder).glob("*.md")) - {page.parent / name for name in targets} == set()


def test_the_architecture_page_names_real_files_and_functions():
    text = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    places = re.findall(r"`(geosoil/[\w/.]+)`(?:, `(\w+)`)?", text)
    assert ("geosoil/spatial/affected_interval.py", "find_l1_and_l2") in places
    for path, function in places:
        assert (ROOT / path).exists(), path
        if function:
            assert f"def {function}(" in (ROOT / path).read_text(encoding="utf-8")


def test_the_architecture_page_lists_every_package():
    layout = dict(blocks("architecture.md"))["text"]
    packages = {
        path.parent.name
        for top in ("geosoil", "maps/geosoil_maps", "api/geosoil_api")
        for path in (ROOT / top).glob("*/__init__.py")
    }
    assert set(re.findall(r"^  (\w+)/", layout, re.MULTILINE)) == packages
