"""Writes the calculation sheet of docs/tutorial.md: ``python docs/make_tutorial.py``."""

import re
from pathlib import Path

import geosoil
from geosoil_api import samples

PAGE = Path(__file__).with_name("tutorial.md")
_SHEET = re.compile(r"(?<=```text\n)Lead at SB-02.*?(?=\n```)", re.DOTALL)


def page() -> str:
    result = geosoil.assess(geosoil.load_site(samples.get("battery_yard").folder))
    sheet = str(result.explain(location="SB-02", analyte="lead")).strip()
    return _SHEET.sub(lambda _: sheet, PAGE.read_text(encoding="utf-8"))


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
