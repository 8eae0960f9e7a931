"""Properties: what is added to a message warns nobody else, and its form changes no header."""

import json

from hypothesis import given, settings
from hypothesis import strategies as st

from nwrcast import offices
from nwrcast.bulletin import parse
from nwrcast.plan import plan
from tests.bulletin.messages import alert, area, collection, feature, info, line, pair
from tests.bulletin.support import TORNADO

EVENTS = {"W": "Tsunami Warning", "Y": "Tsunami Advisory", "A": "Tsunami Watch"}
OURS = ["CAZ101", "CAZ103", "CAZ104", "CAZ109"]
EKA = offices.load("EKA")

some_zones = st.lists(st.sampled_from(OURS), min_size=1, unique=True)
changes = st.tuples(st.sampled_from(["NEW", "CON", "CAN"]), st.sampled_from("WYA"), some_zones)
far_zones = st.sampled_from(["CAZ043", "ORZ101", "AKZ791", "PRZ001"])
other_lines = st.sampled_from([line("CAN"), line("NEW"), line("CAN", "Y")])


def ugc(zones):
    return "-".join(zones) + "-121722-"


def as_info(action, level, zones, *, listed=True, extra=""):
    parameters = {"NWSUGC": ugc(zones)} if listed else {}
    body = f"{extra}<expires>2026-05-12T17:22:00Z</expires>{area(*zones)}"
    return info(EVENTS[level], body, VTEC=line(action, level), **parameters)


def as_feature(action, level, zones):
    return feature(EVENTS[level], zones, {"VTEC": [line(action, level)]})


def as_teletype(*segments):
    top = "WEPA41 PAAQ 121622\nTSUWCA\n\nNWS National Tsunami Warning Center Palmer AK\n"
    bodies = [f"{ugc(zones)}\n{line(action, level)}\n\n$$\n" for action, level, zones in segments]
    return "\n".join([top + "922 AM PDT Tue May 12 2026\n", *bodies])


def said(data):
    """Each zone's level and the level that ended there, over all the bulletins in the data."""
    segments = [segment for bulletin in parse(data) for segment in bulletin.segments]
    return {(zone, each.level, each.cancelled) for each in segments for zone in each.zones}


@st.composite
def additions_to_an_info(draw):
    zone, other = draw(far_zones), draw(other_lines)
    name = draw(st.sampled_from(["Avila, California", "Saint Paul, AK", "Ponce, Puerto Rico"]))
    arrival = pair("parameter", f'predictedArrivalTime: "{name}"', "2026-05-12T19:00:00-00:00")
    hidden = area(zone) + pair("parameter", "VTEC", other) + "<event>Tsunami Cancellation</event>"
    choices = [
        arrival + area(zone, name=name),
        area(zone, name=name),
        area(zone, name="Gauge 9", extra="<circle>35.2,-120.7 0.0</circle>"),
        f"<extension>{hidden}</extension>",
        hidden.replace("<area>", '<area xmlns="urn:x">')
        .replace("<parameter>", '<parameter xmlns="urn:x">')
        .replace("<event>", '<event xmlns="urn:x">'),
        f"<!-- {hidden} -->",
        pair("parameter", "relatedUGC", zone) + pair("eventCode", "UGC", zone),
    ]
    return draw(st.sampled_from(choices))


@st.composite
def other_infos(draw):
    zone, language = draw(far_zones), draw(st.sampled_from(["es-US", "fr-CA", "sm", "ch"]))
    translated = f"<language>{language}</language>{area(zone)}"
    choices = [
        info("Tsunami Cancellation", translated, VTEC=draw(other_lines)),
        info("Flood Warning", "<headline>Tsunami Warning is cancelled</headline>" + area(zone)),
        f"<extension>{as_info('CAN', 'W', [zone])}<msgType>Cancel</msgType></extension>",
    ]
    return draw(st.sampled_from(choices))


@settings(max_examples=150)
@given(
    changes, st.booleans(), st.lists(additions_to_an_info()), st.lists(other_infos()), st.randoms()
)
def test_a_gauge_a_language_or_an_unknown_element_changes_no_zone(
    change, listed, extra, more, random
):
    infos = [as_info(*change, listed=listed, extra="".join(extra)), *more]
    random.shuffle(infos)
    assert said(alert(*infos)) == said(as_teletype(change))
    assert parse(alert(*infos))[0].awaits_sibling == (change[0] == "CAN")


@settings(max_examples=60)
@given(changes, far_zones, st.randoms())
def test_an_unrelated_product_a_gauge_or_an_unknown_member_changes_no_zone(change, zone, random):
    expected = said(as_teletype(change))
    flood = alert(info("Flood Warning", area(zone), VTEC="/O.CAN.KEKA.FL.W.0007./"))
    gauge = "TSUNAMI OBSERVATIONS\nLA JOLLA CA  32.9N 117.3W  1610  0.30M/ 1.0FT\n$$"
    for ours in as_teletype(change).replace("$$", gauge), alert(as_info(*change)):
        assert said("\n".join(random.sample([ours, TORNADO, flood], 3))) == expected
    ours = as_feature(*change)
    ours["properties"]["related"] = as_feature("CAN", "W", [zone])["properties"]
    features = random.sample([ours, feature("Flood Warning", [zone], {})], 2)
    assert said(collection(*features) + TORNADO) == expected


@settings(max_examples=40)
@given(st.permutations(OURS), st.integers(1, 3), st.sampled_from(["WA", "WY", "YA"]), st.randoms())
def test_one_event_reads_alike_in_every_form_split_or_whole(zones, cut, two_levels, random):
    segments = [("NEW", two_levels[0], zones[:cut]), ("NEW", two_levels[1], zones[cut:])]
    random.shuffle(segments)
    whole = [as_teletype(*segments), alert(*(as_info(*each) for each in segments))]
    split = [
        "".join(alert(as_info(*each)) for each in segments),
        collection(*(as_feature(*each) for each in segments)),
        "\n".join(json.dumps(as_feature(*each)) for each in segments),
    ]
    assert [said(each) for each in whole + split] == [said(whole[0])] * 5
    assert headers(whole[0]) == headers(whole[1]) != set()
    assert headers(split[0]) == headers(split[1]) == headers(split[2]) != set()


def headers(data):
    messages = [message for each in parse(data) for message in plan(each, EKA).messages]
    return {header for message in messages for header in message.headers}
