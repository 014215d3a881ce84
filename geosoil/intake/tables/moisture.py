"""Converts wet-weight results to dry weight, using each sample's moisture content."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from geosoil.arrays import Bools, Floats
from geosoil.intake.cells.units import concentration_unit
from geosoil.intake.cells.values import Kind, lab_value
from geosoil.intake.column import TextColumn
from geosoil.intake.input_table import InputTable
from geosoil.intake.recognition.unread import NOT_READ
from geosoil.intake.tables import common
from geosoil.intake.tables.checks import PURE_MG_KG
from geosoil.intake.tables.lab_values import LabValues
from geosoil.notices import Notice
from geosoil.units import counted

_WET = r"(^|[^a-z])(wet|ww|as[ _-]?rec(eived|'?d)?|fresh)($|[^a-z])"
_WET_WEIGHT = re.compile(r"(?i)(wet|fresh)[ -](weight|wt|basis)")
_AS_RECEIVED = re.compile(
    r"(?i)as[ -]received\W? basis|(report|express|result)[^.=]{0,40}as[ -]received"
)
_NOT_DRY = re.compile(
    r"(?i)\b(not( been)? |un)(correct|adjust|convert|report|express)\w* (to|for|on|as|in) (an? )?"
    r"(dry|moisture)|\b(not|rather than|instead of) (on )?(an? )?dry\b"
)
_MOISTURE = r"moisture|water.content"
_SOLIDS = r"solids|dry.matter"
_OTHER_TESTS = r"dissolved|suspended|volatile|fixed|settl|optimum|factor|density|gravity|condition"
# Anything wetter is not soil, or is not a share of the wet mass.
_WETTEST = 0.99
_PLACE = ["location", "top_m", "bottom_m"]


def is_wet(table: InputTable, unit: TextColumn) -> Bools:
    """The rows whose unit or basis says wet weight, or else whose table's notes say only that."""
    basis, notes = table["basis"], " ".join(table.notes)
    stated = unit.matches(_WET) | basis.matches(f"{_WET}|^(w|ar)$")
    if not any(words.search(notes) for words in (_WET_WEIGHT, _AS_RECEIVED, _NOT_DRY)):
        return stated
    is_open = ~(stated | basis.filled | unit.matches("dry|dw"))
    if not re.search(r"(?i)\bdr(y|ied)\b", _NOT_DRY.sub("", notes)):
        return stated | is_open
    # A legend, such as "ww = wet weight", says nothing of the results that lack its mark.
    if any(_WET_WEIGHT.search(note) and "=" not in note for note in table.notes):
        message = (
            "The notes mention both wet and dry weight, so results with no basis of their own are "
            'read as dry. Add a "basis" column that says "wet" or "dry" for each.'
        )
        table.report("warning", NOT_READ, is_open, message)
    return stated


def _share(values: Floats, unit: TextColumn, in_percent: Bools, rows: Bools) -> Floats:
    """Percentages as fractions. Numbers with no percent sign are fractions if none is over 1."""
    in_percent = in_percent | unit.matches("%|percent|pct") | (values[rows] > 1).any()
    per_mille = unit.map(lambda text: concentration_unit(text) == ("soil", 3))
    return np.where(rows, values / np.where(per_mille, 1000, np.where(in_percent, 100, 1)), np.nan)


def _in_column(table: InputTable, field: str) -> Floats:
    def parser(text: str, mark: str) -> tuple[float]:
        return (lab_value(text, mark).value,)

    column = table[field]
    (values,) = table.parse(column, parser, lambda n: (n,), "", np.zeros(len(table), bool))
    in_percent = column.matches("%") | bool(re.search("(?i)%|percent|pct", column.header))
    return _share(values, table[""], in_percent, table.account.live)


