"""A typed time, and the day and the half of the day that it falls in."""

import re
from dataclasses import dataclass, field
from datetime import UTC, datetime, time, timedelta, tzinfo

from nwrcast.bulletin import times as teletype
from nwrcast.errors import Doubt, NwrcastError
from nwrcast.phrases import Phrase, phrase

DAY = timedelta(days=1)
FAR = timedelta(hours=6)  # further from the message than this, a time may be a slip of AM for PM

# The hours that each part of the day holds. "La noche" runs on past midnight.
_HOURS = {
    "a": range(12),
    "p": range(12, 24),
    "madrugada": range(8),
    "manana": range(1, 12),
    "morning": range(12),
    "mediodia": range(11, 15),
    "noon": (12,),
    "tarde": range(12, 21),
    "afternoon": range(12, 19),
    "evening": range(16, 24),
    "noche": (*range(18, 24), *range(6)),
    "night": (*range(18, 24), *range(6)),
    "medianoche": (0,),
    "midnight": (0,),
}
_PARTS = "|".join(part for part in _HOURS if len(part) > 1)
_PART = _PARTS.replace("manana", "ma[nñ]ana").replace("mediodia", "mediod[ií]a")

# "5:24 PM", "524p", "5.24 p. m.", "17h24", "11:54 de la noche", "1154 PM AST", "0354Z"
_CLOCK = (
    r"(?P<hour>\d\d?)(?:[:.h]?(?P<minute>\d\d)(?::[0-5]\d)?)?"
    rf"(?: ?(?P<half>[ap])(?:\.? ?m\b\.?|(?<=\d[ap])\b)"
    rf"| (?:de la |del |esta |in the |this |at |to(?=night))?(?P<part>{_PART})\b"
    r"| ?(?:h|hrs?|horas)\b\.?)?"
    rf"(?: ?(?P<zone>{teletype.ZONE})| (?:local time|hora local|local)\b)?"
)
_NOON_OR_MIDNIGHT = r"(?P<word>noon|midnight|mediod[ií]a|medianoche)"
_STAMP = r"(?P<stamp>\d{6}) ?(?:Z|UTC)?"  # a WMO heading's day, hour and minute: "231305"
_ISO = r"(?P<iso>\d{4}-?\d\d-?\d\d[T ]\d[\d:.]*(?: ?Z|[+-][\d:]+)?)"  # "2026-03-19T17:24-04:00"
_LEAD = r"(?:(?:at|about|around|a las?|al|a|las?) )?"  # "a las 5:24"
# Any one of those forms, or a bare "noon", that is not part of a longer word or figure
TIME = re.compile(
    rf"(?<![\w:]){_LEAD}(?:{_ISO}|{_STAMP}|{_CLOCK}|{_NOON_OR_MIDNIGHT})(?![\w:])", re.IGNORECASE
)
_NOW = ("now", "ahora")


