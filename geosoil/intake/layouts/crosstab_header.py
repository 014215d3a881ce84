"""The rows above a cross-tab's results, which say what each column is."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from geosoil.intake.grids import Grid
from geosoil.intake.layouts.vocabulary import (
    CRITERIA,
    FLAG_LIKE,
    RESULT_LIKE,
    is_value,
    qualifiers_on_left,
)
from geosoil.intake.recognition.analytes import kind_of
from geosoil.intake.recognition.contents import are, contradicts, is_concentration_unit
from geosoil.intake.recognition.elements import is_uncertainty
from geosoil.intake.recognition.fields import DEPTHS, is_field, match
from geosoil.settings import Settings

HEAD_ROWS = 60
BESIDE_RESULT = ("qualifier", "validation", "limit", "detection_limit", "unit")
NAMES = ("location", "sample")
_OF_SAMPLE = (*NAMES, *DEPTHS, "date", "matrix", "sample_type", "parent", "depth_unit", "unit")
_OF_ANALYTE = ("cas", "unit", "limit", "detection_limit", "method")
_NAME_COLUMNS, _LABEL_COLUMNS = 4, 10
_REMARKS = re.compile(r"(comment|note|remark)s?", re.IGNORECASE)
_ACCREDITATION = re.compile(r"accred|certif|ukas|mcerts|iso ?17025", re.IGNORECASE)


class Label(NamedTuple):
    """A label in the heading. ``value`` is set if one cell beside it applies to all samples."""

    text: str
    row: int
    column: int
    value: str = ""


@dataclass
class SampleColumns:
    """One sample's columns, by field, and the details that the heading gives for it."""

    columns: dict[str, int]
    details: dict[str, str] = field(default_factory=dict)
    is_criteria: bool = False

    def holding(self) -> list[int]:
        """The result and qualifier columns. Any text in them means that there is a result."""
        return [self.columns[name] for name in ("result", "qualifier") if name in self.columns]


class CrosstabHeading(NamedTuple):
    """A cross-tab's heading. ``side`` is the analyte column, and ``end`` the first row below."""

    side: int
    end: int
    labels: dict[str, Label]
    shared: dict[str, int]
    samples: list[SampleColumns]


def read_heading(grid: Grid, settings: Settings) -> CrosstabHeading | None:
    head = grid.head(HEAD_ROWS)
    side, end = _analyte_column(head, settings)
    labels = _labels(head[:end], side)
    if not labels:
        return None
    shared, samples = _columns(grid, head[:end], side, labels)
    if all(sample.is_criteria for sample in samples):
        return None
    return CrosstabHeading(side, end, labels, shared, samples)


def _analyte_column(head: list[list[str]], settings: Settings) -> tuple[int, int]:
    """The index of the analyte column, and of the first row with results (0 if there is none)."""
    best: list[int] = []
    side = 0
    for index in range(min(_NAME_COLUMNS, len(head[0]) - 1) if head else 0):
        rows = [
            number
            for number, row in enumerate(_first_page(head, index))
            if number and row[index] and not is_value(row[index])
            if any(map(is_value, row[index + 1 :]))
            and kind_of(row[index], settings.aliases) != "unknown"
        ]
        is_cas = all(re.fullmatch(r"[\d-]+", head[row][index]) for row in rows)
        if len(rows) > len(best) and not (best and is_cas):
            best, side = rows, index
    if not best or len({head[row][side] for row in best}) * 2 < len(best):
        return 0, 0
    # A dilution factor or a moisture content may stand among the details of the samples.
    kinds = [kind_of(head[row][side], {}) for row in best]
    end = next((row for row, kind in zip(best, kinds, strict=True) if kind != "physical"), best[0])
    while end > 1 and _is_below_heading(head[:end], side):
        end -= 1
    return side, end


def _first_page(head: list[list[str]], side: int) -> list[list[str]]:
    """The rows above the second block of samples, or all the rows if there is only one block."""
    named = [
        number
        for number, row in enumerate(head)
        if not row[side] or match([row[side]], (*NAMES, "analyte"))
        if any(map(is_name, row[side + 1 :]))
    ]
    for earlier, later in pairwise(named):
        if any(kind_of(row[side], {}) != "unknown" for row in head[earlier + 1 : later]):
            return head[:later]
    return head


