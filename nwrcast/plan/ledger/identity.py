"""Which tsunami a bulletin is about.

A later bulletin replaces the earlier ones of its event, so a wrong guess here would end a warning.
Entries therefore share an event only on proof. Without it a bulletin starts an event of its own,
whose alerts stand beside the others.
"""

import re
from collections.abc import Collection
from dataclasses import replace
from hashlib import sha256

from nwrcast.bulletin.model import Bulletin, Product
from nwrcast.plan.ledger.events import (
    SAME_ORIGIN,
    Known,
    Levels,
    endings,
    origin,
    recent_events,
)
from nwrcast.plan.ledger.from_centers import proved_by
from nwrcast.plan.ledger.from_people import taken_over, typed_for
from nwrcast.plan.ledger.model import Entry, Ledger, Source

# A feed's own wrapping: "ZCZC 123" above the heading, and "NNNN" after the end mark.
_ABOVE_THE_HEADING = re.compile(r"(ZCZC)?\s*\d*")
_AFTER_THE_END = "NNNN"


def digest(source: Source) -> str:
    """The same for any copy of a product, whatever its feed wrapped it in."""
    if isinstance(source, Bulletin) and source.text:
        text = source.text.strip().upper().removesuffix(_AFTER_THE_END)
        body = _ABOVE_THE_HEADING.sub("", text, count=1)
        return sha256("".join(body.split()).encode()).hexdigest()
    return sha256(repr(source).encode()).hexdigest()


def events_of(source: Source, levels: Levels, ledger: Ledger) -> list[int]:
    """The events that a source proves to be its own, which are therefore all one tsunami."""
    known = recent_events(source, ledger)
    if not isinstance(source, Bulletin) or source.product is not Product.ALERT:
        own = known
    elif source.form == "typed":
        own = typed_for(source, levels, known, ledger)
    else:
        own = proved_by(source, known)
        own += taken_over(source, levels, own, known, ledger)
    return [each.event for each in own]


def merged(ledger: Ledger, events: Collection[int]) -> Ledger:
    """Make some events one, under the lowest of their numbers. What one toned, all have."""
    if len(set(events)) < 2:
        return ledger
    kept = min(events)
    entries = {
        number: replace(entry, event=kept) if entry.event in events else entry
        for number, entry in ledger.entries.items()
    }
    moved = (replace(tone, event=kept) if tone.event in events else tone for tone in ledger.tones)
    return replace(ledger, entries=entries).with_tones(moved)


def plainly_apart(one: Entry, other: Entry) -> bool:
    """Whether two entries are the center's, about two earthquakes, so that nobody need be asked.

    A VTEC line of one that ends the other's alert leaves a doubt: an origin has been sent wrong.
    """
    first, second = one.from_a_center, other.from_a_center
    if not (first and second):
        return False
    first_origin, second_origin = origin(first), origin(second)
    if not (first_origin and second_origin):
        return False
    if Known(other.event, [other], [second]).has_alert(endings(first)):
        return False
    both_numbered = bool(first.events and second.events)
    return both_numbered or abs(first_origin - second_origin) > SAME_ORIGIN
