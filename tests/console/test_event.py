"""What the page says of an event as it stands: the strip, the map, transmitters and inputs."""

import re
from dataclasses import replace

import pytest

from nwrcast.phrases import phrase, verbatim
from nwrcast.station.store.records import Health, RoutineItem
from tests.console.support import (
    CANCELLATION,
    DOWNGRADE,
    WARNING,
    WATCH,
    WEST_COAST,
    WEST_COAST_WARNED,
    Desk,
    words,
)


def strip(desk):
    """Its classes, and its first words."""
    found = re.search(r'id="strip" class="strip ([^"]*)".*?<b>(.*?)</b>', live(desk), re.DOTALL)
    return found[1], found[2]


def live(desk, known=()):
    return desk.api.get("/live", headers={"Page-Versions": " ".join(known)}).text


def levels(html):
    return dict(re.findall(r'data-county="(\d+)" data-level="(\w+)"', html))


def test_green_is_for_when_all_is_well_and_nothing_is_in_effect(desk):
    health, now = desk.station.store.health, desk.station.now()
    assert strip(desk) == ("well", "All is well. Nothing is in effect")

    health.publish("feed", [Health("feed", "nwws", "down", now, verbatim("It was cut."))])
    assert strip(desk) == ("", "Nothing is in effect")
    assert "nwws : down It was cut. Last product: 2:36 PM" in words(desk)
    health.publish("feed", [])

    desk.station.raise_alarm("voice", verbatim("A voice failed."), now, lasting=True)
    assert strip(desk) == ("", "Nothing is in effect")
    desk.post("/alarms/acknowledge")

    desk.send(*desk.paste(WARNING))
    assert strip(desk) == ("standing warning", "On the air: Tsunami warning")
    health.publish("output", [Health("output", "WXJ69", "failed", now, verbatim("It broke."))])
    assert strip(desk)[1] == "NOT airing on 1 of 3 transmitters: Tsunami warning"
    assert "Last tones WXJ69 San Juan It broke. It may be silent" in words(desk)


@pytest.mark.parametrize(
    ("practice", "before", "after"),
    [
        (
            False,
            "Nothing is in effect. 3 transmitters have no working output",
            "Sent, but NOT airing: Tsunami warning",
        ),
        (True, "Nothing is in effect", "Simulated, with no output: TEST · Tsunami warning"),
    ],
)
def test_with_no_output_nothing_reads_as_on_the_air(tmp_path, practice, before, after):
    with Desk(tmp_path, wired=[], practice=practice) as desk:
        assert strip(desk) == ("", before)
        desk.send(*desk.paste(WARNING))
        assert strip(desk)[1] == after
        assert not re.search("on (the )?air", words(desk, "/messages/1") + after, re.IGNORECASE)


def test_only_a_monitor_says_that_tones_were_heard(desk):
    station, now = desk.station, desk.station.now()
    monitored = replace(station.settings.wiring, monitors={"WXJ68": "true", "WXJ69": "true"})
    station.settings = replace(station.settings, wiring=monitored)
    desk.send(*desk.paste(WARNING))
    heard, missed, _ = map(desk.sound, ("WXJ68", "WXJ69", "WZ2561"))
    confirmed = phrase("common.verbatim", text="", header=heard, snr_db=17.6)
    station.store.health.publish("heard", [Health("heard", "WXJ68", "ok", now, confirmed)])
    playing = Health("playing", "WXJ68", "toned", now, verbatim("The warning"))
    station.store.health.publish("playing", [playing])
    miss = phrase("common.verbatim", text="", sent=missed)
    station.store.health.publish("missed", [Health("missed", "WXJ69", "failed", now, miss)])
    page = words(desk)
    assert "Connected Silence 2:36 PM, message 1 NOT heard by its monitor Tone again" in page
    assert "The warning 2:36 PM, message 1 Heard by its monitor (SNR 18 dB) WZ2561" in page
    assert "2:36 PM, message 1 Not confirmed: it has no monitor Tone again" in page


