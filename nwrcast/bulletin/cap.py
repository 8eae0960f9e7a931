"""Common Alerting Protocol messages, as the warning centres and NWS's own feed write them."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Self
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from nwrcast.bulletin import (
    area,
    coast,
    earthquake,
    headlines,
    masthead,
    places,
    segments,
    statement,
    ugc,
    vtec,
    waves,
    wording,
)
from nwrcast.bulletin.model import Arrival, Bulletin, Earthquake, Observation, Product, Segment
from nwrcast.bulletin.text import Text, pattern, quote
from nwrcast.errors import Doubt, NwrcastError, holds

_ZONE = pattern(r"[A-Z]{2}[CZ](?:\d{3}|ALL)")
_PRODUCT_CODE = pattern(r"\b[WS]E[A-Z]{2}\d\d\b")
_MAGNITUDE = pattern(r"\d(?:\.\d\d?)?")
_FEET = pattern(r"(?<![\d.])(\d{1,3}(?:\.\d{1,3})?) ?FT")
_SITE = pattern(r'"([^"\d]{1,80})";([^;]{1,40})')


@dataclass(frozen=True)
class _Info:
    """An `info` block. Names are in lower case, since feeds differ in that."""

    fields: dict[str, str]
    values: dict[str, list[str]]  # its parameters, geocodes and area descriptions

    @classmethod
    def of(cls, info: Element) -> Self:
        values = defaultdict(list)
        for element in info.iter():
            if _name(element) in ("parameter", "geocode"):
                pair = _fields(element)
                values[pair.get("valuename", "").lower()].append(pair.get("value", ""))
            elif _name(element) == "areadesc":
                values["areadesc"].append(element.text or "")
        return cls(_fields(info), values)

    def field(self, *names: str) -> Text:
        return Text.of("\n\n".join(self.fields.get(name, "") for name in names))

    def value(self, *names: str) -> Text:
        return Text.of("\n".join(value for name in names for value in self.values.get(name, ())))

    @property
    def prose(self) -> Text:
        return self.field("event", "headline", "description", "instruction")


def read(raw: str) -> Bulletin:
    root = _document(raw)
    alert, doubts = _fields(root), list[Doubt]()
    issued = _time(alert.get("sent", ""))
    if not issued:
        raise NwrcastError("The CAP message has no readable time in <sent>.")
    infos = [_Info.of(element) for element in root if _name(element) == "info"]
    events = [info.field("event").words for info in infos]
    special = "SPECIAL WEATHER STATEMENT" in events
    if not special and not any("TSUNAMI" in event for event in events):
        about = f" ({quote(events[0].title())})" if events else ""
        raise NwrcastError(f"The CAP message{about} is not about a tsunami.")
    english = [info for info in infos if not info.field("language").words.startswith("ES")]
    infos = english or infos
    first = infos[0]
    awips_id = first.value("awipsidentifier").words or None
    named = _PRODUCT_CODE.search(
        " ".join([*first.values, first.fields.get("web", ""), alert.get("code", "")]).upper()
    )
    code = awips_id or masthead.AWIPS_IDS.get(named[0] if named else "", "TSU")
    home = coast.home(code)
    prose = " ".join(info.prose.words for info in infos)
    codes = " ".join(info.value("vtec", "nwsvtec").words for info in infos)

    found: list[Segment] = []
    if not english or masthead.is_spanish(code):
        product = Product.SPANISH
        doubts.append(masthead.spanish_note(code))
    elif masthead.is_international(code):
        product = Product.INTERNATIONAL
    else:
        withdrawn = alert.get("msgtype", "").upper() == "CANCEL"
        each = (_segment(info, issued, home, special, withdrawn, doubts) for info in infos)
        found = [segment for segment in each if segment]
        # NWS's feed sends each VTEC line of a downgrade as a message of its own.
        if any(segment.cancelled and not segment.level for segment in found):
            doubts += map(Doubt.hold, segments.uncarried(prose, found))
        if special:
            product = Product.SPECIAL_WEATHER
        elif holds(doubts) or any(segment.level or segment.cancelled for segment in found):
            product = Product.ALERT
        else:
            product = Product.INFORMATION
    if "status" not in alert:
        doubts.append(Doubt.hold("The CAP message has no status, so it may be a test."))

    quake = None if special else _earthquake(first, issued, doubts)
    arrivals, observations = [], []
    for info in () if special else infos:
        forecast, observed = waves.read(info.field("description"), issued, home, doubts)
        arrivals += forecast + _arrivals(info)
        observations += observed + _observations(info, issued)
    arrivals = list(waves.plausible(arrivals, quake, issued, doubts))
    return Bulletin(
        awips_id=awips_id,
        product=product,
        issued=issued,
        test=alert.get("status", "Actual").upper() != "ACTUAL"
        or vtec.marks_a_test(f"{codes} {prose}")
        or bool(wording.sign_of_a_test(f"{prose} {Text.of(alert.get('note', '')).words}")),
        form="cap",
        wmo_heading=first.value("wmoidentifier").words or None,
        events=vtec.events(codes),
        earthquake=quake,
        segments=tuple(found),
        arrivals=tuple(arrivals),
        observations=tuple(dict.fromkeys(observations)),
        no_threat=product is Product.INFORMATION and wording.rules_out_danger(prose),
        doubts=tuple(dict.fromkeys(doubts)),
        text=raw,
    )


def _segment(
    info: _Info,
    issued: datetime,
    home: str | None,
    special: bool,
    withdrawn: bool,
    doubts: list[Doubt],
) -> Segment | None:
    groups = ugc.groups(info.value("nwsugc").words)
    listed = [zone for group in groups for zone in group.zones]
    zones = tuple(dict.fromkeys(listed + _ZONE.findall(info.value("ugc").words)))
    expires = groups[0].expires(issued, doubts) if groups else None
    stated = _time(info.fields.get("expires", ""))
    if not expires and stated and stated > issued:  # some expire before they were sent
        expires = stated
    if special:
        prose = statement.paragraphs(info.field("description", "instruction"))
        return Segment(zones, expires=expires, text=prose)

    event, headline = info.field("event").words, info.field("headline").words
    codes = vtec.strings(info.value("vtec", "nwsvtec").words)
    # NWS's feed heads even a cancellation "Tsunami Warning issued ...".
    claims = headlines.claims(headline.replace(" ISSUED ", " "))
    if not codes:
        claims = claims or headlines.claims(f"{event} IN EFFECT")
        if withdrawn or "CANCEL" in event:
            claims = [replace(claim, ended=True) for claim in claims]
    level, cancelled = segments.outcome(codes, claims, issued, doubts)
    told = [] if codes else headlines.claims(info.field("description").words)
    if {claim.ended for claim in told if claim.level == level} == {True}:
        doubts.append(
            Doubt.hold(f"The CAP event is a tsunami {level}, but its description cancels it.")
        )
    if not (level or cancelled):
        if "INFORMATION" not in event + headline:
            doubts.append(Doubt.hold(f"The CAP event {quote(event)} names no alert level."))
        return Segment(zones, expires=expires) if zones else None
    if not zones:
        # A cancellation's area is the epicentre, whose description has a distance in it.
        described = info.value("areadesc").words
        stretch = headline if described[:1].isdigit() or not described else described
        zones = area.zones_of([stretch, (home or "").upper()], doubts)
    return Segment(zones, level, cancelled, expires, vtec=tuple(codes))


def _earthquake(info: _Info, issued: datetime, doubts: list[Doubt]) -> Earthquake | None:
    magnitude = _MAGNITUDE.fullmatch(info.value("eventpreliminarymagnitude").words)
    if not magnitude:
        return earthquake.read(info.field("description"), issued, doubts)
    origin = _time(info.value("eventorigintime").words)
    location = str(info.value("eventlocationname"))[:200] or None
    return earthquake.checked(
        float(magnitude[0]), [origin] if origin else [], location, issued, doubts
    )


def _sites(info: _Info, name: str) -> dict[tuple[str, str | None], str]:
    """Parameters of the form `"Sitka, Alaska";value;...`, by place and region."""
    matches = filter(None, map(_SITE.match, info.values.get(name, ())))
    sites = {places.split(match[1]): match[2].upper() for match in matches}
    return {site: value for site, value in sites.items() if site[0]}


def _arrivals(info: _Info) -> list[Arrival]:
    return [
        Arrival(place, time, region)
        for (place, region), value in _sites(info, "predictedarrivaltime").items()
        if (time := _time(value))
    ]


def _observations(info: _Info, issued: datetime) -> list[Observation]:
    found, seen = [], _sites(info, "observedarrivaltime")
    for (place, region), value in _sites(info, "observedwaveheight").items():
        time, feet = _time(seen.get((place, region), "")), _FEET.search(value)
        if feet and (not time or abs(time - issued) < timedelta(days=4)):
            found.append(Observation(place, float(feet[1]), region, time))
    return found


def _document(raw: str) -> Element:
    try:
        return fromstring(raw, forbid_dtd=True)
    except DefusedXmlException as error:
        raise NwrcastError("The XML has a DOCTYPE, which CAP never has and is unsafe.") from error
    except ParseError as error:
        raise NwrcastError(f"The CAP message is cut off or damaged ({error}).") from error


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2].lower()


def _fields(parent: Element) -> dict[str, str]:
    return {_name(child): (child.text or "").strip() for child in parent}


def _time(value: str) -> datetime | None:
    try:
        time = datetime.fromisoformat(value.upper())
    except ValueError:
        return None
    return time if time.tzinfo and 1900 <= time.year < 2100 else None
