"""One bulletin on its own, as `script` and `render` see it: an empty ledger's first step."""

from dataclasses import replace
from datetime import datetime

from nwrcast.bulletin.model import Bulletin
from nwrcast.offices import Office
from nwrcast.plan import ledger, products
from nwrcast.plan.ledger import Entry, Ledger, Queued, Send, Source, identity
from nwrcast.plan.ledger.tones import timely
from nwrcast.plan.message import Message, Plan


def plan(
    source: Source,
    office: Office,
    *,
    now: datetime | None = None,
    statements: bool = False,
    live_codes: bool = False,
) -> Plan:
    """Plan an office's messages, as of `now` or else the time of issue. Every alert is toned.

    `statements` asks for what airs only on request, and `live_codes` gives a test the real codes
    of an authorized exercise. Unlike a station, it keeps a message that no transmitter serves.
    """
    now = now or source.issued
    outlines, reason = products.outlines(
        source, office, {}, now, statements=statements, live_codes=live_codes
    )
    if not outlines:
        doubts = (
            products.doubts_without_messages(source, office) if isinstance(source, Bulletin) else []
        )
        return Plan(doubts=tuple(doubts), reason=str(reason))
    queued = [Queued(n, 1, each.message, each.also_ends) for n, each in enumerate(outlines, 1)]
    entry = Entry(1, 1, source, now, now, identity.digest(source))
    waiting = Ledger(entries={1: entry}).with_messages(queued)
    everything = Send(dict.fromkeys(waiting.messages), "", acknowledged=True)
    sent = ledger.apply(waiting, everything, office, now).ledger
    messages = tuple(_toned(each, waiting, sent, office, now) for each in queued)
    found = (doubt for each in queued for doubt in ledger.doubts(each, waiting, office, now))
    return Plan(messages, tuple(dict.fromkeys(found)))


def _toned(queued: Queued, waiting: Ledger, sent: Ledger, office: Office, now: datetime) -> Message:
    message = timely(ledger.message_of(queued, waiting, office, now), now)
    dispatches = []
    for dispatch in message.dispatches:
        due = ledger.owed(sent, office, dispatch.transmitter, now)
        headers = tuple(each.header for each in due if each.message.number == queued.number)
        dispatches.append(replace(dispatch, headers=headers))
    return replace(message, dispatches=tuple(dispatches))
