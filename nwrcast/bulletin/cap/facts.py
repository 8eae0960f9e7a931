"""The earthquake and the waves, from the parameters of the centers' tsunami profile of CAP."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from nwrcast.bulletin import earthquake, places
from nwrcast.bulletin.cap.message import Info, Value, time_of
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Arrival, Earthquake, Fact, Forecast, Observation
from nwrcast.bulletin.tables import DEEP_OCEAN
from nwrcast.bulletin.text import Text, pattern, quote
from nwrcast.bulletin.waves import Waves
from nwrcast.phrases import phrase

# "7.8"
_MAGNITUDE = pattern(r"\d(?:\.\d\d?)?")
_EPICENTER = pattern(r"(-?\d{1,2}(?:\.\d{1,8})?), ?(-?\d{1,3}(?:\.\d{1,8})?)")  # "53.1,160.5 0.0"
_FEET = pattern(r"(?<![\d.])(\d{1,3}(?:\.\d{0,3})?) ?FT")  # in "0.396m 1.300ft"
# A site is named in the value, `"Sitka, Alaska";reading;...`, or in the valueName,
# `predictedArrivalTime: "Sitka, Alaska"`.
_SITE_PARAMETER = pattern(r'((?:predicted|observed)(?:arrivaltime|waveheight))\W*+([^"]*)')
# The first of those forms, as the site and its reading
_SITE_IN_VALUE = pattern(r'"([^"]{1,80})" ?; ?([^;]{1,40})')
_LONGEST_TSUNAMI = timedelta(days=4)


def source(info: Info, issued: datetime, margin: Margin) -> Earthquake | None:
    """The earthquake of an `info` for which `has_source` is true."""
    magnitude = info.parameter("eventpreliminarymagnitude")
    time, name = info.parameter("eventorigintime"), info.parameter("eventlocationname")
    origin = time_of(time.text)
    location = str(Text.of(name.text))[:200] or None
    point = _EPICENTER.match(info.parameter("eventlatlon").words)
    margin.mark(Fact.EARTHQUAKE, magnitude.span, time.span, name.span)
    return earthquake.checked(
        float(magnitude.words),
        [origin] if origin else [],
        location,
        (float(point[1]), float(point[2])) if point else None,
        issued,
        margin,
    )


def has_source(info: Info) -> bool:
    """Whether its parameters give the earthquake's magnitude. If not, the prose is read."""
    return bool(_MAGNITUDE.fullmatch(info.parameter("eventpreliminarymagnitude").words))


def site_names(info: Info) -> set[str]:
    """Every gauge and forecast point that a parameter names, in capitals."""
    return {site for _, site, _, _ in _readings(info) if site}


def add_waves(info: Info, issued: datetime, waves: Waves, margin: Margin) -> None:
    """Add the arrivals and heights at sites, with a note of any that is not understood."""
    readings = [each for each in _readings(info) if not DEEP_OCEAN.search(each[1])]
    times = {(kind, site): time_of(reading) for kind, site, reading, _ in readings}
    unread = []
    for kind, site, reading, value in readings:
        place, region = places.split(site)
        time, height = time_of(reading), _FEET.search(reading)
        # A height whose site has a time days away is left over from another tsunami.
        when = times.get((kind.replace("waveheight", "arrivaltime"), site))
        if height and when and abs(when - issued) > _LONGEST_TSUNAMI:
            continue
        if kind == "predictedarrivaltime" and place and time:
            waves.arrivals.append(Arrival(place, time, region))
            margin.mark(Fact.ARRIVAL, value.span)
        elif kind == "predictedwaveheight" and place and height:
            feet = float(height[1])
            waves.forecasts.append(Forecast(place, feet, feet, region=region))
            margin.mark(Fact.FORECAST, value.span)
        elif kind == "observedwaveheight" and place and height:
            waves.observations.append(Observation(place, float(height[1]), region, when))
            margin.mark(Fact.OBSERVATION, value.span)
        elif kind != "observedarrivaltime":
            unread.append(f"{site} {reading}")
    if unread:
        margin.note(phrase("reading.unread_rows", count=len(unread), words=quote(unread[0])))


def _readings(info: Info) -> Iterator[tuple[str, str, str, Value]]:
    """Of each parameter about a site: its kind, the site, the reading, and the whole value."""
    for name, value in info.parameters:
        if parameter := _SITE_PARAMETER.match(name):
            site, reading = Text.of(parameter[2]).words, value.words
            if in_value := _SITE_IN_VALUE.match(value.words):
                site, reading = in_value.groups()
            yield parameter[1], site[:80], reading, value
