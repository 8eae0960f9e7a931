"""A bulletin or a notice from facts that a forecaster types, for word that came by telephone."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta

from nwrcast.bulletin.model import Arrival, Bulletin, Earthquake, Level, Product, Segment
from nwrcast.errors import NwrcastError
from nwrcast.offices import Office
from nwrcast.offices.places import place_key
from nwrcast.plan.areas import coastal_zones
from nwrcast.plan.message import Topic
from nwrcast.plan.notices import Notice

NOTICES = (
    Topic.STRONG_EARTHQUAKE,
    Topic.LIGHT_EARTHQUAKE,
    Topic.EVACUATION,
    Topic.NO_THREAT,
    Topic.WEEKLY_TEST,
)
KINDS = ("warning", "advisory", "watch", "cancellation", *map(str, NOTICES))
LONGEST_TEXT = 300
CLOCK = re.compile(r"(\d{1,2}):?(\d\d)? ?(?:([ap])\.? ?m\.?)?", re.IGNORECASE)


@dataclass(frozen=True)
class Facts:
    """As typed. A time is on the office's clock ("5:24 PM", "17:24") or in ISO 8601."""

    kind: str
    level: str = ""  # the level that a cancellation ends
    areas: tuple[str, ...] = ()  # parts of the coast, counties or zones; by default the whole coast
    issued: str = ""
    minutes: int = 60
    magnitude: float | None = None
    location: str = ""
    origin: str = ""
    arrivals: tuple[str, ...] = ()  # "Mayagüez=5:24 PM", or a time alone for the first anywhere
    damage: str = ""
    test: bool = False


def compose(facts: Facts, office: Office, now: datetime) -> Bulletin | Notice:
    _check(facts)
    issued = _time(facts.issued, now, office) or now.replace(second=0, microsecond=0)
    expires = issued + timedelta(minutes=facts.minutes)
    origin = _time(facts.origin, issued - timedelta(hours=11), office)
    if origin and origin > issued:
        raise NwrcastError(f"The earthquake's time, {facts.origin}, is after the time of issue.")
    quake = Earthquake(facts.magnitude, origin, " ".join(facts.location.split()) or None)
    earthquake = quake if quake != Earthquake() else None
    if facts.kind in NOTICES:
        return Notice(Topic(facts.kind), issued, expires, facts.test, earthquake, facts.damage)

    zones = {zone for name in facts.areas for zone in _zones(name, office)}
    cancels = facts.kind == "cancellation"
    segment = Segment(
        zones=tuple(sorted(zones or coastal_zones(office))),
        level=None if cancels else Level(facts.kind),
        cancelled=Level(facts.level) if cancels else None,
        expires=expires,
    )
    return Bulletin(
        awips_id=None,
        product=Product.ALERT,
        issued=issued,
        test=facts.test,
        form="typed",
        earthquake=earthquake,
        segments=(segment,),
        arrivals=tuple(_arrival(text, origin, issued, office) for text in facts.arrivals),
    )


def _check(facts: Facts) -> None:
    if facts.kind not in KINDS:
        raise NwrcastError(f"{facts.kind!r} is not a kind of message; choose {', '.join(KINDS)}.")
    if facts.kind == "cancellation" and facts.level not in list(Level):
        raise NwrcastError(
            "A cancellation needs the level that it ends: warning, advisory or watch."
        )
    if facts.kind in NOTICES and (facts.areas or facts.arrivals or facts.magnitude is not None):
        raise NwrcastError(f"A {facts.kind} message takes no area, arrival time or magnitude.")
    if facts.damage and facts.kind not in (Topic.STRONG_EARTHQUAKE, Topic.EVACUATION):
        raise NwrcastError("Only a strong-earthquake or evacuation message reports damage.")
    if facts.magnitude is not None and not 1 <= facts.magnitude <= 10:
        raise NwrcastError(f"A magnitude runs from 1 to 10, so {facts.magnitude:g} cannot be one.")
    if not 15 <= facts.minutes <= 360:
        raise NwrcastError(f"A message lasts from 15 to 360 minutes, not {facts.minutes}.")
    if max(map(len, (facts.location, facts.damage, *facts.arrivals))) > LONGEST_TEXT:
        raise NwrcastError(f"A typed fact is limited to {LONGEST_TEXT} characters.")


def _time(text: str, near: datetime, office: Office) -> datetime | None:
    """Read a time. One with no date falls within twelve hours of `near`."""
    if not (text := text.strip()):
        return None
    try:
        if not (clock := CLOCK.fullmatch(text)):
            when = datetime.fromisoformat(text)
            if len(text) <= len("2026-01-31") or not 2000 <= when.year < 2100:
                raise ValueError
            return when if when.tzinfo else when.replace(tzinfo=office.tz)
        hour, half = int(clock[1]), clock[3]
        if not (1 <= hour <= 12 if half else clock[2]):
            raise ValueError
        if half:
            hour = hour % 12 + (12 if half in "pP" else 0)
        elif len(clock[1]) == 1:
            raise NwrcastError(
                f"{text} could be morning or evening: add AM or PM, or write 0{text}."
            )
        today = near.astimezone(office.tz).replace(
            hour=hour, minute=int(clock[2] or 0), second=0, microsecond=0
        )
    except ValueError:
        raise NwrcastError(
            f"{text!r} is not a time; write 5:24 PM, 17:24 or 2026-03-19T17:24-04:00."
        ) from None
    return min((today + timedelta(days) for days in (-1, 0, 1)), key=lambda day: abs(day - near))


def _zones(name: str, office: Office) -> set[str]:
    """The coastal zones of a zone code, a part of the coast or a county."""
    wanted = _key(name)
    parts = [part for part in office.parts if wanted in (_key(part.name.en), _key(part.name.es))]
    counties = {code for code, own in office.counties.items() if wanted in (code, _key(own))}
    zones = {zone for part in parts for zone in part.zones} or {
        zone
        for zone in coastal_zones(office)
        if _key(zone) == wanted or not counties.isdisjoint(office.zones[zone])
    }
    if not zones:
        known = "; ".join(part.name.en for part in office.parts)
        raise NwrcastError(f"{office.id} has no coast called {name!r}; its parts are: {known}.")
    # A retired zone may span several parts, and would bring the others in.
    return {z for z in zones if sum(z in part.zones for part in office.parts) == 1} or zones


def _key(name: str) -> str:
    """A name as it may be typed in haste, with no article, accents, capitals or full stops."""
    return place_key(re.sub(r"^\s*(the|el|la|las|los)\s+", "", name, flags=re.IGNORECASE))


def _arrival(text: str, origin: datetime | None, issued: datetime, office: Office) -> Arrival:
    place, _, clock = (part.strip() for part in text.rpartition("="))
    time = _time(clock, (origin or issued - timedelta(hours=3)) + timedelta(hours=12), office)
    if time is None:
        raise NwrcastError(f"The arrival {text!r} has no time; write it as Place=5:24 PM.")
    return Arrival(place or office.coast.en, time, whole_area=not place)
