"""What a script has to say as things stand."""

from tests.plan.ledger.support import (
    CAPE,
    DUNES,
    FAR,
    NORTH,
    SOUTH,
    Desk,
    bulletin,
    typed,
    weather,
)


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


def test_a_script_in_review_leaves_out_the_typed_alert_that_it_takes_over():
    desk = Desk(typed(0, "WWW"))
    desk.take(bulletin(9, "Y.."))
    assert desk.scope(2) == "ORZ901; warning ORZ903"
