"""Text products for AWIPS: the two statements, SPS and PNS, and the acknowledgment of a test."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from itertools import groupby
from math import inf
from typing import Self

from nwrcast.bulletin.model import Bulletin, Evidence
from nwrcast.errors import Doubt, NwrcastError
from nwrcast.offices.model import Language, Office
from nwrcast.plan.coast import coast_of
from nwrcast.plan.local import localized
from nwrcast.plan.message import Kind, Message, Topic
from nwrcast.script.drill import WORDING
from nwrcast.script.facts import Phrasing, office_name
from nwrcast.script.radio import write
from nwrcast.script.templates import render

WIDTH = 69
_HEADLINED = (Topic.INFORMATION, Topic.STRONG_EARTHQUAKE, Topic.LIGHT_EARTHQUAKE)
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


@dataclass(frozen=True)
class _Top:
    """The lines above a statement's text."""

    now: datetime
    issuer: str
    date_line: str
    ugc: str

    @classmethod
    def of(cls, messages: Sequence[Message], office: Office) -> Self:
        zones = sorted({zone for message in messages for zone in message.area.zones})
        if not zones:
            raise NwrcastError(f"The bulletin has nothing for {office.id} to put in a statement.")
        now = max(message.effective for message in messages)
        own = [zone for part in office.parts if not part.neighbour for zone in part.zones]
        state = own[0][:2] if own else ""
        return cls(
            now=now,
            issuer=f"National Weather Service {office.name} {state}".strip(),
            date_line=_date_line(now.astimezone(office.tz)),
            ugc=ugc_line(zones, max(message.expires for message in messages)),
        )


def special_weather_statement(
    messages: Sequence[Message],
    office: Office,
    language: Language,
    doubts: list[Doubt] | None = None,
) -> str:
    """The SPS for one bulletin's messages, in the order that the Western Region sets.

    A note of each fact that the language cannot say is added to `doubts`.
    """
    top = _Top.of(messages, office)
    return _product(
        _heading("WW", 8, "SPS", office, top.now),
        f"Special Weather Statement\n{top.issuer}\n{top.date_line}",
        f"{top.ugc}\n{top.date_line}",
        *_body(messages, office, language, [] if doubts is None else doubts),
    )


def public_information_statement(
    messages: Sequence[Message],
    office: Office,
    language: Language,
    doubts: list[Doubt] | None = None,
) -> str:
    """The PNS for an information statement or a light earthquake, which needs no urgency."""
    if any(message.urgent or message.kind is not Kind.STATEMENT for message in messages):
        raise NwrcastError(
            "A Public Information Statement is for an information statement or a light earthquake."
            " This needs a Special Weather Statement."
        )
    top = _Top.of(messages, office)
    return _product(
        f"{_heading('NO', 4, 'PNS', office, top.now)}\n{top.ugc}",
        f"Public Information Statement\n{top.issuer}\n{top.date_line}",
        *_body(messages, office, language, [] if doubts is None else doubts),
    )


def acknowledgement(
    bulletin: Bulletin, office: Office, received: datetime, now: datetime, name: str | None
) -> str:
    """The TMA that tells a warning center when its test arrived."""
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


def _body(
    messages: Sequence[Message], office: Office, language: Language, doubts: list[Doubt]
) -> list[str]:
    if language not in WORDING:
        raise NwrcastError("A statement is in one language: choose en or es.")
    alerts = [message for message in messages if message.kind is not Kind.STATEMENT]
    if alerts:
        text = _alerts(alerts, office, language, doubts)
    else:
        text = "\n\n".join(_statement(each, office, language, doubts) for each in messages)
    is_test = any(message.test for message in messages)
    return _marked_as_test(_paragraphs(text), language) if is_test else _paragraphs(text)


def _alerts(alerts: list[Message], office: Office, language: Language, doubts: list[Doubt]) -> str:
    alerts = sorted(alerts, key=lambda message: list(Kind).index(message.kind))
    phrasings = [Phrasing(_in_print(each, office), office, language) for each in alerts]
    facts = {
        "office": office_name(office, language),
        "messages": [phrasing.facts() for phrasing in phrasings],
    }
    doubts += [doubt for phrasing in phrasings for doubt in phrasing.doubts]
    return render("sps", facts, office, language)


def _in_print(message: Message, office: Office) -> Message:
    """Every figure for the office's coast, since print has no time limit, and none from afar.

    An observation replaces a forecast (Western Region, 2.3.6), but only once it is as high: a
    small first wave must not hide the larger one that is expected.
    """
    coast = coast_of(office, None)
    observed = [seen for seen in message.observations if coast.holds(seen.place, seen.region)]
    highest = {seen.place: seen.feet for seen in observed}
    forecasts = [
        each for each in message.forecasts if highest.get(each.place, 0) < (each.high_feet or inf)
    ]
    return replace(
        message,
        limits=localized(message, office, None).limits,
        observations=tuple(observed),
        forecasts=tuple(forecasts),
        evidence=message.evidence or (Evidence.CONFIRMED if message.observations else None),
    )


def _statement(message: Message, office: Office, language: Language, doubts: list[Doubt]) -> str:
    """What the radio says, under a headline if it tells of an earthquake."""
    script = write(message, office, language)
    doubts += script.doubts
    if message.topic not in _HEADLINED:
        return script.written
    headline = render("headline", Phrasing(message, office, language).facts(), office, language)
    return f"...{headline.strip().upper()}...\n\n{script.written}"


def _paragraphs(text: str) -> list[str]:
    """Each line wrapped by itself. No line can end the product or a segment early."""
    # "$$" would end the product, and "&&" its text.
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
        # Consecutive numbers all exceed their place in the list by the same amount.
        runs = [
            [number for _, number in run]
            for _, run in groupby(enumerate(numbers), lambda pair: int(pair[1]) - pair[0])
        ]
        spans = [f"{run[0]}>{run[-1]}" if len(run) > 2 else "- ".join(run) for run in runs]
        groups.append(prefix + "- ".join(spans))
    return textwrap.fill("- ".join([*groups, _stamp(expires)]) + "-", WIDTH).replace(" ", "")
