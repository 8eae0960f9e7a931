"""CAP as XML. An element counts only where CAP puts it, and only in the message's own namespace."""

import re
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from nwrcast.bulletin.cap.message import Area, Fields, Info, Message, Pairs, Value
from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase

# A start tag and the text after it. Comments, CDATA and instructions match only to be passed over.
_START_TAG = re.compile(
    r"<!--.*?-->|<!\[CDATA\[.*?]]>|<\?.*?\?>|<[^/][^<>]*+>\s*+(?P<text>[^<]*+)", re.DOTALL
)

Spans = dict[Element, tuple[int, int]]


def message(raw: str) -> Message:
    """The message in one `alert` element. Raises NwrcastError if the XML is damaged or unsafe."""
    root = _parsed(raw)
    # ElementTree keeps no positions, but it gives the elements in the order of their start tags.
    tags = (tag for tag in _START_TAG.finditer(raw) if tag["text"] is not None)
    spans = {
        element: (tag.start("text"), tag.start("text") + len(tag["text"].rstrip()))
        for element, tag in zip(root.iter(), tags, strict=False)
    }
    infos = tuple(_info(info, spans) for name, info in _children(root) if name == "info")
    return Message(raw, _fields(root, spans), infos)


def _parsed(raw: str) -> Element:
    try:
        return fromstring(raw, forbid_dtd=True)
    except DefusedXmlException as error:
        raise NwrcastError(phrase("cap.doctype")) from error
    except ParseError as error:
        raise NwrcastError(phrase("cap.damaged", cause=str(error))) from error


def _info(info: Element, spans: Spans) -> Info:
    areas = tuple(
        Area(_fields(area, spans), _pairs(area, "geocode", spans))
        for name, area in _children(info)
        if name == "area"
    )
    return Info(_fields(info, spans), _pairs(info, "parameter", spans), areas)


def _pairs(parent: Element, wanted: str, spans: Spans) -> Pairs:
    pairs = (_fields(child, spans) for name, child in _children(parent) if name == wanted)
    return tuple((pair["valuename"].text.lower(), pair["value"]) for pair in pairs)


def _fields(parent: Element, spans: Spans) -> Fields:
    fields = Fields()
    for name, child in _children(parent):
        text = (child.text or "") + "".join(inner.tail or "" for inner in child)
        fields.setdefault(name, Value(text.strip(), spans.get(child, (0, 0))))
    return fields


def _children(parent: Element) -> list[tuple[str, Element]]:
    """Each child of the same namespace, with its bare name."""
    own = parent.tag.rpartition("}")[0]
    tags = ((child.tag.rpartition("}"), child) for child in parent)
    return [(name.lower(), child) for (space, _, name), child in tags if space == own]
