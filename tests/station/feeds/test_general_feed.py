"""What a station does with all that a feed may carry, and what it says of the feed."""

import json

import pytest

from nwrcast.phrases import phrase
from nwrcast.station.feeds.feed import Feed, Found
from nwrcast.station.feeds.watch import FeedWatch
from nwrcast.station.queue import intake
from nwrcast.station.state import exclusive
from nwrcast.station.status import feeds
from nwrcast.station.store.records import Receipt
from tests.station.feeds.support import WARNING, alarms, forecast, received, special_statement
from tests.station.support import at
from tests.support import run

HAIL = special_statement("A strong thunderstorm will bring pea size hail to Saint Thomas.")
FELT = special_statement("An earthquake was felt on Saint Thomas. No tsunami is expected.")


class Wire(Feed):
    def __init__(self, station):
        super().__init__(station, phrase("feed.nwws"), "nwws")
        self.coming = []

    def work(self):
        self.hand_over([Found("the wire", each) for each in self.coming if self.wanted(each)])
        self.caught_up.set()
        return 0

    def carry(self, *products):
        self.coming = products
        self.step()
        intake.work_off(self.station, self.station.now())
        return [str(each.title) for each in self.station.store.ledger.current().messages.values()]


@pytest.fixture
def wire(station):
    return Wire(station)


def test_other_products_leave_nothing_but_a_count(station, wire):
    assert wire.carry(*map(forecast, range(20)), HAIL) == []
    assert (received(station), station.store.log.last(-1), alarms(station, wire)) == ([], [], [])
    assert str(station.store.health.of("feed")[0].detail) == "21 other products were dropped."


def test_a_statement_from_a_feed_airs_only_if_it_is_on_topic(station, wire):
    assert wire.carry(HAIL + WARNING) == ["warning"]  # so that it passes the first screen
    assert "neither a tsunami nor an earthquake" in str(station.store.receipts.get(1).outcome)
    assert len(wire.carry(FELT)) == 2


def test_a_person_may_hand_in_any_statement(station):
    [receipt] = intake.hand_in(station, [Receipt(station.now(), "a file", HAIL, person="AB")])
    assert receipt.messages == (1,)


def test_nothing_hides_the_alarm_for_a_damaged_tsunami_product(station, wire):
    first, second = b"WECA60 PHEB \x00\x00" * 20, b"A TSUNAMI WARN"
    for product in (first, b"junk", second, forecast(), second, b"more junk"):
        wire.carry(product)
    set_aside = [each.partition(" from")[0] for each in alarms(station, wire)]
    assert set_aside == ["Receipt 1", "Receipt 4", "Receipt 5"]


def test_a_damaged_product_is_not_hidden_by_a_sound_one_in_the_same_file(station, wire):
    assert wire.carry(WARNING + forecast()) == ["warning"]
    assert alarms(station, wire) == []
    wire.carry(WARNING + b"<alert><info><event>Tsunami Warning</event>")
    assert ["was set aside" in each for each in alarms(station, wire)] == [True]


def test_counting_writes_nothing_between_refreshes(station, wire, monkeypatch):
    monkeypatch.setattr("nwrcast.station.feeds.watch.REFRESH_SECONDS", 10**9)
    watch = FeedWatch(station, [wire])
    for _ in range(3):
        wire.carry(forecast())
        watch.check()
    assert str(station.store.health.of("feed")[0].detail) == "1 other product was dropped."


def test_status_and_doctor_give_each_feed(station, wire):
    def status():
        return json.loads(run("status", "--json", "--state", station.folder).stdout)["feeds"]

    with exclusive(station.folder):
        alarms(station, wire)
        assert list(feeds.checks(station)) == [
            ("feed nwws", True, "starting; no product has come.")
        ]
        wire.carry(WARNING)
        wire.carry(None)  # a fault of our own
        alarms(station, wire)
        [shown], [(_, passed, found)] = status(), feeds.checks(station)
    assert (shown["name"], shown["state"], passed) == ("nwws", "down", False)
    assert shown["last_receipt"] == at(2).astimezone(station.office.tz).isoformat()
    assert found == f"down; its last product came at 14:02 AST on 10 March 2026. {shown['detail']}"
    assert status() == [shown | {"state": "stopped", "detail": None}]
