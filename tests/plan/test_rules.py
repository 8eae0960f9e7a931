"""Each row of the broadcast rules."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from msgspec import structs

from nwrcast import offices
from nwrcast.bulletin import Arrival, Bulletin, Observation, Product, Segment
from nwrcast.errors import Doubt, holds
from nwrcast.offices import Transmitter
from nwrcast.phrases import phrase
from nwrcast.plan import Kind, headers, plan, sounds_tone
from nwrcast.same.header import Header
from tests.plan.ledger.support import ADVISORY, WARNING, WATCH, Desk, with_policy

SJU, EKA = offices.load("SJU"), offices.load("EKA")
NORTH, WEST, ISLANDS = "PRZ001", "PRZ010", "VIZ001"
ALL = (NORTH, WEST, ISLANDS)


def at(minute):
    return datetime(2031, 3, 10, 18, tzinfo=UTC) + timedelta(minutes=minute)


def alert(minute, *groups, test=False, **more):
    """Each group is some zones, their level, and perhaps the level that ended there."""

    def segment(zones, level, cancelled=None):
        zones = (zones,) if isinstance(zones, str) else tuple(zones)
        return Segment(zones, level, cancelled, at(minute + 60))

    segments = tuple(segment(*group) for group in groups)
    made = Bulletin("TSUCA1", Product.ALERT, at(minute), test, "segmented", segments=segments)
    return replace(made, events=("PHEB.0001",), **more)


def only(bulletin, office=SJU, **more):
    [message] = plan(bulletin, office, **more).messages
    return message


def after(*bulletins, office=SJU):
    """The last bulletin's one message, with the headers that it is owed after the others aired."""
    desk = Desk(office=office)
    for bulletin in bulletins:
        for call in office.transmitters:
            desk.sound(call)
        desk.take(bulletin)
        [number] = desk.pending
        desk.send()
    message = desk.words(number)
    dispatches = tuple(
        replace(each, headers=tuple(due.header for due in desk.owed(each.transmitter)))
        for each in message.dispatches
    )
    return replace(message, dispatches=dispatches)


def locations(message):
    return sorted({code for header in message.headers for code in Header.parse(header).locations})


@pytest.mark.parametrize(("level", "code"), [(WARNING, "TSW"), (WATCH, "TSA"), (ADVISORY, "TSW")])
def test_san_juan_tones_each_level(level, code):
    message = only(alert(0, (ISLANDS, level)))
    assert message.headers == {f"ZCZC-WXR-{code}-078030+0100-0691800-TJSJ/NWS-"}
    assert (message.kind, sounds_tone(message)) == (level, True)


def test_an_advisory_is_toned_as_the_profile_says():
    bulletin = alert(0, ("CAZ101", ADVISORY))
    assert not only(bulletin, EKA).toned
    assert {h[:12] for h in only(bulletin, with_policy(EKA, advisory_code="CEM")).headers} == {
        "ZCZC-CIV-CEM"
    }


def test_each_transmitter_names_only_its_own_affected_counties():
    message = only(alert(0, ((WEST, ISLANDS), WARNING)))
    assert {share.transmitter: share.counties for share in message.dispatches} == {
        "WXJ68": ("072003", "072011", "072067", "072097", "072099", "072117", "072125"),
        "WZ2561": ("078030",),
    }


def test_two_levels_are_two_messages_with_the_warning_first():
    messages = plan(alert(0, (WEST, ADVISORY), (ISLANDS, WARNING)), SJU).messages
    assert [(each.kind, each.area.zones) for each in messages] == [
        (Kind.WARNING, (ISLANDS,)),
        (Kind.ADVISORY, (WEST,)),
    ]


def test_a_county_under_two_levels_is_toned_for_the_higher_alone():
    office = with_policy(EKA, advisory_code="TSW")
    bulletin = alert(0, ("CAZ103", WARNING), (("CAZ104", "CAZ109"), ADVISORY))
    warning, advisory = plan(bulletin, office).messages
    assert (locations(warning), locations(advisory)) == (["006023"], ["006045"])
    assert advisory.area.counties == ("006023", "006045")


def test_an_untoned_advisory_does_not_take_a_watchs_tones_from_their_county():
    _, watch = plan(alert(0, ("CAZ103", ADVISORY), ("CAZ104", WATCH)), EKA).messages
    assert locations(watch) == ["006023"]


def test_an_update_is_untoned():
    message = after(alert(0, (ALL, WARNING)), alert(30, (ALL, WARNING)))
    assert (message.toned, message.update, message.replaces) == (False, True, None)


