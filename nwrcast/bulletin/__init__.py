"""Bytes to frozen bulletins, each with its doubts. Nothing here reads a clock."""

from nwrcast.bulletin.export import as_json
from nwrcast.bulletin.intake import MAX_BYTES, read
from nwrcast.bulletin.model import (
    Arrival,
    Bulletin,
    Earthquake,
    Level,
    Observation,
    Product,
    Segment,
    Vtec,
)
from nwrcast.bulletin.parser import parse
from nwrcast.bulletin.screening import concerns_us, on_topic

__all__ = [
    "MAX_BYTES",
    "Arrival",
    "Bulletin",
    "Earthquake",
    "Level",
    "Observation",
    "Product",
    "Segment",
    "Vtec",
    "as_json",
    "concerns_us",
    "on_topic",
    "parse",
    "read",
]
