"""The station's state, arranged as the page shows it."""

from dataclasses import dataclass
from datetime import datetime
from itertools import groupby

from nwrcast.bulletin import Bulletin
from nwrcast.console.marks import Piece, marked
from nwrcast.errors import Doubt
from nwrcast.offices import Office
from nwrcast.plan import Message, Topic
from nwrcast.plan import ledger as rules
from nwrcast.plan.compose import KINDS
from nwrcast.station.state import Station
from nwrcast.station.status import alarms, messages, overview, preview, report
from nwrcast.station.status.messages import Shown
from nwrcast.station.status.preview import Effect
from nwrcast.station.store.records import Alarm, EventSummary


@dataclass(frozen=True)
class Draft:
    """A message in review."""

    item: Shown
    unserved: tuple[str, ...]  # counties


@dataclass(frozen=True)
class Card:
    """One bulletin's messages, which are sent or rejected together."""

    number: int
    drafts: tuple[Draft, ...]
    doubts: tuple[Doubt, ...]
    bulletin: tuple[Piece, ...]  # none if its facts were typed
    effect: Effect

    @property
    def lead(self) -> Shown:
        return self.drafts[0].item

    @property
    def messages(self) -> list[Message]:
        return [draft.item.message for draft in self.drafts]

    @property
    def revisions(self) -> dict[int, int]:
        return {draft.item.number: draft.item.queued.revision for draft in self.drafts}


@dataclass(frozen=True)
class Glance:
    now: datetime
    cards: list[Card]  # the most pressing first
    on_air: dict[str, list[Shown]]
    alarms: list[Alarm]
    wired: bool


def glance(station: Station) -> Glance:
    now, wiring = station.now(), station.settings.wiring
    ledger, waiting = station.snapshot().ledger, messages.pending(station, now)
    by_bulletin = groupby(waiting, lambda item: item.entry.number)
    cards = [_card(station, list(items), now) for _, items in by_bulletin]
    cards.sort(
        key=lambda c: (
            rules.urgency(c.lead.queued, ledger),
            c.lead.message.test,
            c.lead.held,
            -c.number,
        )
    )
    return Glance(
        now=now.astimezone(station.office.tz),
        cards=cards,
        on_air=overview.by_transmitter(station, now),
        alarms=alarms.current(station, now),
        wired=bool(wiring.pipes or wiring.commands or wiring.hook or wiring.crs),
    )


def events(station: Station) -> list[tuple[EventSummary, list[rules.Queued]]]:
    return [(event, report.messages_of(station, event)) for event in report.events(station)]


def composable(office: Office) -> list[str]:
    return [kind for kind in KINDS if kind != Topic.EVACUATION or office.policy.evacuation]


def _card(station: Station, items: list[Shown], now: datetime) -> Card:
    entry, office = items[0].entry, station.office
    unreached = office.counties.keys() - office.served - set(office.served_elsewhere)
    return Card(
        number=entry.number,
        drafts=tuple(
            Draft(item, tuple(c for c in item.message.area.counties if c in unreached))
            for item in items
        ),
        doubts=tuple(dict.fromkeys(doubt for item in items for doubt in item.doubts)),
        bulletin=marked(entry.source) if isinstance(entry.source, Bulletin) else (),
        effect=preview.effect(station, [item.number for item in items], now),
    )
