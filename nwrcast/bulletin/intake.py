"""The one step that undoes however a file was saved or delivered."""

import re
import sys
import unicodedata
from pathlib import Path

from nwrcast.bulletin import wording
from nwrcast.bulletin.wrappers import FRAME_END, unwrap
from nwrcast.errors import NwrcastError
from nwrcast.files import decode
from nwrcast.phrases import phrase

MAX_BYTES = 1 << 20

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("\u2018\u2019\u02bb", "'")
    | dict.fromkeys("\u201c\u201d", '"')
    | dict.fromkeys("\v\f\x1e\x85\u2028\u2029", "\n")
    | dict.fromkeys("\x01\x03", FRAME_END)  # SOH and ETX part products, as NNNN does
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", "")
    | {"\u2022": "*"}
)
# Control characters, such as NUL and ESC, that neither break a line nor frame a product
_CONTROL = re.compile(r"[\x00\x02\x04-\x08\x0e-\x1d\x1f\x7f-\x84\x86-\x9f]")
# One line of a mail header: "Subject: Tsunami Message Number 2"
_MAIL_FIELD = (
    r"[ \t]{0,16}(?:From \S+@|(?:From|To|Cc|Subject|Date|Sent|Received|Re(?:ply-To|turn-Path)"
    r"|Delivered-To|Message-ID|MIME-Version|(?:X|Content|List)-[\w-]{1,40}):).{0,300}\n"
)
# The indented rest of a long field, but not an indented WMO heading such as " WECA60 PHEB"
_FOLDED_LINE = r"[ \t]{1,16}+(?![A-Z]{4}\d\d )\S.{0,300}\n"
# A field counts only at the top of the file or beside another: bulletins have colons too.
_MAIL_HEADER = re.compile(
    rf"(?:\A|^{_MAIL_FIELD}(?:{_FOLDED_LINE}){{0,8}})(?:{_MAIL_FIELD}(?:{_FOLDED_LINE}){{0,8}})+",
    re.IGNORECASE | re.MULTILINE,
)


def read(source: str | Path) -> bytes:
    """The content of a file, or of standard input for "-"."""
    try:
        if source == "-":
            return _within_limit(sys.stdin.buffer.read(MAX_BYTES + 1))
        with Path(source).open("rb") as file:
            return _within_limit(file.read(MAX_BYTES + 1))
    except OSError as error:
        cause = phrase("reading.unreadable", source=str(source), cause=str(error.strerror))
        raise NwrcastError(cause) from error


def decoded(data: bytes | str) -> str:
    """The input as text, whatever its encoding. Raises NwrcastError if it is too large."""
    if isinstance(data, str):
        data = data[: MAX_BYTES + 1].encode(errors="replace")
    return decode(_within_limit(data)).rstrip("\0")


def plain(text: str) -> str:
    """The text without control characters, and with a word processor's typography undone."""
    text = _CONTROL.sub("", text).encode(errors="replace").decode()  # JSON allows lone surrogates
    return "".join(  # in pieces, since a long run of accents takes quadratic time
        unicodedata.normalize("NFKC", text[start : start + 256])
        for start in range(0, len(text), 256)
    ).translate(_TYPOGRAPHY)


def clean(text: str) -> str:
    """Plain text with single newlines, and without what mail and word processors add."""
    text = unwrap(text)
    controls = len(_CONTROL.findall(text))
    if controls > 8 + (len(text) - controls) // 50:
        raise NwrcastError(phrase("reading.binary"))
    text = plain(text)
    text = re.sub(r"\\(?=[$*])", "", text)  # Markdown's escapes
    lines = [line.rstrip() for line in re.split(r"\r{0,2}\n|\r", text)]
    if sum(line.startswith(">") for line in lines) > sum(map(bool, lines)) / 2:
        lines = [line.lstrip("> ") for line in lines]  # quoted in a reply
    text = _undouble("\n".join(lines).strip("\n"))
    if not text:
        raise NwrcastError(phrase("reading.empty"))
    return _MAIL_HEADER.sub(_test_subject, text)


def _test_subject(header: re.Match[str]) -> str:
    """Of a mail header, only a subject that announces a test is kept."""
    subject = re.search(r"subject:.*", header[0], re.IGNORECASE)
    return FRAME_END + subject[0] + FRAME_END if subject and wording.is_a_banner(subject[0]) else ""


def _within_limit(data: bytes) -> bytes:
    if len(data) > MAX_BYTES:
        raise NwrcastError(phrase("reading.too_large"))
    return data


def _undouble(text: str) -> str:
    """A feed's CR CR LF often ends up as two newlines."""
    runs = {len(run) for run in re.findall(r"\n+", text)}
    doubled = len(runs) > 1 and all(length % 2 == 0 for length in runs)
    return text.replace("\n\n", "\n") if doubled else text
