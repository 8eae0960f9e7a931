"""The message files that NWS's Broadcast Message Handler, and CRS before it, take from a folder.

The handler speaks the text itself, in one language a file, on every transmitter that serves one of
the file's areas. So transmitters that share an affected county must share a script as well.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from itertools import chain

from nwrcast.offices import Language, Office
from nwrcast.offices.marine import MARINE_AREAS
from nwrcast.plan import Dispatch, Kind, Message, sounds_tone
from nwrcast.plan.alerts import event_code
from nwrcast.plan.headers import DEMO, locations_of
from nwrcast.plan.languages import languages
from nwrcast.plan.limit import fit
from nwrcast.same.header import MAX_LOCATIONS, Header
from nwrcast.script import Script, ScriptLanguage, from_text, write

ESCAPE = "\x1b"
LONGEST_NAME = 40
MOST_REPLACED = 20  # numbers that one file can name
WORDS_A_SECOND = 2.2  # a slow reading, since we cannot time the handler's voice
LANGUAGES: dict[Language, str] = {"en": "ENG", "es": "SPA"}
UNTONED_CATEGORIES = {Kind.ADVISORY: "TSY"}
STATEMENT = "SPS"
SEAS = {f"{number:02}": letters for letters, number in MARINE_AREAS.items()}

# Only a file that airs can take another off the air. These words must never be an all-clear.
FILLER = {"en": "Stay tuned for more information.", "es": "Siga en sintonía para más información."}

Words = Callable[[Sequence[str], Language], Script]  # the script for some transmitters


@dataclass(frozen=True)
class File:
    message: Message
    language: Language
    category: str  # the handler makes it the SAME event code
    areas: tuple[str, ...]
    toned: bool
    text: str
    transmitters: tuple[str, ...]

    def content(
        self, office: Office, number: int | None = None, replaces: Sequence[int] = ()
    ) -> bytes:
        """The file's bytes. With a number, a later file can name this one as replaced."""
        message, setup = self.message, office.crs
        site = setup.site_es if self.language == "es" else setup.site_en
        replacement = "" if number is None else f"{number:03}"
        if replacement and replaces:
            replacement += "R" + "".join(f"{each:03}" for each in replaces)
        tones = ("A" if sounds_tone(message) else " ") if self.toned else "N"
        interrupt = "I" if self.toned and not message.test else " "
        created, effective, expires = (
            f"{time.astimezone(UTC):%y%m%d%H%M}"
            for time in (message.issued, message.effective, message.expires)
        )
        fields = (
            f"{ESCAPE}aT_{LANGUAGES[self.language]}",
            f"{setup.node or office.id}{self.category}{site:3}",
            created + effective,
            " " * 8,  # no periodicity
            replacement,
            f"CD {interrupt}{tones}",
            "-".join(self.areas) + "c",
            expires,
            f"\n{self.text.replace(ESCAPE, ' ')}\n{ESCAPE}b\n",
        )
        return "".join(fields).encode("utf-8")


def files(
    message: Message,
    office: Office,
    words: Words | None = None,
    *,
    language: ScriptLanguage | None = None,
    tones: bool = True,
) -> Iterator[File]:
    """A message's files, in each transmitter's own languages or only the one that is asked for."""
    for group in _groups(message.dispatches):
        spoken = {
            each.transmitter: _languages(message, office, each.transmitter, language)
            for each in group
        }
        leading = _leading(spoken)
        for said in dict.fromkeys(chain(leading.values(), *spoken.values())):
            airing = [each for each in group if said in spoken[each.transmitter]]
            calls = tuple(each.transmitter for each in airing)
            script = words(calls, said) if words else script_for(message, office, calls, said)
            plain = File(message, said, _category(message), (), False, script.written, calls)
            led = [each for each in airing if leading[each.transmitter] == said]
            due = _counties_due(message, led) if tones else set()
            for areas in _batches(due, airing, message, office):
                short, _ = fit(script, _seconds, office)
                yield replace(plain, areas=areas, toned=True, text=short.written)
            rest = {county for each in airing for county in each.counties} - due
            for areas in _batches(rest, led, message, office):
                yield replace(plain, areas=areas)


def unnumbered_files(
    message: Message, office: Office, *, language: ScriptLanguage | None, tones: bool
) -> Iterator[File]:
    """The files of one bulletin alone, with no record of the numbers that earlier ones had.

    Such a file replaces one with the same product id and areas. So what ends or lowers an alert
    needs a file under that alert's id. A test never gets one, since it could end a real warning.
    """
    ended = message.replaces
    if message.test or not ended or (message.level and message.level.rank > ended.rank):
        yield from files(message, office, language=language, tones=tones)
        return
    old = _category(replace(message, kind=Kind(ended), code=event_code(Kind(ended), office)))
    for file in files(message, office, language=language, tones=tones):
        if file.category == old:
            yield file
        elif message.level or file.toned:  # it needs its own id, for its header or its updates
            yield file
            yield replace(file, category=old, toned=False, text=FILLER[file.language])
        else:
            yield replace(file, category=old)


