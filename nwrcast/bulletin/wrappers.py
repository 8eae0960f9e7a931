"""The text inside a mail message, a web page or a reply from api.weather.gov."""

import html
import json
import re
from contextlib import suppress

from nwrcast.files import decode

FRAME_END = "\nNNNN\n"

_FLAGS = re.IGNORECASE | re.ASCII
# "From ptwc@example.org", "Received:"
_MAIL_START = re.compile(r"From \S|[\w-]{1,60}:", _FLAGS)
# "Content-Transfer-Encoding: base64", with any indented lines that continue it
_CONTENT_FIELD = re.compile(r"^Content-.*+(?:\n[ \t].*+)*+", _FLAGS | re.MULTILINE)
_MOST_CONTENT_FIELDS = 2000  # characters; the mail parser is slow on deep or long ones
# "<alert ", "<cap:alert>"
_CAP = re.compile(r"<(?:\w{1,20}:)?alert[\s>]", _FLAGS)
# "<pre>", or a range of zones that was escaped for a page: "PRZ001&gt;003"
_PAGE = re.compile(r"<(?:html|pre|br)[\s/>]|\d&gt;\d", _FLAGS)
# In turn: scripts and styles, the product's end, tags that break a line, and every other tag
_MARKUP = (
    (r"<(script|style)\b(?s:.)*?(?:</\1>|\Z)", ""),
    (r"</pre>", FRAME_END),  # the page's footer is no part of the product
    (r"<(?:br|/p|/div|/tr|/li|/h\d)\b[^<>]*+>\r?\n?|<pre\b[^<>]*+>", "\n"),
    (r"<[/!a-z][^<>]*+>", ""),
)


def unwrap(text: str) -> str:
    """The text inside any of those wrappers. Other text is returned as it is."""
    return _from_page(_from_mail(_from_json(text)))


def _from_json(text: str) -> str:
    if text.lstrip().startswith("{"):
        with suppress(ValueError, RecursionError):
            if isinstance(product := json.loads(text).get("productText"), str):
                return product.encode(errors="replace").decode()  # JSON allows lone surrogates
    return text


def _from_mail(text: str) -> str:
    """The subject and the parts of a MIME message, without a page that repeats them."""
    fields = "".join(_CONTENT_FIELD.findall(text)) if _MAIL_START.match(text) else ""
    if len(fields) > _MOST_CONTENT_FIELDS or not re.search(
        "base64|quoted-printable|multipart", fields, _FLAGS
    ):
        return text
    import email  # seldom needed, and slow to load

    message = email.message_from_bytes(text.encode(errors="replace"))
    parts = [part for part in message.walk() if re.search("^text/|xml$", part.get_content_type())]
    if any(part.get_content_type() == "multipart/alternative" for part in message.walk()):
        parts = [part for part in parts if part.get_content_subtype() != "html"] or parts
    contents = (part.get_payload(decode=True) for part in parts)
    bodies = [decode(content) for content in contents if isinstance(content, bytes)]
    return FRAME_END.join([f"Subject: {message['Subject']}", *bodies]) if bodies else text


def _from_page(text: str) -> str:
    if _CAP.search(text) or not _PAGE.search(text):
        return text
    for markup, plain in _MARKUP:
        text = re.sub(markup, plain, text, flags=_FLAGS)
    return re.sub(r"&#?\w{1,8};", lambda entity: html.unescape(entity[0]), text)
