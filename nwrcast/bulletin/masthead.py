"""The top of a product: which product it is, and when it was issued."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta

from nwrcast.bulletin import times, vtec
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Fact
from nwrcast.bulletin.text import pattern
from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase

# The directives' examples have DDHHMM in place of a time.
# "WECA60 PHEB 101835"
WMO_HEADING = r"\b[A-Z]{4}\d\d\s++[A-Z]{4}\s++(?:\d{6}|DDHHMM)\b"

AWIPS_IDS = (
    {"WEPA41": "TSUWCA", "WEAK51": "TSUAK1", "WEAK61": "TSUSPN", "WEPA43": "TIBWCA"}
    | {"WEAK53": "TIBAK1", "WEAK63": "TIBSPN", "SEAK71": "EQIAKX", "SEUS71": "EQIWOC"}
    | {"WEXX20": "TSUAT1", "WEXX30": "TSUATE", "WEXX40": "TSUSPA", "WEXX22": "TIBAT1"}
    | {"WEXX32": "TIBATE", "WEXX42": "TIBSPA", "SEXX60": "EQIAT1"}
    | {"WECA60": "TSUCA1", "WECA40": "TSUCAR", "WECA50": "TSUSP1", "WECA42": "TIBCAR"}
    | {"WECA52": "TIBSP1", "WEHW40": "TSUHWX", "WEHW50": "TSUHW1", "WEHW42": "TIBHWX"}
    | {"SEHW70": "EQIHWX", "WEGM40": "TSUGUM", "WEGM42": "TIBGUM", "WEZS40": "TSUPPG"}
    | {"WEZS42": "TIBPPG", "WEPA40": "TSUPAC", "WEPA42": "TIBPAC", "WECA41": "TSUCAX"}
    | {"WECA43": "TIBCAX", "WEIO21": "TSUIOX", "WEIO23": "TIBIOX"}
)
_ENGLISH_TWINS = {
    "TSUSPN": "TSUWCA",
    "TSUSPA": "TSUAT1",
    "TSUSP1": "TSUCA1",
    "TIBSPN": "TIBAK1",
    "TIBSPA": "TIBATE",
    "TIBSP1": "TIBCAR",
}

# A WMO heading, any mark of a correction, and the AWIPS id: "WECA60 PHEB 101835 CCA TSUCA1"
_HEADING = pattern(rf"({WMO_HEADING})(?: (?:AA|CC|RR)[A-Z]\b)?(?: ([A-Z]{{3}}[A-Z0-9]{{2,3}})\b)?")
# "TSUWCA", "TIBAK1", "SPSSJU", but not the word TSUNAMI
_OUR_ID = pattern(r"\b(?!TSUNA)(?:TSU|TIB|EQI|SPS)[A-Z][A-Z0-9]{1,2}\b")
# "NWS PACIFIC TSUNAMI WARNING CENTER", "CENTRO DE ALERTA DE TSUNAMI", "NATIONAL WEATHER SERVICE"
_ISSUER = pattern(
    r"(?P<center>TSUNAMI WARNING CENTER)|(?P<spanish>CENTRO [A-Z ]{1,30} TSUNAMI)"
    r"|NATIONAL WEATHER SERVICE|\bNWS\b(?! [A-Z/ ]{0,30}(?:TSUNAMI|CENTRO))"
)
# "MENSAJE DE TSUNAMI", "BOLETIN INFORMATIVO DE TSUNAMI"
_SPANISH_TITLE = pattern(r"(?:MENSAJE|BOLET[IÍ]N|INFORMATIVO) (?:[A-ZÚ]{1,12} ){0,2}DE TSUNAMI")
# "THIS BULLETIN IS ISSUED AS ADVICE TO GOVERNMENT AGENCIES"
_INTERNATIONAL = pattern(r"UNESCO/IOC|AS ADVICE TO GOVERNMENT AGENCIES")
_CORRECTED_HEADING = pattern(rf"{WMO_HEADING} CC[A-Z]\b")  # "WECA60 PHEB 101835 CCA"
# "MESSAGE NUMBER 2...CORRECTED", "...CORRECTION"
_CORRECTED = pattern(r"\bCORRECTED\b|\.\.\. ?CORRECTION\b")
_FARTHEST_TIME = 120  # characters after the issuer's name


@dataclass(frozen=True)
class Masthead:
    """What the top of a product says about it."""

    wmo_heading: str | None
    awips_id: str | None
    code: str  # the AWIPS id, or as much of it as the rest implies: "TSUWCA", "TSU"
    issued: datetime
    title: str  # all that stands above the issue time, as far as the issuer's name


def read(words: str, margin: Margin) -> Masthead:
    """Identify a product and find its issue time.

    Raises NwrcastError unless this is a tsunami product or a Special Weather Statement.
    """
    heading = _HEADING.match(words)
    wmo_heading = heading[1] if heading else None
    issuer = _ISSUER.search(words)
    title = words[: issuer.end() if issuer else 200]
    own = _OUR_ID.search(words, 0, 40 if heading else len(title))
    awips_id = own[0] if own else None
    code = awips_id or AWIPS_IDS.get(words[:6] if heading else "")
    if not code and (not heading or words.startswith(("WE", "SE", "WW"))):
        code = _code_by_title(title, issuer, words)
    if not code and not heading and vtec.strings(words):
        code = "TSU"
        margin.hold(phrase("reading.no_masthead"))
    if not code and heading:
        raise NwrcastError(phrase("reading.other_product", name=heading[2] or heading[1]))
    if not code:
        raise NwrcastError(phrase("reading.other_text"))
    issued = _issued(words, issuer, wmo_heading, margin)
    return Masthead(wmo_heading, awips_id, code, issued, title)


def is_a_correction(top: str, words: str) -> bool:
    """Whether a product amends an earlier one, by the heading at its `top` or by its words."""
    coded = any(code.action == "COR" for code in vtec.strings(words))
    return coded or bool(_CORRECTED_HEADING.match(top) or _CORRECTED.search(words))


def is_international(code: str) -> bool:
    """Whether an AWIPS id is that of a product for other countries, such as TSUPAC."""
    return code[3:] in ("PAC", "CAX", "IOX") and not code.startswith("SPS")


def is_spanish(code: str) -> bool:
    """Whether an AWIPS id is that of a center's Spanish translation, such as TSUSP1."""
    return code.startswith(("TSUSP", "TIBSP"))


