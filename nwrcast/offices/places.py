"""Place names, reduced until every way in which a bulletin writes one is the same."""

import re
import unicodedata
from functools import lru_cache

_WORDS = {
    "bch": "beach",
    "ft": "fort",
    "harbour": "harbor",
    "hbr": "harbor",
    "is": "island",
    "isl": "island",
    "islands": "island",
    "isle": "island",
    "pt": "point",
    "st": "saint",
    "tg": "",  # "San Juan TG" is the tide gauge
    "the": "",
}

# A table's region column holds a state, a territory or just the island.
_REGIONS = {
    "American Samoa": ("AS", "Tutuila", "Aunuu", "Manua", "Swains", "Swains Island"),
    "Hawaii": ("HI", "Big Island", "Kauai", "Lanai", "Maui", "Molokai", "Niihau", "Oahu"),
    "Northern Mariana Islands": ("CNMI", "Northern Marianas", "Rota", "Saipan", "Tinian"),
    "Puerto Rico": ("PR",),
    "U.S. Virgin Islands": ("Virgin Islands", "USVI", "VI", "St. Croix", "St. John", "St. Thomas"),
}


@lru_cache(maxsize=4096)  # each script looks its places up among all of an office's sites
def place_key(name: str) -> str:
    """The name without case, accents, punctuation, spaces or abbreviations."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    return "".join(_WORDS.get(word, word) for word in re.findall(r"[a-z0-9]+", plain))


_REGION_KEYS = {
    place_key(name): place_key(region) for region, names in _REGIONS.items() for name in names
}


def region_key(name: str) -> str:
    """The key of the state or territory that a name stands for, or lies in."""
    key = place_key(name)
    return _REGION_KEYS.get(key, key)
