"""CAP as the GeoJSON or JSON-LD of api.weather.gov's /alerts: one message for each feature."""

import json
import re
from collections.abc import Iterator
from typing import Any

from nwrcast.bulletin import intake
from nwrcast.bulletin.cap.message import Area, Fields, Info, Message, Pairs, Value
from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase

# An object, or an array of them, after a feed's framing or the fence or comment of a pasted copy.
_OPENING = re.compile(r'(?:[\s\x01\x03]|(?:```|//|#).*)*+(?=(?:\[\s*+)?\{\s*+")')
# A name that only alerts have, and a reply from /products has not: '"features"'
_OF_ALERTS = re.compile(r'"(?:features|properties|messageType|Feature|FeatureCollection)"')
# One JSON string, with any escapes in it: '"Tsunami Warning"'
_STRING = re.compile(r'"(?:[^"\\]|\\.)*+"')
_DEEPEST = 4  # properties, parameters, a list, and its strings
_CAP_NAMES = {"id": "identifier", "messagetype": "msgtype", "response": "responsetype"}


def split(text: str) -> tuple[list[str], str]:
    """The text of each alert in the JSON with which a text begins, and the rest of the text.

    Raises NwrcastError if that JSON is damaged or lists no alerts.
    """
    if not (_OPENING.match(text) and _OF_ALERTS.search(text)):
        return [], text
    alerts: list[dict[str, Any]] = []
    position, around = 0, []
    while opening := _OPENING.match(text, position):
        around.append(opening[0])
        try:
            document, position = json.JSONDecoder(strict=False).raw_decode(text, opening.end())
        except (ValueError, RecursionError) as error:
            raise NwrcastError(phrase("cap.damaged_json", cause=str(error))) from error
        alerts += _alerts(document)
    if not alerts:
        raise NwrcastError(phrase("cap.no_alerts"))
    features = ({"type": "Feature", "properties": _tidied(alert, _DEEPEST)} for alert in alerts)
    rest = "\n".join([*around, text[position:]])
    return [json.dumps(each, indent=1, ensure_ascii=False) for each in features], rest


def message(raw: str) -> Message:
    """The message in one of the texts that `split` gives."""
    spans = (string.span() for string in _STRING.finditer(raw))
    properties = _located(json.loads(raw), spans)["properties"]
    fields = Fields()
    for name, value in properties.items():
        if isinstance(value, Value):
            fields.setdefault(_CAP_NAMES.get(name, name), value)
    fields["references"] = _references(properties.get("references"))
    # GeoJSON has no levels of its own for the alert, its info and its area.
    area = Area(fields, _pairs(properties.get("geocode")))
    info = Info(fields, _pairs(properties.get("parameters")), (area,))
    return Message(raw, fields, (info,) if fields["event"].text or info.vtec else ())


def _alerts(document: Any) -> list[dict[str, Any]]:
    """The properties of each alert in a collection, a graph, an array or a single feature."""
    if isinstance(document, dict):
        document = document.get("features", document.get("@graph", [document]))
    items = document if isinstance(document, list) else []
    alerts = [item.get("properties", item) if isinstance(item, dict) else None for item in items]
    # What is no object stays as an empty one, to be refused aloud.
    return [alert if isinstance(alert, dict) else {} for alert in alerts]


def _tidied(value: Any, depth: int) -> Any:
    """The same JSON, cleaned as a text product is, and with a string for each number."""
    if value is None or depth == 0:
        return None
    if isinstance(value, dict):
        return {intake.plain(name): _tidied(item, depth - 1) for name, item in value.items()}
    if isinstance(value, list):
        return [_tidied(item, depth - 1) for item in value]
    return intake.plain(str(value))


def _located(value: Any, spans: Iterator[tuple[int, int]]) -> Any:
    """The same JSON with a Value for each string. `spans` are its strings', names included."""
    if isinstance(value, dict):
        members = {}
        for name, item in value.items():
            next(spans)
            members[name.lower()] = _located(item, spans)
        return members
    if isinstance(value, list):
        return [_located(item, spans) for item in value]
    if isinstance(value, str):
        start, end = next(spans)
        return Value(value.strip(), (start + 1, end - 1))
    return None


def _pairs(members: Any) -> Pairs:
    """`{"UGC": ["CAZ101", "CAZ109"]}` as two geocodes."""
    pairs: list[tuple[str, Value]] = []
    for name, values in members.items() if isinstance(members, dict) else ():
        listed = values if isinstance(values, list) else [values]
        pairs += [(name, value) for value in listed if isinstance(value, Value)]
    return tuple(pairs)


def _references(listed: Any) -> Value:
    """The references as the XML has them: "sender,identifier,sent sender,identifier,sent"."""
    triples = []
    for reference in listed if isinstance(listed, list) else ():
        if isinstance(reference, dict):
            parts = [reference.get(name) for name in ("sender", "identifier", "sent")]
            triples.append(",".join(part.text for part in parts if isinstance(part, Value)))
    return listed if isinstance(listed, Value) else Value(" ".join(triples))
