"""Decide whether a bulletin airs at an office, and gather the doubts about it."""

from dataclasses import replace
from datetime import datetime, timedelta

from nwrcast.bulletin.model import Bulletin, Product
from nwrcast.errors import Doubt
from nwrcast.offices import Office
from nwrcast.plan.alerts import ONE_HOUR, plan_alerts
from nwrcast.plan.areas import unknown_zones
from nwrcast.plan.headers import dispatched
from nwrcast.plan.history import Aired
from nwrcast.plan.message import Message, Plan
from nwrcast.plan.notices import Notice, plan_notice
from nwrcast.plan.statements import plan_statement

CLOCK_ERROR = timedelta(minutes=30)  # the most that we put down to a clock that is wrong
WHEN = "%H:%M %Z on %d %B %Y"
NEVER_AIRED = {
    Product.INTERNATIONAL: "An international product never airs: the domestic one governs.",
    Product.SPANISH: "A Spanish product does not air: both scripts come from its English twin.",
    Product.NOT_FOR_AIR: "The CAP message has nothing in it for the public to hear.",
}
ON_REQUEST = {
    Product.INFORMATION: "An information statement airs only on request (--statement).",
    Product.COMMUNICATIONS_TEST: "A communications test airs only on request (--statement).",
}


def plan(
    source: Bulletin | Notice,
    office: Office,
    aired: Aired | None = None,
    *,
    now: datetime | None = None,
    statements: bool = False,
    live_codes: bool = False,
) -> Plan:
    """Plan an office's messages, as of `now` or else the time of issue.

    With no history of what `aired`, every alert is toned. `statements` asks for what airs only on
    request, and `live_codes` gives a test the real codes of an authorised exercise.
    """
    now, aired = now or source.issued, aired or Aired()
    if isinstance(source, Notice):
        return plan_notice(source, office, now, live_codes)
    if source.product in NEVER_AIRED:
        return Plan(reason=NEVER_AIRED[source.product])
    if source.product in ON_REQUEST and not statements:
        return Plan(reason=ON_REQUEST[source.product])

    if source.product is Product.ALERT:
        result = plan_alerts(source, office, aired, now, live_codes)
    else:
        result = plan_statement(source, office, now)

    doubts = [*source.doubts] if result.messages or _may_hide_an_alert(source) else []
    doubts += result.doubts
    named = [
        zone for each in source.segments if each.level or each.cancelled for zone in each.zones
    ]
    if unknown := unknown_zones(named, office):
        # With something to air, a hold would delay it. With nothing, silence may be the mistake.
        doubt = Doubt.note if result.messages or source.test else Doubt.hold
        doubts.append(
            doubt(
                f"The profile of {office.id} does not know {', '.join(unknown)}, so no county is"
                " alerted for it; `nwrcast offices import` refreshes a profile."
            )
        )
    if result.messages and (late := _untimely(result.messages, now, office)):
        messages = tuple(dispatched(renewed(each, now), office, aired) for each in result.messages)
        return Plan(messages, (*doubts, late))
    return replace(result, doubts=tuple(doubts))


def renewed(message: Message, now: datetime) -> Message:
    """Give an hour to a message that a person sends late, or receivers would discard it."""
    return replace(message, stamp=now, expires=now + ONE_HOUR)


def _untimely(messages: tuple[Message, ...], now: datetime, office: Office) -> Doubt | None:
    issued, expires = messages[0].issued, min(message.expires for message in messages)
    if expires <= now:
        return Doubt.hold(f"The bulletin expired at {expires.astimezone(office.tz):{WHEN}}.")
    if issued > now + CLOCK_ERROR:
        return Doubt.hold(f"The bulletin is dated ahead: {issued.astimezone(office.tz):{WHEN}}.")
    return None


def _may_hide_an_alert(bulletin: Bulletin) -> bool:
    """Whether a hold on a bulletin that names none of our zones could be the reason for that."""
    placed = bulletin.form == "public" and all(each.zones for each in bulletin.segments)
    return bulletin.product is Product.ALERT and not bulletin.test and not placed
