"""Arrival times, and heights forecast and observed, from tables and from sentences."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from nwrcast.bulletin import places, tables, times
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Arrival, Earthquake, Fact, Forecast, Observation
from nwrcast.bulletin.text import COLUMN, EMPTY_COLUMN, Text, pattern, quote
from nwrcast.bulletin.times import CLOCK, DATE, MONTH, YEAR, ZONE
from nwrcast.phrases import phrase

# What begins a table ("ESTIMATED TIMES OF ARRIVAL", "TSUNAMI OBSERVATIONS"), and, in no named
# group, what only ends one ("RECOMMENDED ACTIONS")
_HEADING = pattern(
    r"(?P<forecast>ARRIVAL TIMES?|START TIMES|TIMES? OF (?:INITIAL WAVE )?ARRIVAL"
    r"|FORECASTS (?:AND/OR OBSERVATIONS )?OF TSUNAMI|ETA(?= ?\())"
    r"|(?P<observed>OBS TIME|GAUGE LOCATION|OF MEASUREMENT|TSUNAMI OBSERVATIONS"
    r"|(?:OBSERVATIONS|MEASUREMENTS|REPORTS) OF TSUNAMI)"
    r"|EARTH[QO]UAKE (?:PARAMETERS|DATA)|ORIGIN TIME|EVALUATION|RECOMMENDED ACTIONS|IMPACTS"
    r"|\$\$|&&"
)
# "18.2N 67.2W ", which a row may lack
_COORDINATES = r"(?:(?<![\d.])\d\d?\.\d\d?(?P<hemisphere>[NS]) \d{1,3}\.\d\d?[EW] )?"
# "TUE", "WEDNESDAY"
_WEEKDAY = rf"(?:{'|'.join(times.WEEKDAYS)})(?:[A-Z]{{0,3}}DAY)?\b"
# How a date may begin: "TUESDAY", "MAR 1", "0"
_DAY_OR_DATE = rf"{_WEEKDAY}|{MONTH}\.? \d|\d"
_FEET_AND_METERS = r"\d\d?\.\d?FT?/ ?\d\d?\.\d\d?M"  # "6.6F/2.0M", "12.F/3.7M"
# "3", "1.4"
_FEET = r"\d\d?(?:\.\d?)?"
# "1.4- 2.6FT", "LESS THAN 1FT", "3 FEET OR MORE", "NO MORE THAN 3 FEET"
_HEIGHTS = (
    rf"(?:(?P<under>LESS THAN|NO MORE THAN|UP TO|<) ?|(?P<over>(?:MORE|GREATER) THAN|OVER|>) ?"
    rf"|(?P<low>{_FEET}) ?(?:-|TO) ?)?(?P<high>{_FEET}) ?(?:FT|FEET|FOOT)\b(?P<or_more> OR MORE)?"
)
# "18.0N 66.6W 321 PM 03/10", "1130 AKDT JUL 8 20 HRS 1.4- 2.6FT", "311AM HST"
# A row may lack a date only if it has a time zone, and no date in another form follows that.
_FORECAST_ROW = pattern(
    rf"{_COORDINATES}{CLOCK} ?(?P<zone>{ZONE})?"
    rf"(?:\.? (?:[^A-Z ] (?={MONTH} \d\d?\b))?"  # a PDF copy leaves stray marks
    rf"(?:{_WEEKDAY} )?(?P<date>{DATE})(?!,? {YEAR})\.?"
    rf"|(?(zone)(?!\.? (?:ON )?(?:{_DAY_OR_DATE}))|(?!)))"
    rf"(?P<height> {_FEET_AND_METERS})?(?P<second_height> {_FEET_AND_METERS})?"
    rf"(?P<outlook>(?: (?P<hours>\d\d?) ?(?:HRS?|HOURS?)\b)?(?: {_HEIGHTS})?)"
)
# "18.2N 67.2W 1932 1.04M/ 3.4FT", "1230 PDT JUL 8 1.6FT", "3.70M / 12.FT"
_OBSERVED_ROW = pattern(
    rf"{_COORDINATES}(?:{CLOCK} ?(?P<zone>{ZONE})?\.?(?: {DATE}\.?)? )?"
    r"(?<![\d.])(?:[\d.]{1,5} ?C?M ?/ ?)?(?P<feet>\d{1,3}\.\d{0,2}) ?FT?\b(?:/ ?\d\d?\.\d\d?M)?"
)
# "SEA LEVEL FLUCTUATIONS THAT ARE 3 FEET OR MORE ABOVE AND BELOW THE TIDE LEVEL"
_AREA_FORECAST = pattern(
    r"(?:FLUCTUATIONS|WAVES) (?:THAT ARE|OF|REACHING) (?:GENERALLY )?"
    rf"(?P<outlook>{_HEIGHTS}) ABOVE (?:AND BELOW )?THE TIDE(?![A-Z ]{{0,12}} (?:HAVE|WERE) )"
)
# The time zone in a column's heading: "ETA(AST)"
_COLUMN_ZONE = pattern(rf"\(({ZONE})\)")

_SOON = timedelta(hours=6)  # a time with no date is taken as the one nearest this after issue
# Up to the time: "THE HAZARD IS FORECAST TO BEGIN AROUND 314 PM"
_FIRST_ARRIVAL = pattern(
    r"(?:FORECAST TO BEGIN|EARLIEST|ESTIMATED (?:TIME OF ARRIVAL|ARRIVAL TIME))"
    r"(?:[-A-Z, ]|\.\.\.){0,160}? (?:IS|BE|AROUND|AT) (?=\d)"
)
# "WAVES WILL FIRST REACH HILO AT 311 AM"
_FIRST_PLACE = pattern(r"WILL FIRST REACH ([-A-Z'., ]{1,60}?) AT (?=\d)")


@dataclass
class Waves:
    """What has been read so far, in the product's order."""

    arrivals: list[Arrival] = field(default_factory=list)
    observations: list[Observation] = field(default_factory=list)
    forecasts: list[Forecast] = field(default_factory=list)


