"""What GeoSoil tells the user about their data, and the error that stops a run."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from geosoil.arrays import Mask

Severity = Literal["error", "warning", "info"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "info")
# Every error that this setting would get past names it.
KEEP_SETTING = 'unreadable = "keep"'
# The warnings that put a site's results in doubt, with the words that the headline uses for each.
_READING_DOUBTS = {
    "results_not_read": "something that may hold or change results was not read",
    "below_natural_soil": "metals are far below natural soil",
    "limits_vary": "non-detect limits vary as measurements do",
    "files_differ": "an analyte differs about a thousandfold or more between files",
    "over_calibration_range": "a result is flagged as above the lab's calibration range",
}
# The code of the warning that some water samples, which may be groundwater, were set aside.
WATER_NOT_READ = "water_not_read"


@dataclass(frozen=True)
class Notice:
    """One finding. The message gives the cause and the remedy; the other fields the place."""

    severity: Severity
    code: str
    message: str
    file: str | None = None
    row: int | None = None
    location: str | None = None
    analyte: str | None = None

    def __str__(self) -> str:
        place = [self.file, None if self.row is None else f"row {self.row}"]
        prefix = ", ".join(part for part in place if part)
        return f"{prefix}: {self.message}" if prefix else self.message


@dataclass(frozen=True)
class RowNotice:
    """A notice about some rows (borings or sources).

    The engine adds the names of those rows and of the analyte, and merges those with the same
    text into one ``Notice``, so the message should name neither.
    """

    severity: Severity
    code: str
    message: str
    rows: "Mask" = True
    # What to say beside a row's name, such as the depth that the message is about.
    detail: Callable[[int], str] | None = None

    def applies_to(self, row: int) -> bool:
        import numpy as np  # Not at the top, so that `import geosoil` stays quick.

        rows = np.asarray(self.rows)
        return bool(rows[row] if rows.ndim else rows)


class InputError(ValueError):
    """Bad input. ``notices`` holds every problem found, not only the first."""

    def __init__(self, notices: Iterable[Notice]) -> None:
        self.notices = by_severity(notices)
        super().__init__(self.notices)

    def __str__(self) -> str:
        return "\n".join(str(notice) for notice in self.notices if notice.severity == "error")


def refusal(code: str, message: str, file: str | None = None) -> InputError:
    """The error for a single problem."""
    return InputError([Notice("error", code, message, file=file)])


def raise_errors(notices: Iterable[Notice]) -> None:
    """Stop if any notice is an error."""
    found = list(notices)
    if any(notice.severity == "error" for notice in found):
        raise InputError(found)


def by_severity(notices: Iterable[Notice]) -> list[Notice]:
    """Each distinct notice once, the serious ones first."""
    return sorted(dict.fromkeys(notices), key=lambda notice: SEVERITIES.index(notice.severity))


def reading_doubts(notices: Iterable[Notice]) -> list[str]:
    """A clause for each kind of warning that says that results may be misread or unread."""
    codes = {notice.code for notice in notices if notice.severity == "warning"}
    return [clause for code, clause in _READING_DOUBTS.items() if code in codes]


def capital(text: str) -> str:
    """The text with its first letter in upper case, and the rest unchanged."""
    return text[:1].upper() + text[1:]


def short_list(names: Iterable[object], most: int = 8, separator: str = ", ") -> str:
    """A list short enough for a message: "SB-1, SB-2 and 40 more"."""
    every = list(names)
    shown = separator.join(str(name) for name in every[:most])
    return shown if len(every) <= most else f"{shown} and {len(every) - most:,} more"


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence, with a leading space, that offers the nearest choice; empty if none is near."""
    known = {choice.casefold(): choice for choice in choices}
    near = get_close_matches(word.casefold(), known, n=1)
    return f' Did you mean "{known[near[0]]}"?' if near else ""
