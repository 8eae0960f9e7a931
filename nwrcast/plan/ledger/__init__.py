"""The ledger of standing alerts, and every rule of what airs.

`apply` is the one function that changes it. What a transmitter plays (`lineup`), the tones that it
owes (`owed`) and the alarms (`overdue`) are derived from it and the profile, and never stored. So
a preview is a step that is not saved, and a restart or a changed profile needs no code of its own.

    identity     which tsunami a bulletin is about, by word `from_centers` or `from_people`
    events       what is known of each tsunami so far
    order        which bulletin has the last word on a zone
    copies       what the station has already
    arrival      what is queued, and what is passed over
    review       what is held
    replacement  what a message takes off the air, and when a person is asked
    decisions    sending, by a person or automatically; rejecting; withdrawing
    precedence   what is heard, and in which order
    tones        who is owed a toned alert, and what cuts one
    repeat       toning again, when a person asks
    expiry       what time does
    wording      what a message has to say as things stand
"""

from datetime import datetime

from nwrcast.offices import Office
from nwrcast.plan.ledger import arrival, decisions, expiry, repeat, tones
from nwrcast.plan.ledger.decisions import AUTOMATIC
from nwrcast.plan.ledger.expiry import deadlines, overdue
from nwrcast.plan.ledger.model import (
    Entry,
    Ledger,
    Queued,
    Sounding,
    Source,
    Standing,
    Status,
    Tone,
)
from nwrcast.plan.ledger.precedence import Share, leaves_at, lineup, urgency
from nwrcast.plan.ledger.preview import Preview, preview
from nwrcast.plan.ledger.repeat import repeatable
from nwrcast.plan.ledger.review import doubts, hold_reasons
from nwrcast.plan.ledger.steps import (
    CutOff,
    Input,
    Outcome,
    Received,
    Reject,
    Reworded,
    Send,
    SendAutomatically,
    Sounded,
    StaleError,
    Step,
    TimePassed,
    ToneAgain,
    Withdraw,
)
from nwrcast.plan.ledger.tones import Owed, called_back, holds_the_air, owed
from nwrcast.plan.ledger.wording import message_of, scope

__all__ = [
    "AUTOMATIC",
    "CutOff",
    "Entry",
    "Input",
    "Ledger",
    "Outcome",
    "Owed",
    "Preview",
    "Queued",
    "Received",
    "Reject",
    "Reworded",
    "Send",
    "SendAutomatically",
    "Share",
    "Sounded",
    "Sounding",
    "Source",
    "StaleError",
    "Standing",
    "Status",
    "Step",
    "TimePassed",
    "Tone",
    "ToneAgain",
    "Withdraw",
    "apply",
    "called_back",
    "deadlines",
    "doubts",
    "hold_reasons",
    "holds_the_air",
    "leaves_at",
    "lineup",
    "message_of",
    "overdue",
    "owed",
    "preview",
    "repeatable",
    "scope",
    "urgency",
]


def apply(ledger: Ledger, happened: Input, office: Office, now: datetime) -> Step:
    """The ledger after one input, and what that did. A decision that cannot be made raises."""
    match happened:
        case Received():
            return arrival.receive(ledger, happened, office, now)
        case Send():
            return decisions.send(ledger, happened, office, now)
        case SendAutomatically():
            return decisions.send_automatically(ledger, office, now)
        case Reject():
            return decisions.reject(ledger, happened, office)
        case Withdraw():
            return decisions.withdraw(ledger, happened, office, now)
        case Reworded():
            return decisions.reword(ledger, happened)
        case Sounded():
            return Step(tones.sounded(ledger, happened.sounding, office))
        case CutOff():
            return Step(tones.cut_off(ledger, happened.sounding))
        case ToneAgain():
            return repeat.tone_again(ledger, happened, office, now)
        case TimePassed():
            return expiry.advance(ledger, office, now)