def water_shares(table: InputTable, lab_values: LabValues, kind: TextColumn) -> Floats:
    """Each row's water content as a fraction of the wet mass, or NaN if the row gives none."""
    analyte, unit = table["analyte"], lab_values.unit
    is_test = table.account.live & kind.matches("^physical$") & ~analyte.matches(_OTHER_TESTS)
    shares = np.full(len(table), np.nan)
    for field, names in (("moisture", _MOISTURE), ("solids", _SOLIDS)):
        found = [_in_column(table, field)] if table.has(field) else []
        if (rows := is_test & analyte.matches(names)).any():
            rows &= (lab_values.kind < Kind.REJECTED) & ~unit.matches(r"/ ?m?l\b")
            found.append(_share(lab_values.value, unit, analyte.matches("%|percent"), rows))
        for share in found:
            water = share if field == "moisture" else 1 - share
            shares = np.fmax(shares, np.where((water >= 0) & (water < _WETTEST), water, np.nan))
    return shares


def moisture_table(
    table: InputTable, shares: Floats, location: TextColumn, depths: TextColumn
) -> pd.DataFrame:
    """Each sample's moisture. A fault in such a row only means that the row is not used."""
    if np.isnan(shares).all():
        return pd.DataFrame()
    trial = table.trial(~np.isnan(shares))
    common.check_widths(trial)
    top, bottom = common.intervals(trial, depths)
    rows = np.flatnonzero(trial.account.usable & location.filled)
    columns = {
        "location": location.take(rows).cells,
        "top_m": top[rows],
        "bottom_m": bottom[rows],
        "sample": table["sample"].take(rows).cells,
        "date": common.dates(trial, "warning")[rows],
        "moisture": shares[rows],
    }
    return pd.DataFrame(columns).drop_duplicates()


def _own_moisture(wet: pd.DataFrame, moisture: pd.DataFrame) -> pd.Series:
    """The highest moisture at the same boring and depth, unless its sample name or date differs."""

    def keyed(rows: pd.DataFrame) -> pd.DataFrame:
        names = rows["sample"].astype(str).str.casefold()
        return rows.round({"top_m": 3, "bottom_m": 3}).assign(
            location=rows["location"].astype(str), sample=names
        )

    samples = keyed(wet[[*_PLACE, "sample", "date"]]).reset_index()
    tests = keyed(moisture)
    # A test with no depth of its own is placed by its sample's name.
    named = tests[tests["top_m"].isna() & (tests["sample"] != "")].drop(columns=_PLACE[1:])
    placed = samples.merge(tests, on=_PLACE)
    own, other = placed["sample_x"], placed["sample_y"]
    placed = placed[(own == other) | (own == "") | (other == "")]
    pairs = pd.concat([placed, samples.merge(named, on=["location", "sample"])], ignore_index=True)
    own, other = pairs["date_x"], pairs["date_y"]
    pairs = pairs[(own == other) | own.isna() | other.isna()]
    return pairs.groupby("index")["moisture"].max().reindex(wet.index)


def on_dry_basis(
    results: pd.DataFrame, moisture: Sequence[pd.DataFrame]
) -> tuple[pd.DataFrame, list[Notice]]:
    """The results with wet ones converted. Those with no moisture stay marked ``wet_weight``."""
    wet = results[results["wet_weight"].to_numpy(bool)]
    if wet.empty:
        return results, []
    tests = [part for part in moisture if len(part)]
    shares = wet["moisture"]
    if tests:
        shares = shares.fillna(_own_moisture(wet, pd.concat(tests, ignore_index=True)))
    known = shares.dropna().reindex(results.index)
    dry = results.assign(
        result_mg_kg=(results["result_mg_kg"] / (1 - known.fillna(0))).clip(upper=PURE_MG_KG),
        wet_weight=results["wet_weight"] & known.isna(),
    )
    notices = []
    for (file, is_known), rows in wet.groupby(["file", shares.notna()], observed=True):
        count, row = counted(len(rows), "wet-weight result"), int(rows["row"].iloc[0])
        if is_known:
            message = f"Each sample's own moisture was used to convert {count} to dry weight."
            notices.append(Notice("info", "converted_to_dry_weight", message, file, row))
        else:
            message = (
                f"There is no moisture content for {count}, starting at this row. Wet weight "
                "understates a result against dry-weight levels, so a pass is inconclusive. Add "
                "each sample's percent moisture or percent solids."
            )
            notices.append(Notice("warning", "wet_weight", message, file, row))
    return dry, notices
