"""The empty document: its paper, header and footer, which are a template's if there is one."""

from collections.abc import Mapping
from copy import deepcopy
from datetime import UTC, datetime
from typing import Any

import docx
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.ns import qn
from docx.shared import Pt

from geosoil.intake.report_files import open_template
from geosoil_maps.report.columns import PAGE_PT
from geosoil_maps.report.word import styles
from geosoil_maps.report.word.markup import Element, element, field, paragraph, run, tab, twips
from geosoil_maps.wording import printable

_PAPER_PT = {"letter": (612.0, 792.0), "a4": (595.3, 841.9)}
_FIGURE_MARGIN_PT = 28
# The parts of a template that are kept. Its pictures, comments and footnotes go with its text.
_KEPT = {"styles", "numbering", "settings", "webSettings", "fontTable", "theme", "customXml"}
# The settings that the file format puts after w:updateFields.
_LATER_SETTINGS = (
    *("w:hdrShapeDefaults", "w:compat", "w:docVars", "w:rsids", "m:mathPr", "w:themeFontLang"),
    *("w:clrSchemeMapping", "w:shapeDefaults", "w:decimalSymbol", "w:listSeparator"),
)


class Pages:
    """``width`` is that of the text, and ``figure_room`` that of a landscape page, in points."""

    def __init__(self, report: Mapping[str, Any], template: tuple[str, bytes] | None) -> None:
        self.document: Any = open_template(*template) if template else docx.Document()
        self.is_template = template is not None
        self._section = self._emptied()
        if not template:
            styles.use_own_styles(self.document)
        self.styles = styles.add_missing_styles(self.document)
        styles.give_numbering(self.document, self.styles["Heading 1"])
        styles.give_numbering(self.document, self.styles["List Bullet"], bullet=True)
        self._set_paper(report["paper"])
        page = self._section
        self.width: float = page.page_width.pt - page.left_margin.pt - page.right_margin.pt
        self.figure_room: tuple[float, float] = (
            page.page_height.pt - 2 * _FIGURE_MARGIN_PT,
            page.page_width.pt - _FIGURE_MARGIN_PT - abs(page.bottom_margin.pt),
        )
        self._add_margin_text(report)
        self._set_properties(report)
        self._is_first = True

    def next_section(self, landscape: bool) -> Element:
        """The page setup of the next run of pages. A figure's page has no header."""
        page = deepcopy(self._section)
        if not self._is_first:
            page.titlePg_val = False
        self._is_first = False
        if landscape:
            page.page_width, page.page_height = page.page_height, page.page_width
            page.orientation, page.header, page.gutter = WD_ORIENT.LANDSCAPE, Pt(12), Pt(0)
            page.left_margin = page.right_margin = page.top_margin = Pt(_FIGURE_MARGIN_PT)
            for reference in page.xpath("w:headerReference"):
                reference.set(qn("r:id"), self._new_margin("header", self.line("Header")))
        return page

    def line(self, style: str, *content: Element, **layout: Any) -> Element:
        return paragraph(self.styles[style], *content, **layout)

    def tabbed(self, style: str, *content: Element, leader: str = "none") -> Element:
        """A paragraph whose tab goes to the right margin."""
        stop = element("w:tab", val="right", leader=leader, pos=twips(self.width))
        made = self.line(style, *content)
        made.pPr.append(element("w:tabs", stop))
        return made

    def _emptied(self) -> Element:
        """Remove the text, and return the setup of its last portrait page."""
        references: dict[tuple[str, str], Element] = {}
        setups = []
        for section in self.document.sections:
            # A section takes from the one before it any header or footer that it lacks.
            own = section._sectPr.xpath("w:headerReference | w:footerReference")
            references |= {(item.tag, item.get(qn("w:type"))): item for item in own}
            plain = section._sectPr.xpath("w:pgSz | w:pgMar | w:pgBorders | w:titlePg")
            setups.append(element("w:sectPr", *map(deepcopy, (*references.values(), *plain))))
        upright = [page for page in setups if page.orientation != WD_ORIENT.LANDSCAPE]
        page = (upright or setups)[-1]
        self.document.element.body.clear()
        part, used = self.document.part, page.xpath("*/@r:id")
        for name, link in list(part.rels.items()):
            if name not in used and link.reltype.rpartition("/")[2] not in _KEPT:
                del part.rels[name]
        for name, link in list(part.package.rels.items()):
            if link.reltype.endswith("/thumbnail"):
                del part.package.rels[name]
        return page

    def _set_paper(self, paper: str | None) -> None:
        page = self._section
        if paper or not (self.is_template and page.page_width and page.page_height):
            page.page_width, page.page_height = map(Pt, _PAPER_PT[paper or "letter"])
        page.page_width, page.page_height = sorted((page.page_width, page.page_height))
        page.orientation, side = WD_ORIENT.PORTRAIT, (page.page_width.pt - PAGE_PT) / 2
        margins = {"left_margin": side, "right_margin": side, "top_margin": 65, "bottom_margin": 58}
        for name, points in (margins | {"header": 32, "footer": 32, "gutter": 0}).items():
            if not self.is_template or getattr(page, name) is None:
                setattr(page, name, Pt(max(points, 0)))

    def _add_margin_text(self, report: Mapping[str, Any]) -> None:
        """GeoSoil's header and footer where the template has none, and any draft mark."""
        page, part = self._section, self.document.part
        count = [run("Page "), *field("PAGE", "1"), run(" of "), *field("NUMPAGES", "1")]
        lines = {
            "header": self.tabbed(
                "Header", run(report["short_title"]), tab(), run(report["framework"])
            ),
            "footer": self.tabbed("Footer", run(report["software"]), tab(), *count),
        }
        if not self.is_template:
            page.titlePg_val = True
            if not report["cover"]:
                self._refer("footer", "first", deepcopy(lines["footer"]))
        for kind, line in lines.items():
            self._refer(kind, "default", line)
        self._refer("header", "first", self.line("Header"))
        if draft := report["draft"]:
            for name in set(page.xpath("w:headerReference/@r:id")):
                mark = run(draft["text"], bold=True, color=draft["color"], size=10)
                line = self.line("Header", mark, jc_val=WD_ALIGN_PARAGRAPH.CENTER)
                line.pPr.spacing_after = Pt(6)
                part.related_parts[name].element.append(line)

    def _refer(self, kind: str, pages: str, line: Element) -> None:
        if not self._section.xpath(f"w:{kind}Reference[@w:type='{pages}']"):
            reference = element(f"w:{kind}Reference", type=pages)
            reference.set(qn("r:id"), self._new_margin(kind, line))
            self._section.insert(0, reference)

    def _new_margin(self, kind: str, line: Element) -> str:
        part, name = getattr(self.document.part, f"add_{kind}_part")()
        part.element[:] = [line]
        return str(name)

    def _set_properties(self, report: Mapping[str, Any]) -> None:
        about, settings = self.document.core_properties, self.document.settings.element
        about.title, about.author = (printable(report[key])[:255] for key in ("title", "author"))
        about.subject, about.last_modified_by = report["kind"], report["software"]
        about.comments = about.keywords = ""
        about.created = about.modified = datetime.now(UTC)
        for stale in settings.xpath("w:footnotePr | w:endnotePr | w:updateFields"):
            settings.remove(stale)
        # Only Word knows where its pages break, so it fills in the contents' page numbers.
        settings.insert_element_before(element("w:updateFields", val="true"), *_LATER_SETTINGS)
        if not self.is_template:
            for mode in settings.xpath("w:compat/*[@w:name='compatibilityMode']"):
                mode.set(qn("w:val"), "15")
