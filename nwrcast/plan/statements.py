"""The messages of a bulletin that carries no alert level."""

from datetime import datetime, timedelta

from nwrcast.bulletin.model import Bulletin, Product
from nwrcast.offices import Office
from nwrcast.plan.areas import area, coastal_zones, own_zones
from nwrcast.plan.headers import DEMO, dispatched
from nwrcast.plan.message import Kind, Message, Plan, Topic

LIFE = timedelta(hours=1)
TOPICS = {
    Product.INFORMATION: Topic.INFORMATION,
    Product.COMMUNICATIONS_TEST: Topic.COMMUNICATIONS_TEST,
    Product.SPECIAL_WEATHER: Topic.SPECIAL_WEATHER,
}


def plan_statement(bulletin: Bulletin, office: Office, now: datetime) -> Plan:
    # A statement that names no zone is for whichever office asks for it.
    listed = [each for each in bulletin.segments if each.zones]
    shares = [(own_zones(each.zones, office), each.expires, each.text) for each in listed]
    messages = [
        Message(
            office=office.id,
            kind=Kind.STATEMENT,
            topic=TOPICS[bulletin.product],
            test=bulletin.test,
            issued=bulletin.issued,
            effective=now,
            expires=expires if expires and expires > bulletin.issued else bulletin.issued + LIFE,
            area=area(zones, office),
            dispatches=(),
            code=DEMO if bulletin.test else None,
            earthquake=bulletin.earthquake,
            no_threat=bulletin.no_threat,
            text=text,
        )
        for zones, expires, text in shares or [(coastal_zones(office), None, "")]
        if zones and (text or bulletin.product is not Product.SPECIAL_WEATHER)
    ]
    if not messages:
        return Plan(reason=f"The statement names no zone of {office.id}.")
    return Plan(tuple(dispatched(each, office) for each in messages))