def filler(
    message: Message, office: Office, language: Language, start: datetime, end: datetime
) -> File:
    """A short file whose only work is to name a message's files as replaced."""
    counties = {county for each in message.dispatches for county in each.counties}
    return File(
        message=replace(message, issued=start, effective=start, expires=end),
        language=language,
        category=DEMO if message.test else STATEMENT,
        areas=tuple(sorted(_ugc(county, office) for county in counties)),
        toned=False,
        text=from_text(FILLER[language], office, language, test=message.test).written,
        transmitters=tuple(each.transmitter for each in message.dispatches),
    )


def script_for(
    message: Message, office: Office, transmitters: Sequence[str], language: Language
) -> Script:
    """One transmitter's own script, or the whole office's for several."""
    return write(message, office, language, transmitters[0] if len(transmitters) == 1 else None)


def all_languages(message: Message, office: Office) -> set[Language]:
    """Those in which a message has files."""
    calls = [each.transmitter for each in message.dispatches]
    return {said for call in calls for said in _languages(message, office, call, None)}


def _languages(
    message: Message, office: Office, transmitter: str, asked: ScriptLanguage | None
) -> list[Language]:
    """A transmitter's languages in their order. The handler cannot speak a combined script."""
    wanted = languages(message, office, transmitter, None if asked == "es+en" else asked)
    return [each for each in wanted if each != "es+en"]


def _groups(dispatches: Iterable[Dispatch]) -> list[list[Dispatch]]:
    """The transmitters, with those together that share an affected county."""
    groups: list[list[Dispatch]] = []
    for dispatch in dispatches:
        counties = set(dispatch.counties)
        joined = [g for g in groups if any(counties.intersection(each.counties) for each in g)]
        groups = [group for group in groups if group not in joined]
        groups.append([*chain(*joined), dispatch])
    return groups


def _leading(spoken: dict[str, list[Language]]) -> dict[str, Language]:
    """The language that carries each transmitter's tones.

    EAS equipment would discard a second header, so it is one that the whole group airs, if any is.
    """
    first, *others = spoken.values()
    common = [each for each in first if all(each in other for other in others)]
    return {call: (common or own)[0] for call, own in spoken.items()}


def _category(message: Message) -> str:
    if message.code:
        return message.code
    return DEMO if message.test else UNTONED_CATEGORIES.get(message.kind, STATEMENT)


def _counties_due(message: Message, dispatches: Iterable[Dispatch]) -> set[str]:
    """The counties that a header names: whole, in part, or with their state.

    The handler would put real counties in a DMO header, so a test with that code has no tones.
    """
    if message.code == DEMO:
        return set()
    due = set()
    for dispatch in dispatches:
        named = {code[1:] for each in dispatch.headers for code in Header.parse(each).locations}
        due |= {each for each in dispatch.counties if named & {each[1:], f"{each[1:3]}000"}}
    return due


def _batches(
    counties: Collection[str], dispatches: Iterable[Dispatch], message: Message, office: Office
) -> list[tuple[str, ...]]:
    """Each file's areas. The handler drops those past 31 that one transmitter would tone."""
    batches: list[list[str]] = []
    shares = [set(each.counties) for each in dispatches]
    loads = [0] * len(shares)
    for county in sorted(counties):
        areas = [_ugc(code, office) for code in sorted(locations_of(county, message, office))]
        added = [len(areas) if county in share else 0 for share in shares]
        loads = [load + more for load, more in zip(loads, added, strict=True)]
        if not batches or max(loads, default=0) > MAX_LOCATIONS:
            batches.append([])
            loads = added
        batches[-1] += areas
    return [tuple(batch) for batch in batches]


def _seconds(script: Script) -> float:
    return len(script.spoken.split()) / WORDS_A_SECOND


def _ugc(code: str, office: Office) -> str:
    """A SAME location as an area: 072127 is PRC127, 406097 is CA4097, and 058172 is PKC172."""
    part, state, number = code[0], code[1:3], code[3:]
    county = f"0{state}{number}"
    # The greatest, since the Northern Marianas were in GU zones before they had MP ones.
    letters = SEAS.get(state) or max(
        zone[:2]
        for zone, counties in office.zones.items()
        if county in counties and zone[:2] not in MARINE_AREAS
    )
    return f"{letters}{'C' if part == '0' else part}{number}"
