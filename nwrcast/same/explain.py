"""A header in plain English or Spanish."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import Literal

from nwrcast.same.codes import EVENTS, ORIGINATORS, PARTS, STATES, WATERS
from nwrcast.same.header import Fields
from nwrcast.same.standard import END_OF_MESSAGE

Language = Literal["en", "es"]

_DEMONSTRATION = "999000"
_WORDS = {
    "end": ("End of message", "Fin del mensaje"),
    "event": ("Event", "Evento"),
    "from": ("From", "De"),
    "for": ("For", "Para"),
    "issued": ("Issued", "Emitido"),
    "valid": ("Valid for", "Vigencia"),
    "sender": ("Sent by", "Enviado por"),
    "unknown": ("Unknown code {}", "Código desconocido {}"),
    "state": ("state {}", "estado {}"),
    "county": ("County {}", "Condado {}"),
    "zone": ("Zone {}", "Zona {}"),
    "all": ("{}, all of it", "{}, en su totalidad"),
    "nowhere": ("No real place (a demonstration)", "Ningún lugar real (una demostración)"),
    "time": ("{}:{} UTC on day {} of the year", "{}:{} UTC del día {} del año"),
    "date": ("{month} {day}", "{day} de {month}"),
    "leap": ("{} in a leap year", "{} en año bisiesto"),
    "hour": ("1 hour", "1 hora"),
    "hours": ("{} hours", "{} horas"),
    "minutes": ("{} minutes", "{} minutos"),
    "months": (
        "January February March April May June July August September October November December",
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    ),
}


def explain(text: str, language: Language = "en", counties: Mapping[str, str] | None = None) -> str:
    """Say what a header or NNNN means, a fact to a line. It need not be a legal header.

    `counties` gives names by whole-county code, such as "072127". Any other is said by number.
    """
    words = _Words(("en", "es").index(language), counties or {})
    if text == END_OF_MESSAGE:
        return words.say("end")
    fields = Fields.split(text)
    places = [f"{words.place(code)} ({code})" for code in fields.locations]
    rows = [
        (words.say("event"), words.code(EVENTS, fields.event)),
        (words.say("from"), words.code(ORIGINATORS, fields.originator)),
        (words.say("for"), places[0]),
        *(("", place) for place in places[1:]),
        (words.say("issued"), words.time(fields.issued)),
        (words.say("valid"), words.duration(fields.hours, fields.minutes)),
        (words.say("sender"), fields.sender.strip()),
    ]
    width = max(len(label) for label, _ in rows)
    return "\n".join(f"{label:{width}}  {fact}" for label, fact in rows)


class _Words:
    """Each field in one language, which is a `column` of the tables."""

    def __init__(self, column: int, counties: Mapping[str, str]) -> None:
        self._column, self._counties = column, counties

    def say(self, phrase: str, *values: object, **named: object) -> str:
        return _WORDS[phrase][self._column].format(*values, **named)

    def code(self, table: Mapping[str, tuple[str, str]], code: str) -> str:
        return table[code][self._column] if code in table else self.say("unknown", code)

    def place(self, code: str) -> str:
        if code == _DEMONSTRATION:
            return self.say("nowhere")
        part, number, county = code[:1], code[1:3], code[3:]
        names = STATES.get(number) or WATERS.get(number)
        state = names[self._column] if names else self.say("state", number)
        if county == "000":
            whole = state if part in PARTS else self.say("all", state)
        else:
            numbered = self.say("zone" if number in WATERS else "county", county)
            whole = f"{self._counties.get(f'0{code[1:]}', numbered)}, {state}"
        return f"{whole}: {PARTS[part][self._column]}" if part in PARTS else whole

    def time(self, issued: str) -> str:
        if not (len(issued) == 7 and issued.isdecimal()):
            return issued
        day = int(issued[:3])
        said = self.say("time", issued[3:5], issued[5:], day)
        # A header has no year, so after February its day is one of two dates.
        dates = [self._date(2001, day)] if 1 <= day <= 365 else []
        if 60 <= day <= 366:
            dates.append(self.say("leap", self._date(2000, day)))
        return f"{said} ({'; '.join(dates)})" if dates else said

    def duration(self, hours: int, minutes: int) -> str:
        parts = [self.say("hour" if hours == 1 else "hours", hours)] if hours else []
        if minutes or not hours:
            parts.append(self.say("minutes", minutes))
        return " ".join(parts)

    def _date(self, year: int, day: int) -> str:
        when = date(year, 1, 1) + timedelta(days=day - 1)
        return self.say("date", month=self.say("months").split()[when.month - 1], day=when.day)
