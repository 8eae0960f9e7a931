"""An area, a level or an all-clear comes only from what a CAP message states."""

import pytest

from nwrcast import offices
from nwrcast.bulletin import Product, parse
from nwrcast.bulletin.model import Forecast
from nwrcast.errors import NwrcastError
from nwrcast.plan import plan
from tests.bulletin.messages import EARLIER, alert, area, info, line, pair
from tests.bulletin.support import INFERRED, arrivals, heights, holds, levels, notes, one

COAST = area("CAZ101", "CAZ103")
WARNED = info("Tsunami Warning", COAST, VTEC=line())


def zones(bulletin):
    return [" ".join(segment.zones) for segment in bulletin.segments]


def warning(extra, **parameters):
    return one(alert(info("Tsunami Warning", extra, VTEC=line(), **parameters)))


def test_a_gauge_is_no_warned_area_and_its_readings_are_read():
    readings = {
        'predictedArrivalTime: "Avila, California"': "2026-05-12T11:05:00-0700",
        "predictedWaveHeight: \u201cAvila, California\u201d": "0.610m 2.000ft",
        'observedWaveHeight: "Avila, California"': "3.658m 12.ft",
        'observedWaveHeight: "DART 46407"': "0.030m 0.100ft",
    }
    parameters = "".join(pair("parameter", *each) for each in readings.items())
    bulletin = warning(parameters + area("CAZ340", name="Avila, California") + COAST)
    assert (zones(bulletin), bulletin.doubts) == (["CAZ101 CAZ103"], ())
    assert arrivals(bulletin) == [("Avila", "California", "2026-05-12T11:05:00-07:00")]
    assert heights(bulletin) == [("Avila", "California", 12.0)]
    assert bulletin.forecasts == (Forecast("Avila", 2.0, 2.0, region="California"),)


@pytest.mark.parametrize(
    ("other", "listed", "held"),
    [
        (area("CAZ340", name="Avila, California"), "CAZ101-103-121722-", ""),
        (area("CAZ340", name="Avila", extra="<circle>35.2,-120.7 0</circle>"), "CAZ101-103-", ""),
        (area("CAZ340", name="Avila"), "CAZ101-103-", "is not among the zones of the alert"),
        (area("CAZ340", name="Avila, CA"), "", "may be a tide gauge"),
    ],
)
def test_an_area_that_no_parameter_explains(other, listed, held):
    bulletin = warning(COAST + other, NWSUGC=listed)
    assert zones(bulletin) == ["CAZ101 CAZ103"]
    assert [held in hold for hold in holds(bulletin)] == ([True] if held else [])


def test_several_coasts_and_a_lone_county_are_all_warned():
    assert zones(warning(COAST + area("ORZ021", name="Curry"))) == ["CAZ101 CAZ103 ORZ021"]
    lone = warning(area("CAC015", name="Del Norte, CA"))
    assert (zones(lone), lone.doubts) == (["CAC015"], ())


def test_a_reading_that_is_not_understood_is_a_note():
    bulletin = warning(COAST, predictedArrivalTime='"Avila, California";soon')
    assert notes(bulletin) == [
        'One table row was not understood, beginning "AVILA, CALIFORNIA SOON".'
    ]


def test_same_codes_alone_name_counties_and_not_the_whole_island():
    codes = area("072097", "078000", "075712", "020001", kind="SAME")
    bulletin = warning(codes, AWIPSidentifier="TSUCA1")
    assert (zones(bulletin), holds(bulletin)) == (["PRC097 VICALL AMZ712"], [])
    assert notes(bulletin) == [
        'The SAME code "020001" is for no coast that is known, and is left out.'
    ]


def test_a_named_county_is_not_widened_to_its_products_whole_area():
    bulletin = warning(area(name="Kauai County"), AWIPSidentifier="TSUHWX")
    assert (zones(bulletin), holds(bulletin)) == (
        ["HIZ001 HIZ003 HIZ029 HIZ030 HIZ031"],
        [INFERRED],
    )


def test_a_damaged_geocode_is_a_hold():
    assert holds(warning(area("CAZ101", "CAZ1O3"))) == [
        'The CAP message\'s zones are damaged at "CAZ1O3", so some may be missing.'
    ]


def test_an_info_in_a_third_language_holds_nothing_unless_it_is_alone():
    french = info("Alerte au tsunami", f"<language>fr-CA</language>{COAST}", VTEC=line())
    both, alone = one(alert(french, WARNED)), one(alert(french))
    assert (levels(both), both.doubts) == ([("warning", None)], ())
    assert (levels(alone), len(holds(alone))) == ([("warning", None)], 1)


def test_an_info_about_something_else_is_left_out_with_a_note():
    bulletin = one(alert(info("Flood Warning", area("CAZ043")), WARNED))
    assert (zones(bulletin), holds(bulletin)) == (["CAZ101 CAZ103"], [])
    assert notes(bulletin) == ['The part of the CAP message about "Flood Warning" is left out.']


