"""What is heard and in which order, who is toned, what a script says, and the preview of it."""

from dataclasses import replace

import pytest
from msgspec import structs

from nwrcast.offices import Transmitter
from nwrcast.plan import Area
from nwrcast.plan.ledger import CutOff, Sounded, Sounding, lineup, urgency
from nwrcast.plan.ledger.precedence import plays_alone
from tests.plan.ledger.support import (
    BAY,
    CAPE,
    DUNES,
    FAR,
    NORTH,
    OFFICE,
    SOUTH,
    WATERS,
    Desk,
    at,
    bulletin,
    notice,
    typed,
    weather,
    with_policy,
)

BOTH = [NORTH, SOUTH]
TONING = with_policy(cancellation_code="SPS")


def test_there_is_one_ranking():
    desk = Desk()
    sources = [
        bulletin(0, "WYA"),
        bulletin(0, "www", FAR),
        bulletin(0, "WWW", test=True),
        weather(0),
    ]
    topics = "evacuation", "strong-earthquake", "retraction"
    for source in sources + [notice(0, topic) for topic in topics]:
        desk.take(source)
    ranks = {str(each.title): urgency(each, desk.ledger) for each in desk.ledger.messages.values()}
    assert list(ranks.values()) == [0, 2, 4, 6, 7, 7, 1, 3, 5], ranks


def test_two_tsunamis_stand_side_by_side_with_the_higher_first():
    desk = Desk(bulletin(0, "AAA", FAR))
    assert desk.air(bulletin(5, "WW.")) == [NORTH]
    assert (desk.heard(), desk.heard("SOUTH")) == ([(2, NORTH), (1, *BOTH)], [(1, SOUTH)])


def test_no_all_clear_is_heard_where_any_alert_stands():
    desk = Desk(bulletin(0, "Y..", lasts=30), bulletin(5, "aaaa", FAR))
    assert desk.heard() == [(1, NORTH), (2, SOUTH, WATERS)]
    assert (desk.scope(2), desk.words(2).remaining[0].area.zones) == (
        "ORZ903 PZZ350; advisory ORZ901",
        (BAY,),
    )
    desk.withdraw(1)
    assert desk.heard() == [(2, *BOTH, WATERS)]


@pytest.mark.parametrize("noticed", [False, True])
def test_nor_where_another_tsunamis_alert_has_only_run_out(noticed):
    desk = Desk(bulletin(0, "Y..", lasts=30), bulletin(5, "aaaa", FAR))
    desk.now = at(30)
    if noticed:
        desk.wait(30)
    assert desk.heard() == [(2, SOUTH, WATERS)]


def test_but_it_is_heard_where_an_alert_had_run_out_before_it_was_given():
    desk = Desk(bulletin(0, "Y..", lasts=30), bulletin(30, "aaaa", FAR))
    assert desk.heard() == [(2, *BOTH, WATERS)]


@pytest.mark.parametrize("other", [bulletin(0, "Y..", test=True), bulletin(0, "y..")])
def test_or_where_a_test_or_another_all_clear_has_run_out(other):
    desk = Desk(other, bulletin(5, "aaaa", FAR))
    desk.now = at(60)
    assert desk.heard() == [(2, *BOTH, WATERS)]


def test_an_all_clear_is_not_heard_for_the_sea_alone():
    assert Desk(bulletin(0, "YYY"), bulletin(5, "aaaa", FAR)).heard() == [(1, *BOTH)]


def test_a_calming_statement_waits_on_every_transmitter_until_no_alert_stands():
    desk = Desk(bulletin(0, "Y.."), notice(5, "light-earthquake"), weather(5))
    assert desk.heard("SOUTH") == [(3, SOUTH)]
    desk.withdraw(1)
    assert desk.heard("SOUTH") == [(2, SOUTH), (3, SOUTH)]


def test_a_test_that_gave_way_leaves_a_real_cancellation_its_five_minutes():
    desk = Desk(bulletin(0, "WWW"), notice(1, "weekly-test", test=True), bulletin(9, "www"))
    desk.wait(13.9)
    assert (desk.heard(), desk.owed()) == ([(3, *BOTH)], [])
    desk.wait(14)
    assert [due.message.number for due in desk.owed()] == [2]


def test_a_test_gives_way_to_a_real_danger_and_silences_nothing():
    desk = Desk(bulletin(0, "WWW", test=True), bulletin(1, "aaa", FAR))
    desk.wait(6)
    assert desk.heard() == [(2, *BOTH), (1, *BOTH)]
    assert desk.scope(2) == "ORZ901 ORZ902 ORZ903"
    desk.air(bulletin(7, "A.."))
    assert (desk.heard(), desk.heard("SOUTH")) == (
        [(3, NORTH), (2, SOUTH)],
        [(2, SOUTH), (1, SOUTH)],
    )


def test_in_practice_tests_rank_as_the_real_thing():
    desk = Desk(bulletin(0, "aaa", FAR), bulletin(1, "WW."), practice=True)
    assert desk.heard() == [(2, NORTH), (1, SOUTH)]


def test_news_has_the_air_to_itself_for_five_minutes():
    desk = Desk(bulletin(0, "WWW"), bulletin(1, "WWW"), weather(1))
    desk.take(bulletin(1, "WWW", FAR))

    def alone(number, minute):
        return plays_alone([desk[number]], desk.ledger, at(minute))

    assert (alone(1, 4.99), alone(1, 5)) == (True, False)
    assert (alone(2, 1), alone(3, 1), alone(4, 1)) == (False, False, False)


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


