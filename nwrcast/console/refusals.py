"""Any failure as a status and one sentence: JSON for a program, and HTML for the page."""

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException

from nwrcast.console.rendering import render
from nwrcast.errors import HeldError, NwrcastError
from nwrcast.phrases import Phrase, phrase, verbatim
from nwrcast.plan.ledger import StaleError


def refusal(request: Request, error: Exception) -> Response:
    status, reason = explained(error)
    response: Response
    if "text/html" in request.headers.get("accept", ""):
        response = render(request, "refusal.html", status, reason=reason)
    else:
        response = JSONResponse({"error": str(reason)}, status)
    if isinstance(error, HTTPException):
        response.headers.update(error.headers or {})
    return response


def explained(error: Exception) -> tuple[int, Phrase]:
    match error:
        case HTTPException(detail=Phrase() as reason):
            return error.status_code, reason
        case HTTPException(status_code=404):
            return 404, phrase("console.not_found")
        case HTTPException():
            return error.status_code, verbatim(f"{error.detail.rstrip('.')}.")
        case RequestValidationError():
            first = error.errors()[0]
            return 422, verbatim(f"{first['loc'][-1]}: {first['msg']}.")
        case StaleError():
            return 409, error.phrase
        case HeldError():
            return 428, error.phrase
        case NwrcastError():
            return 422, error.phrase
        case OSError():
            return 503, phrase("console.disk", cause=error.strerror or str(error))
    return 500, phrase("console.failed", error=repr(error))