@pytest.mark.parametrize(
    ("text", "why"),
    [
        (alert(WARNED, kind="Ack", references=EARLIER), 'type "Ack"'),
        (alert(WARNED, kind="Error"), 'type "Error"'),
        (alert(WARNED, scope="Restricted"), 'scope is "Restricted"'),
        (alert(kind="Cancel", scope="Private", references=EARLIER), 'scope is "Private"'),
        (alert(kind="Update", references=EARLIER), "no info block"),
        (alert(kind="Cancel"), "no info block"),
    ],
    ids=range(6),
)
def test_messages_that_are_not_for_air(text, why):
    bulletin = one(text)
    assert (bulletin.product, bulletin.segments) == (Product.NOT_FOR_AIR, ())
    assert (bulletin.references, holds(bulletin)) == ((), [])
    assert why in notes(bulletin)[0]
    assert plan(bulletin, offices.load("EKA"), statements=True).messages == ()


def test_a_cancels_references_equal_the_earlier_identifier_in_any_time_zone():
    first = one(alert(WARNED, identifier="first", sent="2026-05-12T16:02:00-00:00"))
    cancel = one(alert(WARNED, kind="Cancel", references=EARLIER))
    assert cancel.references == (first.identifier,)
    assert (levels(cancel), cancel.doubts) == ([(None, "warning")], ())
    assert (cancel.partial, cancel.awaits_sibling) == (False, False)
    assert one(alert(WARNED, kind="Update", references=EARLIER)).references == ()


@pytest.mark.parametrize("infos", [[], [info("Tsunami Warning")]], ids=["no info", "no zones"])
def test_a_cancel_may_have_only_references(infos):
    cancel = one(alert(*infos, kind="Cancel", references=EARLIER))
    assert (cancel.product, cancel.segments, cancel.doubts) == (Product.ALERT, (), ())
    assert cancel.references == ("center@example.org,first,2026-05-12T16:02:00+00:00",)


@pytest.mark.parametrize(
    ("lines", "references"), [(line(), ""), (line("CAN") + line("NEW", "Y"), EARLIER)]
)
def test_a_cancel_whose_vtec_keeps_a_level_is_held_and_gives_none(lines, references):
    block = info("Tsunami Warning", COAST, VTEC=lines)
    cancel = one(alert(block, kind="Cancel", references=references))
    assert levels(cancel) == [(None, "warning")]
    assert holds(cancel)[0].startswith("The CAP message is a Cancel, but its VTEC keeps")


@pytest.mark.parametrize(
    ("event", "action", "headline", "awaits"),
    [
        ("Tsunami Warning", "CAN", "", True),
        ("Tsunami Warning", "CAN", "THE TSUNAMI WARNING IS CANCELLED", False),
        ("Tsunami Warning", "CAN", "THE TSUNAMI WATCH IS CANCELLED", True),
        ("Tsunami Warning", "CAN", "TSUNAMI WARNING IS CANCELLED... ADVISORY REPLACES IT", True),
        ("Tsunami Warning", "CAN", "A TSUNAMI ADVISORY IS NOW IN EFFECT", True),
        ("Tsunami Warning", "UPG", "THE TSUNAMI WARNING IS CANCELLED", True),
        ("Tsunami Cancellation", "CAN", "", False),
        ("Tsunami Warning", "CON", "THE TSUNAMI WARNING REMAINS IN EFFECT", False),
    ],
)
def test_a_lone_ending_awaits_its_sibling_unless_its_own_headline_cancels(
    event, action, headline, awaits
):
    stock = (
        "" if action == "CON" else "<headline>The Tsunami Warning has been cancelled.</headline>"
    )
    bulletin = one(alert(info(event, stock + COAST, VTEC=line(action), NWSheadline=headline)))
    assert (bulletin.partial, bulletin.awaits_sibling, bulletin.doubts) == (True, awaits, ())


def test_a_message_with_an_info_for_each_level_is_whole():
    ended = info("Tsunami Warning", COAST, VTEC=line("CAN"))
    bulletin = one(alert(ended, info("Tsunami Advisory", COAST, VTEC=line("NEW", "Y"))))
    assert (bulletin.partial, bulletin.awaits_sibling, bulletin.doubts) == (False, False, ())
    assert [[code.action for code in each.vtec] for each in bulletin.segments] == [["CAN"], ["NEW"]]


@pytest.mark.parametrize(
    ("old", "new", "held"),
    [
        ("Tsunami Warning", "Tsunami Watch", "but its VTEC gives a tsunami warning"),
        (">Alert<", ">Notice<", "does not say whether it issues"),
        ("</event>", "</event><urgency>Past</urgency>", "the danger is over"),
        ("</event>", "</event><responseType>AllClear</responseType>", "the danger is over"),
        ("0000Z/", "0000Z/ /O.NEW.PAAQ.TS.Q.0007./", "is not understood"),
        (
            "</info>",
            pair("parameter", "NWSheadline", "TSUNAMI WARNING IS CANCELLED") + "</info>",
            "but the text gives a canceled",
        ),
    ],
)
def test_a_message_that_contradicts_itself_is_held(old, new, held):
    (hold,) = holds(one(alert(WARNED).replace(old, new)))
    assert held in hold


@pytest.mark.parametrize("root", ['feed xmlns="http://www.w3.org/2005/Atom"', "rss"])
def test_a_news_feed_is_named(root):
    entry = "<title>NWS National Tsunami Warning Center</title><summary>Warning<br/></summary>"
    with pytest.raises(NwrcastError, match="Atom or RSS feed"):
        parse(f'<?xml version="1.0"?>\n<{root}>{entry}</{root.split()[0]}>')
