import pytest

from nwrcast.bulletin import Product, parse
from nwrcast.errors import NwrcastError
from tests.bulletin.messages import alert, info
from tests.bulletin.support import INFERRED, WARNING, arrivals, edited, heights, holds, levels, one

GEOCODE = "<area><geocode><valueName>UGC</valueName><value>CAZ109</value></geocode></area>"
ALERT = alert(
    info(
        "Tsunami Warning",
        VTEC="/O.NEW.PAAQ.TS.W.0007.260512T1622Z-000000T0000Z/",
        NWSUGC="CAZ101&gt;103-121722-",
        EventPreliminaryMagnitude="7.7",
        EventOriginTime="2026-05-12T16:17:00-00:00",
        EventLocationName="85 miles W of Crescent City, California",
        predictedArrivalTime='"Brookings, Oregon";2026-05-12T09:50:00-07:00;42.0;-124.3',
        observedWaveHeight='"Trinidad, California";"0.396m 1.300ft";41.1;-124.1',
    ),
    info("Tsunami Advisory", f"<expires>2026-05-12T18:00:00Z</expires>{GEOCODE}"),
)


def test_one_info_for_each_level():
    bulletin = one(ALERT)
    assert [(each.zones, each.level, f"{each.expires:%H%M}") for each in bulletin.segments] == [
        (("CAZ101", "CAZ102", "CAZ103"), "warning", "1722"),
        (("CAZ109",), "advisory", "1800"),
    ]
    assert (bulletin.form, bulletin.test, bulletin.doubts) == ("cap", False, ())
    assert (bulletin.events, bulletin.earthquake.magnitude) == (("PAAQ.0007",), 7.7)
    assert arrivals(bulletin) == [("Brookings", "Oregon", "2026-05-12T09:50:00-07:00")]
    assert heights(bulletin) == [("Trinidad", "California", 1.3)]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(("Actual", status) for status in ("Test", "Exercise", "System", "Draft")),
        ("/O.", "/T."),
        ("</event>", "</event><description>This is a test.</description>"),
    ],
)
def test_signs_of_a_test(old, new):
    assert edited(ALERT, old, new).test


def test_an_expiry_before_the_message_was_sent_is_none():
    bulletin = edited(ALERT, "T18:00", "T15:00")
    assert (bulletin.segments[1].expires, bulletin.doubts) == (None, ())


def test_a_cancel_message_ends_its_events_level():
    text = alert(info("Tsunami Watch", GEOCODE))
    assert levels(edited(text, ">Alert<", ">Cancel<")) == [(None, "watch")]


def test_nwss_own_headline_does_not_contradict_a_cancellation():
    headline = "<headline>Tsunami Warning issued May 12 at 9:22AM PDT</headline>"
    bulletin = one(
        alert(info("Tsunami Warning", headline + GEOCODE, VTEC="/O.CAN.PAAQ.TS.W.0007."))
    )
    assert (levels(bulletin), bulletin.doubts) == ([(None, "warning")], ())


def test_an_area_with_no_zones_is_inferred():
    area = "<area><areaDesc>From Amchitka Pass, Alaska to Attu, Alaska</areaDesc></area>"
    bulletin = one(alert(info("Tsunami Watch", area)))
    assert (bulletin.segments[0].zones, holds(bulletin)) == (("AKZ791",), [INFERRED])


@pytest.mark.parametrize(
    ("block", "product"),
    [
        (info("Tsunami Warning", WEPA40="Pacific"), Product.INTERNATIONAL),
        (info("Tsunami Warning", GEOCODE, WEAK61="Alaska"), Product.SPANISH),
        (info("Aviso de Tsunami", "<language>es-US</language>"), Product.SPANISH),
        (info("Tsunami Information"), Product.INFORMATION),
    ],
)
def test_products_with_no_level(block, product):
    bulletin = one(alert(block))
    assert (bulletin.product, bulletin.segments) == (product, ())


def test_a_special_weather_statement():
    text = alert(
        info("Special Weather Statement", f"<description>Keep\noff.</description>{GEOCODE}")
    )
    assert [(each.zones, each.text) for each in one(text).segments] == [(("CAZ109",), "Keep off.")]


def test_cap_and_text_may_share_a_file():
    bulletins = parse((ALERT + "\n" + WARNING + ALERT).encode("utf-16"))
    assert [(each.form, each.doubts) for each in bulletins] == [
        ("cap", ()),
        ("segmented", ()),
        ("cap", ()),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (ALERT[:400], "cut off or damaged"),
        (alert(info("Tornado Warning")), "not about a tsunami"),
        (ALERT.replace("16:22:00-00:00", "16:22:00"), "no readable time"),
        (
            ALERT.replace("<alert", '<!DOCTYPE alert [<!ENTITY a "x">]><alert').replace(
                "7.7", "&a;"
            ),
            "DOCTYPE",
        ),
    ],
    ids=range(4),
)
def test_refusals(text, cause):
    with pytest.raises(NwrcastError, match=cause):
        parse(text)


def described(words, **parameters):
    return one(
        alert(info("Tsunami Warning", f"<description>{words}</description>{GEOCODE}", **parameters))
    )


def test_a_vtec_line_in_the_description_can_mark_a_test():
    assert described("/T.NEW.PAAQ.TS.W.9001.260512T1622Z-260512T1722Z/").test


def test_without_vtec_a_description_that_cancels_is_a_hold():
    assert holds(described("The tsunami warning has been cancelled.")) == [
        "The CAP event is a tsunami warning, but its description cancels it."
    ]


def test_half_of_a_downgrade_is_no_all_clear():
    words = "...THE TSUNAMI WARNING IS CANCELLED... ...A TSUNAMI ADVISORY IS NOW IN EFFECT..."
    half = described(words, VTEC="/O.CAN.PAAQ.TS.W.0007.")
    assert (half.awaits_sibling, half.doubts) == (True, ())
