"""Which of a bulletin's arrival times and observed heights a message tells."""

from collections.abc import Collection
from dataclasses import replace
from typing import TypeVar

from nwrcast.bulletin.model import Arrival, Bulletin, Observation
from nwrcast.offices import Office
from nwrcast.plan.areas import same_coast
from nwrcast.plan.message import Message

Reading = TypeVar("Reading", Arrival, Observation)


def with_facts(message: Message, bulletin: Bulletin, office: Office) -> Message:
    """The message with what its bulletin says of the tsunami and of the message's own area."""
    zones = [zone for zone in message.area.zones if zone in office.zones]
    return replace(
        message,
        earthquake=bulletin.earthquake,
        arrivals=arrivals(bulletin, zones, office) if message.level else (),
        observations=observations(bulletin, message.area.zones, office),
    )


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
