"""Text products for AWIPS: the Special Weather Statement and the test acknowledgement."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from itertools import groupby
from zoneinfo import ZoneInfo

from nwrcast.bulletin.model import Bulletin
from nwrcast.errors import NwrcastError
from nwrcast.offices.model import Language, Office
from nwrcast.plan.message import Kind, Message
from nwrcast.script.drill import WORDING
from nwrcast.script.facts import Phrasing, office_name
from nwrcast.script.radio import write
from nwrcast.script.templates import render

WIDTH = 69
_DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
# The area and the last digit of a WMO heading (the CA and 2 of WWCA82), by office.
_WMO_AREAS = {
    ("US", 1): "AKQ BOX CAR GYX LWX OKX PHI",
    ("US", 2): "CHS ILM JAX KEY MFL MHX MLB TAE TBW",
    ("US", 4): "BRO CRP HGX LCH LIX MOB",
    ("US", 6): "EKA LOX MFR MTR PQR SEW SGX",
    ("AK", 1): "AFC",
    ("AK", 2): "AFG",
    ("AK", 7): "AJK",
    ("CA", 2): "SJU",
    ("HW", 0): "HFO",
    ("MY", 0): "GUM",
    ("ZS", 0): "PPG",
}


def special_weather_statement(
    messages: Sequence[Message], office: Office, language: Language
) -> str:
    """The SPS for one bulletin's messages, in the order that the Western Region sets."""
    if language not in WORDING:
        raise NwrcastError("A Special Weather Statement is in one language: choose en or es.")
    zones = sorted({zone for message in messages for zone in message.area.zones})
    if not zones:
        raise NwrcastError(f"The bulletin has nothing for {office.id} to put in a statement.")
    now = max(message.effective for message in messages)
    expires = max(message.expires for message in messages)
    state = next(
        (zone[:2] for part in office.parts for zone in part.zones if not part.neighbour), ""
    )
    date_line = _date_line(now.astimezone(ZoneInfo(office.time_zone)))
    body = _body(messages, office, language)
    if any(message.test for message in messages):
        body = _marked_as_test(body, language)
    return _product(
        _heading("WW", 8, "SPS", office, now),
        f"Special Weather Statement\nNational Weather Service {office.name} {state}\n{date_line}",
        f"{ugc_line(zones, expires)}\n{date_line}",
        *body,
    )


def acknowledgement(
    bulletin: Bulletin, office: Office, received: datetime, now: datetime, name: str | None
) -> str:
    """The TMA that tells a warning centre when its test arrived."""
    if not bulletin.test:
        raise NwrcastError("This bulletin is not a test, and a TMA is never sent in a real event.")
    heading = " ".join((bulletin.wmo_heading or "").split()[:2])
    facts = {
        "office": office.id,
        "product": heading or bulletin.awips_id or "TSTMSG",
        "received": _stamp(received),
        "name": "".join(filter(str.isprintable, " ".join((name or "").split()))) or None,
    }
    body = _paragraphs(render("tma", facts, office, "en"))
    return _product(_heading("SE", 4, "TMA", office, now), "THIS IS ONLY A TEST.", *body)


def _body(messages: Sequence[Message], office: Office, language: Language) -> list[str]:
    alerts = [message for message in messages if message.kind is not Kind.STATEMENT]
    if not alerts:
        return _paragraphs("\n\n".join(write(m, office, language).written for m in messages))
    alerts.sort(key=lambda message: list(Kind).index(message.kind))
    facts = {
        "office": office_name(office, language),
        "messages": [Phrasing(message, office, language).facts() for message in alerts],
    }
    return _paragraphs(render("sps", facts, office, language))


def _paragraphs(text: str) -> list[str]:
    """Each line wrapped by itself. No line can end the product or a segment early."""
    text = re.sub(r"\${2,}|&{2,}", "", text)
    blocks = (block.splitlines() for block in re.split(r"\n\s*\n", text.strip()))
    return ["\n".join(map(_wrapped, lines)) for lines in blocks]


def _wrapped(line: str) -> str:
    # Joined for the moment, so that no line ends inside a time.
    line = re.sub(r"(\d) ([AP]M|[ap]\. m\.)", lambda match: match[0].replace(" ", "\0"), line)
    indent = "  " if line.startswith(("* ", "- ")) else ""
    return textwrap.fill(line, WIDTH, subsequent_indent=indent, break_on_hyphens=False).replace(
        "\0", " "
    )


def _marked_as_test(body: list[str], language: Language) -> list[str]:
    wording = WORDING[language]
    banner = f"...{wording.test.upper()} {wording.not_real.upper()}.."
    marked = [part if wording.test in part else f"{part}\n{wording.test}" for part in body]
    return [banner, *marked, banner]


def _product(*blocks: str) -> str:
    return "\n\n".join([*blocks, "$$"]) + "\n"


def _stamp(time: datetime) -> str:
    return f"{time.astimezone(UTC):%d%H%M}"


def _heading(subject: str, series: int, category: str, office: Office, now: datetime) -> str:
    area, digit = next((k for k, ids in _WMO_AREAS.items() if office.id in ids.split()), ("US", 0))
    return f"{subject}{area}{series}{digit} {office.icao} {_stamp(now)}\n{category}{office.id}"


def _date_line(local: datetime) -> str:
    clock = f"{local.hour % 12 or 12}{local.minute:02} {'AM' if local.hour < 12 else 'PM'}"
    date = f"{_DAYS[local.weekday()]} {_MONTHS[local.month - 1]} {local.day} {local.year}"
    return f"{clock} {local.tzname()} {date}"


def ugc_line(zones: Iterable[str], expires: datetime) -> str:
    """Sorted zones and their expiry as a product lists them: "PRZ001>003-005-102210-"."""
    groups = []
    for prefix, members in groupby(zones, lambda zone: zone[:3]):
        numbers = [zone[3:] for zone in members]
        runs = [
            [number for _, number in run]
            for _, run in groupby(enumerate(numbers), lambda pair: int(pair[1]) - pair[0])
        ]
        spans = [f"{run[0]}>{run[-1]}" if len(run) > 2 else "- ".join(run) for run in runs]
        groups.append(prefix + "- ".join(spans))
    return textwrap.fill("- ".join([*groups, _stamp(expires)]) + "-", WIDTH).replace(" ", "")
