"""The level that an `info` block puts in effect or ends."""

from dataclasses import dataclass, replace
from datetime import datetime

from nwrcast.bulletin import headlines, segments, vtec
from nwrcast.bulletin.cap.message import Info, named, words_of
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Fact, Level, Segment, Vtec
from nwrcast.bulletin.text import quote
from nwrcast.phrases import phrase


@dataclass(frozen=True)
class Envelope:
    """What the `alert` element says that bears on each of its `info` blocks."""

    issued: datetime
    cancel: bool  # its msgType is Cancel
    references: tuple[str, ...]  # the messages that a Cancel ends
    partial: bool  # other messages may hold the rest of the same bulletin


def read(info: Info, envelope: Envelope, margin: Margin) -> Segment:
    """A segment with its levels and VTEC lines, and no zones yet."""
    codes = vtec.strings(words_of(info.vtec))
    margin.mark(Fact.LEVEL, info.fields["event"].span, *(value.span for value in info.vtec))
    for value in info.vtec:
        for line in vtec.unread(value.words):
            margin.hold(phrase("reading.unknown_vtec", words=quote(line)))

    if envelope.cancel:
        level, cancelled = None, _withdrawn(info, codes, envelope, margin)
    elif envelope.partial and codes and all(code.ended for code in codes):
        # What its words say besides is for `ends_everything` to weigh.
        level, cancelled = segments.levels([(code.level, True) for code in codes])
    else:
        claims = _headlined(info) if codes else _uncoded(info)
        level, cancelled = segments.outcome(codes, claims, envelope.issued, margin)

    event = info.fields["event"].words
    if level:
        _check_still_on(info, level, codes, margin)
    elif not cancelled and "INFORMATION" not in event + info.fields["headline"].words:
        margin.hold(phrase("cap.no_level", event=quote(event)))
    return Segment((), level, cancelled, vtec=tuple(codes))


def ends_everything(info: Info, ended: Segment) -> bool:
    """Whether the product's own headline cancels the level and leaves no other in effect.

    NWS's relay words every CAN alike, half of a downgrade included, so its `headline` proves
    nothing. Only the centers themselves send the event "Tsunami Cancellation".
    """
    own = words_of(named(info.parameters, "nwsheadline"))
    if not own and "CANCEL" in info.fields["event"].words:
        own = words_of([info.fields["event"], info.fields["headline"]])
        own += f" TSUNAMI {ended.cancelled} CANCELLED".upper()
    cancelled = {claim.level for claim in headlines.claims(own) if claim.ended}
    # Seven letters, so that "ADVISOR" finds "ADVISORIES" too.
    mentioned = {level for level in Level if level.upper()[:7] in own}
    prose = words_of(info.prose)
    dotted = [claim for claim in headlines.claims(prose) if claim.headline]
    still_on = any(not claim.ended for claim in _headlined(info) + dotted)
    upgraded = any(code.action == "UPG" for code in ended.vtec)
    unclear = still_on or upgraded or headlines.unknown_level(prose)
    return ended.cancelled in cancelled and mentioned <= cancelled and not unclear


def _headlined(info: Info) -> list[headlines.Claim]:
    # NWS's relay heads even a cancellation "Tsunami Warning issued ...".
    stock = info.fields["headline"].words.replace(" ISSUED ", " ")
    own = words_of(named(info.parameters, "nwsheadline"))
    return headlines.claims(stock) + headlines.claims(own)


def _uncoded(info: Info) -> list[headlines.Claim]:
    """With no VTEC, the headline gives the level, or failing that the event's name."""
    event = info.fields["event"].words
    claims = _headlined(info) or headlines.claims(f"{event} IN EFFECT")
    return [replace(claim, ended=True) for claim in claims] if "CANCEL" in event else claims


def _withdrawn(info: Info, codes: list[Vtec], envelope: Envelope, margin: Margin) -> Level | None:
    """The level that a Cancel ends. It may repeat the `info` of the message that it withdraws."""
    standing, _ = segments.levels([(code.level, code.ended) for code in codes])
    repeats = envelope.references and not any(code.ended for code in codes)
    if standing and not repeats:
        margin.hold(phrase("cap.cancel_contradicted", alert=segments.told([(standing, False)])))
    mentioned = [code.level for code in codes] or [claim.level for claim in _uncoded(info)[:1]]
    return max(mentioned, key=lambda level: level.rank, default=None)


def _check_still_on(info: Info, level: Level, codes: list[Vtec], margin: Margin) -> None:
    """Hold a level that other parts of the message say is another, or is over."""
    alert = segments.told([(level, False)])
    event = info.fields["event"].words
    by_event = {claim.level for claim in headlines.claims(f"{event} IN EFFECT")}
    if codes and by_event and by_event.isdisjoint(code.level for code in codes):
        margin.hold(phrase("cap.event_contradicts", event=quote(event), alert=alert))
    described = [] if codes else headlines.claims(info.fields["description"].words)
    if {claim.ended for claim in described if claim.level == level} == {True}:
        margin.hold(phrase("cap.description_cancels", alert=alert))
    if info.fields["urgency"].words == "PAST" or info.fields["responsetype"].words == "ALLCLEAR":
        margin.hold(phrase("cap.marked_as_over", alert=alert))
