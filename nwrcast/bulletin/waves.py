"""Arrival times, and heights forecast and observed.

A row is found by its figures. Its name is what stands between them and the row before, so a table
reads the same in one column or two, with tabs or spaces, and with its line breaks lost.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from nwrcast.bulletin import places, times
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Arrival, Earthquake, Fact, Forecast, Observation
from nwrcast.bulletin.text import COLUMN, EMPTY_COLUMN, LINE, PARAGRAPH, Text, pattern, quote
from nwrcast.bulletin.times import CLOCK, DATE, MONTH, YEAR, ZONE
from nwrcast.phrases import phrase

_HEADING = pattern(
    r"(?P<forecast>ARRIVAL TIMES?|START TIMES|TIMES? OF (?:INITIAL WAVE )?ARRIVAL"
    r"|FORECASTS (?:AND/OR OBSERVATIONS )?OF TSUNAMI|ETA(?= ?\())"
    r"|(?P<observed>OBS TIME|GAUGE LOCATION|OF MEASUREMENT|TSUNAMI OBSERVATIONS"
    r"|(?:OBSERVATIONS|MEASUREMENTS|REPORTS) OF TSUNAMI)"
    r"|EARTH[QO]UAKE (?:PARAMETERS|DATA)|ORIGIN TIME|EVALUATION|RECOMMENDED ACTIONS|IMPACTS"
    r"|\$\$|&&"
)
_COORDINATES = r"(?:(?<![\d.])\d\d?\.\d\d?(?P<hemisphere>[NS]) \d{1,3}\.\d\d?[EW] )?"
_DAY_OR_DATE = rf"(?:{'|'.join(times.WEEKDAYS)})(?:[A-Z]{{0,3}}DAY)?\b|{MONTH}\.? \d|\d"
_FEET_AND_METRES = r"\d\d?\.\d?FT?/ ?\d\d?\.\d\d?M"  # "6.6F/2.0M", "12.F/3.7M"
_FEET = r"\d\d?(?:\.\d?)?"
# "1.4- 2.6FT", "LESS THAN 1FT", "3 FEET OR MORE", "NO MORE THAN 3 FEET"
_HEIGHTS = (
    rf"(?:(?P<under>LESS THAN|NO MORE THAN|UP TO|<) ?|(?P<over>(?:MORE|GREATER) THAN|OVER|>) ?"
    rf"|(?P<low>{_FEET}) ?(?:-|TO) ?)?(?P<high>{_FEET}) ?(?:FT|FEET|FOOT)\b(?P<or_more> OR MORE)?"
)
# "18.0N 66.6W 321 PM 03/10", "1130 AKDT JUL 8 20 HRS 1.4- 2.6FT", "311AM HST"
_FORECAST_ROW = pattern(
    rf"{_COORDINATES}{CLOCK} ?(?P<zone>{ZONE})?"
    rf"(?:\.? (?:[^A-Z ] (?={MONTH} \d\d?\b))?"  # a PDF copy leaves stray marks
    rf"(?P<date>{DATE})(?!,? {YEAR})\.?|(?(zone)(?!\.? (?:ON )?(?:{_DAY_OR_DATE}))|(?!)))"
    rf"(?P<height> {_FEET_AND_METRES})?(?P<second_height> {_FEET_AND_METRES})?"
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
# "HILO...BIG ISLAND", and the dots that may lead from a name to its figures
_DOTTED_NAME = pattern(r"(?<=[A-Z])\.{3} ?(?P<region>[A-Z][A-Z ]{1,20}?)[. ]*$")
_ENDS_A_SENTENCE = pattern(r"\b(?:IS|ARE|BE|BY|AFTER|BEFORE|UNTIL|ABOUT|NEAR|FROM|AND|TO) *$")
_COLUMN_ZONE = pattern(rf"\(({ZONE})\)")
_BEFORE_A_NAME = pattern(r"\d[^ ]*|[;:)]|--+|\.\.\.|\b(?:ARE|AMP|HRS|FT(?= [A-Z]{3,} [A-Z]))\b")
_NAME = pattern(r"[A-ZÁÉÍÓÚÜÑ][-A-ZÁÉÍÓÚÜÑ'.,_/ ]{1,50}(?<! AT)(?<! OF)(?<!UP TO)(?<!AROUND)")
DEEP_OCEAN = pattern(r"\bDART|\bBUOY|\bBPR\b")
_LIKE_A_ROW = re.compile(r"\d\.\d[NSEW]\b|[\t\v]\d{3,4}(?!\d)|\d\.\d? ?FT\b", re.IGNORECASE)
_LINE = re.compile(f"[^{LINE}{PARAGRAPH}]+")

_SOON = timedelta(hours=6)  # a time with no date is taken as the one nearest this after issue
_FIRST_ARRIVAL = pattern(
    r"(?:FORECAST TO BEGIN|EARLIEST|ESTIMATED (?:TIME OF ARRIVAL|ARRIVAL TIME))"
    r"(?:[-A-Z, ]|\.\.\.){0,160}? (?:IS|BE|AROUND|AT) (?=\d)"
)
_FIRST_PLACE = pattern(r"WILL FIRST REACH ([-A-Z'., ]{1,60}?) AT (?=\d)")


@dataclass
class Waves:
    """What has been read so far, in the product's order."""

    arrivals: list[Arrival] = field(default_factory=list)
    observations: list[Observation] = field(default_factory=list)
    forecasts: list[Forecast] = field(default_factory=list)


