import json

import pytest

from nwrcast.bulletin import Product, parse
from nwrcast.errors import NwrcastError
from tests.bulletin.messages import collection, feature, line
from tests.bulletin.support import holds, levels, notes, one

ADVISORY = feature("Tsunami Advisory", ["CAZ109"], {"VTEC": [line("NEW", "Y")]}, id="urn:oid:2")


def test_each_feature_is_a_bulletin_whose_text_is_its_own():
    warning, advisory = parse(collection(feature(), ADVISORY))
    assert [(each.segments[0].zones, levels(each)) for each in (warning, advisory)] == [
        (("CAZ101",), [("warning", None)]),
        (("CAZ109",), [("advisory", None)]),
    ]
    assert warning.identifier == "center@example.org,urn:oid:1,2026-05-12T16:22:00+00:00"
    assert (warning.form, warning.partial, warning.doubts) == ("cap", True, ())
    assert one(advisory.text) == advisory == one(collection(ADVISORY))


@pytest.mark.parametrize(
    "data",
    [
        json.dumps(feature()),
        json.dumps([feature()], indent=4),
        json.dumps({"@graph": [feature()["properties"]]}),
        collection(feature()).encode("utf-16"),
        f"\x01{collection(feature())}\r\r\n\x03",
        f"// saved\n```json\n{collection(feature())}\n```\n\x1a",
    ],
    ids=["a feature", "an array", "JSON-LD", "UTF-16", "framed", "pasted"],
)
def test_other_wrappings(data):
    assert one(data) == one(collection(feature()))


def test_a_cancel_names_what_it_ends():
    earlier = {
        "identifier": "urn:oid:1",
        "sender": "center@example.org",
        "sent": "2026-05-12T16:22Z",
    }
    lines = {"VTEC": [line("CAN")], "NWSheadline": ["THE TSUNAMI WARNING IS CANCELLED"]}
    cancel = one(collection(feature(parameters=lines, messageType="Cancel", references=[earlier])))
    assert cancel.references == (one(collection(feature())).identifier,)
    assert (levels(cancel), cancel.awaits_sibling) == ([(None, "warning")], False)


def test_tests_private_messages_and_curly_quotes():
    assert one(collection(feature(status="Test"))).test
    assert one(collection(feature(description="This is a communications test."))).test
    assert len(holds(one("# THIS IS A TEST\n" + collection(feature())))) == 1
    assert one(collection(feature(scope="Private"))).product is Product.NOT_FOR_AIR
    assert one(collection(feature(description="\u201cLeave now.\u201d"))).doubts == ()


def test_other_features_are_skipped_with_a_note():
    bulletin = one(collection(feature("Flood Warning", parameters={}), feature()))
    assert notes(bulletin) == [
        "Skipped another product in the same input. "
        'The CAP message ("Flood Warning") is not about a tsunami.'
    ]


def test_a_damaged_feature_is_the_one_that_the_note_tells_of():
    bulletin = one(collection(feature("Flood Warning", parameters={}), None, feature()))
    (note,) = bulletin.doubts
    fields = dict(note.phrase.fields)
    assert (fields["count"], fields["cause"].code) == (2, "cap.no_time")


@pytest.mark.parametrize("name", list(feature()["properties"]))
@pytest.mark.parametrize("value", [None, 7, [[{}]], {"UGC": {"a": [[1]]}}, "\ud800"], ids=range(5))
def test_a_property_of_the_wrong_type_adds_no_zone_and_raises_only_our_error(name, value):
    text = json.dumps(feature(**{name: value}) if name != "event" else feature(value))
    if name == "sent":
        with pytest.raises(NwrcastError, match="no readable time"):
            parse(text)
    else:
        assert {zone for each in one(text).segments for zone in each.zones} <= {"CAZ101"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (collection(), "lists no alerts"),
        (collection(feature())[:-60], "cut off or damaged"),
        ('{"features": ' + "[" * 100_000, "cut off or damaged"),
        (collection(*[{}] * 2001), "more than 2,000"),
    ],
    ids=range(4),
)
def test_refusals(text, cause):
    with pytest.raises(NwrcastError, match=cause):
        parse(text)
