"""The messages for a bulletin that issues, continues or cancels a level."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import datetime, timedelta

from nwrcast.bulletin.model import Bulletin, Level
from nwrcast.errors import Doubt
from nwrcast.offices import Office
from nwrcast.plan import sites
from nwrcast.plan.areas import (
    area,
    counties_of,
    coverage_doubts,
    marine_zones,
    own_zones,
    same_coast,
)
from nwrcast.plan.headers import DEMO, dispatched
from nwrcast.plan.history import Aired
from nwrcast.plan.message import Area, InEffect, Kind, Message, Plan

HIGHEST_FIRST = sorted(Level, key=lambda level: -level.rank)
ONE_HOUR = timedelta(hours=1)
LONGEST_LIFE = timedelta(hours=6)


def plan_alerts(
    bulletin: Bulletin, office: Office, aired: Aired, now: datetime, live_codes: bool
) -> Plan:
    levels = _by_zone(((each.zones, each.level) for each in bulletin.segments), office)
    ended = _by_zone(((each.zones, each.cancelled) for each in bulletin.segments), office)
    if not counties_of({*levels, *ended}, office):
        return Plan(reason=f"The bulletin puts no zone of {office.id} under an alert.")

    # Silence about a zone does not cancel its alert, and nor does a typed cancellation of another
    # level, whose area is the whole coast unless the forecaster narrows it.
    unmentioned = {
        zone: level
        for zone, level in (aired.levels | aired.unaired).items()
        if counties_of([zone], office)
        if not same_coast(zone, {*levels, *ended}, office)
        or (bulletin.form == "typed" and level and ended.get(zone, level) is not level)
    }
    kept = {zone: level for zone, level in unmentioned.items() if level}
    ended = {zone: level for zone, level in ended.items() if zone not in kept}
    levels |= kept
    ended |= {zone: aired.levels[zone] for zone in unmentioned.keys() - kept & aired.levels.keys()}
    alerts = [InEffect(*each) for each in _areas(levels, {*levels, *ended}, office)]

    # A county is told of a cancellation only when no part of it is left under an alert.
    alerted = {county for alert in alerts for county in alert.area.counties}
    free = {
        zone: level
        for zone, level in ended.items()
        if zone not in levels and (zone not in office.zones or set(office.zones[zone]) - alerted)
    }

    def message(kind: Kind, where: Area, expires: datetime) -> Message:
        bare = Message(
            office=office.id,
            kind=kind,
            test=bulletin.test,
            issued=bulletin.issued,
            effective=now,
            expires=expires,
            area=where,
            dispatches=(),
            code=DEMO if bulletin.test and not live_codes else _event_code(kind, office),
            remaining=tuple(alert for alert in alerts if alert.level.value != kind.value),
        )
        return sites.with_facts(bare, bulletin, office)

    messages = []
    for alert in alerts:
        zones = [zone for zone in alert.area.zones if zone in office.zones]
        heard = [_level_heard(zone, aired, office) for zone in zones]
        before = {ended.get(zone) or was for zone, was in zip(zones, heard, strict=True)}
        messages.append(
            replace(
                message(Kind(alert.level), alert.area, _expiry(bulletin, zones)),
                update=set(heard) == {alert.level},
                replaces=_replaced(alert.level, before),
            )
        )
    for level, where in _areas(free, levels, office):
        where = replace(where, counties=tuple(c for c in where.counties if c not in alerted))
        cancellation = message(Kind.CANCELLATION, where, bulletin.issued + ONE_HOUR)
        messages.append(replace(cancellation, replaces=level))

    doubts = coverage_doubts(alerted, office)
    for level, where in _areas(kept, (), office):
        names = ", ".join(name.en for name in where.names)
        text = f"The bulletin does not mention the {level} for {names}, which stays on."
        doubts.append(Doubt.note(text))
    return Plan(tuple(dispatched(each, office, aired) for each in messages), tuple(doubts))


def _event_code(kind: Kind, office: Office) -> str | None:
    code = {
        Kind.WARNING: "TSW",
        Kind.WATCH: "TSA",
        Kind.ADVISORY: office.policy.advisory_code,
        Kind.CANCELLATION: office.policy.cancellation_code,
    }[kind]
    return None if code == "none" else code


def _by_zone(
    groups: Iterable[tuple[tuple[str, ...], Level | None]], office: Office
) -> dict[str, Level]:
    """The highest level that any group of UGC codes gives to each of the office's zones."""
    levels: dict[str, Level] = {}
    for codes, level in groups:
        for zone in own_zones(codes, office) | marine_zones(codes, office):
            if level and (zone not in levels or levels[zone].rank < level.rank):
                levels[zone] = level
    return levels


def _areas(
    levels: dict[str, Level], mentioned: Collection[str], office: Office
) -> list[tuple[Level, Area]]:
    """Each level that has some land, highest first."""
    areas = []
    for level in HIGHEST_FIRST:
        zones = {zone for zone, each in levels.items() if each is level}
        if counties_of(zones, office):
            areas.append((level, area(zones, office, set(mentioned) - zones)))
    return areas


def _level_heard(zone: str, aired: Aired, office: Office) -> Level | None:
    near = (level for other, level in aired.levels.items() if same_coast(zone, [other], office))
    return aired.levels.get(zone) or next(near, None)


def _replaced(level: Level, before: set[Level | None]) -> Level | None:
    """A higher level that any of the area had, or a lower one that all of it had."""
    for other in HIGHEST_FIRST:
        if other in before and (other.rank > level.rank or before == {other} != {level}):
            return other
    return None


def _expiry(bulletin: Bulletin, zones: Collection[str]) -> datetime:
    """The UGC expiry of the zones' segment, or an hour's life where that is missing or absurd."""
    own = [each for each in bulletin.segments if each.level and set(zones) & set(each.zones)]
    times = [each.expires for each in own or bulletin.segments if each.expires]
    sound = [time for time in times if time > bulletin.issued]
    return min(max(sound, default=bulletin.issued + ONE_HOUR), bulletin.issued + LONGEST_LIFE)
