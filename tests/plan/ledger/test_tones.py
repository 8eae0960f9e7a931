"""Who is owed a toned alert, and under which header."""

from dataclasses import replace

import pytest
from msgspec import structs

from nwrcast.offices import Transmitter
from nwrcast.plan import Area
from nwrcast.plan.ledger import CutOff, Sounded, Sounding, lineup
from tests.plan.ledger.support import (
    BAY,
    CAPE,
    FAR,
    NORTH,
    OFFICE,
    SOUTH,
    Desk,
    at,
    bulletin,
    notice,
    with_policy,
)

BOTH = [NORTH, SOUTH]
TONING = with_policy(cancellation_code="SPS")


def test_a_county_is_toned_once_for_each_rise():
    desk = Desk()
    coasts = "AA.", "AAA", "YYA", "WWW", "WWW", "YYW", "WWW", "www", "AAA"
    toned = [desk.air(bulletin(5 * turn, coast)) for turn, coast in enumerate(coasts)]
    assert toned == [[NORTH], [SOUTH], [NORTH], BOTH, [], [], [NORTH], [], BOTH]


def test_a_second_tsunami_has_tones_and_a_header_of_its_own():
    desk = Desk(bulletin(0, "..W"))
    for source in bulletin(0, "..W", FAR), bulletin(0, "..W", None, 2):
        desk.take(source)
    desk.send()
    assert [due.header for due in desk.owed()] == [
        "ZCZC-WXR-TSW-041903+0100-0691801-KXYZ/NWS-",
        "ZCZC-WXR-TSW-041903+0100-0691802-KXYZ/NWS-",
    ]
    assert desk.owed("SOUTH")[0].header == "ZCZC-WXR-TSW-041903+0100-0691800-KXYZ/NWS-"


def test_each_output_is_owed_what_stands_until_it_has_sounded():
    desk = Desk(bulletin(0, "WWW"), bulletin(30, "WWY"))
    assert [(due.message.number, due.counties) for due in desk.owed(output="crs")] == [
        (2, (NORTH,)),
        (3, (SOUTH,)),
    ]
    added = {**OFFICE.transmitters, "NEW": Transmitter("New", (NORTH,))}
    desk.office = structs.replace(OFFICE, transmitters=added)
    assert (desk.sound("NEW"), desk.sound("SOUTH"), desk.sound()) == ([NORTH], [SOUTH], [])


def test_a_county_under_two_levels_stays_woken_for_the_higher():
    desk = Desk(bulletin(0, "WA."), bulletin(5, ".Y."))
    assert desk.air(bulletin(9, "W..")) == []


@pytest.mark.parametrize(("later", "toned"), [("YYw", []), ("WWw", [NORTH]), ("Y.W", BOTH)])
def test_what_the_center_has_lowered_is_not_toned_while_that_waits_for_review(later, toned):
    desk = Desk(bulletin(0, "WWW"))
    desk.take(bulletin(30, later))
    assert [c for due in desk.owed(output="crs") for c in due.counties] == toned


def test_a_warning_past_its_expiry_tones_with_a_header_that_receivers_accept():
    desk = Desk(bulletin(0, "..W", lasts=30))
    desk.wait(30)
    assert desk.owed("SOUTH")[0].header == "ZCZC-WXR-TSW-041903+0100-0691830-KXYZ/NWS-"


@pytest.mark.parametrize(("minute", "stamp"), [(15, "1815"), (16, "1800")])
def test_so_does_one_that_is_dated_ahead(minute, stamp):
    desk = Desk()
    desk.take(bulletin(minute, "..W"), minute=0)
    assert len(desk.holds(1)) == (minute > 15)
    desk.send(acknowledged=True)
    assert desk.owed()[0].header == f"ZCZC-WXR-TSW-041903+0100-069{stamp}-KXYZ/NWS-"


def test_a_cancellation_is_toned_once_and_again_after_another_alert():
    desk = Desk(office=TONING)
    coasts = "WWW", "www", "www", "YY.", "yyy"
    toned = [desk.air(bulletin(5 * turn, coast)) for turn, coast in enumerate(coasts)]
    assert toned == [BOTH, BOTH, [], [NORTH], [NORTH]]


def test_an_untoned_alert_also_lets_its_cancellation_tone_again():
    desk = Desk(
        bulletin(0, "www"), bulletin(5, "YYY"), office=with_policy(TONING, advisory_code="none")
    )
    assert desk.air(bulletin(9, "yyy")) == BOTH


