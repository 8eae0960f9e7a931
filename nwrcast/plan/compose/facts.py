"""What can be typed, and how its single words and numbers are read."""

import re
from dataclasses import astuple, dataclass

from nwrcast.bulletin.model import Level
from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase
from nwrcast.plan.compose.spelling import key, suggestions, with_suggestions

LONGEST_TEXT = 300
MOST_ENTRIES = 100

# Each kind of message, and the other words that it may be typed as.
_KIND_WORDS = {
    "warning": ("aviso",),
    "advisory": ("advertencia",),
    "watch": ("vigilancia",),
    "cancellation": ("cancelation", "cancel", "cancelación", "cancelar"),
    "strong-earthquake": ("terremoto-fuerte", "temblor-fuerte", "sismo-fuerte"),
    "light-earthquake": ("moderate-earthquake", "temblor-leve", "terremoto-leve", "sismo-leve"),
    "evacuation": ("desalojo", "evacuación"),
    "no-threat": ("sin-amenaza", "no-hay-amenaza"),
    "weekly-test": ("prueba-semanal",),
    "retraction": ("retract", "false-alarm", "retractación", "falsa-alarma"),
}
KINDS = tuple(_KIND_WORDS)
_KINDS_BY_WORD = {word: kind for kind, words in _KIND_WORDS.items() for word in (kind, *words)}
_TSUNAMI = re.compile(r"(?:\bde[ -])?\btsunami\b", re.IGNORECASE)  # "aviso de tsunami"

# "7.9", "7,9", "M7.9", "Mw 7.9", "magnitud 7,9", "7.9 Mw"
_MAGNITUDE = re.compile(
    r"(?:m[a-z]{0,2}|magnitude?)?[ .:=]*(\d+(?:[.,]\d+)?) ?(?:m[a-z]{0,2})?", re.IGNORECASE
)
# "90", "90 min", "2 h", "1,5 horas"
_DURATION = re.compile(
    r"(\d{1,9}(?:[.,]\d+)?) ?(?:m|mins?|minut[eo]s?|(?P<hours>h|hrs?|hours?|horas?))?\.?",
    re.IGNORECASE,
)
# An answer that reports no damage: "none", "no damage reported so far", "sin daños", "n/a".
_NO_DAMAGE = re.compile(
    r"(?:there (?:is|was|has been) |(?:hasta ahora|por ahora|todav[ií]a|a[uú]n),? )?"
    r"(?:none|not?|nothing|nil|n/?a|0|unknown|ning[uú]n[oa]?|nada|sin|desconocidos?|-+|\?+)"
    r"(?:,? (?:any|damages?|reports?|reported|known|observed|seen|of|has|been|yet|so|far|at|this"
    r"|time|da[nñ]os?|hay|hubo|se|han?|sabe|reportan?|reportaron|reportados?|reportes?|informes?"
    r"|de|hasta|por|ahora|el|momento|todav[ií]a|a[uú]n))*[.!]?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Facts:
    """As typed, in either language. A time is on the office's clock unless it names another."""

    kind: str
    level: str = ""  # the level that a cancellation ends, or that went out in error
    areas: tuple[str, ...] = ()  # parts of the coast, counties or zones; by default the whole coast
    issued: str = ""
    minutes: int | str = 60
    magnitude: float | str | None = None
    location: str = ""
    origin: str = ""
    arrivals: tuple[str, ...] = ()  # "Mayagüez=5:24 PM", or a time alone for the first anywhere
    damage: str = ""
    test: bool = False
    observations: tuple[str, ...] = ()  # "Mayagüez=3.4 ft", or "Mayagüez=1 m at 5:32 PM"


def check_size(facts: Facts) -> None:
    """Refuse what is too long to be a fact, before any of it is read."""
    for value in astuple(facts):
        entries = value if isinstance(value, tuple | list) else (value,)
        if len(entries) > MOST_ENTRIES:
            raise NwrcastError(phrase("typed.too_many", most=MOST_ENTRIES))
        if any(isinstance(entry, str) and len(entry) > LONGEST_TEXT for entry in entries):
            raise NwrcastError(phrase("typed.too_long", most=LONGEST_TEXT))


def read_kind(typed: str) -> str:
    """One of KINDS."""
    if kind := _kind(typed):
        return kind
    refusal = phrase("typed.not_a_kind", typed=typed, kinds=KINDS)
    raise NwrcastError(with_suggestions(refusal, suggestions(typed, _KINDS_BY_WORD)[:1]))


def felt_kind(strength: str) -> str:
    """The kind of message for an earthquake that felt "strong" or "light"."""
    for words in (strength, f"{strength} earthquake", f"temblor {strength}"):
        if (kind := _kind(words)) and kind.endswith("earthquake"):
            return kind
    raise NwrcastError(phrase("typed.not_a_strength", typed=strength))


def read_level(typed: str) -> Level | None:
    """A level, or None if nothing was typed."""
    if not typed.strip():
        return None
    kind = _kind(typed)
    if kind is None or kind not in list(Level):
        raise NwrcastError(phrase("typed.not_a_level", typed=typed))
    return Level(kind)


def read_magnitude(typed: float | str | None) -> float | None:
    """A magnitude, or None if nothing was typed."""
    if typed is None or not str(typed).strip():
        return None
    if isinstance(typed, str):
        match = _MAGNITUDE.fullmatch(typed.strip())
        magnitude = decimal(match[1]) if match else None
    else:
        magnitude = typed
    if magnitude is None or not 1 <= magnitude <= 10:
        raise NwrcastError(phrase("typed.not_a_magnitude", typed=str(typed).removesuffix(".0")))
    return magnitude


def read_minutes(typed: int | str) -> int:
    """How long a message is in effect."""
    match = _DURATION.fullmatch(str(typed).strip() or str(Facts.minutes))
    minutes = round(decimal(match[1]) * (60 if match["hours"] else 1)) if match else 0
    if not 15 <= minutes <= 360:
        raise NwrcastError(phrase("typed.not_a_duration", typed=typed))
    return minutes


def read_damage(typed: str) -> str:
    """A report of damage, which is empty if it says that there is none."""
    report = " ".join(typed.split())
    return "" if _NO_DAMAGE.fullmatch(report) else report


def decimal(figure: str) -> float:
    """A number with a decimal point or a decimal comma."""
    return float(figure.replace(",", "."))


def _kind(typed: str) -> str | None:
    wanted = key(_TSUNAMI.sub("", typed))
    return next((kind for word, kind in _KINDS_BY_WORD.items() if key(word) == wanted), None)