def test_a_script_follows_what_later_bulletins_leave_to_it():
    desk = Desk(bulletin(0, "WWW"), bulletin(1, "AAA", FAR))
    desk.take(bulletin(9, ".YA"))
    assert desk.scope(1) == "ORZ901 ORZ902 ORZ903"
    assert desk.scope(3) == "ORZ902; warning ORZ901; watch ORZ903"
    desk.send()
    assert desk.scope(1) == "ORZ901; advisory ORZ902; watch ORZ903"
    said = desk.words(1)
    assert [name.en for name in said.area.partly] == ["the north coast"]
    assert [(each.level, each.area.zones) for each in said.remaining] == [
        ("advisory", (CAPE,)),
        ("watch", (DUNES,)),
    ]
    assert [(each.transmitter, each.counties) for each in said.dispatches] == [("BOTH", (NORTH,))]


def test_a_coast_is_only_partly_under_an_alert_whose_bulletin_cancels_the_rest():
    desk = Desk(bulletin(0, "Ww."), bulletin(0, "W..", FAR))
    assert [len(desk.words(number).area.partly) for number in (1, 2)] == [1, 0]


def test_a_script_in_review_leaves_out_what_is_outdated_and_what_it_ends():
    desk = Desk(bulletin(0, "WWW"), bulletin(20, "AA."))
    desk.take(bulletin(10, "YYY"))
    assert desk.scope(3) == "ORZ903; watch ORZ901 ORZ902"
    assert [each.counties for each in desk.words(3).dispatches] == [(SOUTH,), (SOUTH,)]


def test_a_cancellation_names_the_highest_alert_of_any_tsunami_that_is_left():
    desk = Desk(bulletin(0, "W..", FAR), typed(0, "A..", -90), bulletin(1, "YYY"))
    desk.take(bulletin(9, "yyy"))
    assert desk.scope(4) == "ORZ903; warning ORZ901"


def test_a_cancellation_that_nobody_hears_yet_keeps_its_own_zones():
    desk = Desk(bulletin(0, "WWW", FAR), bulletin(20, "y.."))
    desk.take(bulletin(9, "yy."))
    assert desk.scope(3) == "ORZ902; warning ORZ901 ORZ902 ORZ903"


def test_what_is_over_and_a_statement_keep_their_first_words():
    desk = Desk(bulletin(0, "WW."), bulletin(9, "YYY"), weather(9, "..W"))
    assert (desk.scope(1), desk.scope(3)) == ("ORZ901 ORZ902", "ORZ903")
    assert [each.counties for each in desk.words(1).dispatches] == [(NORTH,)]
    assert (desk.words(3).text, desk.words(3).area.counties) == (
        "An earthquake was felt.",
        (SOUTH,),
    )


def changes(preview):
    return {
        change.transmitter: (
            [(each.message.number, each.counties, len(each.headers)) for each in change.starts],
            [(each.message.number, each.counties, each.lowered) for each in change.leaves],
            [each.number for each in change.stays],
        )
        for change in preview.changes
    }


def test_a_preview_says_what_starts_tones_and_leaves_and_is_what_send_does():
    desk = Desk(bulletin(0, "WWW"), bulletin(1, "A..", FAR), weather(1))
    desk.take(bulletin(9, "WWY"))
    preview = desk.preview()
    assert changes(preview) == {
        "BOTH": ([(4, (NORTH,), 0), (5, (SOUTH,), 0)], [(1, (NORTH, SOUTH), (SOUTH,))], [2]),
        "SOUTH": ([(5, (SOUTH,), 1)], [(1, (SOUTH,), (SOUTH,))], []),
    }
    assert ([each.number for each in preview.lowered], preview.silent) == ([1], ())
    assert changes(desk.preview(outputs={"SOUTH": "BOTH"}))["SOUTH"][0] == [(5, (SOUTH,), 0)]
    desk.send()
    assert preview.after.standing == desk.ledger.standing
    assert desk.preview(4).changes == ()


def test_a_preview_of_a_yes_and_of_what_would_be_silent():
    desk = Desk(typed(0, "WW.", -65))
    desk.take(bulletin(9, "ww."), minute=70)
    assert ([each.number for each in desk.preview().silent], desk.preview().changes) == ([2], ())
    assert changes(desk.preview(replaces=[1])) == {
        "BOTH": ([(2, (NORTH,), 0)], [(1, (NORTH,), (NORTH,))], [])
    }


def test_a_preview_shows_a_transmitter_that_only_gains_or_only_loses():
    desk = Desk(bulletin(0, "www"))
    desk.take(bulletin(9, "W.."))
    desk.take(notice(10, "retraction"))
    desk.send(3, acknowledged=True)
    assert changes(desk.preview())["SOUTH"] == ([], [(3, (SOUTH,), ())], [])
    desk = Desk()
    desk.take(bulletin(0, "..W"))
    assert changes(desk.preview())["SOUTH"] == ([(1, (SOUTH,), 1)], [], [])


def test_a_danger_that_leaves_a_county_with_nothing_is_lowered():
    desk = Desk(notice(0, "strong-earthquake"), bulletin(1, "A..", FAR))
    desk.take(notice(5, "no-threat"))
    assert changes(desk.preview())["SOUTH"] == ([], [(1, (SOUTH,), (SOUTH,))], [])


def test_only_a_danger_is_lowered():
    desk = Desk(bulletin(0, "www"))
    desk.take(notice(5, "strong-earthquake"))
    preview = desk.preview()
    assert (changes(preview)["SOUTH"][1], preview.lowered) == ([(1, (SOUTH,), ())], [])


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


def test_a_script_in_review_leaves_out_the_typed_alert_that_it_takes_over():
    desk = Desk(typed(0, "WWW"))
    desk.take(bulletin(9, "Y.."))
    assert desk.scope(2) == "ORZ901; warning ORZ903"
