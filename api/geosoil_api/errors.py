"""From any exception to the one error shape: JSON for the API, a page for the app."""

import logging

from fastapi.exceptions import RequestValidationError
from python_multipart.exceptions import FormParserError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from geosoil.notices import Notice
from geosoil_api.pages.rendering import problem_page
from geosoil_api.proxy import own_path
from geosoil_api.service.problems import Problem, failure, problem_of

_log = logging.getLogger(__name__)
_HEADERS = {
    401: {"WWW-Authenticate": "Bearer"},
    429: {"Retry-After": "60"},
    503: {"Retry-After": "5"},
}


def refuse(request: Request, error: Exception) -> Response:
    problem = problem_of(error) or _of_protocol(error)
    if problem is None:
        _log.error("A request failed", exc_info=error)
        message = "GeoSoil had an internal error. The server's log has the details."
        problem = failure("server_error", message).problem
    path = own_path(request.scope)
    if path.startswith("/api/") or path == "/openapi.json":
        response = Response(
            problem.model_dump_json(), problem.status, media_type="application/json"
        )
    else:
        response = problem_page(request, problem)
    response.headers.update(getattr(error, "headers", None) or _HEADERS.get(problem.status, {}))
    return response


def _of_protocol(error: Exception) -> Problem | None:
    """Faults that the web framework finds in a request."""
    match error:
        case RequestValidationError():
            texts = (f"{item['loc'][-1]}: {item['msg']}." for item in error.errors())
            return Problem.of(Notice("error", "bad_parameter", text) for text in texts)
        case HTTPException(status_code=404):
            return failure("not_found", "There is nothing at this address.").problem
        case HTTPException(status_code=405):
            return failure("method_not_allowed", "This address does not take that method.").problem
        case HTTPException():
            code = "over_limit" if error.detail.startswith(("Too many", "Part ex")) else "bad_form"
            return failure(code, f"The request could not be read. {error.detail}").problem
        case FormParserError():
            return failure("bad_form", "The request is not a valid multipart form.").problem
        case ClientDisconnect():
            return failure("bad_request", "The request was cut off. Send it again.").problem
    return None
