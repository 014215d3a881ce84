"""The last stage: the review of what was read, with the site if there is no error."""

from collections import Counter
from collections.abc import Iterable, Sequence

from geosoil.intake.options import key_notices
from geosoil.intake.own_outputs import OWN_OUTPUT
from geosoil.intake.stages.outputs import SiteData, SiteFiles, SiteSetup, StageOutput
from geosoil.notices import InputError, Notice, by_severity, short_list
from geosoil.settings import Settings
from geosoil.site import Reading, Review, Site


def assemble(
    files: SiteFiles, setup: SiteSetup, data: SiteData, stages: Sequence[StageOutput]
) -> Review:
    """Build the review from ``stages``, which holds every stage's readings and notices."""
    readings = _readings(stages)
    found = [notice for stage in stages for notice in stage.notices]
    found += key_notices(data.settings, (reading.file for reading in readings))
    if not _has_error(found):
        found += _missing_data(data)
    notices = (*by_severity(found), *_left_out(readings))
    site = None
    if data.frame and not _has_error(notices):
        inputs = sorted({*files.files, *setup.user_tables.values()}, key=lambda file: file.name)
        site = Site(
            data.settings,
            data.frame,
            **data.parts,
            attachments={name: file.path.read_bytes() for name, file in setup.user_tables.items()},
            hashes={file.name: file.digest for file in inputs},
            readings=readings,
            notices=notices,
            paths=files.paths,
            confined=files.confined,
        )
    return Review(readings, notices, data.settings, site, data.frame, data.shapes, data.analytes)


def stopped_review(stages: Sequence[StageOutput], error: InputError) -> Review:
    """The review of the stages that finished before ``error`` stopped the reading."""
    readings = _readings(stages)
    found = by_severity([*(notice for stage in stages for notice in stage.notices), *error.notices])
    settings = next((one.settings for one in stages if isinstance(one, SiteSetup)), Settings())
    return Review(readings, (*found, *_left_out(readings)), settings, None)


def _readings(stages: Sequence[StageOutput]) -> tuple[Reading, ...]:
    """All the readings: first the tables that were read, and then the skipped files."""
    found = (reading for stage in reversed(stages) for reading in stage.readings)
    return tuple(sorted(found, key=lambda reading: reading.role == "skip"))


def _has_error(notices: Iterable[Notice]) -> bool:
    return any(notice.severity == "error" for notice in notices)


def _missing_data(data: SiteData) -> list[Notice]:
    """Errors for a site with no borings or no results. Groundwater results alone are enough."""
    if data.frame and data.parts["results"].empty and len(data.parts["groundwater"]):
        return []
    problems, readings = [], data.readings
    skipped = short_list(f"{one.file} ({one.reason})" for one in readings if one.role == "skip")
    unread = f" Not read: {skipped}." if skipped else ""
    if data.frame is None or data.parts["borings"].geometry.isna().all():
        message = (
            "No borings with coordinates were found. Add a layer of points, or a table with "
            'columns such as "location", "x" and "y".'
        )
        empty = [one.file for one in readings if one.role == "borings"]
        message += f" There are none in {short_list(empty)}." if empty else ""
        problems.append(Notice("error", "no_borings", message + unread))
    if data.parts["results"].empty:
        aside: Counter[str] = Counter()
        for reading in readings:
            aside.update(reading.set_aside if reading.role == "results" else {})
        why = short_list(f"{reason} ({count:,})" for reason, count in aside.most_common())
        message = "No soil results were found. " + (
            f"Every row was set aside: {why}."
            if why
            else 'Add a table with the columns "location", "analyte", "result" and "unit".'
        )
        problems.append(Notice("error", "no_results", message + unread))
    return problems


def _left_out(readings: Iterable[Reading]) -> list[Notice]:
    """Notices of the rows and files that were left out, so that the outputs of a run list them."""
    notices, skipped = [], []
    for reading in readings:
        aside = {why: count for why, count in reading.set_aside.items() if why != "errors"}
        if reading.role == "skip":
            if reading.reason not in ("could not be read", OWN_OUTPUT):
                skipped.append(f"{reading.file} ({reading.reason})")
        elif aside:
            reasons = ", ".join(f"{why} ({count:,})" for why, count in aside.items())
            message = (
                f"{sum(aside.values()):,} of {reading.rows_read:,} rows are set aside: {reasons}."
            )
            notices.append(Notice("info", "rows_set_aside", message, file=reading.file))
    if skipped:
        notices.append(
            Notice("info", "files_skipped", f"Not read: {short_list(skipped, 20, '; ')}.")
        )
    return notices
