"""The message files that NWS's Broadcast Message Handler, and CRS before it, take from a folder.

The handler speaks the text itself, in one language a file, and routes by county.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC

from nwrcast.offices import Office
from nwrcast.plan import Kind, Message, sounds_tone
from nwrcast.plan.limit import fit
from nwrcast.same.header import MAX_LOCATIONS, Header
from nwrcast.script import Script

ESCAPE = "\x1b"
LONGEST_NAME = 40
WORDS_A_SECOND = 2.2  # a slow reading, since we cannot time the handler's voice
LANGUAGES = {"en": "ENG", "es": "SPA"}
UNTONED_CATEGORIES = {Kind.ADVISORY: "TSY"}


@dataclass(frozen=True)
class File:
    message: Message
    language: str
    areas: tuple[str, ...]
    toned: bool
    text: str

    def content(self, number: int | None = None, replaces: Sequence[int] = ()) -> bytes:
        """The file's bytes. With a number, a later file can name this one as replaced."""
        message, language = self.message, LANGUAGES[self.language]
        category = message.code or UNTONED_CATEGORIES.get(message.kind, "SPS")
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
            f"{ESCAPE}aT_{language}",
            f"{message.office}{category}{language}",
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
    message: Message, scripts: Sequence[Script], office: Office, *, tones: bool = True
) -> Iterator[File]:
    """The first language carries the tones, since EAS equipment would discard a second header."""
    served = {c for each in message.dispatches for c in each.counties if c in office.counties}
    due = _counties_due(message, served) if tones else set()
    for script in scripts:
        short, _ = fit(script, _seconds, office)
        # The handler drops a transmitter's counties past 31, so those go in another file.
        split = any(len(each.counties) > MAX_LOCATIONS for each in message.dispatches)
        size = MAX_LOCATIONS if split else len(served)
        ordered = sorted(_ugc(county, office) for county in due)
        for start in range(0, len(ordered), max(size, 1)):
            areas = tuple(ordered[start : start + size])
            yield File(message, script.language, areas, True, short.written)
        if rest := sorted(_ugc(county, office) for county in served - due):
            yield File(message, script.language, tuple(rest), False, script.written)
        due = set()


def _counties_due(message: Message, served: set[str]) -> set[str]:
    """The counties that a header names: whole, in part, with their state, or all for a demo."""
    named = {code[1:] for header in message.headers for code in Header.parse(header).locations}
    return {each for each in served if named & {each[1:], f"{each[1:3]}000", "99000"}}


def _seconds(script: Script) -> float:
    return len(script.spoken.split()) / WORDS_A_SECOND


def _ugc(county: str, office: Office) -> str:
    # The greatest, since the Northern Marianas were in GU zones before they had MP ones.
    state = max(zone[:2] for zone, counties in office.zones.items() if county in counties)
    return f"{state}C{county[3:]}"