def test_each_evacuation_and_each_test_sounds_once():
    desk = Desk()
    assert [desk.air(notice(minute, "evacuation")) for minute in (0, 5)] == [BOTH, BOTH]
    assert (desk.owed(), desk.ledger.tones) == ([], frozenset())
    desk = Desk(bulletin(0, "WWW", test=True), bulletin(5, "WWW", test=True))
    assert [each.header[5:25] for each in desk.ledger.soundings] == ["WXR-DMO-999000+0100-"] * 2
    assert desk.owed() == []


def test_after_a_withdrawal_the_next_alert_tones_afresh():
    desk = Desk(bulletin(0, "WWW"))
    desk.withdraw(1)
    assert desk.air(bulletin(9, "WWW")) == BOTH


def test_a_toned_alert_that_was_cut_off_is_owed_again():
    desk = Desk(bulletin(0, "WW."), bulletin(5, "WWW"))
    desk.sound("SOUTH")
    first, second, third = desk.ledger.soundings
    desk.do(Sounded(replace(second, stage="heard")))
    assert [each.stage for each in desk.ledger.soundings] == ["started", "heard", "started"]
    desk.do(CutOff(second))
    assert desk.ledger.soundings == (first, third, replace(second, stage="cut"))
    moved_on = second.header.replace("0691805", "0691806")
    assert ([due.header for due in desk.owed()], desk.owed("SOUTH")) == ([moved_on], [])


def test_a_header_that_is_cut_again_and_again_differs_each_time_and_stays_near_its_minute():
    desk, minutes = Desk(bulletin(0, "..W")), []
    desk.do(CutOff(desk.ledger.soundings[0]))  # another output's cuts are its own
    for second in range(13):
        desk.now = at(second / 60)
        desk.sound("SOUTH")
        minutes.append(int(desk.ledger.soundings[-1].header[-12:-10]))
        desk.do(CutOff(desk.ledger.soundings[-1]))
    assert minutes == [*range(11), 0, 1]
    assert desk.owed()[0].header.endswith("0691801-KXYZ/NWS-")


def test_cuts_never_date_a_header_more_than_15_minutes_ahead():
    desk, headers = Desk(), []
    desk.take(bulletin(14, "..W"), minute=0)
    desk.send()
    for _ in range(4):
        desk.sound("SOUTH")
        headers.append(desk.ledger.soundings[-1].header.partition("+")[2][:12])
        desk.do(CutOff(desk.ledger.soundings[-1]))
    assert headers == ["0100-0691814", "0100-0691815", "0130-0691813", "0130-0691812"]


def test_a_cut_forgets_no_header_that_aired():
    desk = Desk(*(notice(minute, "evacuation") for minute in range(12)))
    desk.do(CutOff(desk.ledger.soundings[-1]))
    assert [each.message for each in desk.ledger.soundings] == list(range(1, 13))


def test_a_header_that_sounds_after_its_level_dropped_counts_only_for_what_stands():
    desk = Desk()
    desk.take(bulletin(0, "WWW"))
    desk.send()
    [due] = desk.owed()
    desk.take(bulletin(5, "YYY"))
    desk.send()
    desk.do(Sounded(Sounding(1, "BOTH", due.header, due.counties, desk.now)))
    assert (desk.owed(), desk.air(bulletin(9, "WWW"))) == ([], BOTH)


def test_word_of_a_header_that_is_forgotten_changes_nothing():
    desk = Desk(bulletin(0, "WWW"))
    before = desk.ledger
    for happened in Sounded, CutOff:
        desk.do(happened(Sounding(9, "BOTH", "ZCZC", (NORTH,), desk.now)))
    assert desk.ledger == before


def test_a_header_names_only_the_parts_of_a_county_that_are_left_to_its_message():
    office = with_policy(part_counties={BAY: ("141901",), CAPE: ("241901",)})
    desk = Desk(bulletin(0, "WW."), bulletin(9, "w.."), office=office)
    [due] = desk.owed(output="crs")
    assert due.header == "ZCZC-WXR-TSW-241901+0100-0691800-KXYZ/NWS-"
    [share] = lineup(desk.ledger, office, "BOTH", desk.now)
    assert share.area == Area((CAPE,), (NORTH,), ())


def test_one_message_never_wakes_a_county_twice():
    desk = Desk(bulletin(0, "www"), office=with_policy(TONING, advisory_code="none"))
    desk.air(bulletin(5, "Y.."))
    desk.air(bulletin(9, "..w"))
    desk.withdraw(2)
    assert desk.owed() == []