def read(text: Text, issued: datetime, home: str | None, margin: Margin) -> Waves:
    """The arrivals, forecasts and observations in a product, with a note of rows not understood.

    `home` names the area of a product that gives one first arrival or height for all of it.
    """
    waves = Waves(arrivals=list(_first_arrivals(text.words, issued + _SOON, home, margin)))
    if home and (sentence := _AREA_FORECAST.search(text.words)):
        waves.forecasts.append(Forecast(home, *_bounds(sentence), whole_area=True))
        margin.mark(Fact.FORECAST, sentence.span("outlook"))
    unread: list[str] = []
    headings = list(_HEADING.finditer(text.words))
    limits = [*(heading.start() for heading in headings[1:]), len(text.words)]
    for heading, limit in zip(headings, limits, strict=False):
        table = text[heading.end() : limit]
        column = _COLUMN_ZONE.search(table.words)
        zone = column[1] if column else ""
        if heading["observed"]:
            for row in tables.rows(table, _OBSERVED_ROW, unread):
                waves.observations.append(_observation(row, issued, zone or "UTC", margin))
        elif heading["forecast"]:
            for row in tables.rows(table, _FORECAST_ROW, unread):
                zoned = zone or row.figures["zone"]
                if zoned and (time := times.moment(row.figures, issued + _SOON, zone)):
                    _add_forecast_row(row, time, waves, margin)
                else:
                    unread.append(f"{row.place} {row.figures[0]}")
    if unread:
        margin.note(phrase("reading.unread_rows", count=len(unread), words=quote(unread[0])))
    return waves


def plausible(
    arrivals: Iterable[Arrival], quake: Earthquake | None, issued: datetime, margin: Margin
) -> tuple[Arrival, ...]:
    """The arrivals that come after the earthquake and within the time to cross an ocean."""
    earliest = quake.time if quake and quake.time else issued - timedelta(days=2)
    kept, dropped = [], []
    for arrival in dict.fromkeys(arrivals):
        if earliest <= arrival.time <= issued + timedelta(hours=36):
            kept.append(arrival)
        else:
            dropped.append(arrival.place)
    if dropped:
        margin.note(phrase("reading.arrival_impossible", words=quote(", ".join(dropped))))
    return tuple(kept)


def _first_arrivals(
    words: str, near: datetime, home: str | None, margin: Margin
) -> Iterator[Arrival]:
    """The arrivals that are given in a sentence: the area's earliest, or the first place's."""
    for sentence in _FIRST_ARRIVAL.finditer(words):
        match = times.TIME.match(words, sentence.end())
        if match and (time := times.moment(match, near)):
            if home:
                margin.mark(Fact.ARRIVAL, match.span())
                yield Arrival(home, time, whole_area=True)
            else:
                margin.note(phrase("reading.arrival_unplaced", words=quote(match[0])))
            break
    if first := _FIRST_PLACE.search(words):
        match, (place, region) = times.TIME.match(words, first.end()), places.split(first[1])
        if place and match and (time := times.moment(match, near)):
            margin.mark(Fact.ARRIVAL, first.span(1), match.span())
            yield Arrival(place, time, region)


def _observation(row: tables.Row, issued: datetime, zone: str, margin: Margin) -> Observation:
    figures = row.figures
    time = times.moment(figures, times.day_before(issued), zone) if figures["hour"] else None
    height = row.table.span(figures.start("feet"), figures.end())
    margin.mark(Fact.OBSERVATION, row.name, height)
    return Observation(row.place, float(figures["feet"]), row.region, time)


def _add_forecast_row(row: tables.Row, time: datetime, waves: Waves, margin: Margin) -> None:
    """Add the row's arrival, and the heights and the duration that may follow it."""
    figures, place, region = row.figures, row.place, row.region
    waves.arrivals.append(Arrival(place, time, region))
    end = figures.end("date" if figures["date"] else "zone")
    margin.mark(Fact.ARRIVAL, row.name, row.table.span(figures.start("hour"), end))
    if figures["outlook"]:
        hours = int(figures["hours"]) if figures["hours"] else None
        waves.forecasts.append(Forecast(place, *_bounds(figures), hours, region))
        margin.mark(Fact.FORECAST, row.span("outlook"))
    if not figures["height"]:
        return
    # The tables of 2010 end in a forecast and an observed height, and either may be blank. With
    # one figure and the columns lost, it could be either.
    gap = row.table.layout[figures.start("height")]
    if figures["second_height"] or gap == COLUMN:
        feet = float(figures["height"].partition("F")[0])
        waves.forecasts.append(Forecast(place, feet, feet, region=region))
        margin.mark(Fact.FORECAST, row.span("height"))
    if figures["second_height"] or gap == EMPTY_COLUMN:
        column = "second_height" if figures["second_height"] else "height"
        feet = float(figures[column].partition("F")[0])
        waves.observations.append(Observation(place, feet, region))
        margin.mark(Fact.OBSERVATION, row.span(column))


def _bounds(heights: re.Match[str]) -> tuple[float | None, float | None]:
    """The least and the most feet that `_HEIGHTS` allows."""
    if not heights["high"]:
        return None, None
    feet = float(heights["high"])
    if heights["under"]:
        return None, feet
    if heights["over"] or heights["or_more"]:
        return feet, None
    return float(heights["low"] or feet), feet
