"""What cuts a toned alert that is sounding."""

import pytest

from nwrcast.plan import ledger as rules
from tests.plan.ledger.support import FAR, Desk, bulletin, notice, quake, typed


def is_cut(desk, number=1):
    return rules.called_back(desk[number], desk.ledger, desk.office)


@pytest.mark.parametrize("source", [bulletin, typed])
def test_withdrawing_its_update_cuts_it(source):
    desk = Desk(source(0, "WWW"), source(1, "WWW"))
    assert (desk.statuses, is_cut(desk), is_cut(desk, 2)) == (["replaced", "on air"], False, False)
    desk.withdraw(2)
    assert (is_cut(desk), is_cut(desk, 2)) == (True, True)


def test_a_retraction_that_replaces_it_cuts_it_once_sent():
    desk = Desk(typed(0, "WWW"))
    desk.take(notice(1, "retraction"))
    assert not is_cut(desk)
    desk.send(replaces=(1,))
    assert (desk.statuses, is_cut(desk)) == (["replaced", "on air"], True)


def test_a_cancellation_lets_it_finish_and_so_does_a_retraction_in_review():
    desk = Desk(bulletin(0, "WWW"), bulletin(1, "www"))
    desk.take(notice(2, "retraction"))
    assert (desk.statuses[0], is_cut(desk)) == ("replaced", False)


@pytest.mark.parametrize("mistake", [bulletin(1, "YYY"), typed(1, "www"), typed(1, "WWW", -5)])
def test_withdrawing_a_mistake_does_not_cut_the_warning_that_it_brings_back(mistake):
    desk = Desk(bulletin(0, "WWW"), mistake)
    desk.withdraw(2)
    assert (desk.statuses, is_cut(desk)) == (["replaced", "withdrawn", "pending"], False)


def test_it_plays_on_while_its_tsunami_has_an_alert_on_the_air():
    desk = Desk(bulletin(0, "WWW"), bulletin(1, "WWW"))
    desk.withdraw(2)
    desk.air(bulletin(2, "WWW"))
    assert (desk.statuses[2], is_cut(desk)) == ("on air", False)


@pytest.mark.parametrize(
    "other",
    [bulletin(2, "..W", FAR, 2), bulletin(2, "WW.", FAR, 2, test=True), notice(2, "no-threat")],
)
def test_withdrawing_another_coasts_alert_a_test_or_a_statement_does_not_cut_it(other):
    desk = Desk(bulletin(0, "WW."), bulletin(1, "ww."), other)
    desk.withdraw(3)
    assert (desk.statuses[0], is_cut(desk)) == ("replaced", False)


def test_an_earlier_withdrawal_does_not_cut_it():
    desk = Desk(bulletin(0, "WWW", FAR, 2))
    desk.withdraw(1)
    desk.air(bulletin(1, "WWW"))
    desk.air(bulletin(2, "www"))
    assert (desk.statuses[1], is_cut(desk, 2)) == ("replaced", False)


def test_a_cancellation_that_a_withdrawn_alert_replaced_is_not_called_back():
    desk = Desk(bulletin(0, "WWW"), bulletin(1, "www"), bulletin(2, "WWW"))
    desk.withdraw(3)
    assert (desk.statuses[1], is_cut(desk, 2)) == ("replaced", False)


def test_it_plays_on_for_another_tsunamis_warning_that_took_over_its_tones():
    desk = Desk(typed(0, "WWW"))
    desk.take(bulletin(1, "WWW", FAR, 2))
    desk.send(replaces=(1,))
    desk.air(bulletin(2, "WWW", quake(1, "OFF ADAK"), 3))
    desk.withdraw(3)
    assert (desk.coast, desk.owed(), is_cut(desk)) == ("WWW", [], False)


@pytest.mark.parametrize(
    "others",
    [
        [bulletin(2, "..W", FAR, 2)],
        [bulletin(2, "WW.", FAR, 2, test=True)],
        [bulletin(2, "WWW", FAR, 2), bulletin(3, "ww.", FAR, 2)],
    ],
    ids=["another county's", "a test", "one that has since ended here"],
)
def test_an_alert_that_is_no_danger_in_its_counties_does_not_keep_it_playing(others):
    desk = Desk(bulletin(0, "WW."), bulletin(1, "WW."), *others)
    desk.withdraw(2)
    assert (desk.statuses[2], is_cut(desk)) == ("on air", True)
