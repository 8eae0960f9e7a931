"""A bulletin from a CAP message, by CAP 1.2's own meanings."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from nwrcast.bulletin import (
    area,
    coast,
    earthquake,
    limits,
    masthead,
    prose,
    segments,
    statement,
    vtec,
    waves,
    wording,
)
from nwrcast.bulletin.cap import facts, levels, zones
from nwrcast.bulletin.cap.levels import Envelope
from nwrcast.bulletin.cap.message import (
    Info,
    Message,
    Value,
    identifier_of,
    in_message,
    joined,
    time_of,
    words_of,
)
from nwrcast.bulletin.margin import Margin, apart
from nwrcast.bulletin.model import Bulletin, Evidence, Fact, Limits, Product, Segment
from nwrcast.bulletin.text import Text, pattern, quote
from nwrcast.errors import NwrcastError, holds
from nwrcast.phrases import Phrase, phrase

_SPECIAL = "SPECIAL WEATHER STATEMENT"
_WMO_ID = pattern(r"\b[WS]E[A-Z]{2}\d\d\b")  # "WEAK51", in a parameter's name or an address


def read(message: Message) -> Bulletin:
    """The bulletin in a message.

    Raises NwrcastError if the message has no time, or is about something else.
    """
    margin = Margin()
    infos = _our_infos(message, margin)
    bulletin = _envelope(message, infos, margin)
    if reason := _not_for_air(message, bulletin):
        margin = Margin(marks=margin.marks)
        margin.note(reason)
        bulletin = replace(bulletin, product=Product.NOT_FOR_AIR, references=())
    elif infos:
        bulletin = _with_infos(bulletin, message, infos, margin)
    return replace(bulletin, doubts=tuple(dict.fromkeys(margin.doubts)), marks=apart(margin.marks))


def _our_infos(message: Message, margin: Margin) -> list[Info]:
    """The blocks to read: those about a tsunami, and of them the English. Others repeat those."""
    ours = [info for info in message.infos if _is_about_a_tsunami(info)]
    ours = ours or [info for info in message.infos if info.fields["event"].words == _SPECIAL]
    if message.infos and not ours:
        raise NwrcastError(phrase("cap.other_event", event=_event(message.infos[0])))
    read_too = set(map(id, ours))
    for info in message.infos:
        if id(info) not in read_too and _language(info) == "EN":
            margin.note(phrase("cap.other_event_skipped", event=_event(info)))
    english = [info for info in ours if _language(info) == "EN"]
    return english or [info for info in ours if _language(info) == "ES"] or ours


def _envelope(message: Message, infos: Sequence[Info], margin: Margin) -> Bulletin:
    """What is known before any area or level is read: as it stands, a Cancel with no `info`."""
    alert = message.fields
    issued = time_of(alert["sent"].text)
    if not issued:
        raise NwrcastError(phrase("cap.no_time"))
    margin.mark(Fact.ISSUED, alert["sent"].span)
    status, kind = alert["status"].words, alert["msgtype"].words
    if not status:
        margin.hold(phrase("cap.no_status"))
    if kind not in ("ALERT", "UPDATE", "CANCEL"):
        margin.hold(phrase("cap.unknown_type", kind=quote(alert["msgtype"].text)))

    codes = words_of(value for info in infos for value in info.vtec)
    words = words_of([*(value for info in infos for value in info.prose), alert["note"]])
    test_status = status not in ("ACTUAL", "")
    if test_status:
        margin.mark(Fact.TEST, alert["status"].span)
    coded_as_a_test = test_status or vtec.marks_a_test(f"{codes} {words}")
    own_name = ",".join(alert[name].text for name in ("sender", "identifier", "sent"))
    listed = alert["references"].text.replace(", ", ",").split() if kind == "CANCEL" else []
    return Bulletin(
        awips_id=(infos[0].parameter("awipsidentifier").words or None) if infos else None,
        product=Product.ALERT,
        issued=issued,
        test=coded_as_a_test or wording.outweighs_its_codes(words, margin),
        form="cap",
        wmo_heading=(infos[0].parameter("wmoidentifier").words or None) if infos else None,
        events=vtec.events(codes),
        text=message.text,
        correction=masthead.is_a_correction(
            infos[0].parameter("wmoidentifier").words if infos else "", f"{codes} {words}"
        ),
        identifier=identifier_of(own_name),
        references=tuple(filter(None, map(identifier_of, listed))),
    )


def _not_for_air(message: Message, bulletin: Bulletin) -> Phrase | None:
    """Why the message has nothing for the public, if it has not."""
    scope, kind = message.fields["scope"], message.fields["msgtype"]
    if scope.words not in ("PUBLIC", ""):
        return phrase("cap.not_public", scope=quote(scope.text))
    if kind.words in ("ACK", "ERROR"):
        return phrase("cap.only_a_reply", kind=quote(kind.text))
    if not message.infos and not bulletin.references:
        return phrase("cap.no_info")
    return None


def _with_infos(
    bulletin: Bulletin, message: Message, infos: Sequence[Info], margin: Margin
) -> Bulletin:
    """The bulletin with what its `info` blocks say, by the kind of product that they are."""
    first = infos[0]
    code = bulletin.awips_id or _product_code(message, first)
    cancel = message.fields["msgtype"].words == "CANCEL"
    if _language(first) == "ES" or masthead.is_spanish(code):
        margin.note(masthead.spanish_note(code))
        return replace(bulletin, product=Product.SPANISH, references=())
    if _language(first) != "EN":
        margin.hold(phrase("cap.no_english"))
    if not _is_about_a_tsunami(first):
        if cancel:
            return replace(bulletin, product=Product.NOT_FOR_AIR, references=())
        found = tuple(_special_segment(info, bulletin.issued, margin) for info in infos)
        return replace(bulletin, product=Product.SPECIAL_WEATHER, segments=found)
    if masthead.is_international(code):
        bulletin = replace(bulletin, product=Product.INTERNATIONAL, references=())
    else:
        bulletin = _with_segments(bulletin, infos, code, cancel, margin)
    return _with_facts(bulletin, message, infos, code, margin)


def _with_segments(
    bulletin: Bulletin, infos: Sequence[Info], code: str, cancel: bool, margin: Margin
) -> Bulletin:
    """The bulletin with a segment for each `info`, and whether it may be only part of one."""
    # A relay sends each VTEC line, and a center may send each area, as a message with one `info`.
    # A Cancel with no CAN line is no share of anything: it withdraws another message whole.
    lines = vtec.strings(words_of(infos[0].vtec))
    withdrawal = cancel and not any(line.ended for line in lines)
    partial = len(infos) == 1 and not withdrawal
    envelope = Envelope(bulletin.issued, cancel, bulletin.references, partial)

    held_before = len(holds(margin.doubts))
    changes = [levels.read(info, envelope, margin) for info in infos]
    placed = (
        _placed(change, info, envelope, coast.home(code), margin)
        for change, info in zip(changes, infos, strict=True)
    )
    found = tuple(segment for segment in placed if segment)
    endings = [change for change in changes if change.cancelled and not change.level]
    if endings and not partial and not withdrawal:
        words = words_of(value for info in infos for value in info.prose)
        for doubt in segments.uncarried(words, changes):
            margin.hold(doubt)
    # What is doubtful here may hide a level, so it is not taken for a mere statement.
    doubtful = len(holds(margin.doubts)) > held_before
    if not (doubtful or any(each.level or each.cancelled for each in changes)):
        product = Product.NOT_FOR_AIR if cancel else Product.INFORMATION
        return replace(bulletin, product=product, segments=found, references=())
    awaits = partial and bool(endings) and not levels.ends_everything(infos[0], endings[0])
    return replace(bulletin, segments=found, partial=partial, awaits_sibling=awaits)


def _placed(
    change: Segment, info: Info, envelope: Envelope, home: str | None, margin: Margin
) -> Segment | None:
    """The change of level with its zones, or None if it needs none."""
    listed, expires = zones.read(info, margin), zones.expiry(info, envelope.issued, margin)
    if not (change.level or change.cancelled):
        return Segment(listed, expires=expires) if listed else None
    if not listed and envelope.references:
        return None  # its area is that of the messages that it names
    # A cancellation's area is the epicenter, whose description begins with a distance.
    described = [each.fields["areadesc"] for each in info.areas[:1]]
    described = [value for value in described if value.words[:1].isalpha()]
    described.append(info.fields["headline"])
    if not listed:
        listed = area.zones_of([described[0].words], margin, home)
    return replace(change, zones=listed, expires=expires, limits=_limits(described, margin))


def _limits(values: Sequence[Value], margin: Margin) -> tuple[Limits, ...]:
    for value in values:
        if found := limits.read(Text.of(value.text), Margin()):
            margin.mark(Fact.LIMITS, value.span)
            return limits.joined(found)
    return ()


def _special_segment(info: Info, issued: datetime, margin: Margin) -> Segment:
    listed = zones.read(info, margin)
    if not listed:
        margin.hold(phrase("reading.statement_without_zones"))
    body = joined([info.fields["description"], info.fields["instruction"]])
    text = statement.paragraphs(Text.of(body))
    return Segment(listed, expires=zones.expiry(info, issued, margin), text=text)


def _with_facts(
    bulletin: Bulletin, message: Message, infos: Sequence[Info], code: str, margin: Margin
) -> Bulletin:
    """Add what the parameters and the prose say of the earthquake and the waves."""
    values = [value for info in infos for value in info.prose if value.text]
    text, issued = Text.of(joined(values)), bulletin.issued
    in_prose = Margin(margin.doubts)
    if facts.has_source(infos[0]):
        quake = facts.source(infos[0], issued, margin)
    else:
        quake = earthquake.read(text, issued, in_prose)
    listed = [zone for segment in bulletin.segments for zone in segment.zones]
    home = coast.home(code, listed)
    found = waves.read(text, issued, home, in_prose)
    for info in infos:
        facts.add_waves(info, issued, found, margin)
    bulletin = prose.completed(bulletin, text.words, quake, found, code, home, in_prose)
    margin.marks += in_message(in_prose.marks, values, message)
    observed = any(info.fields["certainty"].words == "OBSERVED" for info in infos)
    if observed and not bulletin.evidence and any(each.level for each in bulletin.segments):
        return replace(bulletin, evidence=Evidence.CONFIRMED)
    return bulletin


def _product_code(message: Message, info: Info) -> str:
    """The AWIPS id of the text product that the message repeats, or "TSU" if it does not say."""
    names = [name.upper() for name, _ in info.parameters]
    values = [info.parameter("wmoidentifier"), info.fields["web"], message.fields["code"]]
    wmo_id = _WMO_ID.search(" ".join([*names, words_of(values)]))
    return masthead.AWIPS_IDS.get(wmo_id[0] if wmo_id else "", "TSU")


def _is_about_a_tsunami(info: Info) -> bool:
    return "TSUNAMI" in info.fields["event"].words or bool(vtec.strings(words_of(info.vtec)))


def _language(info: Info) -> str:
    return info.fields["language"].words[:2] or "EN"


def _event(info: Info) -> str:
    return quote(info.fields["event"].words.title())