def _is_below_heading(rows: list[list[str]], side: int) -> bool:
    """Whether the last row is already below the heading: a section title or an unknown analyte."""
    *above, row = rows
    label, values = row[side], [cell for cell in row[side + 1 :] if cell not in ("", row[side])]
    if not values:
        return not match([label], ("analyte",))
    if all(map(is_concentration_unit, values)) and label and not is_field(label):
        return not label.endswith(":")
    if match([label], ("unit",)):
        # Under a section's title, a row of units is that section's.
        return len(above) > 1 and bool(above[-1][side]) and not any(above[-1][side + 1 :])
    if match([label], (*_OF_SAMPLE, "analyte")) or re.search(r"(?i):$|\b(id|lab|no)\b", label):
        return False
    # A result in words, such as that of asbestos, has a unit or a limit as the others do.
    described = {
        index
        for line in above
        if match([line[side]], ("analyte", *NAMES)) or not line[side]
        for index in match(line, _OF_ANALYTE).values()
    }
    is_described = any(row[index] and not is_field(row[index]) for index in described - {side})
    return bool(label) and (is_described or sum(map(is_value, values)) * 2 >= len(values))


def _labels(above: list[list[str]], side: int) -> dict[str, Label]:
    """The heading row for each sample field. The row of sample names may have no label."""
    candidates = [
        Label(cell, number, index)
        for number, row in enumerate(above)
        for index, cell in enumerate(row[:_LABEL_COLUMNS])
        if cell and any(row[index + 1 :]) and not match(row[:index], ("analyte",))
    ]
    found: dict[str, Label] = {}

    def fits(index: int, name: str) -> bool:
        """Whether the cells to the right of a label fit its field. A "Units" header may not."""
        cells = above[candidates[index].row][candidates[index].column + 1 :]
        if name == "unit":
            return any(map(is_concentration_unit, cells))
        return name not in DEPTHS or not contradicts(cells, candidates[index].text, name)

    for name, index in match([label.text for label in candidates], _OF_SAMPLE, fits).items():
        label = candidates[index]
        first, *rest = [cell for cell in above[label.row][label.column + 1 :] if cell]
        is_column_header = bool(match([first], _OF_SAMPLE)) or (
            name != "matrix" and is_field(first)
        )
        # "Sample ID" may head the analytes' column, with "Units" between it and the samples.
        is_column_header &= not (name in NAMES and label.column == side and _ends_in_names(rest))
        if name in ("matrix", "unit", "date") and (not rest or rest[0].endswith(":")):
            label = label._replace(value=first)
        if not is_column_header or label.value:
            found[name] = label
    for label in candidates if found.keys().isdisjoint(DEPTHS) else ():
        if are(above[label.row][label.column + 1 :], "intervals"):
            found.setdefault("interval", label)
    if found.keys() & set(NAMES):
        return found
    taken = {label.row for label in found.values()}
    for number, row in enumerate(above):
        names = [cell for cell in row[side + 1 :] if cell and not CRITERIA.search(cell)]
        is_title = row[0].endswith(":") and not match(row[:1], ("analyte",))
        if (
            number not in taken
            and not is_title
            and any(re.search(r"(?i)[a-z].*\d", n) for n in names)
        ):
            return {"sample": Label("", number, side), **found}
    return {}


def _ends_in_names(cells: list[str]) -> bool:
    return bool(cells) and is_name(cells[-1]) and not any(match([c], DEPTHS) for c in cells)


def is_name(text: str) -> bool:
    """Whether a cell reads as a sample's name, such as "SB-1 0-2"."""
    return bool(re.search(r"(?i)[a-z].*\d", text)) and not is_value(text)


