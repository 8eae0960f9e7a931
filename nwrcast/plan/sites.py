"""Which of a bulletin's facts belong to a message: those of the tsunami, and of its own area."""

from collections.abc import Collection
from dataclasses import replace
from typing import TypeVar

from nwrcast.bulletin.model import Arrival, Bulletin, Forecast, Limits, Observation, Segment
from nwrcast.offices import Office
from nwrcast.plan.areas import own_zones, same_coast
from nwrcast.plan.message import Kind, Message

Reading = TypeVar("Reading", Arrival, Forecast, Observation)


def with_facts(message: Message, bulletin: Bulletin, office: Office) -> Message:
    """The message with what its bulletin says of the tsunami and of the message's own area."""
    zones = [zone for zone in message.area.zones if zone in office.zones]
    segments = _segments(message, bulletin, office)
    actions = {line.action for each in segments for line in each.vtec if not line.ended}
    looks_ahead = message.kind is not Kind.CANCELLATION
    return replace(
        message,
        earthquake=bulletin.earthquake,
        arrivals=arrivals(bulletin, zones, office) if looks_ahead else (),
        forecasts=forecasts(bulletin, zones, office) if looks_ahead else (),
        observations=observations(bulletin, message.area.zones, office),
        continued=actions == {"CON"} if actions else message.level in bulletin.continues,
        tests_communications=bulletin.tests_communications,
        typed=bulletin.form == "typed",
        limits=_joined([limits for each in segments for limits in each.limits]),
        evidence=bulletin.evidence,
        imminent=bulletin.imminent,
        actions=bulletin.actions,
        statement=bulletin.statement,
    )


def _segments(message: Message, bulletin: Bulletin, office: Office) -> list[Segment]:
    """Those that give the message's area its level, or leave it with none."""
    return [
        segment
        for segment in bulletin.segments
        if segment.level is message.level
        and not own_zones(segment.zones, office).isdisjoint(message.area.zones)
    ]


def _joined(stretches: list[Limits]) -> tuple[Limits, ...]:
    """Stretches that meet are one, since the point where they meet limits nothing."""
    joined: list[Limits] = []
    for stretch in stretches:
        if any(stretch.start.place == other.start.place for other in joined):
            continue  # a bulletin may give one stretch twice, in different words
        for other in list(joined):
            if other.end.place == stretch.start.place:
                stretch = Limits(other.start, stretch.end)
            elif stretch.end.place == other.start.place:
                stretch = Limits(stretch.start, other.end)
            else:
                continue
            joined.remove(other)
        joined.append(stretch)
    return tuple(joined)


def forecasts(bulletin: Bulletin, zones: Collection[str], office: Office) -> tuple[Forecast, ...]:
    """Those for the zones, or for the whole area."""
    found = (
        each if each.whole_area else _local(each, zones, office) for each in bulletin.forecasts
    )
    return tuple(dict.fromkeys(filter(None, found)))


def arrivals(bulletin: Bulletin, zones: Collection[str], office: Office) -> tuple[Arrival, ...]:
    """Those in the zones, earliest first."""
    found: dict[tuple[str, bool], Arrival] = {}
    for arrival in sorted(bulletin.arrivals, key=lambda each: (each.time, not each.whole_area)):
        # A forecaster may type any place, and means it to be heard.
        wanted = arrival.whole_area or bulletin.form == "typed"
        if local := _local(arrival, zones, office) or (arrival if wanted else None):
            found.setdefault((local.place, local.whole_area), local)
    return tuple(found.values())


def observations(
    bulletin: Bulletin, zones: Collection[str], office: Office
) -> tuple[Observation, ...]:
    """Those in the zones, highest first, and then the others in the same order."""
    near: dict[str, Observation] = {}
    far: dict[str, Observation] = {}
    for seen in sorted(bulletin.observations, key=lambda each: -each.feet):
        if seen.feet <= 0:
            break
        if local := _local(seen, zones, office):
            near.setdefault(local.place, local)
        else:
            far.setdefault(seen.place, seen)
    return (*near.values(), *far.values())


def _local(reading: Reading, zones: Collection[str], office: Office) -> Reading | None:
    """The reading with the profile's spelling of its place, if that place is in the zones."""
    if site := office.site(reading.place, reading.region):
        inside = same_coast(site.zone, zones, office)
        return replace(reading, place=site.name, region=site.region) if inside else None
    return reading if office.has_region(reading.region) else None
