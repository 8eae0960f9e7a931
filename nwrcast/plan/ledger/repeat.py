"""Toning again, when a person doubts that a toned alert reached its listeners."""

from dataclasses import replace
from datetime import datetime

from nwrcast.offices import Office
from nwrcast.phrases import phrase
from nwrcast.plan.ledger import tones
from nwrcast.plan.ledger.model import Ledger, Sounding
from nwrcast.plan.ledger.precedence import Share, lineup
from nwrcast.plan.ledger.steps import Outcome, StaleError, Step, ToneAgain


def tone_again(ledger: Ledger, asked: ToneAgain, office: Office, now: datetime) -> Step:
    """Make one output owe a message's tones afresh. Asking twice still tones only once."""
    message, call = ledger.find(asked.number), asked.transmitter
    shares = [s for s in lineup(ledger, office, call, now) if s.message.number == asked.number]
    if not shares:
        raise StaleError(phrase("again.not_on", number=asked.number, call=call))
    if _under_way(asked.number, ledger, office, call, asked.output, now):
        raise StaleError(phrase("again.under_way", number=asked.number, call=call))
    after = _unwoken(shares[0], ledger, asked.output)
    if not _under_way(asked.number, after, office, call, asked.output, now):
        raise StaleError(phrase("again.no_tones", number=asked.number, call=call))
    what = phrase("again.asked", message=message.name, call=call)
    event = ledger.event_of(message)
    return Step(after, (Outcome(what, event, asked.number, asked.person, transmitter=call),))


def repeatable(
    ledger: Ledger, office: Office, transmitter: str, output: str, now: datetime
) -> list[int]:
    """The messages that `tone_again` would take, most urgent first."""
    found = []
    for share in lineup(ledger, office, transmitter, now):
        number, after = share.message.number, _unwoken(share, ledger, output)
        spent = not _under_way(number, ledger, office, transmitter, output, now)
        if spent and _under_way(number, after, office, transmitter, output, now):
            found.append(number)
    return found


def _under_way(
    number: int, ledger: Ledger, office: Office, transmitter: str, output: str, now: datetime
) -> bool:
    """Whether a message's toned alert is sounding on an output, or is owed there."""
    sounding = any(
        (each.message, each.output) == (number, output) and each.is_open
        for each in ledger.soundings
    )
    owed = tones.owed(ledger, office, transmitter, now, output)
    return sounding or any(each.message.number == number for each in owed)


def _unwoken(share: Share, ledger: Ledger, output: str) -> Ledger:
    """The ledger as if a share's counties had not been toned.

    The old headers are kept, so that the new one differs: receivers discard a duplicate.
    """

    def voided(sounding: Sounding) -> Sounding:
        own = (sounding.message, sounding.output) == (share.message.number, output)
        return replace(sounding, stage="void") if own and sounding.stage != "cut" else sounding

    event = ledger.event_of(share.message)
    woken = {(output, event, county) for county in share.counties}
    return replace(
        ledger,
        soundings=tuple(map(voided, ledger.soundings)),
        tones=frozenset(t for t in ledger.tones if (t.output, t.event, t.county) not in woken),
    )
