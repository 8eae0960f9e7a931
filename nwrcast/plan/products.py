"""Which products air at all, and what is doubtful about one that gives an office nothing."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime

from nwrcast.bulletin.model import Bulletin, Level, Product
from nwrcast.errors import Doubt
from nwrcast.offices import Office
from nwrcast.phrases import Phrase, phrase
from nwrcast.plan.alerts import Outline, alert_outlines
from nwrcast.plan.areas import area, coded_counties, own_zones, unknown_zones, widening_doubts
from nwrcast.plan.message import Area, Message, Plan
from nwrcast.plan.notices import Notice, plan_notice
from nwrcast.plan.statements import plan_statement, scope_doubts

NEVER_AIRED = {
    Product.INTERNATIONAL: phrase("product.international"),
    Product.SPANISH: phrase("product.spanish"),
    Product.NOT_FOR_AIR: phrase("product.not_for_air"),
}
ON_REQUEST = {
    Product.INFORMATION: phrase("product.information"),
    Product.COMMUNICATIONS_TEST: phrase("product.communications_test"),
}


def outlines(
    source: Bulletin | Notice,
    office: Office,
    heard: Mapping[str, Level],
    now: datetime,
    *,
    statements: bool,
    live_codes: bool,
) -> tuple[list[Outline], Phrase]:
    """An office's messages for a source, and the reason to give if there are none."""
    if isinstance(source, Bulletin):
        if source.product in NEVER_AIRED:
            return [], NEVER_AIRED[source.product]
        if source.product in ON_REQUEST and not statements:
            return [], ON_REQUEST[source.product]
        if source.product is Product.ALERT:
            alerts = alert_outlines(source, office, heard, now, live_codes)
            return alerts, phrase("product.elsewhere", office=office.id)
    planned = _plan_statements(source, office, now, live_codes)
    elsewhere = phrase("product.statement_elsewhere", office=office.id)
    return [Outline(_bare(each)) for each in planned.messages], elsewhere


def statement(outline: Message, source: Bulletin | Notice, office: Office) -> Message:
    """The whole of a statement from its outline, even if the profile has changed since."""
    named = replace(outline, area=area(outline.area.zones, office))
    planned = _plan_statements(source, office, outline.effective, live_codes=False).messages
    alike = [each for each in planned if each.area.zones == outline.area.zones]
    whole = next(iter(alike or planned), named)
    return replace(
        whole, area=named.area, code=named.code, stamp=named.stamp, expires=named.expires
    )


def doubts_of(source: Bulletin | Notice, office: Office) -> list[Doubt]:
    """What is doubtful about a source by itself, whatever came before it."""
    if not isinstance(source, Bulletin):
        return list(source.doubts)
    codes = {
        zone for each in source.segments if each.level or each.cancelled for zone in each.zones
    }
    widened = widening_doubts(coded_counties(codes, office), own_zones(codes, office), office)
    return [*source.doubts, *scope_doubts(source, office), *widened]


def unknown_zones_note(bulletin: Bulletin, office: Office) -> Phrase | None:
    """A note of the alerted zones that may be the office's, but that its profile lacks."""
    alerts = [segment for segment in bulletin.segments if segment.level or segment.cancelled]
    unknown = tuple(unknown_zones((zone for each in alerts for zone in each.zones), office))
    return phrase("product.unknown_zones", office=office.id, zones=unknown) if unknown else None


def doubts_without_messages(bulletin: Bulletin, office: Office) -> list[Doubt]:
    """With something to air a hold would delay it. With nothing, silence may be the mistake."""
    if bulletin.product is not Product.ALERT:
        return []
    doubts = list(bulletin.doubts) if _may_hide_an_alert(bulletin) else []
    if note := unknown_zones_note(bulletin, office):
        doubts.append(Doubt.note(note) if bulletin.test else Doubt.hold(note))
    return doubts


def _may_hide_an_alert(bulletin: Bulletin) -> bool:
    """Whether a hold on a bulletin that names none of our zones could be the reason for that."""
    placed = bulletin.form == "public" and all(each.zones for each in bulletin.segments)
    return not bulletin.test and not placed


def _plan_statements(
    source: Bulletin | Notice, office: Office, now: datetime, live_codes: bool
) -> Plan:
    if isinstance(source, Notice):
        return plan_notice(source, office, now, live_codes)
    return plan_statement(source, office, now)


def _bare(message: Message) -> Message:
    return Message(
        office=message.office,
        kind=message.kind,
        test=message.test,
        issued=message.issued,
        effective=message.effective,
        expires=message.expires,
        area=Area(message.area.zones, (), ()),
        dispatches=(),
        code=message.code,
        topic=message.topic,
        no_threat=message.reassures,
    )
