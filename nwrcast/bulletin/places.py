"""The names of forecast points and gauges, which tables abbreviate and cut short."""

import re


def _table(entries: str) -> dict[str, str]:
    return dict(entry.strip().split("=") for entry in entries.split(","))


STATES = _table("""
    AK=Alaska, WA=Washington, OR=Oregon, CA=California, TX=Texas, LA=Louisiana, MS=Mississippi,
    AL=Alabama, FL=Florida, GA=Georgia, SC=South Carolina, NC=North Carolina, VA=Virginia,
    MD=Maryland, DE=Delaware, NJ=New Jersey, NY=New York, CT=Connecticut, RI=Rhode Island,
    MA=Massachusetts, NH=New Hampshire, ME=Maine""")
_CODES = STATES | _table("""
    HI=Hawaii, PR=Puerto Rico, VI=U.S. Virgin Islands, USVI=U.S. Virgin Islands, GU=Guam,
    VIRGIN ISLANDS=U.S. Virgin Islands, VIRGIN IS=U.S. Virgin Islands,
    VG=British Virgin Islands, BVI=British Virgin Islands, BRITISH VIRGIN IS=British Virgin Islands,
    BR VIRGIN ISLANDS=British Virgin Islands, AS=American Samoa, MP=Northern Mariana Islands,
    CNMI=Northern Mariana Islands, N MARIANAS=Northern Mariana Islands, BC=British Columbia,
    NB=New Brunswick, NS=Nova Scotia, NF=Newfoundland, NL=Labrador, QC=Quebec,
    AG=Antigua, AI=Anguilla, AW=Aruba, BB=Barbados, BM=Bermuda, BS=Bahamas, BZ=Belize, CU=Cuba,
    CW=Curacao, DM=Dominica, DO=Dominican Republic, DR=Dominican Republic, GD=Grenada,
    GP=Guadeloupe, HT=Haiti, JM=Jamaica, KN=Saint Kitts, KY=Cayman Islands, LC=Saint Lucia,
    MQ=Martinique, TC=Turks and Caicos, TT=Trinidad and Tobago, VC=Saint Vincent, VE=Venezuela,
    CL=Chile, CO=Colombia, CR=Costa Rica, EC=Ecuador, GT=Guatemala, HN=Honduras, MX=Mexico,
    NI=Nicaragua, PA=Panama, PE=Peru, SV=El Salvador,
    AU=Australia, CK=Cook Islands, FJ=Fiji, FM=Micronesia, ID=Indonesia, JP=Japan, KI=Kiribati,
    MH=Marshall Islands, NR=Nauru, NU=Niue, NZ=New Zealand, PF=French Polynesia,
    PG=Papua New Guinea, PH=Philippines, PW=Palau, RU=Russia, SB=Solomon Islands, TO=Tonga,
    TV=Tuvalu, TW=Taiwan, VU=Vanuatu, WF=Wallis and Futuna, WS=Samoa""")
_SOUTHERN_CODES = _table("NC=New Caledonia, NF=Norfolk Island")
_UNCODED = (
    *("Oahu", "Maui", "Kauai", "Molokai", "Lanai", "Saipan", "Tinian", "Rota", "Tutuila", "Manua"),
    *(
        "Big Island",
        "Aunuu",
        "Swains",
        "Saint Croix",
        "Saint Thomas",
        "Saint John",
        "Canada",
    ),
    *("Galapagos", "Marquesas", "Tahiti", "Howland and Baker", "Antarctica", "Tokelau"),
    *("Johnston Island", "Palmyra Island", "Wake Island", "Midway Island"),
    *_SOUTHERN_CODES.values(),
)
# A narrow column cuts a long name short: "NEW CALEDONI".
_REGIONS = _CODES | {
    name.upper().replace(".", "")[:length]: name
    for name in (*_CODES.values(), *_UNCODED)
    for length in range(min(len(name), 12), len(name) + 1)
}
_WORDS = _table("""
    PT=Point, FT=Fort, MT=Mount, BCH=Beach, B=Beach, HBR=Harbor, IS=Island, I=Island,
    ISL=Island, ISLAN=Island, DL=del, DEL=del, DE=de, OF=of, AND=and, TG=, USA=""")
# Words that end a name. Those of the second set may also begin one: "Key West", "Point Reyes".
_ENDS_A_NAME = {"BEACH", "BCH", "CITY", "HARBOR", "HBR", "ISLAND", "IS", "INLET", "SOUND", "SHORES"}
_NO_NAME_ALONE = {"KEY", "KEYS", "BAY", "POINT", "PT", "CREEK", "RIVER", "CANAL", "PASS", "COVE"}
_NO_NAME_ALONE |= {"PIER", "MARINA", "JETTY", "BREAKWATER", "LIGHT", "PARK", "ENTRANCE", "TG"}


def region(words: str) -> str | None:
    """The region that these words are, if they are nothing else."""
    return _REGIONS.get(" ".join(_tokens(words)))


def split(words: str, *, southern: bool = False) -> tuple[str, str | None]:
    """The place and the region in "CRESCENT CITY CA", "MIAMI-FL" or "Sitka, Alaska"."""
    tokens = _tokens(re.sub(r"-(?=[A-Z]{2}$)", " ", words.upper()))
    if southern and len(tokens) > 1 and tokens[-1] in _SOUTHERN_CODES:
        return title(" ".join(tokens[:-1])), _SOUTHERN_CODES[tokens[-1]]
    for count in range(1, len(tokens)):
        if name := region(" ".join(tokens[count:])):
            return title(" ".join(tokens[:count])), name
    if len(tokens) > 1 and len(tokens[-1]) <= 2 and tokens[-1] not in _WORDS:
        tokens.pop()  # a code that we do not know must not be spoken
    return title(" ".join(tokens)), None


def split_heading(words: str) -> tuple[str, str | None]:
    """Part "ALASKA SHEMYA", a heading and a row whose line break was lost.

    "OREGON INLET" is one name, since "Inlet" is none.
    """
    tokens = _tokens(words)
    for count in range(len(tokens) - 1, 0, -1):
        heading = " ".join(tokens[:count])
        rest = tokens[count:]
        is_one_name = rest[0] in _ENDS_A_NAME or set(rest) <= _ENDS_A_NAME | _NO_NAME_ALONE
        if len(heading) > 4 and (name := region(heading)) and not is_one_name:
            return " ".join(rest), name
    return words, None


def title(words: str) -> str:
    """A name in title case, with its abbreviations spelled out."""
    spelled = (
        _WORDS.get(token, "-".join(map(str.capitalize, token.split("-"))))
        for token in _tokens(words)
    )
    return " ".join(filter(None, spelled))


def _tokens(words: str) -> list[str]:
    tokens = re.sub(r"[_,*]", " ", words.upper().replace(".", "")).split()
    return ["SAINT" if token == "ST" else token for token in tokens]
