"""The messages of a bulletin that issues, continues or cancels a level: one for each level."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from nwrcast.bulletin.model import Bulletin, Level
from nwrcast.offices import Office
from nwrcast.plan.areas import counties_of, marine_zones, own_zones, same_coast
from nwrcast.plan.headers import DEMO
from nwrcast.plan.message import Area, Kind, Message

HIGHEST_FIRST = sorted(Level, key=lambda level: -level.rank)
ONE_HOUR = timedelta(hours=1)
LONGEST_LIFE = timedelta(hours=6)  # the longest purge time that a SAME header may give


@dataclass(frozen=True)
class Outline:
    """A message's kind, times, code and zones, without the names and facts of its script."""

    message: Message
    also_ends: tuple[str, ...] = ()  # as Queued has it


def zone_levels(bulletin: Bulletin, office: Office) -> dict[str, Level | None]:
    """The level that a bulletin leaves in each of the office's zones that it lists."""
    return {**dict.fromkeys(_ended(bulletin, office)), **_in_effect(bulletin, office)}


def alert_outlines(
    bulletin: Bulletin, office: Office, heard: Mapping[str, Level], now: datetime, live_codes: bool
) -> list[Outline]:
    """The alerts, highest first, and then the cancellations. `heard` is what each zone has had."""
    levels, ended = _in_effect(bulletin, office), _ended(bulletin, office)
    demo = bulletin.test and not live_codes

    # A county is told of a cancellation only when no part of it is left under an alert.
    freed = ended.keys() - levels.keys()
    alerted = counties_of(levels, office)
    freed_land = freed & office.zones.keys()
    unsaid = {zone for zone in freed_land if alerted.issuperset(office.zones[zone])}

    outlines = []
    for level, zones in _by_level(levels, office):
        land = [zone for zone in zones if zone in office.zones]
        had = {zone: _level_heard(zone, heard, office) for zone in land}
        alert = replace(
            _message(Kind(level), zones, bulletin, office, now, demo),
            expires=_expiry(bulletin, land),
            update=set(had.values()) == {level},
            replaces=_level_replaced(level, {ended.get(zone) or had[zone] for zone in land}),
        )
        counties = counties_of(land, office)
        beside = {zone for zone in unsaid if not counties.isdisjoint(office.zones[zone])}
        outlines.append(Outline(alert, tuple(sorted(beside))))
    return outlines + cancellations(bulletin, freed - unsaid, office, now, demo)


def cancellations(
    bulletin: Bulletin, zones: Collection[str], office: Office, now: datetime, demo: bool
) -> list[Outline]:
    """A cancellation for each level that a bulletin ends in some zones, highest first."""
    ended = {zone: level for zone, level in _ended(bulletin, office).items() if zone in zones}
    outlines = []
    for level, own in _by_level(ended, office):
        message = _message(Kind.CANCELLATION, own, bulletin, office, now, demo)
        outlines.append(Outline(replace(message, replaces=level)))
    return outlines


def event_code(kind: Kind, office: Office) -> str | None:
    """The tone table. The regions differ on advisories and cancellations, so the profile says."""
    code = {
        Kind.WARNING: "TSW",
        Kind.WATCH: "TSA",
        Kind.ADVISORY: office.policy.advisory_code,
        Kind.CANCELLATION: office.policy.cancellation_code,
    }[kind]
    return None if code == "none" else code


def _message(
    kind: Kind,
    zones: Collection[str],
    bulletin: Bulletin,
    office: Office,
    now: datetime,
    demo: bool,
) -> Message:
    """A message that lasts an hour, as a cancellation does."""
    return Message(
        office=office.id,
        kind=kind,
        test=bulletin.test,
        issued=bulletin.issued,
        effective=now,
        expires=bulletin.issued + ONE_HOUR,
        area=Area(tuple(sorted(zones)), (), ()),
        dispatches=(),
        code=DEMO if demo else event_code(kind, office),
    )


def _in_effect(bulletin: Bulletin, office: Office) -> dict[str, Level]:
    return _highest(((each.zones, each.level) for each in bulletin.segments), office)


def _ended(bulletin: Bulletin, office: Office) -> dict[str, Level]:
    return _highest(((each.zones, each.cancelled) for each in bulletin.segments), office)


def _highest(
    groups: Iterable[tuple[tuple[str, ...], Level | None]], office: Office
) -> dict[str, Level]:
    """The highest level that any group of UGC codes gives to each of the office's zones."""
    levels: dict[str, Level] = {}
    for codes, level in groups:
        if level:
            for zone in own_zones(codes, office) | marine_zones(codes, office):
                if zone not in levels or levels[zone].rank < level.rank:
                    levels[zone] = level
    return levels


def _by_level(levels: Mapping[str, Level], office: Office) -> list[tuple[Level, list[str]]]:
    """The zones of each level that has some land, highest first."""
    groups = []
    for level in HIGHEST_FIRST:
        zones = [zone for zone, each in levels.items() if each is level]
        if counties_of(zones, office):
            groups.append((level, zones))
    return groups


def _level_heard(zone: str, heard: Mapping[str, Level], office: Office) -> Level | None:
    """What a zone's coast was last told, under the zone's own number or an older or newer one."""
    if zone in heard:
        return heard[zone]
    return next((level for old, level in heard.items() if same_coast(zone, [old], office)), None)


def _level_replaced(level: Level, before: set[Level | None]) -> Level | None:
    """The level that the script says has changed to this one.

    A downgrade is told if any of the area had a higher level, and an upgrade only if all of it had
    the same lower one.
    """
    for other in HIGHEST_FIRST:
        downgraded = other.rank > level.rank and other in before
        upgraded = other.rank < level.rank and before == {other}
        if downgraded or upgraded:
            return other
    return None


def _expiry(bulletin: Bulletin, zones: Collection[str]) -> datetime:
    """The UGC expiry of the zones' segment, or an hour's life where that is missing or absurd."""
    own = [each for each in bulletin.segments if each.level and set(zones) & set(each.zones)]
    times = [each.expires for each in own or bulletin.segments if each.expires]
    sound = [time for time in times if time > bulletin.issued]
    return min(max(sound, default=bulletin.issued + ONE_HOUR), bulletin.issued + LONGEST_LIFE)
