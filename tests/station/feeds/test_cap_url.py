import json

import pytest

from nwrcast.errors import NwrcastError
from nwrcast.station.feeds.cap_url import CapPoller
from nwrcast.station.queue import intake
from nwrcast.station.store.records import Receipt
from tests.bulletin import messages
from tests.station.feeds.support import WARNING, alarms, deliveries, received
from tests.station.support import at


def vtec(action, level="W"):
    return f"/O.{action}.PHEB.TS.{level}.0001.000000T0000Z-000000T0000Z/"


def cap(minutes, action="NEW", event="Tsunami Warning", level="W"):
    """A center's message, which expires after an hour."""
    ended = "IS CANCELED" if action == "CAN" else "IS IN EFFECT"
    extra = f"<expires>{at(minutes + 60).isoformat()}</expires>{messages.area('VIZ001')}"
    info = messages.info(event, extra, VTEC=vtec(action, level), NWSheadline=f"THE {event} {ended}")
    return messages.alert(info, sent=at(minutes).isoformat())


def feature(zone, event="Tsunami Warning", **more):
    times = {"sent": at(0).isoformat(), "expires": at(60).isoformat()}
    parameters = {"VTEC": [vtec("NEW")]} if "Tsunami" in event else {}
    return messages.feature(event, [zone], parameters, id=zone, **times | more)


@pytest.fixture
def poller(station, service):
    return CapPoller(station, f"{service.url}/alerts")


@pytest.fixture
def poll(station, service, poller):
    def once(reply, poller=poller):
        service.replies["/alerts"] = 200, reply
        poller.work()
        intake.work_off(station, station.now())
        return [str(each.title) for each in station.store.ledger.current().on_air()]

    return once


@pytest.mark.parametrize(
    "last",
    [
        cap(-60 * 24 * 90),
        cap(-60 * 7),
        cap(-180, "CAN"),
        cap(-180, event="Tsunami Advisory", level="Y"),
        cap(-60 * 24).replace("</info>", ""),
        messages.collection(),
    ],
    ids=["months", "hours", "cancellation", "advisory", "damaged", "none"],
)
def test_a_centers_old_last_message_leaves_a_quiet_day_quiet(station, poller, poll, last):
    assert poll(last) == []
    assert (received(station), alarms(station, poller), poller.health().state) == ([], [], "ok")


def test_an_expired_warning_that_nothing_has_ended_is_held(station, poll):
    assert poll(cap(-70)) == []
    assert "It is held" in str(station.store.receipts.get(1).outcome)


def test_an_expired_cancellation_still_ends_the_warning_here(station, poll):
    assert poll(cap(0)) == ["warning"]
    station.now = lambda: at(100)
    poll(cap(30, "CAN"))
    assert not any(each.level for each in station.store.ledger.current().on_air())


def test_a_changed_reply_with_the_same_alerts_stores_nothing(station, service, poller, poll):
    sizes, features = deliveries(poller), [feature("VIZ001"), feature("PRZ001")]
    for turn in range(3):
        features = [each | {"geometry": turn} for each in reversed(features)]
        reply = json.dumps({"features": [*features, feature("X", "Flood Watch")], "updated": turn})
        poll(reply)
    poll(reply, CapPoller(station, f"{service.url}/alerts"))  # as after a restart
    assert (sizes, len(received(station)), poller.dropped) == ([2], 2, 1)


def test_a_restamped_message_is_stored_once_and_a_new_one_with_its_identifier_too(station, poll):
    for turn in range(3):
        poll(cap(0).replace("<scope>", f"<!-- served at {turn} --><scope>"))
    assert len(received(station)) == 1
    poll(cap(0).replace("VIZ001", "PRZ001"))
    assert len(received(station)) == 2


def test_the_first_copy_wins(station, poll):
    intake.hand_in(station, [Receipt(station.now(), "a folder", WARNING)])
    assert poll(cap(0)) == poll(messages.collection(feature("VIZ001"))) == ["warning"]
    assert len(station.store.ledger.current().messages) == 1


def test_a_damaged_alert_raises_one_alarm_and_the_next_is_taken(station, poller, poll):
    for end in (-30, -40):
        poll(cap(0)[:end])
    assert poll(messages.collection(feature("PRZ001", sent=None), feature("VIZ001")))
    assert ["was set aside" in each for each in alarms(station, poller)] == [True, True]


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ("<html>Tsunami.gov is down for maintenance</html>", "neither a CAP message nor GeoJSON"),
        ("<feed><entry><cap:event>Flood Watch</cap:event></entry></feed>", "neither a CAP"),
        ("", "neither a CAP"),
        ('{"type": "FeatureCollection", "features": [{"prop', "JSON"),
        ('{"type": "FeatureCollection"}', "cannot be read"),
    ],
)
def test_another_kind_of_reply_is_a_fault_and_the_feed_goes_on(station, poll, reply, cause):
    with pytest.raises(NwrcastError, match=cause):
        poll(reply)
    assert (poll(cap(0)), len(received(station))) == (["warning"], 1)
