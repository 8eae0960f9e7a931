"""What an office says on its own word, with no bulletin behind it."""

from dataclasses import dataclass
from datetime import datetime

from nwrcast.bulletin.model import Earthquake, Level
from nwrcast.errors import Doubt, NwrcastError
from nwrcast.offices import Office
from nwrcast.phrases import phrase
from nwrcast.plan.areas import area, coastal_zones
from nwrcast.plan.headers import DEMO
from nwrcast.plan.message import Kind, Message, Plan, Topic

EVENT_CODES = {Topic.EVACUATION: "EVI", Topic.WEEKLY_TEST: "RWT"}


@dataclass(frozen=True)
class Notice:
    """A statement that the office makes on its own word, with no bulletin behind it."""

    topic: Topic
    issued: datetime
    expires: datetime
    test: bool = False
    earthquake: Earthquake | None = None
    damage: str = ""
    zones: tuple[str, ...] = ()  # those that a retraction is for; none is the whole coast
    level: Level | None = None  # the one that went out in error, if a retraction names it
    doubts: tuple[Doubt, ...] = ()


def plan_notice(notice: Notice, office: Office, now: datetime, live_codes: bool) -> Plan:
    """The notice's one message. `live_codes` gives a test the real code of an exercise."""
    if notice.topic is Topic.EVACUATION and not office.policy.evacuation:
        raise NwrcastError(phrase("typed.no_evacuation", office=office.id))
    weekly = notice.topic is Topic.WEEKLY_TEST
    # The weekly test is for every receiver, inland too.
    whole = set(office.zones) if weekly else coastal_zones(office)
    message = Message(
        office=office.id,
        kind=Kind.STATEMENT,
        topic=notice.topic,
        test=notice.test or weekly,
        issued=notice.issued,
        effective=now,
        expires=notice.expires,
        area=area(notice.zones or whole, office),
        dispatches=(),
        code=DEMO if notice.test and not live_codes else _event_code(notice.topic, office),
        replaces=notice.level,
        earthquake=notice.earthquake,
        text=notice.damage,
    )
    return Plan((message,))


def _event_code(topic: Topic, office: Office) -> str | None:
    # A retraction under a warning's code would set off every siren again, so it is toned only
    # where the office has agreed with its partners to tone the end of an alert.
    if topic is Topic.RETRACTION and office.policy.cancellation_code != "none":
        return office.policy.cancellation_code
    return EVENT_CODES.get(topic)
