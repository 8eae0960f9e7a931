"""What Send would do, found by doing it to a ledger that is then thrown away."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from nwrcast.offices import Office
from nwrcast.plan.ledger import decisions, tones
from nwrcast.plan.ledger.model import Ledger, Queued, Status
from nwrcast.plan.ledger.precedence import ROUTINE, Share, lineup, urgency
from nwrcast.plan.ledger.replacement import Question
from nwrcast.plan.ledger.steps import Send


@dataclass(frozen=True)
class Starting:
    message: Queued
    counties: tuple[str, ...]
    headers: tuple[str, ...]  # none if it is untoned


@dataclass(frozen=True)
class Leaving:
    message: Queued
    counties: tuple[str, ...]  # those for which it leaves
    lowered: tuple[str, ...]  # those of them that are left with something less urgent


@dataclass(frozen=True)
class Change:
    """What changes on one transmitter."""

    transmitter: str
    starts: tuple[Starting, ...]
    leaves: tuple[Leaving, ...]
    stays: tuple[Queued, ...]  # dangers that go on beside what starts


@dataclass(frozen=True)
class Preview:
    changes: tuple[Change, ...]
    questions: tuple[Question, ...]
    silent: tuple[Queued, ...]  # sent, but kept off the air by an alert that stays
    after: Ledger

    @property
    def lowered(self) -> list[Queued]:
        """The dangers that would end, or give way to something less, for any county."""
        leaving = (each for change in self.changes for each in change.leaves if each.lowered)
        return list({each.message.number: each.message for each in leaving}.values())


def preview(
    ledger: Ledger,
    numbers: Iterable[int],
    office: Office,
    now: datetime,
    replaces: Sequence[int] = (),
    outputs: Mapping[str, str] | None = None,
) -> Preview:
    """The effect of sending pending messages. `outputs` names what carries each transmitter."""
    messages = [each for each in map(ledger.find, numbers) if each.status is Status.PENDING]
    sending = dict.fromkeys(each.number for each in messages)
    after = decisions.send(ledger, Send(sending, "", True, tuple(replaces)), office, now).ledger
    changes = []
    for call in office.transmitters:
        was, will_be = lineup(ledger, office, call, now), lineup(after, office, call, now)
        due = tones.owed(after, office, call, now, (outputs or {}).get(call))
        heard_before = {share.message.number for share in was}
        starts = tuple(
            Starting(
                share.message,
                share.counties,
                tuple(each.header for each in due if each.message.number == share.message.number),
            )
            for share in will_be
            if share.message.number not in heard_before
        )
        leaves = tuple(filter(None, (_leaving(share, will_be, after) for share in was)))
        staying = (share.message for share in will_be if share.message.number in heard_before)
        if starts or leaves:
            stays = tuple(each for each in staying if each.outline.urgent)
            changes.append(Change(call, starts, leaves, stays))
    starting = {each.message.number for change in changes for each in change.starts}
    silent = tuple(each for each in after.on_air() if each.number in sending.keys() - starting)
    asked = tuple(decisions.questions_of(messages, ledger, office))
    return Preview(tuple(changes), asked, silent, after)


def _leaving(share: Share, will_be: Sequence[Share], after: Ledger) -> Leaving | None:
    message = share.message
    kept = {c for each in will_be if each.message.number == message.number for c in each.counties}
    if not (counties := tuple(county for county in share.counties if county not in kept)):
        return None

    def left_with(county: str) -> int:
        heard = (each.message for each in will_be if county in each.counties)
        return min((urgency(each, after) for each in heard), default=ROUTINE)

    lower = tuple(county for county in counties if left_with(county) > urgency(message, after))
    return Leaving(message, counties, lower if message.outline.urgent else ())
