"""The second process that draws while the command writes the other outputs."""

import tempfile
from dataclasses import replace

import pytest

from geosoil_api import outputs, report_process
from tests.builders import make_site, result_rows


@pytest.fixture(autouse=True)
def two_processors(monkeypatch, tmp_path):
    monkeypatch.setattr(report_process.os, "cpu_count", lambda: 2)
    (tmp_path / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))


def files_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("[!.]*.*")}


def test_the_files_are_the_same_whichever_process_writes_them(
    geosoil_command, yard, tmp_path, monkeypatch
):
    written_here, write = [], outputs.Output.write
    monkeypatch.setattr(
        outputs.Output,
        "write",
        lambda self, *given: written_here.append(self.title) or write(self, *given),
    )
    command = ("assess", yard, "--outputs", "tables,figures", "--set", "tier=1", "--out")
    assert geosoil_command(*command, tmp_path / "two").status == 0
    assert written_here == ["Tables"]

    monkeypatch.setattr(report_process, "_MOST_RESULTS", 0)
    assert geosoil_command(*command, tmp_path / "one").status == 0
    assert written_here == ["Tables", "Tables", "Figures"]
    assert files_in(tmp_path / "two") == files_in(tmp_path / "one")
    assert not any((tmp_path / "temporary").iterdir())


def test_a_process_that_fails_delivers_nothing(tmp_path):
    site = make_site({"B1": (0, 0)}, result_rows("B1", [(0, 1, 5)]))
    with report_process.report_process_for(["tables", "report"]) as second:
        second.send(replace(site, results=site.results[:0]))
        assert not second.deliver(tmp_path)
    assert [path.name for path in tmp_path.rglob("*")] == ["temporary"]


@pytest.mark.parametrize("wanted", [["tables", "map"], ["figures", "report"]])
def test_there_is_none_unless_both_would_have_work(wanted):
    with report_process.report_process_for(wanted) as second:
        assert second is None
