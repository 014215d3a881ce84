"""The calculation sheets. An input or a step that several sheets share is stated once."""

from collections import Counter
from collections.abc import Sequence

import pandas as pd

from geosoil.calculation import MAPPED, MEASURED, PUBLISHED, UNVERIFIED, USER, Input, Step
from geosoil.calculation.explanation import shown
from geosoil.notices import short_list
from geosoil.results import formulas
from geosoil.results.format import capital
from geosoil.results.sheet_selection import CalculationSheet
from geosoil_maps.report.blocks import Block, Cell, bullets, heading, note, paragraph
from geosoil_maps.report.tables import Tables

_MOST_NOTES = 24


class _References(dict[str, int]):
    """Each citation, numbered in the order of first use."""

    def cite(self, source: str) -> str:
        return f"[{self.setdefault(source, len(self) + 1)}]" if source else ""


def calculation_sheets(
    tables: Tables, sheets: Sequence[CalculationSheet], letter: str
) -> list[Block]:
    if not sheets:
        return []
    references, common = _References(), _common_inputs(sheets)
    blocks = [
        heading(f"Appendix {letter}. Calculation sheets", numbered=False, new_page=True),
        paragraph(*_introduction(tables, sheets)),
    ]
    if common:
        title = "Inputs common to the sheets"
        blocks.append(_inputs(tables, title, common, references))
    numbers: dict[Step, str] = {}
    for index, sheet in enumerate(sheets, start=1):
        blocks.append(heading(f"Sheet {index}. {sheet.explanation.title}", 2, numbered=False))
        own = [item for item in sheet.explanation.inputs if item not in common]
        steps = sheet.explanation.steps
        # A step that no other uses is a conclusion, which each sheet draws for itself.
        earlier = [step for step in steps if step in numbers and _is_used(step, steps)]
        fresh = [step for step in steps if step not in earlier]
        carried = [step for step in earlier if _is_used(step, fresh)]
        own += [_carried(step, numbers[step]) for step in carried]
        if own:
            blocks.append(_inputs(tables, "", own, references))
        for count, step in enumerate(fresh, start=1):
            numbers[step] = f"{index}.{count}"
            blocks.append(_step(step, numbers[step], references))
        blocks += _closing(
            tables, sheet, [numbers[step] for step in earlier if step not in carried]
        )
    if references:
        listed = pd.DataFrame(
            {"number": [f"[{n}]" for n in references.values()], "source": references.keys()}
        )
        blocks.append(heading("Sources of equations and values", 2, numbered=False))
        blocks.append(tables.of("", listed, headings={"number": "No."}))
    return blocks


def _introduction(tables: Tables, sheets: Sequence[CalculationSheet]) -> list[str]:
    result, covered = tables.result, {sheet.analyte for sheet in sheets}
    missing = [name for name in result.summary["analytes_exceeding"] if name not in covered]
    which = "the worst boring for an analyte, source area and governing pathway"
    if result.settings.report.sheet_borings is not None:
        which = "a boring that the preparer chose"
    return [
        f"Each sheet shows how the levels were calculated at {which}.",
        "Other borings use the same equations with their own "
        "inputs, which locations.csv lists. Numbers are carried unrounded and shown to six "
        "significant digits. A number in square brackets cites a source listed at the end.",
        f"There is no sheet here for {short_list(missing, 40, '; ')}." if missing else "",
        "To see the full sheet for any boring and analyte, select the boring in the GeoSoil app.",
    ]


def _common_inputs(sheets: Sequence[CalculationSheet]) -> list[Input]:
    """The inputs that several sheets share, other than those measured or mapped at a boring."""
    uses = Counter(item for sheet in sheets for item in sheet.explanation.inputs)
    meanings = Counter(item.symbol for item in uses)
    meanings.update({step.symbol for sheet in sheets for step in sheet.explanation.steps})
    return [
        item
        for item, count in uses.items()
        if count > 1 and meanings[item.symbol] == 1 and item.origin not in (MAPPED, MEASURED)
    ]


def _is_used(step: Step, steps: Sequence[Step]) -> bool:
    terms = [other.formula for other in steps]
    for term in terms:
        terms += term.parts
    return any(term.kind == "symbol" and term.text == step.symbol for term in terms)


def _carried(step: Step, number: str) -> Input:
    return Input(step.symbol, step.name, step.value, step.unit, f"step {number}", "")


def _inputs(tables: Tables, title: str, inputs: Sequence[Input], references: _References) -> Block:
    def origin(item: Input) -> Cell:
        cited = item.origin in (PUBLISHED, UNVERIFIED)
        source = f" {references.cite(item.source)}" if cited else item.source and f": {item.source}"
        text = capital(f"{item.origin}{source}".strip())
        return {"text": text, "bold": True} if item.origin in (USER, UNVERIFIED) else text

    columns = {
        "symbol": [{"text": item.symbol, "math": formulas.symbol(item.symbol)} for item in inputs],
        "input": [item.name for item in inputs],
        "value": [shown(item.value) for item in inputs],
        "unit": [item.unit for item in inputs],
        "origin": [origin(item) for item in inputs],
    }
    return tables.of(title, pd.DataFrame(columns), right=["value"])


def _step(step: Step, number: str, references: _References) -> Block:
    value = shown(step.value)
    # A side that only repeats the value, such as the lowest of one, is left out.
    sides = [side for side in dict.fromkeys((step.formula, step.filled)) if str(side) != value]
    return {
        "kind": "step",
        "number": number,
        "name": step.name,
        "reference": references.cite(step.citation),
        "symbol": formulas.symbol(step.symbol),
        "sides": [formulas.node(side) for side in sides],
        "value": formulas.number(value),
        "unit": "" if step.value is None else step.unit,
    }


def _closing(tables: Tables, sheet: CalculationSheet, earlier: Sequence[str]) -> list[Block]:
    """The steps already shown on an earlier sheet, each sample's status, and the warnings."""
    same = f"These steps also apply here, with the same numbers: {', '.join(earlier)}."
    blocks = [note(same)] if earlier else []
    said_once = tables.result.views.basis
    notes = [text for text in sheet.explanation.notes if text not in said_once]
    if len(notes) > _MOST_NOTES:
        half = _MOST_NOTES // 2
        gap = f"{len(notes) - _MOST_NOTES:,} lines are omitted. results.csv has every sample."
        notes = [*notes[:half], gap, *notes[-half:]]
    return [*blocks, bullets(notes, small=True)]
