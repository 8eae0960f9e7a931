"""A bulletin as the JSON that `nwrcast parse` prints."""

from dataclasses import fields, is_dataclass
from datetime import datetime
from enum import Enum
from typing import Any

from nwrcast.bulletin.model import Breakpoint, Bulletin, Earthquake, Segment
from nwrcast.errors import Doubt

# What only the station and the console need is no part of the public JSON.
_INTERNAL: dict[type, set[str]] = {
    Bulletin: {"text", "marks", "correction", "identifier", "references", "partial"}
    | {"awaits_sibling", "imminent", "continues"},
    Earthquake: {"latitude", "longitude"},
    Segment: {"vtec"},
    Breakpoint: {"zones"},
}


def as_json(bulletin: Bulletin) -> dict[str, Any]:
    """The bulletin's facts and doubts, with times in ISO 8601."""
    facts: dict[str, Any] = _plain(bulletin)
    return facts


def _plain(value: object) -> Any:
    match value:
        case Doubt():
            return value.as_json()
        case tuple():
            return [_plain(item) for item in value]
        case datetime():
            return value.isoformat()
        case Enum():
            return value.value
    if is_dataclass(value):
        hidden = _INTERNAL.get(type(value), set())
        names = [field.name for field in fields(value) if field.name not in hidden]
        return {name: _plain(getattr(value, name)) for name in names}
    return value