def test_an_upgrade_tones_again():
    message = after(alert(0, (ALL, ADVISORY)), alert(30, (ALL, WARNING, ADVISORY)))
    assert (message.toned, message.update, message.replaces) == (True, False, ADVISORY)


def test_a_downgrade_is_untoned_and_says_what_it_replaces():
    message = after(alert(0, (ALL, WARNING)), alert(30, (ALL, ADVISORY, WARNING)))
    assert (message.kind, message.toned, message.replaces) == (Kind.ADVISORY, False, WARNING)


def test_a_rise_after_a_downgrade_tones_again():
    before = alert(0, (ALL, WARNING)), alert(30, (ALL, ADVISORY, WARNING))
    assert after(*before, alert(60, (ALL, WARNING, ADVISORY))).toned


def test_only_the_added_counties_are_toned():
    message = after(alert(0, (WEST, WARNING)), alert(30, ((WEST, ISLANDS), WARNING)))
    assert locations(message) == ["078030"]
    assert [share.transmitter for share in message.dispatches] == ["WXJ68", "WZ2561"]


def test_a_change_of_level_in_two_segments_is_no_all_clear():
    message = only(alert(0, (ALL, None, WARNING), (ALL, ADVISORY)))
    assert (message.kind, message.replaces) == (Kind.ADVISORY, WARNING)


def test_a_cancellation_lasts_an_hour_and_is_toned_only_by_policy():
    bulletin = alert(0, (ISLANDS, None, WARNING))
    bulletin = replace(bulletin, segments=(replace(bulletin.segments[0], expires=at(120)),))
    message = only(bulletin)
    assert (message.kind, message.replaces, message.expires) == ("cancellation", WARNING, at(60))
    assert not message.toned
    toning = with_policy(SJU, cancellation_code="TSW")
    assert only(bulletin, toning).headers == {"ZCZC-WXR-TSW-078030+0100-0691800-TJSJ/NWS-"}
    assert not after(bulletin, alert(5, (ISLANDS, None, WARNING)), office=toning).toned


def test_a_partial_cancellation_says_what_remains():
    _, ended = plan(alert(0, (WEST, WARNING), (ISLANDS, None, WARNING)), SJU).messages
    assert ended.area.counties == ("078020", "078030")
    assert [(each.level, each.area.zones) for each in ended.remaining] == [(WARNING, (WEST,))]


def test_a_few_counties_of_a_coast_go_by_their_own_names():
    rest = sorted(set(SJU.parts[0].zones) - {"PRZ011"})
    warning, ended = plan(alert(0, (rest, WARNING), ("PRZ011", None, WARNING)), SJU).messages
    assert [name.es for name in ended.area.names] == ["Cabo Rojo", "Guánica", "Lajas"]
    assert (warning.area.names, warning.area.partly) == ((), (SJU.parts[0].name,))


def test_a_county_still_under_an_alert_hears_no_cancellation():
    assert only(alert(0, ("CAZ103", WARNING), ("CAZ104", None, WARNING)), EKA).kind == "warning"


def test_silence_about_a_zone_does_not_cancel_it():
    message = after(alert(0, ((WEST, ISLANDS), WARNING)), alert(30, (ISLANDS, None, WARNING)))
    assert (message.kind, message.area.zones) == (Kind.CANCELLATION, (ISLANDS,))
    assert [(each.level, each.area.zones) for each in message.remaining] == [(WARNING, (WEST,))]


@pytest.mark.parametrize("segment", [(ALL, WARNING), (ALL, ADVISORY), (ALL, None, WATCH)])
def test_a_test_is_sent_as_a_demo(segment):
    message = only(alert(0, segment, test=True))
    assert message.headers == {"ZCZC-WXR-DMO-999000+0100-0691800-TJSJ/NWS-"}
    assert (message.test, sounds_tone(message)) == (True, False)


def test_live_codes_are_real_and_the_message_is_still_a_test():
    message = only(alert(0, (ISLANDS, WARNING), test=True), live_codes=True)
    assert (message.code, locations(message), message.test) == ("TSW", ["078030"], True)


def test_an_information_statement_airs_untoned_and_only_on_request():
    statement = replace(alert(0), product=Product.INFORMATION)
    assert "only on request" in plan(statement, SJU).reason
    message = only(statement, statements=True)
    assert (message.kind, message.toned, len(message.dispatches)) == ("statement", False, 3)


@pytest.mark.parametrize("product", [Product.INTERNATIONAL, Product.SPANISH])
def test_some_products_never_air(product):
    planned = plan(replace(alert(0, (ALL, WARNING)), product=product), SJU, statements=True)
    assert planned.messages == ()
    assert "air" in planned.reason


