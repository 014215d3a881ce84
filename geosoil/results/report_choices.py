"""The analytes and borings that ``[report]`` chooses, spelled as the tables spell them."""

from collections.abc import Callable, Iterable, Sequence

from geosoil.engine.run import SiteRun
from geosoil.frameworks.context import analyte_key
from geosoil.notices import Notice, did_you_mean

# Each name as it was typed, with the name in the tables; None if there is no such name.
_Matches = dict[str, str | None]


def figure_analytes(run: SiteRun) -> list[str] | None:
    """The analytes that the user chose to map in the report, or None if that is not set."""
    return None if run.settings.report.figure_analytes is None else _found(_analytes(run))


def sheet_borings(run: SiteRun) -> list[str] | None:
    """The borings that the user chose for calculation sheets, or None if that is not set."""
    return None if run.settings.report.sheet_borings is None else _found(_borings(run))


def unmatched_choices(run: SiteRun) -> list[Notice]:
    choices = (
        ("figure", "figure_analytes", _analytes(run), run.runs),
        ("calculation sheet", "sheet_borings", _borings(run), run.csm.names),
    )
    return [
        Notice(
            "warning",
            "report_choice_not_in_results",
            f'The report has no {part} for "{typed}", because there are no results under that '
            f"name.{did_you_mean(typed, known)} Correct the name in report.{key}.",
        )
        for part, key, matches, known in choices
        for typed, name in matches.items()
        if name is None
    ]


def _analytes(run: SiteRun) -> _Matches:
    return _matches(run.settings.report.figure_analytes or (), run.runs, analyte_key)


def _borings(run: SiteRun) -> _Matches:
    if not (typed := run.settings.report.sheet_borings):
        return {}
    return _matches(typed, run.site.results["location"].unique(), str.casefold)


def _matches(typed: Sequence[str], names: Iterable[str], key: Callable[[str], str]) -> _Matches:
    exact = {name: name for name in names}
    alike = {key(name): name for name in exact} if typed else {}
    return {name: exact.get(name) or alike.get(key(name)) for name in typed}


def _found(matches: _Matches) -> list[str]:
    return list(dict.fromkeys(filter(None, matches.values())))
