"""A bulletin that the station has already, in this form or another, or that it knows to be over."""

from collections.abc import Sequence

from nwrcast.offices import Office
from nwrcast.plan.areas import counties_of
from nwrcast.plan.ledger import order
from nwrcast.plan.ledger.model import Entry, Ledger, Queued, Status


def earlier_copy(digest: str, by_person: bool, ledger: Ledger) -> Entry | None:
    """A feed's copy adds nothing. A person may hand in again what was turned down by mistake."""
    for entry in ledger.entries.values():
        if entry.digest == digest:
            statuses = {message.status for message in ledger.messages_from(entry)}
            if not by_person or statuses <= {Status.PENDING, Status.ON_AIR}:
                return entry
    return None


def cancelled_by_reference(entry: Entry, ledger: Ledger) -> Entry | None:
    """The CAP Cancel that names a message, if that came first."""
    bulletin = entry.from_a_center
    if not bulletin or entry.insisted:
        return None
    for other in ledger.entries.values():
        cancel = other.from_a_center
        names_it = cancel and bulletin.identifier in cancel.references
        if names_it and other is not entry and order.is_sound(other):
            return other
    return None


def twin(messages: Sequence[Queued], ledger: Ledger, office: Office) -> Queued | None:
    """A message of which one bulletin's are only another feed's form, or a damaged copy."""
    entry = ledger.entry_of(messages[0])
    if entry.typed or entry.insisted or messages[0].is_statement:
        return None
    twins = [each for each in ledger.messages_of(entry.event) if _as_good(each, entry, ledger)]
    if any(_says_more(message, twins, ledger, office) for message in messages):
        return None
    return twins[0]


def _as_good(other: Queued, entry: Entry, ledger: Ledger) -> bool:
    """Whether a message comes from the same bulletin as an entry, in a copy that is no worse."""
    theirs = ledger.entry_of(other)
    if entry.by_person and other.status not in (Status.PENDING, Status.ON_AIR):
        return False  # they may be putting it back
    if not (order.has_weight(other, theirs) and order.issued_together(theirs, entry)):
        return False
    if entry.correction and (theirs.form == entry.form or not theirs.correction):
        return False
    if theirs.form != entry.form:
        return order.more_exact(theirs, entry)
    relayed = entry.form == "cap"  # each relay wraps it in words of its own
    return relayed or not order.is_sound(entry)


def _says_more(message: Queued, twins: Sequence[Queued], ledger: Ledger, office: Office) -> bool:
    """Whether a message has a level or an area that its twins lack.

    Areas are compared as exactly as their forms allow. A public product's is inferred, and CAP may
    give whole counties where the text gives zones.
    """
    form = ledger.entry_of(message).form
    alike = [other for other in twins if other.level is message.level]
    if not alike or form == "public":
        return not alike
    zones = {zone for other in alike for zone in other.zones}
    if all(ledger.entry_of(other).form == form for other in alike):
        ended = {zone for other in twins for zone in other.listed if not other.level_in(zone)}
        return not (zones.issuperset(message.zones) and ended.issuperset(message.also_ends))
    return not counties_of(zones, office).issuperset(counties_of(message.zones, office))
