"""Templates to responses. Whatever a template prints is escaped."""

from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from geosoil import frameworks
from geosoil.notices import short_list
from geosoil.results.format import (
    L1_AND_L2,
    abbreviations,
    capital,
    cell_text,
    footnote,
    mark,
    mark_key,
    percent,
)
from geosoil.results.schema import sheet_label
from geosoil.settings import Settings
from geosoil.units import counted, depth_range
from geosoil.version import __version__
from geosoil_api.pages import mathml, wording
from geosoil_api.proxy import needs_token, own_path, root
from geosoil_api.service.problems import Problem
from geosoil_maps.style import STATUS_SYMBOLS, marker_svg

_HERE = Path(__file__).parent
_TITLES = {
    403: "That request was refused",
    404: "Not found",
    409: "That is not available",
    413: "That is too large",
    422: "That could not be used",
    429: "Wait a minute",
    503: "GeoSoil is busy",
    507: "The disk is full",
}


def _symbol(status: str) -> Markup:
    """The map's symbol for a status, as an SVG element at the origin."""
    symbol = STATUS_SYMBOLS.get(status)
    return Markup(marker_svg(symbol, scale=min(1, 7 / symbol.size)) if symbol else "")


def _marker(status: str) -> Markup:
    shape = _symbol(status)
    return Markup(f'<svg class="marker" viewBox="-8 -8 16 16" aria-hidden="true">{shape}</svg>')


def _setting(settings: dict[str, Any], key: str) -> Any:
    return settings.get(key, Settings.model_fields[key].default)


_templates = Environment(
    loader=FileSystemLoader(_HERE / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_templates.globals |= {
    "version": __version__,
    "root": root,
    "needs_token": needs_token,
    "frameworks": frameworks.every(),
    "marker": _marker,
    "symbol": _symbol,
    "depth_range": depth_range,
    "mathml": mathml,
    "mark_key": mark_key,
    "sheet_label": sheet_label,
    "l1_and_l2": L1_AND_L2,
}
_templates.filters |= {
    "words": wording.words,
    "shown": cell_text,
    "percent": percent,
    "lacking_level": wording.lacking_level,
    "result_and_level": wording.row_result_and_level,
    "provisional_reason": wording.provisional_reason,
    "mark": mark,
    "footnote": footnote,
    "abbreviations": abbreviations,
    "capital": capital,
    "compass": wording.compass,
    "counted": counted,
    "short_list": short_list,
    "setting": _setting,
}
_templates.tests["needing_no_level"] = wording.needs_no_level


def page(template: str, status: int = 200, /, **values: Any) -> Response:
    return HTMLResponse(_templates.get_template(template).render(values), status)


def go_to(path: str) -> Response:
    return RedirectResponse(root() + path, 303)


def problem_page(request: Request, problem: Problem) -> Response:
    if problem.status == 401:
        return sign_in_page(own_path(request.scope) if request.method == "GET" else "/")
    title = _TITLES.get(problem.status, "Something went wrong")
    return page("problem.html", problem.status, title=title, problem=problem)


def sign_in_page(then: str, failed: bool = False) -> Response:
    """It carries its own style, since the token guards the static files too."""
    sheets = (_HERE / "static" / name for name in ("base.css", "forms.css"))
    style = Markup("".join(sheet.read_text(encoding="utf-8") for sheet in sheets))
    response = page("sign_in.html", 401, then=then, failed=failed, style=style)
    response.headers["Content-Security-Policy"] = (
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'self'; "
        "base-uri 'none'; frame-ancestors 'none'"
    )
    return response