@pytest.mark.parametrize(
    ("minutes", "purge"), [(5, "0015"), (61, "0130"), (600, "0600"), (-5, "0100")]
)
def test_the_purge_time_is_a_legal_step(minutes, purge):
    bulletin = replace(alert(0), segments=(Segment((ISLANDS,), WARNING, None, at(minutes)),))
    assert only(bulletin).headers == {f"ZCZC-WXR-TSW-078030+{purge}-0691800-TJSJ/NWS-"}


def one_transmitter(**more):
    counties = tuple(sorted(SJU.coastal_counties))[:40]
    return structs.replace(SJU, transmitters={"BIG": Transmitter("Big", counties, **more)})


def test_forty_counties_take_two_headers_and_none_is_lost():
    office = one_transmitter()
    message = only(alert(0, (("PRZALL", "VIZALL"), WARNING)), office)
    assert [len(Header.parse(each).locations) for each in message.dispatches[0].headers] == [31, 9]
    assert locations(message) == list(office.transmitters["BIG"].counties)


def test_past_31_a_profile_may_ask_for_the_statewide_code():
    office = with_policy(one_transmitter(), statewide=True)
    assert locations(only(alert(0, ("PRZALL", WARNING)), office)) == ["072000"]
    assert len(locations(only(alert(0, (NORTH, WARNING)), office))) == 4


def test_marine_and_part_county_codes_go_where_the_profile_asks():
    office = one_transmitter(marine_zones=("AMZ712",))
    assert locations(only(alert(0, (("AMZ712", "AMZ715", "PRZ012"), WARNING)), office)) == [
        "072049",
        "075712",
    ]
    parted = with_policy(EKA, part_counties={"CAZ103": ("106023", "206023")})
    assert locations(only(alert(0, ("CAZ103", WARNING)), parted)) == ["106023", "206023"]
    assert locations(only(alert(0, (("CAZ103", "CAZ104"), WARNING)), parted)) == ["006023"]


def test_an_unknown_zone_is_a_note_beside_a_warning_and_a_hold_without_one():
    beside = plan(alert(0, (("CAZ101", "CAZ999", "CAZ043"), WARNING)), EKA)
    alone = plan(alert(0, ("CAZ999", WARNING)), EKA)
    assert [(d.severity, "CAZ999" in d.text, "CAZ043" in d.text) for d in beside.doubts] == [
        ("note", True, False)
    ]
    assert (alone.messages, [doubt.severity for doubt in alone.doubts]) == ((), ["hold"])


def test_a_warned_county_that_no_transmitter_serves_is_named():
    assert plan(alert(0, ("PRZ012", WARNING)), SJU).doubts == (
        Doubt.note(phrase("coverage.unserved", count=1, names=("Culebra",))),
    )


def test_what_has_expired_is_held_and_would_be_sent_with_a_fresh_header():
    planned = plan(alert(0, (ISLANDS, WARNING)), SJU, now=at(90))
    assert "expired at 15:00 AST" in holds(planned.doubts)[0].text
    assert planned.messages[0].headers == {"ZCZC-WXR-TSW-078030+0100-0691930-TJSJ/NWS-"}


def test_what_is_dated_ahead_is_held():
    assert "ahead" in holds(plan(alert(90, (ALL, WARNING)), SJU, now=at(0)).doubts)[0].text


def test_a_header_that_was_used_moves_on_a_minute():
    message = only(alert(0, (ISLANDS, WARNING)))
    assert headers.distinct(message, ["078030"], SJU, message.headers, at(15)) == {
        "ZCZC-WXR-TSW-078030+0100-0691801-TJSJ/NWS-": ("078030",)
    }


def test_a_message_tells_the_arrivals_of_its_own_area_and_its_own_gauges_first():
    bulletin = alert(
        0,
        (("CAZ101", "CAZ006"), WARNING),
        ("CAZ109", ADVISORY),
        arrivals=(
            Arrival("San Francisco", at(10), "California"),
            Arrival("Crescent City", at(20), "California"),
            Arrival("Fort Bragg", at(30), "California"),
        ),
        observations=(Observation("Adak", 9.0, "Alaska"), Observation("Crescent City", 1.0)),
    )
    warning, advisory = plan(bulletin, EKA).messages
    assert [each.place for each in warning.arrivals] == ["Crescent City"]
    assert [each.place for each in advisory.arrivals] == ["Fort Bragg"]
    assert [each.place for each in warning.observations] == ["Crescent City", "Adak"]
    assert warning.expires - warning.issued == timedelta(hours=1)
