"""A bulletin as the JSON that `nwrcast parse` prints."""

from dataclasses import asdict
from datetime import datetime
from enum import Enum
from typing import Any

from nwrcast.bulletin.model import Bulletin

# What only the ledger needs is no part of the public JSON.
_INTERNAL = {
    "latitude",
    "longitude",
    "vtec",
    "correction",
    "identifier",
    "references",
    "partial",
    "awaits_sibling",
    "limits",
    "forecasts",
    "evidence",
    "actions",
    "statement",
    "marks",
}


def as_json(bulletin: Bulletin) -> dict[str, Any]:
    """Every field but the product's own text, with times in ISO 8601."""
    facts = {
        name: _plain(value)
        for name, value in asdict(bulletin).items()
        if name not in _INTERNAL | {"text"}
    }
    return facts | {"doubts": [doubt.as_json() for doubt in bulletin.doubts]}


def _plain(value: object) -> object:
    match value:
        case dict():
            return {name: _plain(item) for name, item in value.items() if name not in _INTERNAL}
        case tuple():
            return [_plain(item) for item in value]
        case datetime():
            return value.isoformat()
        case Enum():
            return value.value
    return value
