"""Tell our products from the rest of a general feed, which carries a hundred others a second."""

import re

from nwrcast.bulletin.masthead import AWIPS_IDS
from nwrcast.bulletin.model import Bulletin, Product
from nwrcast.files import decode

# These patterns are for text in lower case.
_STEMS = ("tsunami", "quake", "seismic", "tremor", "emoto", "sism", "sísmic", "temblor")
# "earthquake", "sismo". `_STEMS` are tried first, since they are quicker.
_TOPIC = re.compile(
    r"tsunami|quake|seismic|\btremor|terremoto|maremoto|\bsismo|\bs[ií]smic|\btemblor"
)
# A WMO heading, and the AWIPS id if there is one: "fpus56 keka 171800", "zfpeka"
_HEADING = re.compile(r"\b([a-z]{4}\d\d)\s+[a-z]{4}\s+\d{6}(?: [a-z]{3}\b)?\s*(\w{4,6}\b)?")
_TOP = 100  # characters, which leaves room for a feed's framing above the heading
# The middle of a tsunami's VTEC line: ".ts.w.0001"
_VTEC = re.compile(r"\.ts\.[a-z]\.\d")
# "nws national tsunami warning center"
_MASTHEAD = re.compile(r"^ *nws [a-z/ ]{0,30}tsunami warning center", re.MULTILINE)
# <event>Flood Warning</event>, or "event": "Flood Warning"
_EVENT = re.compile(r'event(?:>|"\s*:\s*")([^<>"]*)(?:</(?:\w+:)?event|")')
# An empty reply from api.weather.gov: '"features": []'
_NO_ALERTS = re.compile(r'"(?:features|@graph)"\s*:\s*\[\s*\]')
_SPECIAL = "special weather statement"


def concerns_us(data: bytes) -> bool:
    """Whether the data is worth parsing. It takes microseconds, and never raises.

    False only for what is plainly some other product: a forecast, another hazard's CAP or GeoJSON,
    or a Special Weather Statement with no word of a tsunami or an earthquake. What cannot be
    identified may be a damaged warning, so it is true.
    """
    text = decode(data).lower()
    if ".ts." in text and _VTEC.search(text):
        return True
    topical = any(stem in text for stem in _STEMS) and bool(_TOPIC.search(text))
    if topical and _MASTHEAD.search(text):
        return True
    # One of ours may follow another product, and then the center's name or its id is there.
    searched = text if topical or "paaq" in text or "pheb" in text else text[:_TOP]
    headings = _HEADING.findall(searched)
    if any(_is_ours(wmo_id, awips_id) for wmo_id, awips_id in headings):
        return True
    events = _EVENT.findall(text) if "event>" in text or '"event"' in text else []
    if any("tsunami" in event for event in events):
        return True
    if topical and (_SPECIAL in text or any(each.startswith("sps") for _, each in headings)):
        return True
    if "<alert" in text or ":alert" in text:
        return not events  # a Cancel need not name its event
    return not (events or _HEADING.search(text, 0, _TOP) or _NO_ALERTS.search(text))


def on_topic(bulletin: Bulletin) -> bool:
    """False for a Special Weather Statement that speaks of neither a tsunami nor an earthquake."""
    if bulletin.product is not Product.SPECIAL_WEATHER:
        return True
    return any(_TOPIC.search(segment.text.lower()) for segment in bulletin.segments)


def _is_ours(wmo_id: str, awips_id: str) -> bool:
    tsunami_heading = wmo_id.startswith("we") or wmo_id.upper() in AWIPS_IDS
    return tsunami_heading or awips_id.startswith(("tsu", "tib", "eqi"))
