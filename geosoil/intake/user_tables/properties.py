"""Reading a table of chemical properties and toxicity values."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pydantic import ValidationError

from geosoil.calculation import USER, Quantity
from geosoil.chemicals import PROPERTIES, chemical_property, find
from geosoil.frameworks.common.sorption import varies_with_ph
from geosoil.intake.cells.units import concentration_unit, split_unit
from geosoil.intake.grids import Grid
from geosoil.intake.user_tables.entries import Entries
from geosoil.intake.user_tables.sheets import AnalyteRow, AnalyteTable, squashed
from geosoil.notices import Notice
from geosoil.settings.analytes import AnalyteSettings

EXPECTED = f"a column named analyte or cas, and any of: {', '.join(PROPERTIES)}, volatile, mutagen"


class _PropertyColumn(NamedTuple):
    key: str
    scale: float = 1.0


# Besides the settings' own keys: EPA's headers and their like. A header that states another unit
# matches none of these.
_HEADERS = {
    r"mw(gmol)?|molecularweightgmol": _PropertyColumn("molecular_weight"),
    r"h(unitless|dimensionless)|henry(slaw|s)?(constant)?(unitless|dimensionless)": _PropertyColumn(
        "henry"
    ),
    r"(dia|dair|diffusivity(in)?air)(cm2s)?": _PropertyColumn("diffusivity_air_cm2_s"),
    r"(diw|dwat|diffusivity(in)?water)(cm2s)?": _PropertyColumn("diffusivity_water_cm2_s"),
    r"koc(cm3g|mlg)?": _PropertyColumn("koc_l_kg"),
    r"kd(cm3g|mlg)?": _PropertyColumn("kd_l_kg"),
    r"logkowunitless": _PropertyColumn("log_kow"),
    r"(water)?solubility": _PropertyColumn("solubility_mg_l"),
    r"kp(cmhr)?": _PropertyColumn("skin_permeability_cm_hr"),
    r"(sfo?|(oral)?slopefactor)((per)?mgkgd(ay)?1?)?": _PropertyColumn("slope_factor"),
    r"(iur|urf|(inhalation)?unitrisk)((per)?ugm31?)?": _PropertyColumn("unit_risk_per_ug_m3"),
    r"(rfdo?|(oral)?referencedose)(mgkgd(ay)?)?": _PropertyColumn("rfd_mg_kg_day"),
    r"(rfci?|referenceconcentration)(mgm3)?": _PropertyColumn("rfc_mg_m3"),
    r"absgi": _PropertyColumn("giabs"),
    r"abs": _PropertyColumn("absd"),
    r"rba": _PropertyColumn("rbaf"),
    r"vol(atile)?": _PropertyColumn("volatile"),
    r"mutagen": _PropertyColumn("mutagen"),
    **{squashed(key): _PropertyColumn(key) for key in PROPERTIES},
}
# The properties that are concentrations in water, whose headers may state any unit for that.
_IN_WATER = {"mcl": "mcl_mg_l", "s": "solubility_mg_l", "solubility": "solubility_mg_l"}
_FRACTIONS = ("absd", "giabs", "rbaf")
_FLAGS = {"v": 1, "m": 1, "yes": 1, "y": 1, "true": 1, "1": 1, "no": 0, "n": 0, "false": 0, "0": 0}
_LOWER_PROTECTS = {
    "koc_l_kg", "kd_l_kg", "rfd_mg_kg_day", "rfc_mg_m3", "giabs", "mcl_mg_l", "solubility_mg_l",
}  # fmt: skip


def _meaning(header: str) -> _PropertyColumn | None:
    words, stated = split_unit(header)
    unit, key = concentration_unit(stated), _IN_WATER.get(squashed(words).removeprefix("water"))
    if key and unit.kind == "water":
        return _PropertyColumn(key, 10.0**unit.power)
    forms = _HEADERS.items()
    found = next((item for form, item in forms if re.fullmatch(form, squashed(header))), None)
    if found and "%" in header:
        return _PropertyColumn(found.key, 0.01) if found.key in _FRACTIONS else None
    return found


def _property_value(
    sheet: AnalyteTable[_PropertyColumn], row: AnalyteRow, index: int
) -> float | None:
    """A cell's value in the unit of its property. A unit in the cell overrides the header's."""
    key, scale = sheet.columns[index]
    if (found := sheet.cell_number(row, index)) is None:
        return None
    value, unit = found
    if unit == "%" and key in _FRACTIONS:
        return value / 100
    if concentration_unit(unit).kind == "water" and key in _IN_WATER.values():
        return value * 10.0 ** concentration_unit(unit).power
    if unit:
        sheet.refuse(row, index, "has a unit that does not fit this column")
        return None
    return value * scale


def _values(sheet: AnalyteTable[_PropertyColumn], row: AnalyteRow) -> dict[str, float]:
    values, places = {}, {}
    for index, (key, _) in sheet.columns.items():
        text, places[key] = row.cells[index].casefold(), index
        if key in PROPERTIES:
            if (value := _property_value(sheet, row, index)) is not None:
                values[key] = value
        elif text in _FLAGS:
            values[key] = _FLAGS[text]
        elif text:
            sheet.refuse(row, index, "is not yes or no")
    try:
        AnalyteSettings.model_validate(values)
    except ValidationError as error:
        for problem in error.errors():
            key = str(problem["loc"][0])
            sheet.refuse(row, places[key], problem["msg"].removeprefix("Input "))
            del values[key]
    return values


def _depends_on_ph(row: AnalyteRow) -> bool:
    chemical = next(filter(None, map(find, row.keys)), None)
    return chemical is not None and (chemical.name == "Lead" or varies_with_ph(chemical))


def read_property_table(
    grids: Sequence[Grid], file: str, notices: list[Notice]
) -> dict[str, dict[str, Quantity]]:
    """Each analyte's properties, from every sheet that has any."""
    entries: Entries[str] = Entries()
    for sheet in (AnalyteTable(grid, _meaning, notices) for grid in grids):
        sheet.report_unused(f"If they hold properties, rename them. The table needs {EXPECTED}.")
        for row in sheet.rows():
            for key, value in _values(sheet, row).items():
                # EPA's one coefficient is for pH 6.8, and must not displace the site's own pH.
                if not (sheet.is_epas and key in ("kd_l_kg", "koc_l_kg") and _depends_on_ph(row)):
                    entries.add(row, key, value, key not in _LOWER_PROTECTS)
    notices += entries.notices(file)
    return {
        analyte: {key: _quantity(key, value, row) for key, (value, row, _) in found.items()}
        for analyte, found in entries.found.items()
    }


def _quantity(key: str, value: float, row: AnalyteRow) -> Quantity:
    if key in PROPERTIES:
        return chemical_property(key, value, USER, row.source)
    return Quantity(key, key.capitalize(), bool(value), "", USER, row.source)
