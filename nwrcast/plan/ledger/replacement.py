"""What a message takes off the air. Anything may raise an alert; only proof lowers one."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from nwrcast.offices import Office
from nwrcast.plan.areas import counties_of
from nwrcast.plan.ledger import identity, order
from nwrcast.plan.ledger.events import origin
from nwrcast.plan.ledger.from_people import BEFORE_TYPING, for_that_earthquake
from nwrcast.plan.ledger.model import Ledger, Queued, Standing
from nwrcast.plan.message import Kind, Topic


@dataclass(frozen=True)
class Question:
    """Does one message replace another? Nothing proves it, so both stand unless a person says."""

    message: int
    replaces: int


def replaced_by(
    message: Queued, zones: Collection[str], ledger: Ledger, office: Office
) -> list[Standing]:
    """What stands now, and would not once a message is sent for some zones."""
    listed = [*zones, *order.live_endings(message, ledger, office)]
    gone: list[Standing] = []
    for old in ledger.on_air():
        if old.entry == message.entry or old.outline.test != message.outline.test:
            continue
        if _follows(message, old, ledger):
            spoken_of = order.covered(old.zones, ledger.entry_of(old), listed, office)
            gone += _standing_in(old, spoken_of, ledger)
        elif _takes_over_a_felt_earthquake(message, old, ledger):
            gone += standing_under(old, listed, ledger, office)
        elif _contradicts(message, old) and _overlap(ledger.zones_of(old), listed, office):
            gone += _standing_in(old, old.zones, ledger)
    return gone


def standing_under(
    old: Queued, zones: Iterable[str], ledger: Ledger, office: Office
) -> list[Standing]:
    """What stands of a message in the counties of some zones."""
    return _standing_in(old, order.within_counties_of(old.zones, zones, office), ledger)


def questions(
    message: Queued, zones: Collection[str], ledger: Ledger, office: Office
) -> list[Question]:
    """The dangers on the air that a message may be meant to replace, with no proof that it does."""
    outline, entry = message.outline, ledger.entry_of(message)
    if not (outline.urgent or outline.reassures):
        return []
    proved = {each.message for each in replaced_by(message, zones, ledger, office)}
    asked = []
    for old in ledger.on_air():
        if not old.outline.urgent or old.outline.test != outline.test:
            continue
        settled = old.number in proved or _follows(message, old, ledger)
        if settled or identity.plainly_apart(entry, ledger.entry_of(old)):
            continue
        if standing_under(old, zones, ledger, office):
            asked.append(Question(message.number, old.number))
    return asked


def _follows(message: Queued, old: Queued, ledger: Ledger) -> bool:
    """Whether a message is the next word of another's tsunami, or of its series of statements."""
    same_event = ledger.event_of(old) == ledger.event_of(message)
    return same_event and not old.outline.outlasts(message.outline)


def _takes_over_a_felt_earthquake(message: Queued, old: Queued, ledger: Ledger) -> bool:
    """The center's word on an earthquake ends what the office said while it waited for that.

    An evacuation gives way to a warning alone, since a lower level would send people back. A
    warning asks all that either of them does, so it needs no proof of being the same earthquake
    from a person who typed both.
    """
    felt, entry = ledger.entry_of(old), ledger.entry_of(message)
    warns = message.outline.kind is Kind.WARNING
    if old.outline.topic is Topic.EVACUATION:
        may_replace = warns
    else:
        speaks_of_it = not message.is_statement or message.outline.topic is Topic.INFORMATION
        may_replace = old.outline.topic is Topic.STRONG_EARTHQUAKE and speaks_of_it
    if not may_replace:
        return False
    if time := origin(entry.source):
        return for_that_earthquake(felt, time)
    return entry.typed and warns and entry.received - felt.received <= BEFORE_TYPING


def _contradicts(message: Queued, old: Queued) -> bool:
    """An alert ends a statement that there is none, which must not come back when it is over."""
    calming = old.outline.reassures or old.outline.topic is Topic.INFORMATION
    return bool(message.level) and old.is_statement and calming


def _overlap(zones: Iterable[str], others: Iterable[str], office: Office) -> bool:
    return not counties_of(zones, office).isdisjoint(counties_of(others, office))


def _standing_in(old: Queued, zones: Collection[str], ledger: Ledger) -> list[Standing]:
    return [each for each in ledger.standing if each.message == old.number and each.zone in zones]
