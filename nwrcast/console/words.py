"""The page's words in one language."""

import tomllib
from collections.abc import Iterable
from datetime import datetime, timedelta
from importlib.resources import files
from itertools import groupby
from math import ceil
from typing import Any

from nwrcast.offices import Office
from nwrcast.phrases import LANGUAGES, Language, Phrase, named
from nwrcast.plan import Message
from nwrcast.plan.ledger import Queued, Status
from nwrcast.same.explain import explain
from nwrcast.station.status.feeds import State
from nwrcast.station.status.messages import own_area
from nwrcast.station.store.records import Health, Receipt


def table(name: str) -> dict[str, Any]:
    return tomllib.loads((files(__package__) / f"{name}.toml").read_text(encoding="utf-8"))


class Words:
    def __init__(self, language: Language, office: Office) -> None:
        self._language, self._office = language, office
        column = LANGUAGES.index(language)
        self._phrases: dict[str, str] = {
            f"{group}.{key}": both[column]
            for group, phrases in table("phrases").items()
            for key, both in phrases.items()
        }

    def __call__(self, key: str, **facts: object) -> str:
        """A phrase. One with a form "KEY_one" takes that when its `n` is 1."""
        one = self._phrases.get(f"{key}_one") if facts.get("n") == 1 else None
        return (one or self._phrases[key]).format(**facts)

    def said(self, what: Phrase) -> str:
        """What the station said."""
        return what.say(self._language)

    def origin(self, receipt: Receipt) -> str:
        return self.said(named("origin", receipt.origin))

    def feed(self, health: Health) -> str:
        """How a feed stands."""
        return self.said(State(health.state).phrase)

    def status(self, message: Queued) -> str:
        """What has become of a message. Only the state of an output can make it "on the air"."""
        standing = message.status is Status.ON_AIR
        status = self("message.sent") if standing else self.said(message.status.phrase)
        return self("message.status", name=self.said(message.name), status=status)

    def title(self, message: Message) -> str:
        name = self(f"kind.{message.topic or message.kind}")
        return self("card.test_title", name=name) if message.test else name

    def course(self, messages: Iterable[Queued]) -> str:
        """How an event went. One bulletin's messages stood side by side, so no arrow parts them."""
        steps = []
        for _, together in groupby(messages, lambda each: each.entry):
            steps.append(", ".join(dict.fromkeys(self.title(each.outline) for each in together)))
        return " → ".join(step for step, _ in groupby(steps))

    def area(self, message: Message) -> str:
        area = own_area(message, self._office)
        whole = [getattr(name, self._language) for name in area.names]
        parts = [self("card.part", name=getattr(name, self._language)) for name in area.partly]
        text = "; ".join(whole + parts) or getattr(self._office.coast, self._language)
        return text[0].upper() + text[1:]

    def time(self, when: datetime, now: datetime | None = None) -> str:
        """A time on the office's clock, with its date unless that is the date of `now`."""
        local = when.astimezone(self._office.tz)
        half = self("time.am" if local.hour < 12 else "time.pm")
        clock = _unbroken(f"{local.hour % 12 or 12}:{local:%M} {half}")
        if now and now.astimezone(self._office.tz).date() == local.date():
            return clock
        month = self._month(local.month)
        return self("time.dated", day=local.day, month=month, year=local.year, clock=clock)

    @staticmethod
    def duration(span: timedelta) -> str:
        hours, minutes = divmod(max(ceil(span.total_seconds() / 60), 0), 60)
        return _unbroken(f"{hours} h {minutes:02} min" if hours else f"{minutes} min")

    def header(self, header: str) -> list[tuple[str, list[str]]]:
        """A header in plain words: each label, and what it says."""
        rows: list[tuple[str, list[str]]] = []
        for line in explain(header, self._language, self._office.counties).splitlines():
            label, _, fact = line.partition("  ")
            if label:
                rows.append((label, []))
            rows[-1][1].append(fact.strip())
        return rows

    def _month(self, number: int) -> str:
        return self("time.months").split()[number - 1]


def _unbroken(text: str) -> str:
    return text.replace(" ", "\N{NO-BREAK SPACE}")
