"""Which of an office's message one transmitter tells: its own coast, towns and heights."""

from dataclasses import replace

from nwrcast.bulletin.model import (
    Actions,
    Arrival,
    Breakpoint,
    Evidence,
    Forecast,
    Level,
    Limits,
    Observation,
)
from nwrcast.offices import Office, Site
from nwrcast.plan.areas import counties_of, same_coast
from nwrcast.plan.coast import Coast, coast_of
from nwrcast.plan.message import InEffect, Message, Topic

MOST_ARRIVALS = 4  # the directive's scripts have four blanks
MOST_HEIGHTS = 3
# The centers count a wave as harmless below this, so telling one invites people back to the shore.
TINY_FEET = 1.0
NEAR_MILES = 50  # a limit this close to one of a transmitter's towns falls on its coast
# By state code. The Puerto Rico Seismic Network teaches "un cuarto piso o más alto".
TAUGHT_FLOORS = {"72": 4}


def localized(message: Message, office: Office, transmitter: str | None) -> Message:
    """The message as a transmitter tells it. With none, as the office tells it to all.

    Its first arrival is the listener's own, and the rest follow in order of time.
    """
    if message.test and message.tests_communications:
        return replace(message, topic=Topic.COMMUNICATIONS_TEST)  # nobody is told to leave
    coast = coast_of(office, transmitter)
    has_come = any(coast.holds(seen.place, seen.region) for seen in message.observations)
    evidence = message.evidence or (Evidence.CONFIRMED if message.observations else None)
    local = replace(
        message,
        limits=_limits(message, coast),
        arrivals=_arrivals(message, coast),
        forecasts=_forecasts(message, coast),
        observations=_observations(message, coast),
        evidence=Evidence.ARRIVED if has_come else evidence,
        actions=_actions(message, coast),
    )
    if transmitter in office.transmitters and (area := coast.share(message.area)):
        return replace(local, area=area, remaining=_remaining(message, coast))
    return local


def _actions(message: Message, coast: Coast) -> Actions:
    """The bulletin's figures, and else the floor that all of this coast has been taught."""
    states = {county[1:3] for county in coast.served}
    if message.actions.floor or len(states) != 1:
        return message.actions
    return replace(message.actions, floor=TAUGHT_FLOORS.get(states.pop()))


def _remaining(message: Message, coast: Coast) -> tuple[InEffect, ...]:
    """The other alerts on this coast. What reassures names them all, so that it is no all-clear."""
    told = []
    for alert in message.remaining:
        if area := coast.share(alert.area):
            told.append(InEffect(alert.level, area))
        elif message.reassures:
            told.append(alert)
    return tuple(told)


def _limits(message: Message, coast: Coast) -> tuple[Limits, ...]:
    """The stretches with an end on this coast. A far end needs no distance from a town."""

    def falls_here(end: Breakpoint) -> bool:
        office = coast.office
        beyond = [
            zone
            for zone in end.zones
            if zone in office.zones and not same_coast(zone, message.area.zones, office)
        ]
        if not coast.counties.isdisjoint(counties_of(beyond, office)):
            return True
        is_near_town = end.miles is not None and end.miles <= NEAR_MILES
        return bool(is_near_town and end.town and coast.holds(end.town, end.region))

    def told(end: Breakpoint) -> Breakpoint:
        return end if falls_here(end) else Breakpoint(end.place, end.region)

    return tuple(
        Limits(told(each.start), told(each.end))
        for each in message.limits
        if falls_here(each.start) or falls_here(each.end)
    )


def _arrivals(message: Message, coast: Coast) -> tuple[Arrival, ...]:
    by_time = sorted(message.arrivals, key=lambda each: (each.time, each.whole_area))
    named = [each for each in by_time if not each.whole_area]
    anywhere = [each for each in by_time if each.whole_area][:1]
    here = _towns_first([each for each in named if coast.holds(each.place, each.region)], coast)
    if not here and not message.typed:
        # With no time of its own, a coast hears the office's few, and takes none for its own.
        return tuple(anywhere or _towns_first(named, coast)[:MOST_ARRIVALS])

    own = _own_arrival(here, coast) if here else None
    # A forecaster may type any place, and means it to be heard.
    told = named if message.typed or own is None else _few(here, own, coast)
    if by_time and by_time[0].whole_area:  # it is earlier than every place that has a name
        told = anywhere + told
    return tuple(sorted(told, key=lambda each: (each is not own, each.time)))


def _site(arrival: Arrival, coast: Coast) -> Site | None:
    return coast.office.site(arrival.place, arrival.region)


def _island(arrival: Arrival, coast: Coast) -> str | None:
    """Its island or, on the mainland, its state."""
    site = _site(arrival, coast)
    return site.island or site.region if site else arrival.region


def _towns_first(arrivals: list[Arrival], coast: Coast) -> list[Arrival]:
    """Without the beaches and empty islands for which a town can stand."""
    towns = [each for each in arrivals if (site := _site(each, coast)) is None or site.town]
    spoken_for = {_island(town, coast) for town in towns}
    return [each for each in arrivals if each in towns or _island(each, coast) not in spoken_for]


def _own_arrival(arrivals: list[Arrival], coast: Coast) -> Arrival:
    """The earliest at a town that the transmitter serves, on the part of the coast where it stands.

    The part matters in Alaska, where a transmitter's county runs for a thousand miles.
    """
    home = coast.home
    home_parts = [part for part in coast.office.parts if home and home.zone in part.zones]
    at_home = {zone for part in home_parts for zone in part.zones}

    def distance(arrival: Arrival) -> tuple[bool, bool, bool]:
        """Whether it is outside the counties served, is no town, and is on another part."""
        if site := _site(arrival, coast):
            return not coast.serves(site), not site.town, site.zone not in at_home
        return True, False, True

    return min(arrivals, key=distance)


def _few(arrivals: list[Arrival], own: Arrival, coast: Coast) -> list[Arrival]:
    """The listener's own and the home towns', the first on each island, and then the earliest."""
    homes = (coast.home, coast.office.site(coast.office.name, None))
    home = [each for each in arrivals if (site := _site(each, coast)) and site in homes]
    firsts: dict[str | None, Arrival] = {_island(own, coast): own}
    for arrival in arrivals:
        firsts.setdefault(_island(arrival, coast), arrival)
    wanted = dict.fromkeys([own, *home, *firsts.values(), *arrivals])
    return list(wanted)[:MOST_ARRIVALS]


def _forecasts(message: Message, coast: Coast) -> tuple[Forecast, ...]:
    """The highest on this coast. Under a warning a tiny one would only contradict the action."""

    def height(forecast: Forecast) -> float:
        return forecast.high_feet or forecast.low_feet or 0

    here = [
        each
        for each in message.forecasts
        if each.whole_area or coast.holds(each.place, each.region)
    ]
    if message.level is Level.WARNING:
        here = [each for each in here if not 0 < height(each) <= TINY_FEET]
    return tuple(sorted(here, key=lambda each: -height(each))[:MOST_HEIGHTS])


def _observations(message: Message, coast: Coast) -> tuple[Observation, ...]:
    """This coast's gauges, and then the office's others. A far ocean's says nothing of ours."""
    if message.typed:
        return message.observations
    office = coast_of(coast.office, None)
    near = [seen for seen in message.observations if office.holds(seen.place, seen.region)]
    if message.level:
        near = [seen for seen in near if seen.feet >= TINY_FEET]
    near.sort(key=lambda seen: (not coast.holds(seen.place, seen.region), -seen.feet))
    return tuple(near[:MOST_HEIGHTS])
