"""Times as a listener is told them."""

from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from nwrcast.offices.model import Language
from nwrcast.script.lexicon import lexicon


@dataclass(frozen=True)
class Clock:
    """The listener's clock at the moment of a script."""

    now: datetime
    zone: ZoneInfo
    language: Language

    def name(self, time: datetime, zone: ZoneInfo | None = None) -> str:
        """As "Atlantic Standard Time"."""
        abbreviation = time.astimezone(zone or self.zone).tzname() or ""
        unknown = "local time" if self.language == "en" else "hora local"
        return lexicon(self.language).zones.get(abbreviation, unknown)

    def tell(self, time: datetime, zone: ZoneInfo | None = None) -> str:
        """As "5:24 PM" or "las 5:24 p. m.", on a place's own clock if it has one.

        The day is named if it is not today, and the zone if it is not the listener's at present.
        """
        english = self.language == "en"
        local = time.astimezone(zone or self.zone)
        hour, half = local.hour % 12 or 12, "a" if local.hour < 12 else "p"
        figures = f"{hour}:{local.minute:02}"
        article = "la" if hour == 1 else "las"
        told = f"{figures} {half.upper()}M" if english else f"{article} {figures} {half}. m."
        if local.date() != self.now.astimezone(local.tzinfo).date():
            day = lexicon(self.language).weekdays[local.weekday()]
            if (local.hour, local.minute) == (0, 0):  # "midnight Friday" sounds like Friday night
                told += f", at the start of {day}" if english else f", al comenzar el {day}"
            else:
                told += f" {day}" if english else f" del {day}"
        if local.utcoffset() != self.now.astimezone(self.zone).utcoffset():
            told += f", {self.name(time, zone)}"
        return told
