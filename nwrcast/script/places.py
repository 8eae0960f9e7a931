"""A bulletin's words for a place, as a natural phrase in each language.

A location is a relation ("45 miles SW of", "off") and a place. A place is in the gazetteer, or
fits one of the forms below, or is a proper name that both languages say alike.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from nwrcast.phrases.detect import ENGLISH_WORDS
from nwrcast.script import spanish
from nwrcast.script.gazetteer import Bilingual, gazetteer, key
from nwrcast.script.lexicon import lexicon
from nwrcast.script.prose import contracted

_UNKNOWN = Bilingual(None, None)
_MOST_WORDS = 20
# "northwest", "south-southeast", "NNE"
_POINT = r"(?:(?:north|south|east|west)[- ]?){1,3}?|[NSEW]{1,3}"
# "Adak Isl.", "Fox Is", "Pt. Reyes"
_ABBREVIATIONS = {
    r"(?<=\w )(?:I|Isl)\b\.?(?!\w)": "Island",
    r"(?<=\w )(?:Is|Islds?|Isls)\b\.?": "Is",  # one island or several: only the gazetteer knows
    r"\bN\.? (?=Island\b)": "North ",
    r"\bS\.? (?=Island\b)": "South ",
    r"\bSt\b\.?(?= )": "Saint",
    r"\bPt\b\.?": "Point",
    r"\bFt\b\.?(?= )": "Fort",
    r"\bMt\b\.?(?= )": "Mount",
    r"\bBch\b\.?": "Beach",
    r"\b(?:Hbr|Harb)\b\.?": "Harbor",
    r"(?<=\w )Pen\b\.?": "Peninsula",
    r"(?<=\w )Reg\b\.?": "Region",
}

# In these tables {0} and {1} are places, {bare} is {0} without its article, and {point} is a
# point of the compass. The first row that fits is taken.
_RELATIONS = (
    (r"(?:to the )?{point} (?:of|from) {0}", "{point} of {0}", "al {point} de {0}"),
    (r"(?:offshore(?: of| from)?|off of) {0}", "off the coast of {0}", "frente a la costa de {0}"),
    (
        r"(?:in )?(?:the )?(?:deep |open )?(?:ocean|sea|waters?) {point} of {0}",
        "at sea {point} of {0}",
        "en el mar, al {point} de {0}",
    ),
    (r"off {0}", "off {0}", "frente a {0}"),
    (
        r"(?:near(?! is(?:lands)?\b)|close to|(?:in the )?vicinity of) {0}",
        "near {0}",
        "cerca de {0}",
    ),
    (r"(?:under|beneath|below) {0}", "beneath {0}", "debajo de {0}"),
    (r"between {0} and {1}", "between {0} and {1}", "entre {0} y {1}"),
    (r"(?:on|along) {0}", "on {0}", "en {0}"),
    (r"(?:in|at) {0}", "in {0}", "en {0}"),
)
# What may follow a distance.
_BEARINGS = (
    *_RELATIONS[:2],
    (r"{point} {0}", "{point} of {0}", "al {point} de {0}"),
    (r"(?:from|off) {0}", "from {0}", "de {0}"),
)
# Places that begin with a description: "north coast of Colombia", "southern Alaska"
_LEADING_FORMS = (
    (
        r"{point}(?:ern)? (?:coast|shore) of {0}",
        "the {point} coast of {0}",
        "la costa {point} de {0}",
    ),
    (r"{point}(?:ern)? flank of {0}", "the {point} flank of {0}", "el flanco {point} de {0}"),
    (
        r"{point} rift zone of {0}",
        "the {point} rift zone of {0}",
        "la zona de fisuras {point} de {0}",
    ),
    (r"{point}(?:ern)? part of {0}", "the {point}ern part of {0}", "la parte {point} de {0}"),
    (r"(?:coast|shore) of {0}", "the coast of {0}", "la costa de {0}"),
    (r"summit (?:region |area )?of {0}", "the summit area of {0}", "la cumbre de {0}"),
    (r"{0} (?:region|area) of {1}", "the {bare} region of {1}", "la región de {0}, en {1}"),
    (r"{0} coast of {1}", "the {bare} coast of {1}", "la costa de {0}, en {1}"),
    (r"{point}(?:ern|(?<=\.)) {0}", "{the}{point}ern {bare}", "el {point} de {0}"),
    (r"central {0}", "{the}central {bare}", "el centro de {0}"),
    (r"island of {0}", "the island of {0}", "la isla de {0}"),
    (r"state of {0}", "the state of {0}", "el estado de {0}"),
    (r"gulf of {0}", "the Gulf of {0}", "el golfo de {0}"),
    (r"bay of {0}", "the Bay of {0}", "la bahía de {0}"),
    (r"sea of {0}", "the Sea of {0}", "el mar de {0}"),
    (r"straits? of {0}", "the Strait of {0}", "el estrecho de {0}"),
)
# The rest, which mostly end with one: "Kermadec Islands region", "Mona Passage"
_TRAILING_FORMS = (
    (
        r"{0} ?[-/] ?{1} border(?: region)?",
        "the border region of {0} and {1}",
        "la frontera entre {0} y {1}",
    ),
    (r"{0} and {1}", "{0} and {1}", "{0} y {1}"),
    (r"{0} (?:region|area)", "the {bare} region", "la región de {0}"),
    (r"{0} coast", "the coast of {0}", "la costa de {0}"),
    (r"{0} islands", "the {bare} Islands", "las islas {bare}"),
    (r"{0} (?:island|is|isle)", "{bare} Island", "la isla {bare}"),
    (r"{0} atoll", "{bare} Atoll", "el atolón {bare}"),
    (r"{0} peninsula", "the {bare} Peninsula", "la península de {0}"),
    (r"{0} sea", "the {bare} Sea", "el mar de {0}"),
    (r"{0} passage", "the {bare} Passage", "el pasaje de {0}"),
    (r"{0} channel", "the {bare} Channel", "el canal de {0}"),
    (r"{0} straits?", "the {bare} Strait", "el estrecho de {0}"),
    (r"{0} trench", "the {bare} Trench", "la fosa de {0}"),
    (r"{0} trough", "the {bare} Trough", "la fosa de {0}"),
    (r"{0} ridge", "the {bare} Ridge", "la dorsal de {0}"),
    (r"{0} rise", "the {bare} Rise", "la dorsal de {0}"),
    (r"{0} basin", "the {bare} Basin", "la cuenca de {0}"),
    (r"{0} fracture zone", "the {bare} Fracture Zone", "la zona de fractura de {0}"),
    (r"{0} subduction zone", "the {bare} subduction zone", "la zona de subducción de {0}"),
    (r"{0} seamount", "{bare} Seamount", "el monte submarino {bare}"),
    (r"{0} volcano", "{bare} volcano", "el volcán {bare}"),
    (r"{0} county", "{bare} County", "el condado de {0}"),
    (r"cape {0}", "Cape {bare}", "el cabo {bare}"),
    (r"mount {0}", "Mount {bare}", "el monte {bare}"),
)
# Words that make a description of what would otherwise pass for a name.
_DESCRIPTIVE = ENGLISH_WORDS | frozenset(
    re.findall(
        r"\w+",
        """above across area areas bank basin below beneath border central coast coastal coasts
        continental deep earthquake eastern fault flank gulf inland island islands junction
        location lower mainland mid middle miles mountains northern ocean offshore open outer
        peninsula plain plate plateau province region ridge rift rise sea seas shelf shore
        somewhere southern strait subduction summit territory trench triple undersea unknown upper
        valley volcano water waters western zone""",
    )
)
# A town whose name holds a descriptive word: "Ocean City", "Cape May"
_TOWN = re.compile(r"\w+ (?:City|Beach|Shores|Harbor|Point|Bay)|Cape May")
# Words after which a region's name is still part of the place: "Port Washington".
_LEADS_ON = re.compile(
    r"\b(?:of|the|and|de)$"
    r"|^(?:new|north|south|east|west|port|puerto|cape|mount|fort|point|san|santa|isla)$",
    re.IGNORECASE,
)
# "al sur de Ponce", "a unas 30 millas de la costa"
_SPANISH_RELATION = re.compile(
    r"(?:al|en|entre|cerca|frente|debajo|junto|a (?:unas |unos )?\d+) ", re.IGNORECASE
)
# "about 45 miles SW of Eureka", "30 MILES/48 KM W OF ADAK"
_DISTANCE = re.compile(
    r"(?:about |approximately )?(\d[\d,]*) ?(miles?|mi|km|kilometers?)\b\.?"
    r"(?: ?[/(] ?[\d,]+ ?(?:km|miles?)\)?)? (.+)",
    re.IGNORECASE,
)


def location(words: str, *, relation: str = "in") -> Bilingual:
    """Where something happened: "45 miles southwest of Eureka, California"."""
    text = _cleaned(words)
    if len(text.split()) > _MOST_WORDS:
        return _UNKNOWN
    if not (_SPANISH_RELATION.match(text) or spanish.is_spanish(text)):
        return _from_english(text, relation)
    english = spanish.in_english(text)
    phrase = _from_english(_cleaned(english), relation) if english else _UNKNOWN
    return Bilingual(phrase.en, phrase.es or _as_typed(words))


def _as_typed(words: str) -> str:
    """Spanish that we cannot reword, made fit to follow "ocurrió un terremoto"."""
    text = " ".join(words.split()).strip(" .,-")
    text = text.lower() if text.isupper() else text[0].lower() + text[1:]
    if _SPANISH_RELATION.match(text):
        return text
    return f"a {text}" if text[0].isdigit() else f"en {text}"


def _from_english(text: str, relation: str) -> Bilingual:
    text = re.sub(r"^(?:just|right|directly) ", "", text, flags=re.IGNORECASE)  # "just off Ponce"
    if match := _DISTANCE.fullmatch(text):
        # A bulletin may go on to give the distance from a second town.
        bearing = _fitted(re.sub(r"[ ,]+(?:and |or )?\d.*", "", match[3]), _BEARINGS)
        unit = "mi" if match[2].lower().startswith("m") else "km"
        is_plural = match[1] != "1"
        en, es = (lexicon(language).units[unit][is_plural] for language in ("en", "es"))
        return _filled(f"{match[1]} {en} {{0}}", f"a {match[1]} {es} {{0}}", [bearing or _UNKNOWN])
    return _fitted(text, _RELATIONS) or _fitted(f"{relation} {text}", _RELATIONS) or _UNKNOWN


def place(words: str) -> Bilingual:
    """A town, a gauge or a region."""
    text = _cleaned(words)
    return _place(text) if len(text.split()) <= _MOST_WORDS else _UNKNOWN


def own_name(name: str) -> Bilingual:
    """A name from a profile, which stands as it is unless Spanish has another for the place."""
    known = gazetteer().get(key(name))
    return Bilingual(name, known.es if known and known.es != known.en else name)


def _cleaned(words: str) -> str:
    """The words in ordinary case and spacing, with abbreviations spelled out."""
    text = " ".join(words.replace(",", ", ").split()).replace(" ,", ",")
    # The line above has parted the thousands of "1,200 miles".
    text = re.sub(r"(?<=\d), (?=\d{3})", ",", text)
    if text.isupper() or text.islower():
        text = re.sub(r"[^\W\d]+(?:'\w+)?", lambda word: _titled(word[0]), text)
    # One typed in haste may lack only the name's capital: "30 miles NW of aguadilla".
    text = re.sub(r"(?<= of )[^\W\d]+$", lambda word: _capitalized(word[0]), text)
    for pattern, word in _ABBREVIATIONS.items():
        text = re.sub(pattern, word, text, flags=re.IGNORECASE)
    return text.strip(" .,-")


def _titled(word: str) -> str:
    small = word.lower() in ENGLISH_WORDS | {"de", "del", "al", "y"}
    return word.lower() if small else word.capitalize()


def _capitalized(word: str) -> str:
    return word.capitalize() if word.islower() and word not in _DESCRIPTIVE else word


@lru_cache(maxsize=256)
def _place(text: str) -> Bilingual:
    text = text.strip(" ,")
    bare = re.sub(r"^the ", "", text, flags=re.IGNORECASE)
    if known := _known(bare):
        return known
    if phrase := _fitted(bare, _LEADING_FORMS):
        return phrase
    for head, tail in _divisions(bare):
        within = _place(re.sub(r" region$", "", tail, flags=re.IGNORECASE))
        # A region with an article needs "in": "Adak, in the Aleutians", but "Adak, Alaska".
        en = "{0}, in {1}" if (within.en or "").startswith("the ") else "{0}, {1}"
        es = "{0}, en {1}" if re.match(r"(?:el|la|los|las) ", within.es or "") else "{0}, {1}"
        if within == (first := _place(head)):
            return first
        both = _filled(en, es, [first, within])
        return Bilingual(both.en or first.en, both.es or first.es)
    phrase = _fitted(bare, _TRAILING_FORMS)
    return phrase if phrase and phrase.es else _proper_name(text)


def _known(name: str) -> Bilingual | None:
    spellings = (name, re.sub(r" Is$", " Islands", name), re.sub(r" Is$", " Island", name))
    return next(filter(None, map(gazetteer().get, map(key, spellings))), None)


def _divisions(text: str) -> Iterator[tuple[str, str]]:
    """The ways to part a place from the region that follows it, the likeliest first."""
    head, comma, tail = text.rpartition(",")
    if comma:
        yield head, tail
    words = text.split()
    for cut in range(1, len(words)):
        head, tail = " ".join(words[:cut]), " ".join(words[cut:])
        if _known(tail) and not _LEADS_ON.search(head):
            yield head, tail


def _proper_name(text: str) -> Bilingual:
    """A name as it stands. Spanish gets it only if it is no English description."""
    if not re.fullmatch(r"[^\W\d_](?:[^\W\d_]|[ .'\u2019/-])*", text):
        return _UNKNOWN
    words = re.findall(r"\w+", text.lower())
    describes = _DESCRIPTIVE.intersection(words) or re.search(r"(?:^| )[a-z]{4}", text)
    is_name = (len(words) <= 4 and not describes) or _TOWN.fullmatch(text)
    return Bilingual(text, text if is_name else None)


def _fitted(text: str, forms: tuple[tuple[str, str, str], ...]) -> Bilingual | None:
    """The text as worded by the first of the forms that it fits, or None if it fits none."""
    for form, en, es in forms:
        pattern = form.format("(.+?)", "(.+)", point=rf"(?P<point>{_POINT})\.?")
        if match := re.fullmatch(pattern, text, re.IGNORECASE):
            point = match.groupdict().get("point")
            places = match.groups()[1:] if point else match.groups()
            return _filled(en, es, [_place(name) for name in places], point or "")
    return None


def _filled(en: str, es: str, places: list[Bilingual], point: str = "") -> Bilingual:
    """A form of each language, with its places and its point of the compass put in."""
    # "north-northwest" is "NNW", which is said as "N" and "NW".
    letters = re.sub(r"orth|outh|ast|(?<=w)est|[- ]", "", point.lower()).upper()
    points = [letters] if letters else []
    if len(letters) == 3:
        points = [letters[0], letters[1:]]
    if not all(point in lexicon("en").compass for point in points):
        return _UNKNOWN

    def fill(form: str, names: list[str | None], compass: dict[str, str]) -> str | None:
        if not names[0] or None in names:
            return None
        bare = re.sub(r"^(?:the|el|la|los|las) ", "", names[0])
        the = "the " if names[0].startswith("the ") else ""
        return form.format(
            *names, bare=bare, the=the, point="-".join(map(compass.__getitem__, points))
        )

    spanish = fill(es, [place.es for place in places], lexicon("es").compass)
    english = fill(en, [place.en for place in places], lexicon("en").compass)
    return Bilingual(english, spanish and contracted(spanish))
