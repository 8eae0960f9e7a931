"""Who is owed a toned alert.

Tones follow what an output has really sounded, and not the VTEC action: one that missed the first
bulletin, or was not connected then, tones for whatever stands now.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from nwrcast.bulletin.model import Level
from nwrcast.offices import Office
from nwrcast.plan import headers
from nwrcast.plan.areas import counties_of
from nwrcast.plan.ledger import order
from nwrcast.plan.ledger.model import Ledger, Queued, Sounding, Status, Tone, rank
from nwrcast.plan.ledger.precedence import Share, lineup, same_codes
from nwrcast.plan.message import Message, Topic

RENEWAL = timedelta(hours=1)
CUTS_KEPT = 10  # each moves the next header by a minute, and it should stay near its true time


@dataclass(frozen=True)
class Owed:
    """A header that has yet to sound."""

    message: Queued
    header: str
    counties: tuple[str, ...]  # those that it wakes


def owed(
    ledger: Ledger, office: Office, transmitter: str, now: datetime, output: str | None = None
) -> list[Owed]:
    """The headers that a transmitter owes, most urgent first.

    An output that takes files has a history of its own, under its name: it may be down while the
    transmitter plays, or the reverse.
    """
    output = output or transmitter
    used = {each.header for each in ledger.soundings if each.output == output}
    found = []
    for share in lineup(ledger, office, transmitter, now):
        if counties := _unwoken(share, output, ledger, office):
            outline = replace(share.message.outline, area=share.area)
            due = headers.distinct(timely(outline, now), counties, office, used, now + order.AHEAD)
            used.update(due)
            found += [Owed(share.message, header, woken) for header, woken in due.items()]
    return found


def timely(message: Message, now: datetime) -> Message:
    """Give an hour from now to a message whose own header a receiver would discard.

    That is one that has expired, as a warning may while it still stands, or is dated too far ahead.
    """
    stamp = message.stamp or message.issued
    if now < message.expires and stamp <= now + order.AHEAD:
        return message
    return replace(message, stamp=now, expires=now + RENEWAL)


def sounded(ledger: Ledger, sounding: Sounding, office: Office) -> Ledger:
    """Note a header. Its level may have dropped while an output was taking it."""
    if sounding.message not in ledger.messages:
        return ledger
    if any(each.key == sounding.key for each in ledger.soundings):
        staged = (sounding if each.key == sounding.key else each for each in ledger.soundings)
        return replace(ledger, soundings=tuple(staged))
    message = ledger.messages[sounding.message]
    event = ledger.event_of(message)
    tones = _without(ledger, sounding)
    if not message.is_statement:
        tones |= {Tone(sounding.output, event, c, message.level) for c in sounding.counties}
    ledger = replace(ledger, soundings=(*ledger.soundings, sounding), tones=tones)
    return lowered(ledger, office)


def cut_off(ledger: Ledger, sounding: Sounding) -> Ledger:
    """Owe a header's counties their toned alert again.

    The header is kept, so that the next one differs: equipment that relayed the fragment would
    discard the whole alert as a duplicate.
    """
    if sounding.message not in ledger.messages:
        return ledger
    others = [each for each in ledger.soundings if each.key != sounding.key]
    earlier = [each for each in others if each.stage == "cut" and each.output == sounding.output]
    forgotten = sorted(earlier, key=lambda each: each.started, reverse=True)[CUTS_KEPT - 1 :]
    kept = (*(each for each in others if each not in forgotten), replace(sounding, stage="cut"))
    return replace(ledger, soundings=kept, tones=_without(ledger, sounding))


def holds_the_air(message: Queued, ledger: Ledger) -> bool:
    """Whether a toned message plays to its end unless it is called back. Word of a danger does.

    A test or an all-clear must not keep a real alert waiting, nor go on once it is untrue.
    """
    return ledger.is_danger(message)


def called_back(message: Queued, ledger: Ledger, office: Office) -> bool:
    """Whether a toned alert is to be cut, which takes a person's word that it is false.

    They cannot withdraw one that an update has replaced, so they withdraw the update, or retract.
    That is no such word while its tsunami has another alert on the air or in review, or while any
    alert stands in its counties: that one may have been credited with these very tones.
    """
    if message.status is not Status.REPLACED or not message.outline.urgent:
        return message.status is Status.WITHDRAWN
    own = ledger.messages_of(ledger.event_of(message))
    if any(each.level and each.status in (Status.PENDING, Status.ON_AIR) for each in own):
        return False
    counties = counties_of(message.zones, office)
    for alert in ledger.on_air():
        shares_a_county = counties & counties_of(ledger.zones_of(alert), office)
        if alert.level and ledger.counts(alert) and shares_a_county:
            return False
    for later in ledger.messages.values():
        withdrawn = later.outline.urgent and later.status is Status.WITHDRAWN
        retracts = later.outline.topic is Topic.RETRACTION and later.status is Status.ON_AIR
        follows = later.number > message.number and later.outline.test == message.outline.test
        if (withdrawn or retracts) and follows and counties & counties_of(later.zones, office):
            return True
    return False


def handed_over(ledger: Ledger, old: Queued, new: Queued) -> Ledger:
    """Count the tones of one alert for another, which a person says has taken its place."""
    given, taker = ledger.event_of(old), ledger.event_of(new)
    alerts = (tone for tone in ledger.tones if tone.event == given and tone.level)
    return ledger.with_tones([*ledger.tones, *(replace(tone, event=taker) for tone in alerts)])


def lowered(ledger: Ledger, office: Office) -> Ledger:
    """Let each county's tones drop to the level that stands there.

    People go back to the shore after a downgrade, so a later rise must wake them again. A toned
    cancellation holds until the next alert.
    """
    if not ledger.tones:
        return ledger
    highest = _highest_levels(ledger, office)
    tones = set()
    for tone in ledger.tones:
        level = highest.get((tone.event, tone.county))
        if level and tone.level:
            tones.add(tone if rank(tone.level) <= rank(level) else replace(tone, level=level))
        elif not level and not tone.level:
            tones.add(tone)
    return replace(ledger, tones=frozenset(tones))


def _highest_levels(ledger: Ledger, office: Office) -> dict[tuple[int, str], Level | None]:
    """By event and county, the highest level that stands or has only just lapsed."""
    highest = {}
    for each in sorted(ledger.standing + ledger.lapsed, key=lambda each: rank(each.level)):
        event = ledger.event_of(ledger.messages[each.message])
        for county in same_codes([each.zone], office):
            highest[event, county] = each.level
    return highest


def _without(ledger: Ledger, sounding: Sounding) -> frozenset[Tone]:
    event = ledger.event_of(ledger.messages[sounding.message])
    woken = {(sounding.output, event, county) for county in sounding.counties}
    return frozenset(t for t in ledger.tones if (t.output, t.event, t.county) not in woken)


def _unwoken(share: Share, output: str, ledger: Ledger, office: Office) -> list[str]:
    """The counties of a transmitter's share that are owed the message's header."""
    message = share.message
    if message.outline.code is None:
        return []
    own = [s for s in ledger.soundings if (s.message, s.output) == (message.number, output)]
    own = [sounding for sounding in own if sounding.stage not in ("cut", "void")]
    if message.outline.code == headers.DEMO:  # it wakes nobody, so each bulletin has its own
        return [] if own else list(share.counties)
    woken = {county for sounding in own for county in sounding.counties}
    if not message.is_statement:
        woken |= _woken(message, output, ledger)
    counties = [county for county in share.counties if county not in woken]
    if counties and message.level:
        wanted = _still_wanted(message, share.area.zones, ledger, office)
        counties = [county for county in counties if county in wanted]
    return counties


def _woken(message: Queued, output: str, ledger: Ledger) -> set[str]:
    """A county is toned once for each rise, so not if it has had this level or a higher one."""
    event = ledger.event_of(message)
    own = [tone for tone in ledger.tones if (tone.output, tone.event) == (output, event)]
    if message.level:
        return {tone.county for tone in own if rank(tone.level) >= message.level.rank}
    return {tone.county for tone in own if not tone.level}


def _still_wanted(
    message: Queued, zones: Iterable[str], ledger: Ledger, office: Office
) -> set[str]:
    """The counties for which an alert is the one to wake them.

    It is not where the center has lowered it in a bulletin that still waits for review: that would
    tone what has ended. Nor is it where the county is under a higher level that is toned as well.
    """
    later = order.outdated(message, ledger, office)
    ended = {z for z, other in later.items() if rank(other.level_in(z)) < rank(message.level)}
    higher = [
        zone
        for other in ledger.messages_of(ledger.event_of(message))
        if rank(other.level) > rank(message.level) and other.outline.code
        for zone in ledger.zones_of(other)
    ]
    return same_codes(set(zones) - ended, office) - same_codes(higher, office)