@dataclass(frozen=True)
class _Row:
    table: Text
    figures: re.Match[str]
    name: tuple[int, int]  # where the place is named
    place: str
    region: str | None

    def span(self, group: str | int = 0) -> tuple[int, int]:
        return self.table.span(*self.figures.span(group))


def read(text: Text, issued: datetime, home: str | None, margin: Margin) -> Waves:
    """`home` names the area of a product that gives one first arrival or height for all of it."""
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
            for row in _rows(table, _OBSERVED_ROW, unread):
                waves.observations.append(_observation(row, issued, zone or "UTC", margin))
        elif heading["forecast"]:
            for row in _rows(table, _FORECAST_ROW, unread):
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


def _observation(row: _Row, issued: datetime, zone: str, margin: Margin) -> Observation:
    figures = row.figures
    time = times.moment(figures, times.day_before(issued), zone) if figures["hour"] else None
    height = row.table.span(figures.start("feet"), figures.end())
    margin.mark(Fact.OBSERVATION, row.name, height)
    return Observation(row.place, float(figures["feet"]), row.region, time)


def _add_forecast_row(row: _Row, time: datetime, waves: Waves, margin: Margin) -> None:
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


def _rows(table: Text, row_pattern: re.Pattern[str], unread: list[str]) -> Iterator[_Row]:
    """Each row with its place and region. Lines that look like rows but are not go to `unread`."""
    position, heading = 0, None
    matches = [each for each in row_pattern.finditer(table.words) if not _in_prose(each, table)]
    for row in [*matches, None]:
        gap = table[position : row.start() if row else None]
        lines = [gap[slice(*line.span())] for line in _LINE.finditer(gap.layout)]
        lead = lines.pop() if row and lines else Text("", "")
        # What follows a row's figures on its own line is columns that we do not need.
        for line in lines[1:] if position and gap.layout[:1] not in (LINE, PARAGRAPH) else lines:
            heading = places.region(line.words) or heading
            if _LIKE_A_ROW.search(line.layout):
                unread.append(line.words)
                heading = None if row and _country_first(row) else heading
        if not row:
            return
        position = row.end()
        if DEEP_OCEAN.search(lead.words[-30:]):
            continue
        island = None
        if dotted := _DOTTED_NAME.search(lead.words, max(len(lead.words) - 60, 0)):
            island = places.region(dotted["region"])
            lead = lead[: dotted.start()] if island else lead
        name = lead[max((mark.end() for mark in _BEFORE_A_NAME.finditer(lead.words)), default=0) :]
        if not _NAME.fullmatch(name.words.strip(" *")):
            if row["hemisphere"]:
                unread.append(lead.words + row[0])
                heading = None if _country_first(row) else heading
            continue
        place, region, heading = _site(name, row, heading)
        if place:
            named = name.span(0, len(name.words))
            yield _Row(table, row, named, place, island or region or heading)


def _in_prose(row: re.Match[str], table: Text) -> bool:
    """Whether a time with no date is part of a sentence, not a row: "... WILL BE 311 AM HST"."""
    if row.re is not _FORECAST_ROW or row["date"]:
        return False
    before = (table.words, max(row.start() - 60, 0), row.start())
    dotted = _DOTTED_NAME.search(*before)
    if dotted and places.region(dotted["region"]):
        return False
    in_a_column = table.layout[row.start() - 1 : row.start()] in (COLUMN, EMPTY_COLUMN)
    ends_its_line = table.layout[row.end() : row.end() + 1] in (LINE, PARAGRAPH, "")
    return bool(_ENDS_A_SENTENCE.search(*before)) or not (in_a_column and ends_its_line)


def _site(
    name: Text, row: re.Match[str], heading: str | None
) -> tuple[str, str | None, str | None]:
    """A row's place, its own region, and the region that it and the next rows come under."""
    cells = re.split(f"[{COLUMN}{EMPTY_COLUMN}]", name.layout.strip())
    if len(cells) == 2 and _country_first(row):
        return places.title(cells[1]), None, places.region(cells[0]) or places.title(cells[0])
    place, region = places.split(name.words.strip(), southern=row["hemisphere"] == "S")
    if region:
        return place, region, heading
    if len(cells) == 2 and len(cells[1]) > 3 and not places.region(cells[0].lstrip("*")):
        return places.title(cells[0]), places.title(cells[1]), heading
    rest, above = places.split_heading(name.words)
    return places.title(rest) if above else place, None, above or heading


def _country_first(row: re.Match[str]) -> bool:
    """PTWC's international tables until 2014, which name a country only in its first row."""
    return row["zone"] == "Z" and bool(row["day2"])
