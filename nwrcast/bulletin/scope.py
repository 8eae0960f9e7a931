"""Whole coasts by their names, and by the products that serve them."""

from nwrcast.bulletin import coast, places, ugc
from nwrcast.bulletin.text import pattern


def _states(codes: str) -> tuple[str, ...]:
    return tuple(f"{state}ZALL" for state in codes.split())


def _florida(rows: tuple[tuple[str, str], ...]) -> tuple[str, ...]:
    return tuple(zone for _, codes in rows for zone in ugc.expand(codes) if zone.startswith("FL"))


_KEYS = [name for name, _ in coast.ATLANTIC].index("FLAMINGO")  # the Keys face both seas
_WEST = _states("WA OR CA")
_EAST = _states("GA SC NC VA DC MD DE PA NJ NY CT RI MA NH ME") + _florida(coast.ATLANTIC[_KEYS:])
_GULF = _states("TX LA MS AL") + _florida(coast.ATLANTIC[: _KEYS + 1])
_EAST_AND_GULF = _states("TX LA MS AL FL GA SC NC VA DC MD DE PA NJ NY CT RI MA NH ME")

_OF_THE_US = r"(?! OF (?!THE U))"  # not "THE EAST COAST OF CANADA"
# A pattern for each coast's name, and its zones: "U.S. EAST COAST", "GULF OF AMERICA"
_NAMES = {
    rf"WEST COASTS?\b{_OF_THE_US}|U\.?S\.? (?:AND CANADIAN )?PACIFIC COAST": _WEST,
    rf"EAST(?: AND GULF)? COASTS?\b{_OF_THE_US}|U\.?S\.? (?:AND CANADIAN )?ATLANTIC": _EAST,
    r"GULF (?:OF (?:MEXICO|AMERICA)|COAST|STATES)": _GULF,
    "PUERTO RICO": _states("PR"),
    "(?<!BRITISH )VIRGIN ISLANDS": _states("VI"),
    "HAWAII": _states("HI"),
    "GUAM": _states("GU"),
    "CNMI|NORTHERN MARIANA": _states("MP"),
    r"ROTA\b": ("MPZ001",),
    "TINIAN": ("MPZ002",),
    "SAIPAN": ("MPZ003",),
    "AMERICAN SAMOA": _states("AS"),
} | {
    rf"(?<!BAJA )(?<!GULF OF ){name.upper()}\b": _states(state)
    for state, name in places.STATES.items()
}

# By the end of the AWIPS id. The products for one group of islands are in `coast.home`.
_SERVED = {
    "WCA": _states("AK") + _WEST,
    "AK1": _states("AK") + _WEST,
    "AKX": _states("AK"),
    "WOC": _WEST,
    "ATE": _EAST_AND_GULF,
    "AT1": _EAST_AND_GULF,
}

# A list of coasts may hold "U.S." and "...", so neither ends it.
# It ends at any other period, or at a word that goes on to something else: "HAWAII FROM THIS"
_CLAUSE_END = pattern(
    r"(?<!\.)(?<!\bU)(?<!\bU\.S)\.(?!\.)|[*;\d]|\$\$|---|\b(?:FROM|BUT|BECAUSE|HOWEVER|EXCEPT|NO"
    r"|EXCLUDING|OUTSIDE|ONLY|EVALUATION|EARTHQUAKE|TSUNAMI|BASED|THERE|IS|ARE|MAY|SHOULD)\b"
)
_LONGEST_CLAUSE = 250


def named(words: str) -> tuple[str, ...]:
    """The US coasts that some words name, as UGC zones: "CAZALL" is all of California's."""
    zones: list[str] = []
    for name, own in _NAMES.items():
        if pattern(rf"\b(?:{name})").search(words):
            zones += own
    if set(zones) >= {*_EAST, *_GULF}:
        zones = [*_EAST_AND_GULF, *(zone for zone in zones if not zone.startswith("FL"))]
    return tuple(dict.fromkeys(zones))


def served(code: str, home: str | None) -> tuple[str, ...]:
    """The coasts for which a product with this AWIPS id is written."""
    return named(home.upper()) if home else _SERVED.get(code[3:], ())


def rest_of_clause(words: str, start: int) -> str:
    """The words from `start` for as long as they can be a list of coasts."""
    return _CLAUSE_END.split(words[start : start + _LONGEST_CLAUSE], maxsplit=1)[0]