def test_the_map_shows_what_would_stand_beside_what_does(desk):
    desk.send(*desk.paste(WARNING))
    desk.wait(hours=2)
    desk.paste(DOWNGRADE)
    pending, standing = live(desk).split('id="standing"')
    assert (levels(pending)["072113"], levels(standing)["072113"]) == ("advisory", "warning")
    assert levels(standing)["072141"] == "none"  # Utuado is inland
    assert "Ponce: warning. NWS lists no transmitter for it." in standing
    desk.send(2)
    desk.wait(hours=1)
    desk.send(*desk.paste(CANCELLATION))
    assert set(levels(live(desk)).values()) == {"cancellation", "none"}


def test_a_county_in_two_alerts_is_mapped_at_the_higher(tmp_path):
    with Desk(tmp_path, "EKA", WEST_COAST_WARNED) as desk:
        desk.paste(WEST_COAST)
        found = levels(live(desk))
        assert (found["006023"], found["006045"]) == ("warning", "advisory")


def test_the_next_bulletin_is_due_when_the_last_one_said(desk):
    desk.send(
        *desk.paste(WARNING.replace("$$", "THE NEXT MESSAGE WILL BE ISSUED IN 30 MINUTES.\n$$"))
    )
    assert "Next bulletin due in 29 min" in words(desk)


def test_what_was_passed_over_can_be_sent_anyway(desk):
    desk.send(*desk.paste(WARNING))
    assert desk.post("/bulletins", content=WATCH).status_code == 422
    page = words(desk)
    assert "It is older than message 1. Handed in by ZZ Send it anyway" in page
    assert "Message 1 (warning) is in effect. Handed in by ZZ Message 1" in page
    assert desk.post("/receipts/2/insist").json() == {"messages": [2]}
    assert desk.api.get("/api/messages/2").json()["held"] is True
    for number in (1, 99):
        assert desk.post(f"/receipts/{number}/insist").json() == {
            "error": f"Receipt {number} was not passed over, so there is nothing to overrule."
        }


def test_the_costly_parts_are_sent_again_only_after_a_change(desk):
    def regions(html):
        return re.findall(r'id="(\w+)"[^>]* data-version', html)

    desk.paste(WARNING)
    known = re.findall(r'data-version="([^"]+)"', live(desk))
    assert regions(live(desk, known)) == []
    desk.station.raise_alarm("voice", verbatim("A voice failed."), desk.station.now())
    assert regions(live(desk, known)) == ["inputs"]
    desk.wait(minutes=1)
    assert regions(live(desk, known)) == ["cards", "inputs"]
    desk.wait(minutes=-1)
    desk.station.store.routine.add(RoutineItem("Tides", "", 12, "es", ("WXJ69",)))
    assert regions(live(desk, known)) == ["cards", "inputs"]
    assert "Tides Spanish · 12 s · WXJ69" in words(desk)


def test_an_edit_reaches_every_transmitter_unless_it_is_for_one_only(desk):
    def saying(sentence):
        scripts = desk.api.get("/api/messages/1").json()["scripts"]
        return {(s["language"], *s["transmitters"]) for s in scripts if sentence in s["text"]}

    def add(sentence, revision, **more):
        scripts = desk.api.get("/api/messages/1").json()["scripts"]
        [own] = [s for s in scripts if (s["language"], s["transmitters"]) == ("en", ["WXJ69"])]
        edit = {"language": "en", "text": f"{own['text']} {sentence}", "transmitter": "WXJ69"}
        desk.post("/messages/1/edit", json={**edit, "revision": revision, **more})

    desk.paste(WARNING)
    add("Schools are closed.", 1)
    add("Avoid the bridge.", 2, only=True)
    assert len(saying("Schools are closed.")) == 6
    assert saying("Avoid the bridge.") == {("en", "WXJ69"), ("es+en", "WXJ69")}
