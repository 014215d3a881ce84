"""The ``[report]`` settings: whose report it is, and what goes into it."""

import datetime
import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from geosoil.settings.fields import Section, setting

ReportSection = Literal[
    "data",
    "inputs",
    "sources",
    "levels",
    "groundwater",
    "zones",
    "buildings",
    "statistics",
    "notices",
    "limits",
    "record",
    "figures",
    "sheets",
]
# Declines the logo or the template that the service keeps for the firm.
NO_FILE = "none"


def _as_text(value: Any) -> Any:
    """Convert to text, because TOML reads an unquoted project number or date as another type."""
    return str(value) if type(value) in (int, datetime.date) else value


def _names(value: Any) -> Any:
    """Split typed names at semicolons, because an analyte's name may contain commas."""
    if isinstance(value := _as_text(value), str):
        return [name for name in value.split(";") if name.strip()]
    return [_as_text(name) for name in value] if isinstance(value, list) else value


def _keywords(value: Any) -> Any:
    return re.findall(r"[^\s,;]+", value.lower()) if isinstance(value, str) else value


Text = Annotated[str, BeforeValidator(_as_text)]
Names = Annotated[list[str], BeforeValidator(_names)]
Paper = Annotated[
    Literal["letter", "a4"], BeforeValidator(lambda v: v.lower() if isinstance(v, str) else v)
]


def _line(title: str, help: str) -> Any:
    return setting(title, help, max_length=120)


class Firm(Section):
    """What stays the same from one of a firm's reports to the next."""

    firm: Text | None = _line("Firm", "The firm that issues the report.")
    logo: str | None = setting(
        "Logo", "A PNG or JPEG file, for the cover and each figure's title block."
    )
    template: str | None = setting(
        "Word template",
        "A .docx or .dotx file that gives the Word report its styles, page size, header and "
        "footer.",
    )
    prepared_by: Text | None = _line("Prepared by", "Name and any license number.")
    reviewed_by: Text | None = _line("Reviewed by", "Name and any license number.")
    paper: Paper | None = setting(
        "Paper size",
        "The default is letter, but a Word report keeps its template's size.",
    )

    def files(self) -> dict[str, str]:
        """The file that ``logo`` and ``template`` each name, if they name one."""
        named = {"logo": self.logo, "template": self.template}
        return {key: name for key, name in named.items() if name and name != NO_FILE}


class Report(Firm):
    """The names on the report and its figures, and the parts that the report includes."""

    client: Text | None = _line("Client", "Who the report is for.")
    project_number: Text | None = _line("Project number", "Your firm's number for the project.")
    agency_id: Text | None = _line("Agency ID", "The agency's site or case number.")
    date: Text | None = _line("Date", "Printed as you write it.")
    draft: bool = setting("Draft", "Mark every page and figure as a draft.", False)
    sections: Annotated[list[ReportSection], BeforeValidator(_keywords)] | None = setting(
        "Sections",
        "Those to include after the summary, from: data, inputs, sources, levels, groundwater, "
        "zones, buildings, statistics, notices, limits, record, figures and sheets. The default "
        "is all.",
    )
    figure_analytes: Names | None = setting(
        "Analytes with figures",
        "Those that get a map, separated by semicolons. The default is the worst of those that "
        "exceed.",
    )
    boring_logs: bool = setting(
        "Boring logs", "Add a figure with the log and results of each boring that exceeds.", False
    )
    sheet_borings: Names | None = setting(
        "Borings with calculation sheets",
        "Separate names with semicolons. The default is the worst boring for each analyte that "
        "exceeds.",
    )
