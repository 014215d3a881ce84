"""An agency's workbook that was left among a site's data files."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from geosoil.intake.files import File
from geosoil.intake.user_tables import read_tier1_table
from geosoil.notices import InputError, Notice
from geosoil.site import Review

_NOT_SITE_DATA = (
    "This looks like TCEQ's workbook of Tier 1 levels, not site data. Choose it under Settings as "
    "the agency's Tier 1 table (tables.tier1), or remove it from the site and add it on the "
    "Library page."
)


def with_misplaced_tables(review: Review, files: Iterable[File]) -> Review:
    """Put an explanation first if the errors come from reading TCEQ's workbook as lab results."""
    return replace(review, notices=(*_misplaced(review, files), *review.notices))


def _misplaced(review: Review, files: Iterable[File]) -> Iterator[Notice]:
    errors = (notice for notice in review.notices if notice.severity == "error")
    failed = {(notice.file or "").partition(":")[0] for notice in errors}
    for file in files:
        if file.name not in failed or not file.suffix.startswith(".xls"):
            continue
        try:
            table = read_tier1_table(file.name, file.path.read_bytes())
        except InputError:
            continue
        if any(row.groundwater_class for rows in table.levels.values() for row in rows):
            yield Notice("error", "tier1_table_not_chosen", _NOT_SITE_DATA, file.name)