@dataclass
class Clock:
    """Reads times on an office's clock, and shows back each one that could have been another."""

    zone: tzinfo
    now: datetime
    doubts: list[Doubt] = field(default_factory=list)

    def read(self, typed: str, near: datetime, earliest: datetime | None = None) -> datetime:
        """The time in UTC.

        One with no date falls in the day that begins at `earliest`, or else within twelve hours
        of `near`. Of two readings in that day, the one closer to `near` is taken.
        """
        typed = " ".join(typed.split())
        if typed.lower() in _NOW:
            return self.now.replace(second=0, microsecond=0)
        match = TIME.fullmatch(typed)
        try:
            if match is None:
                raise ValueError(typed)
            if match["iso"]:
                return self._dated(match["iso"])
            if match["stamp"]:
                readings = [_stamped(match["stamp"], near)]
            else:
                readings = self._readings(match, earliest or near - DAY / 2)
        except ValueError:
            raise NwrcastError(phrase("typed.not_a_time", typed=typed)) from None
        if not readings:
            raise NwrcastError(phrase("typed.skipped_hour", typed=typed))

        chosen = min(readings, key=lambda reading: abs(reading - near))
        shown = self.shown(chosen)
        if len(readings) > 1:
            self.note(phrase("typed.two_readings", typed=typed, time=shown))
        elif match["zone"] and chosen.utcoffset() not in (self._offset(chosen), timedelta(0)):
            self.note(phrase("typed.other_clock", typed=typed, time=shown))
        if abs(chosen - near) > FAR:
            hours = round(abs(chosen - near) / timedelta(hours=1))
            side = "ahead" if chosen > near else "behind"
            self.note(phrase(f"typed.far_{side}", typed=typed, time=shown, hours=hours))
        return chosen.astimezone(UTC)

    def shown(self, when: datetime, zone: tzinfo | None = None) -> Phrase:
        """A time as it is shown back: "10:24 PM AST on March 10"."""
        local = when.astimezone(zone or self.zone)
        return phrase(
            f"typed.shown_{'am' if local.hour < 12 else 'pm'}",
            clock=f"{local.hour % 12 or 12}:{local.minute:02}",
            zone=local.tzname() or "",
            day=local.day,
            month=phrase(f"common.month_{local.month}"),
        )

    def note(self, note: Phrase) -> None:
        """Add a note to the doubts."""
        self.doubts.append(Doubt.note(note))

    def _offset(self, when: datetime) -> timedelta | None:
        return when.astimezone(self.zone).utcoffset()

    def _dated(self, iso: str) -> datetime:
        when = datetime.fromisoformat(iso.upper().replace(" Z", "Z"))
        if not 2000 <= when.year < 2100:
            raise ValueError(iso)
        return (when if when.tzinfo else when.replace(tzinfo=self.zone)).astimezone(UTC)

    def _readings(self, match: re.Match[str], earliest: datetime) -> list[datetime]:
        """Every moment in one day at which a clock shows what was typed."""
        zone = _named_zone(match["zone"], earliest) if match["zone"] else self.zone
        is_utc = bool(match["zone"]) and zone.utcoffset(None) == timedelta(0)
        minute = int(match["minute"] or 0)
        first_day = earliest.astimezone(zone).date()
        readings: list[datetime] = []
        for hour in _hours(match, is_utc=is_utc):
            moments = _moments(datetime.combine(first_day, time(hour, minute)), zone)
            coming = [moment for moment in moments if moment >= earliest]
            next_day = datetime.combine(first_day + DAY, time(hour, minute))
            readings += coming or (_moments(next_day, zone) if moments else [])
        return readings


def time_of_receipt(typed: str, zone: tzinfo, now: datetime) -> datetime:
    """When a product came, within the last day. Bare figures are UTC, as a TMA gives them."""
    figures = typed.strip().replace(":", "")
    if figures.isdecimal():
        typed = f"{figures.zfill(4)}Z"
    return Clock(zone, now).read(typed, now, earliest=now - DAY)


def _hours(match: re.Match[str], *, is_utc: bool) -> list[int]:
    """The hours of the 24 that a typed hour can mean."""
    if word := match["word"]:
        return [0] if word.lower() in ("midnight", "medianoche") else [12]
    hour = int(match["hour"])
    if part := match["half"] or match["part"]:
        meant = [hour % 12, hour % 12 + 12] if 1 <= hour <= 12 else [hour]
        if hours := [each for each in meant if each in _HOURS[_plain(part)]]:
            return hours
        raise ValueError(match[0])  # "17:24 AM"
    if not match["minute"]:
        raise ValueError(match[0])  # "5" may as well be a height
    if is_utc or hour > 12 or match["hour"].startswith("0"):
        return [hour]
    if hour < 10:
        raise NwrcastError(phrase("typed.which_half", typed=match[0]))
    return [hour % 12, hour % 12 + 12]  # "10:24" is right on a 24-hour clock too


def _plain(word: str) -> str:
    return word.lower().replace("ñ", "n").replace("í", "i")


def _moments(wall: datetime, zone: tzinfo) -> list[datetime]:
    """When a clock shows this: twice in the hour that is repeated, never in the one skipped."""
    first, second = (wall.replace(tzinfo=zone, fold=fold) for fold in (0, 1))
    if first.astimezone(UTC).astimezone(zone).replace(tzinfo=None) != wall:
        return []
    if first.utcoffset() == second.utcoffset():
        return [first]
    return [first.astimezone(UTC), second.astimezone(UTC)]


def _named_zone(name: str, near: datetime) -> tzinfo:
    """The zone that the warning centers call "AST" or "Pacific Daylight Time"."""
    match = teletype.TIME.fullmatch(f"1200 {name.upper()}")
    noon = match and teletype.moment(match, near)
    if not (noon and noon.tzinfo):
        raise ValueError(name)
    return noon.tzinfo


def _stamped(stamp: str, near: datetime) -> datetime:
    """The time in UTC, on the closest day that has the stamp's number."""
    day, clock = int(stamp[:2]), time(int(stamp[2:4]), int(stamp[4:]), tzinfo=UTC)
    dates = [(near.astimezone(UTC) + offset * DAY).date() for offset in range(-31, 32)]
    moments = [datetime.combine(date, clock) for date in dates if date.day == day]
    return min(moments, key=lambda moment: abs(moment - near))
