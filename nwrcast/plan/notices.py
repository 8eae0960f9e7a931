"""What an office says on its own word, with no bulletin behind it."""

from dataclasses import dataclass
from datetime import datetime

from nwrcast.bulletin.model import Earthquake
from nwrcast.errors import NwrcastError
from nwrcast.offices import Office
from nwrcast.plan.areas import area, coastal_zones
from nwrcast.plan.headers import DEMO, dispatched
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


def plan_notice(notice: Notice, office: Office, now: datetime, live_codes: bool) -> Plan:
    if notice.topic is Topic.EVACUATION and not office.policy.evacuation:
        raise NwrcastError(
            f"{office.id} does not send evacuation messages: its profile would need"
            " policy.evacuation = true, agreed with local emergency managers."
        )
    weekly = notice.topic is Topic.WEEKLY_TEST
    message = Message(
        office=office.id,
        kind=Kind.STATEMENT,
        topic=notice.topic,
        test=notice.test or weekly,
        issued=notice.issued,
        effective=now,
        expires=notice.expires,
        area=area(set(office.zones) if weekly else coastal_zones(office), office),
        dispatches=(),
        code=DEMO if notice.test and not live_codes else EVENT_CODES.get(notice.topic),
        earthquake=notice.earthquake,
        text=notice.damage,
    )
    return Plan((dispatched(message, office),))
