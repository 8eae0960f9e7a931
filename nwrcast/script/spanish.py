"""A location that was typed in Spanish, in the English that `places` reads.

`places` then words it for both scripts, as it does a bulletin's.
"""

import re
from functools import cache

from nwrcast.script.gazetteer import gazetteer, key

# "noroeste", "nor-noreste", "sur suroeste", "NO", "NNE"
_POINT = r"(?:(?:norte|nord?|sur|sud|oeste|este)[- ]?){1,3}?|[NSEOW]{1,3}"
_LETTERS = {"nor": "N", "su": "S", "oeste": "W", "este": "E"}
_UNITS = {"mi": "miles", "k": "km"}

# "30 millas al noroeste de Aguadilla", "a unos 50 km al NO de Ponce"
_DISTANCE = re.compile(
    r"(?:a )?(?:un[ao]s |aproximadamente (?:a )?)?(\d[\d,]*) ?"
    r"(millas?|mi|km|kms|kil[oó]metros?)\b\.? (.+)",
    re.IGNORECASE,
)
# In these tables {0} and {1} are places, and {point} is a point of the compass. The first row that
# fits is taken.
_RELATIONS = (
    (r"(?:en el mar,? )?(?:al |hacia el )?{point} de {0}", "{point} of {0}"),
    (r"(?:frente a|en) las? costas? de {0}", "off the coast of {0}"),
    (r"(?:frente a|mar afuera de) {0}", "off {0}"),
    (r"(?:cerca de|pr[oó]ximo a|junto a|en las cercan[ií]as de) {0}", "near {0}"),
    (r"(?:debajo de|bajo) {0}", "beneath {0}"),
    (r"entre {0} [ye] {1}", "between {0} and {1}"),
    (r"en {0}", "in {0}"),
)
_BEARINGS = (*_RELATIONS[:3], (r"de {0}", "from {0}"))
# Places that are described: "costa norte de Colombia", "canal de la Mona"
_FORMS = (
    (r"costas? {point} de {0}", "{point} coast of {0}"),
    (r"costas? de {0}", "coast of {0}"),
    (r"{point} de {0}", "{point} part of {0}"),
    (r"centro de {0}", "central {0}"),
    (r"(?:regi[oó]n|zona|[aá]rea) de {0}", "{bare} region"),
    (r"(?:canal|pasaje|paso) de {0}", "{bare} Passage"),
    (r"(?:fosa|trinchera) de {0}", "{bare} Trench"),
    (r"pen[ií]nsula de {0}", "{bare} Peninsula"),
    (r"golfo de {0}", "Gulf of {0}"),
    (r"bah[ií]a de {0}", "Bay of {0}"),
    (r"estrecho de {0}", "Strait of {0}"),
    (r"mar de {0}", "Sea of {0}"),
    (r"islas {0}", "{bare} Islands"),
    (r"isla de {0}", "island of {0}"),
)
# The "la " of "la Mona"
_ARTICLE = re.compile(r"^(?:el|la|los|las) ", re.IGNORECASE)
# Spanish for an island that is also the name of towns elsewhere: Santa Cruz, California.
_SHARED_NAME = re.compile(r"(?:San|Santa|Granada|Guadalupe)\b")
# Words that make a description of what would otherwise pass for a name: "la playa del pueblo".
_DESCRIPTIVE = re.compile(
    r"\b(?:aguas?|al|alg[uú]n|[aá]rea|cerca|costas?|en|este|falla|lugar|mar|millas?|norte|oc[eé]ano"
    r"|oeste|por|pueblo|regi[oó]n|sur|toda|una?|y|zona)\b",
    re.IGNORECASE,
)


def is_spanish(text: str) -> bool:
    """Whether a location is worded in Spanish. A name such as El Salvador or Isla Vista is not."""
    text = _uncontracted(text)
    if distance := _DISTANCE.fullmatch(text):
        text = re.sub(r"^de ", "cerca de ", distance[3], flags=re.IGNORECASE)
    bare = _ARTICLE.sub("", text)
    is_phrase = any(_match(form, text) for form, _ in _RELATIONS)
    is_feature = any(_match(form, bare) for form, _ in _FORMS)
    is_translated = key(bare) in _english_names() and key(text) not in gazetteer()
    return is_phrase or is_feature or is_translated


def in_english(text: str) -> str | None:
    """The location in English, or None if a part of it has no English name that we know."""
    text = _uncontracted(text)
    if distance := _DISTANCE.fullmatch(text):
        unit = next(word for start, word in _UNITS.items() if distance[2].lower().startswith(start))
        bearing = _translated(distance[3], _BEARINGS)
        return bearing and f"{distance[1]} {unit} {bearing}"
    if any(_match(form, text) for form, _ in _RELATIONS):
        return _translated(text, _RELATIONS)
    return _name(text)


def _uncontracted(text: str) -> str:
    """With "del Caribe" as "de el Caribe", so that one form fits every name."""
    text = re.sub(r"\b(frente|junto|pr[oó]ximo) al ", r"\1 a el ", text, flags=re.IGNORECASE)
    return re.sub(r"(?<=\w )del (?!Norte\b)", "de el ", text, flags=re.IGNORECASE)


def _name(text: str) -> str | None:
    text = text.strip(" ,")
    bare = _ARTICLE.sub("", text)
    if known := gazetteer().get(key(text)) or gazetteer().get(key(bare)):
        return known.en
    if name := _english_names().get(key(bare)):
        return name
    head, comma, tail = text.rpartition(",")  # "Ponce, Puerto Rico"
    if comma:
        names = _name(head), _name(re.sub(r"^ en ", "", tail))
        return f"{names[0]}, {names[1]}" if all(names) else None
    if any(_match(form, bare) for form, _ in _FORMS):
        return _translated(bare, _FORMS)
    # A small article begins a description, "la playa"; a name has a capital, "La Parguera".
    is_described = _DESCRIPTIVE.search(bare) or (bare != text and bare.islower())
    return None if is_described else text.replace(" de el ", " del ")


def _translated(text: str, forms: tuple[tuple[str, str], ...]) -> str | None:
    for form, english in forms:
        if match := _match(form, text):
            point = match.groupdict().get("point")
            typed = match.groups()[1:] if point else match.groups()
            names = [_name(name) for name in typed]
            if not names[0] or None in names:
                return None
            bare = _ARTICLE.sub("", names[0].removeprefix("the "))
            return english.format(*names, bare=bare, point=_compass(point or ""))
    return None


def _match(form: str, text: str) -> re.Match[str] | None:
    pattern = form.format("(.+?)", "(.+)", point=rf"(?P<point>{_POINT})\.?")
    return re.fullmatch(pattern, text, re.IGNORECASE)


def _compass(point: str) -> str:
    """A point in English letters: "noroeste" and "NO" are both "NW"."""
    words = re.findall("|".join(_LETTERS), point.lower())
    return "".join(_LETTERS[word] for word in words) or point.upper().replace("O", "W")


@cache
def _english_names() -> dict[str, str]:
    """The gazetteer the other way about, without the Spanish articles."""
    names = {}
    for place in gazetteer().values():
        if place.en and place.es and place.es != place.en and not _SHARED_NAME.match(place.es):
            names[key(_ARTICLE.sub("", place.es))] = place.en
    return names
