"""Times, as the warning centers write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone

from nwrcast.bulletin.text import pattern

# Hours from UTC. SST is Samoa and CHST is Chamorro.
_OFFSETS = (
    {"Z": 0, "UTC": 0, "UCT": 0, "GMT": 0, "NST": -3.5, "NDT": -2.5, "AST": -4, "ADT": -3}
    | {"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7}
    | {"AKST": -9, "AKDT": -8, "HST": -10, "HDT": -9, "HAST": -10, "HADT": -9}
    | {"SST": -11, "CHST": 10}
)
_STANDARD_TIMES = (
    {"NEWFOUNDLAND": -3.5, "ATLANTIC": -4, "EASTERN": -5, "CENTRAL": -6, "MOUNTAIN": -7}
    | {"PACIFIC": -8, "ALASKA": -9, "ALASKAN": -9, "HAWAII": -10, "HAWAIIAN": -10}
    | {"SAMOA": -11, "CHAMORRO": 10}
)
_MONTHS = (
    {"JAN": 1, "FEB": 2, "MAR": 3, "APR": 4, "MAY": 5, "JUN": 6}
    | {"JUL": 7, "AUG": 8, "SEP": 9, "OCT": 10, "NOV": 11, "DEC": 12}
    | {"ENE": 1, "ABR": 4, "AGO": 8, "DIC": 12}
)
WEEKDAYS = ("MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN")

# Pieces of patterns. `moment` reads their named groups.
# "AST", "Z", "PACIFIC DAYLIGHT TIME"
ZONE = rf"(?:{'|'.join(_OFFSETS)}|(?:{'|'.join(_STANDARD_TIMES)}) (?:STANDARD|DAYLIGHT) TIME)\b"
# "MAR", "MARCH", "ENERO"
MONTH = rf"(?:{'|'.join(_MONTHS)})[A-Z]{{0,7}}"
# "235 PM", "2:35 P.M.", "1835"
CLOCK = (
    r"(?:(?<![\d.:/])|(?<=\.\.))"  # not the end of another figure, though dots may lead to it
    r"(?P<hour>\d\d?):?(?P<minute>\d\d)(?!\d)(?: ?(?P<half>[AP])\.?M\b\.?)?"
)
# "MAR 10", "10 DE MARZO", "03/10"
DATE = (
    rf"(?:(?P<month>{MONTH})\.? (?P<day>\d\d?)|(?P<day2>\d\d?) (?:DE )?(?P<month2>{MONTH})"
    r"|(?P<month3>\d\d)[-/](?P<day3>\d\d))\b"
)
YEAR = r"(?:19|20)\d\d\b"
# "TUE", "TUESDAY,", "MARTES"
_WEEKDAY = (
    rf"(?P<weekday>{'|'.join(WEEKDAYS)}|LUN|MAR(?!CH)|MIE|MIÉ|JUE|VIE|SAB|SÁB|DOM)[A-Z]{{0,6}},?"
)
# "235 PM AST TUE MAR 10 2026", "1252Z 17 JUN 2015", or just "1835 UTC"
TIME = pattern(
    rf"{CLOCK} ?(?P<zone>{ZONE})"
    rf"(?:\.? (?:ON )?(?:{_WEEKDAY} )?{DATE}(?:,? (?:DE )?(?P<year>{YEAR}))?)?"
)


def moment(match: re.Match[str], near: datetime, zone: str = "UTC") -> datetime | None:
    """The time that was matched, or None if there is no such time.

    What the text leaves out of the date is chosen to bring it closest to `near`.
    """
    field = match.groupdict()
    hour, minute = int(field["hour"]), int(field["minute"])
    if field["half"] and hour <= 12:
        hour = hour % 12 + (12 if field["half"] == "P" else 0)
    if hour > 23 or minute > 59:
        return None
    clock = time(hour, minute, tzinfo=_zone(field["zone"] or zone))
    if day := field["day"] or field["day2"] or field["day3"]:
        month = field["month"] or field["month2"] or field["month3"]
        number = _MONTHS.get(month[:3]) or int(month)
        years = [int(field["year"])] if field.get("year") else range(near.year - 1, near.year + 2)
        return _nearest([(year, number, int(day)) for year in years], clock, near)
    today = near.astimezone(clock.tzinfo).date()
    days = [today + timedelta(days=step) for step in (-1, 0, 1)]
    return _nearest([(each.year, each.month, each.day) for each in days], clock, near)


def in_full(match: re.Match[str]) -> datetime | None:
    """The time that `TIME` matched, if the text gives all of it."""
    return moment(match, datetime.min.replace(tzinfo=UTC)) if match["year"] else None


def day_and_time(stamp: str, near: datetime) -> datetime | None:
    """The DDHHMM of a WMO heading or a UGC group, in the month that brings it closest."""
    day, hour, minute = int(stamp[:2]), int(stamp[2:4]), int(stamp[4:])
    if hour > 23 or minute > 59:
        return None
    months = [divmod(near.year * 12 + near.month - 1 + step, 12) for step in (-1, 0, 1)]
    dates = [(year, month + 1, day) for year, month in months]
    return _nearest(dates, time(hour, minute, tzinfo=UTC), near)


def day_before(issued: datetime) -> datetime:
    """The `near` that puts a time with no date within the day that ends at the issue time."""
    return issued - timedelta(hours=11, minutes=45)


def shown(when: datetime) -> str:
    """A time as a doubt gives it: "2026-03-10 18:35 UTC"."""
    return f"{when.astimezone(UTC):%Y-%m-%d %H:%M} UTC"


def _zone(name: str) -> timezone:
    if name in _OFFSETS:
        return timezone(timedelta(hours=_OFFSETS[name]))
    region, season, _ = name.split()
    return timezone(timedelta(hours=_STANDARD_TIMES[region] + (season == "DAYLIGHT")))


def _nearest(dates: Iterable[tuple[int, int, int]], clock: time, near: datetime) -> datetime | None:
    candidates = []
    for year, month, day in dates:
        with suppress(ValueError):
            candidates.append(datetime.combine(date(year, month, day), clock))
    return min(candidates, key=lambda candidate: abs(candidate - near), default=None)
