"""Toning again, when a person asks."""

from dataclasses import replace

import pytest

from nwrcast.plan.ledger import CutOff, Sounded, Sounding, StaleError, ToneAgain, repeatable
from tests.plan.ledger.support import FAR, NORTH, SOUTH, Desk, bulletin, weather


def finish(desk):
    for sounding in desk.ledger.soundings:
        desk.do(Sounded(replace(sounding, stage="closed")))
    return desk


def again(desk, number, output="BOTH"):
    return desk.do(ToneAgain(number, "BOTH", output, "AB"))


def offered(desk, output="BOTH"):
    return repeatable(desk.ledger, desk.office, "BOTH", output, desk.now)


def test_one_output_owes_one_message_again_under_a_new_header():
    desk = Desk(bulletin(0, "WWW"), bulletin(5, "AAA", FAR), weather(5))
    desk.sound("SOUTH")
    assert offered(finish(desk)) == [1, 2]
    [said] = again(desk, 1)
    assert ("Message 1 (warning)" in said, "BOTH" in said) == (True, True)
    [outcome] = desk.outcomes
    assert (outcome.event, outcome.message) == (1, 1)
    assert (outcome.person, outcome.transmitter) == ("AB", "BOTH")
    assert [(due.header, due.counties) for due in desk.owed()] == [
        ("ZCZC-WXR-TSW-041901-041903+0100-0691801-KXYZ/NWS-", (NORTH, SOUTH))
    ]
    assert [each.stage for each in desk.ledger.soundings] == ["void", "closed", "closed", "closed"]
    assert (desk.owed("SOUTH"), offered(desk)) == ([], [2])
    assert (desk.sound(), desk.owed()) == ([NORTH, SOUTH], [])


def test_toning_again_does_not_count_a_header_that_was_cut_off_as_one_that_aired():
    desk = Desk(bulletin(0, "WWW"))
    desk.do(CutOff(desk.ledger.soundings[0]))
    desk.sound()
    desk.do(Sounded(replace(desk.ledger.soundings[1], stage="closed")))
    again(desk, 1)
    assert [each.stage for each in desk.ledger.soundings] == ["cut", "void"]
    assert desk.owed()[0].header.endswith("0691802-KXYZ/NWS-")


@pytest.mark.parametrize("stage", ["started", "heard"])
def test_what_is_sounding_or_still_owed_is_not_offered(stage):
    desk = finish(Desk(bulletin(0, "WWW")))
    assert offered(desk, "crs") == []
    desk.do(Sounded(replace(desk.ledger.soundings[0], stage=stage)))
    assert offered(desk) == []


@pytest.mark.parametrize(
    ("number", "output", "code"),
    [(1, "BOTH", "not_on"), (2, "crs", "under_way"), (3, "BOTH", "no_tones")],
)
def test_a_refusal_names_its_cause(number, output, code):
    desk = finish(Desk(bulletin(0, "WWW"), bulletin(5, "WWW"), weather(5)))
    with pytest.raises(StaleError, match=f"{number}") as refusal:
        again(desk, number, output)
    assert refusal.value.phrase.code == f"again.{code}"
    assert dict(refusal.value.phrase.fields) == {"number": number, "call": "BOTH"}


def test_a_file_output_tones_again_without_its_transmitter():
    desk = Desk(bulletin(0, "WWW"))
    [due] = desk.owed(output="crs")
    desk.do(Sounded(Sounding(1, "crs", due.header, due.counties, desk.now)))
    assert offered(finish(desk), "crs") == [1]
    again(desk, 1, "crs")
    assert ([each.counties for each in desk.owed(output="crs")], desk.owed()) == (
        [(NORTH, SOUTH)],
        [],
    )
