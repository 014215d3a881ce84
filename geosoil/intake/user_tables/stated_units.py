"""The unit of a column of levels, where a sheet's title or footnotes state one."""

import re
from collections.abc import Sequence

from geosoil.intake.cells.numbers import CellError
from geosoil.intake.cells.units import concentration_unit
from geosoil.intake.layouts.vocabulary import units_in

# A note about the whole table, unlike one that mentions a concentration in passing.
_OF_ALL = re.compile(
    r"\bunits?\s*(:|=|are\b|in\b)"
    r"|\b(values|levels|pcls|concentrations|figures)( (are|shown|given|reported|expressed))* in"
    r" \S*(g ?/|pp[mb]|grams)",
    re.IGNORECASE,
)


def _units(notes: Sequence[str], wanted: str) -> dict[int, str]:
    """The units in the notes for the same medium as ``wanted``, keyed by their power of ten."""
    kind = concentration_unit(wanted).kind
    return {
        concentration_unit(unit).power: unit
        for note in notes
        for unit in units_in([note])
        if concentration_unit(unit).kind == kind or unit.casefold().startswith(("pp", "parts"))
    }


def stated_unit(own: int | None, wanted: str, titles: Sequence[str], notes: Sequence[str]) -> str:
    """The unit in the title, if the column has no unit of its ``own``, or else "".

    Raises CellError if a title or a footnote conflicts with the unit that would be used.
    """
    titled = _units(titles, wanted) if own is None else {}
    if len(titled) > 1:
        units = " or ".join(titled.values())
        raise CellError(f"could be in {units}. Write its unit in its header")
    power = next(iter(titled), own)
    for note in notes:
        noted = _units([note], wanted)
        if power is None and any(noted):
            raise CellError(
                f'names no unit, but a note says "{note[:80]}". Write its unit in its header'
            )
        if noted and power is not None and power not in noted and _OF_ALL.search(note):
            raise CellError(
                f'has a different unit from the note "{note[:80]}". Correct the one that is wrong'
            )
    return next(iter(titled.values()), "")