def spanish_note(code: str) -> Phrase:
    """The note that a Spanish product does not air, naming its English twin if that is known."""
    if code in _ENGLISH_TWINS:
        return phrase("reading.spanish_with_twin", twin=_ENGLISH_TWINS[code])
    return phrase("reading.spanish")


def _code_by_title(title: str, issuer: re.Match[str] | None, words: str) -> str | None:
    if "SPECIAL WEATHER STATEMENT" in title:
        return "SPS"
    if _SPANISH_TITLE.search(title) or (issuer and issuer["spanish"]):
        return "TSUSP"
    if issuer and issuer["center"]:
        return "TSUPAC" if _INTERNATIONAL.search(words) else "TSU"
    return None


def _issued(
    words: str, issuer: re.Match[str] | None, wmo_heading: str | None, margin: Margin
) -> datetime:
    stamp = wmo_heading[-6:] if wmo_heading and wmo_heading[-1].isdigit() else None
    dated = (each for each in times.TIME.finditer(words) if each["year"])
    match = times.TIME.search(words, issuer.end()) if issuer else next(dated, None)
    # With neither issuer nor heading, the first time is the one that each segment repeats.
    trusted = match and (match.start() - issuer.end() < _FARTHEST_TIME if issuer else not stamp)
    if not (match and trusted and (issued := times.in_full(match))):
        return _issued_by_heading(words, stamp, margin)
    margin.mark(Fact.ISSUED, match.span())
    weekday = match["weekday"]  # one in Spanish is not checked
    if weekday in times.WEEKDAYS and weekday != times.WEEKDAYS[issued.weekday()]:
        margin.note(phrase("reading.wrong_weekday", words=match[0]))
    sent = times.day_and_time(stamp, issued) if stamp else issued
    # An hour lets through a correction, and a slip between standard and daylight time.
    if not sent or abs(sent - issued) > timedelta(hours=1):
        shown = times.shown(issued)
        margin.hold(phrase("reading.heading_contradicts", stamp=str(stamp), issued=shown))
    return issued


def _issued_by_heading(words: str, stamp: str | None, margin: Margin) -> datetime:
    """The heading has no month or year, but any date in the product is close enough."""
    dates = [code.begins for code in vtec.strings(words)]
    dates += map(times.in_full, times.TIME.finditer(words))
    near = next(filter(None, dates), None)
    issued = times.day_and_time(stamp, near) if stamp and near else None
    if not issued or not near or abs(issued - near) > timedelta(days=2):
        raise NwrcastError(phrase("reading.no_issue_time"))
    margin.note(phrase("reading.time_of_heading"))
    return issued