def _columns(
    grid: Grid, above: list[list[str]], side: int, labels: dict[str, Label]
) -> tuple[dict[str, int], list[SampleColumns]]:
    """The columns that describe the analyte, and those of each sample."""
    shared: dict[str, int] = {}
    samples: list[SampleColumns] = []
    # A column of "<" stands before the numbers that it qualifies.
    signs: dict[int, int] = {}
    after = max(side, *(labels[name].column for name in NAMES if name in labels))
    for index, column in enumerate(grid.columns):
        texts = [row[index] for row in above if row[index]]
        own = {name: above[at.row][index] for name, at in labels.items() if not at.value}
        own = {k: t for k, t in own.items() if t and not match([t], ("result", *BESIDE_RESULT))}
        own = {name: re.sub(r"(?i) (result|conc\.?)$", "", text) for name, text in own.items()}
        names = [own[name] for name in NAMES if name in own]
        body = column.take(slice(len(above), None))
        if index == side or not (body.filled.any() or names):
            continue
        if not samples and any(map(_ACCREDITATION.match, texts)):
            continue
        # A qualifier's header may repeat its sample's name, as "SB-1 Qual" does.
        endings = [text.rpartition(" ")[2] for text in texts if samples]
        beside = match(texts, BESIDE_RESULT) or match(endings, ("qualifier",))
        only_flags = body.filled.any() and (body.matches(FLAG_LIKE) == body.filled).all()
        has_units = are(body.texts, "units") and not body.matches(RESULT_LIKE).any()
        about = {"unit": 0} if has_units else match(texts, _OF_ANALYTE)
        about = about or ({"cas": 0} if are(body.texts, "CAS numbers") else {})
        if all(sample.is_criteria for sample in samples) and about:
            shared.setdefault(next(iter(about)), index)
        elif (
            index <= after
            or (names and _REMARKS.fullmatch(names[0]))
            or any(map(is_uncertainty, texts))
        ):
            continue
        elif not (beside or own) and are(body.texts, "signs") and index + 1 < len(grid.columns):
            signs[index + 1] = index
        elif samples and (beside or ((only_flags or has_units) and not own)):
            held = "unit" if has_units else next(iter(beside), "qualifier")
            samples[-1].columns.setdefault(held, index)
        elif own or body.matches(RESULT_LIKE).any():
            samples.append(_sample(index, own, names or texts, samples[-1] if samples else None))
            samples[-1].columns |= {"prefix": signs[index]} if index in signs else {}
    _take_qualifiers_from_left(above, [sample for sample in samples if not sample.is_criteria])
    for sample in samples:
        sample.details |= {name: label.value for name, label in labels.items() if label.value}
    return shared, samples


def _take_qualifiers_from_left(above: list[list[str]], samples: list[SampleColumns]) -> None:
    """Assign qualifier columns in a table that puts each one to the left of its sample."""
    places = [sample.columns["result"] for sample in samples]
    if left := qualifiers_on_left(list(zip(*above, strict=True)), places):
        for sample, place in zip(samples, places, strict=True):
            sample.columns.pop("qualifier", None)
            sample.columns |= {"qualifier": left[place]} if place in left else {}


def _sample(
    index: int, own: dict[str, str], titles: list[str], left: SampleColumns | None
) -> SampleColumns:
    """Describe one sample column. With no boring name, it may share the name to its left."""
    has_depth = any(re.fullmatch(r"[^A-Za-z]+[a-z. ]{0,8}", own.get(name, "")) for name in DEPTHS)
    # A column with a title of its own, and nothing that a sample has, lists some standard.
    is_titled = bool(titles) and not own and not any(map(is_field, titles))
    is_criteria = is_titled or (not has_depth and any(map(CRITERIA.search, titles)))
    if left and has_depth and not own.keys() & set(NAMES):
        own |= {name: left.details[name] for name in NAMES if name in left.details}
    elif left and has_depth and "location" in left.details and not _names_its_boring(left):
        own.setdefault("location", left.details["location"])
    return SampleColumns({"result": index}, own, is_criteria)


def _names_its_boring(sample: SampleColumns) -> bool:
    return sample.details.get("sample", "").startswith(sample.details["location"])
