"""The messages of a bulletin that carries no alert level."""

from datetime import datetime, timedelta

from nwrcast.bulletin.model import Bulletin, Product, Segment
from nwrcast.errors import Doubt
from nwrcast.offices import Office
from nwrcast.phrases import phrase
from nwrcast.plan import sites
from nwrcast.plan.areas import area, coastal_zones, own_zones
from nwrcast.plan.headers import DEMO
from nwrcast.plan.message import Kind, Message, Plan, Topic

LIFE = timedelta(hours=1)
TOPICS = {
    Product.INFORMATION: Topic.INFORMATION,
    Product.COMMUNICATIONS_TEST: Topic.COMMUNICATIONS_TEST,
    Product.SPECIAL_WEATHER: Topic.SPECIAL_WEATHER,
}


def plan_statement(bulletin: Bulletin, office: Office, now: datetime) -> Plan:
    """A message for each segment that has zones of the office, within the statement's scope."""
    messages = []
    # A statement that lists no zones is for the whole coast of any office in its scope.
    for segment in [each for each in bulletin.segments if each.zones] or [Segment(())]:
        zones = own_zones(segment.zones, office) if segment.zones else coastal_zones(office)
        zones = _in_scope(zones, bulletin, office)
        if zones and (segment.text or bulletin.product is not Product.SPECIAL_WEATHER):
            messages.append(_message(bulletin, segment, zones, office, now))
    return Plan(tuple(messages))


def scope_doubts(bulletin: Bulletin, office: Office) -> list[Doubt]:
    """A statement that names no coast must not clear ours unread."""
    unknown = bulletin.statement and not bulletin.statement.scope
    return [Doubt.hold(phrase("statement.scope_unknown", office=office.id))] if unknown else []


def _in_scope(zones: set[str], bulletin: Bulletin, office: Office) -> set[str]:
    """No threat to one coast says nothing of another, which may be another center's to warn."""
    if not (bulletin.statement and bulletin.statement.scope):
        return zones
    scope = bulletin.statement.scope
    # A whole state takes in its inland zones too, which a statement may list.
    states = {code[:2] for code in scope if code.endswith("ALL")}
    named = own_zones(scope, office)
    return {zone for zone in zones if zone[:2] in states or zone in named}


def _message(
    bulletin: Bulletin, segment: Segment, zones: set[str], office: Office, now: datetime
) -> Message:
    expires = segment.expires
    bare = Message(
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
        no_threat=bulletin.no_threat,
        text=segment.text,
    )
    return sites.with_facts(bare, bulletin, office)
