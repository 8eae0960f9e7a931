"""How each feed stands, as the running station last published it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum

from nwrcast.phrases import Phrase, moment, phrase, together
from nwrcast.station.state import Station
from nwrcast.station.store.records import Health

KIND = "feed"  # of the health that feeds publish, and the family of their alarms


class State(StrEnum):
    STARTING = "starting"  # it has not yet handed over what was waiting
    OK = "ok"
    DOWN = "down"
    SILENT = "silent"  # it is connected, but the products that never stop have stopped
    STOPPED = "stopped"  # the station is not running

    @property
    def phrase(self) -> Phrase:
        return phrase(f"feed.is_{self.value}")

    @property
    def faulty(self) -> bool:
        return self in (State.DOWN, State.SILENT)


@dataclass(frozen=True)
class FeedSummary:
    """A feed in `status --json`. These fields are public."""

    name: str
    state: str
    last_receipt: datetime | None  # of any product, since the station started
    detail: str | None


def current(station: Station, *, running: bool) -> list[Health]:
    """Each feed's health. Its `state` is the value of a `State`."""
    published = station.store.health.of(KIND)
    if running:
        return published
    return [replace(each, state=State.STOPPED.value, detail=None) for each in published]


def summaries(station: Station, *, running: bool) -> list[FeedSummary]:
    return [
        FeedSummary(
            name=each.name,
            state=each.state,
            last_receipt=each.last.astimezone(station.office.tz) if each.last else None,
            detail=str(each.detail) if each.detail else None,
        )
        for each in current(station, running=running)
    ]


def checks(station: Station) -> Iterator[tuple[str, bool, str]]:
    """For `doctor`: each feed's name, whether it passed, and how it stands."""
    for each in current(station, running=station.running()):
        state = State(each.state)
        if each.last:
            last = moment(each.last.astimezone(station.office.tz))
            said = phrase("feed.last_receipt", state=state.phrase, when=last)
        else:
            said = phrase("feed.no_receipt", state=state.phrase)
        found = together(said, each.detail) if each.detail else said
        yield f"feed {each.name}", not state.faulty, str(found)
