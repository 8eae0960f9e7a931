"""Office profiles: each office's coast, counties, transmitters and local policy."""

from nwrcast.offices.loading import load, shipped
from nwrcast.offices.marine import marine_code
from nwrcast.offices.model import (
    Crs,
    Language,
    Levels,
    Name,
    Office,
    Part,
    Policy,
    Private,
    Site,
    Transmitter,
    Voice,
)
from nwrcast.offices.writing import dump

__all__ = [
    "Crs",
    "Language",
    "Levels",
    "Name",
    "Office",
    "Part",
    "Policy",
    "Private",
    "Site",
    "Transmitter",
    "Voice",
    "dump",
    "load",
    "marine_code",
    "shipped",
]
