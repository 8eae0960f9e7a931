"""Render a template in the reader's language."""

from fastapi import Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, PackageLoader, StrictUndefined

from nwrcast.console.map import draw
from nwrcast.console.scripts import families, paragraphs
from nwrcast.console.words import Words
from nwrcast.offices.model import Language
from nwrcast.phrases import LANGUAGES
from nwrcast.plan.ledger import AUTOMATIC
from nwrcast.station.state import Station
from nwrcast.station.status.standing import unreached

LANGUAGE_COOKIE = "nwrcast-language"
YEAR_SECONDS = 365 * 86400


class Templates(dict[Language, Environment]):
    def __init__(self, station: Station) -> None:
        for language in LANGUAGES:
            self[language] = Environment(
                loader=PackageLoader("nwrcast.console"),
                autoescape=True,
                undefined=StrictUndefined,
                trim_blocks=True,
                lstrip_blocks=True,
                auto_reload=False,
            )
            words = Words(language, station.office)
            self[language].filters["title_of"] = words.title
            self[language].globals.update(
                _=words,
                language=language,
                automatic=AUTOMATIC,
                office=station.office,
                practice=station.settings.practice,
                unreached=unreached(station.office),
                streamed={*station.settings.wiring.pipes, *station.settings.wiring.commands},
                draw=draw,
                families=families,
                paragraphs=paragraphs,
            )


def render(request: Request, name: str, status: int = 200, **facts: object) -> HTMLResponse:
    language = language_of(request)
    template = request.app.state.templates[language].get_template(name)
    session = getattr(request.state, "session", None)
    response = HTMLResponse(
        template.render(facts, person=session.person if session else ""), status
    )
    if "lang" in request.query_params:
        response.set_cookie(LANGUAGE_COOKIE, language, YEAR_SECONDS, httponly=True, samesite="lax")
    return response


def language_of(request: Request) -> Language:
    """The page's own, else the one last chosen, else the browser's."""
    wishes = (
        request.headers.get("page-language"),
        request.query_params.get("lang"),
        request.cookies.get(LANGUAGE_COOKIE),
        *(each.strip()[:2] for each in request.headers.get("accept-language", "").split(",")),
    )
    return next((own for wish in wishes for own in LANGUAGES if own == wish), "en")
