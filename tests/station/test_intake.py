"""Copies, twins, latecomers and bad files."""

from dataclasses import replace
from datetime import timedelta

import pytest
from msgspec import structs

from nwrcast.bulletin import Product, Segment
from nwrcast.errors import Doubt, HeldError, NwrcastError
from nwrcast.station.queue import intake, recording, review
from tests.station.support import (
    ADVISORY,
    ALL,
    ISLANDS,
    WARNING,
    WATCH,
    WEST,
    Bench,
    alert,
    profile,
)
from tests.support import SAMPLES

WATCH_TEXT = (SAMPLES / "puerto-rico" / "1-watch.txt").read_bytes()
GUESSED = (Doubt.hold("The area is inferred."),)


def public(minutes, *segments):
    return alert(minutes, *segments, form="public", events=(), doubts=GUESSED)


def test_messages_wait_with_their_audio_made(bench):
    assert bench.hand_in(data=WATCH_TEXT) == "Message 1 (watch) is pending."
    takes = bench.store.takes.of(1)
    assert sum(len(take.transmitters) for take in takes if take.toned) == 3
    assert all(bench.station.audio.voice_path(take.audio).exists() for take in takes)
    bench.until(0.5)
    assert bench.kinds("WXJ69") == {"routine"}


@pytest.mark.parametrize(
    "copy",
    [
        WATCH_TEXT,
        b"\x01\r\r\n123 \r\r\n" + WATCH_TEXT.replace(b"\n", b"\r\r\n") + b"\r\r\n\x03",
        b"\n000\n" + WATCH_TEXT.lower(),
        b"ZCZC\n" + WATCH_TEXT + b"\n\nNNNN\n",
    ],
    ids=["same", "ldm", "api", "zczc"],
)
def test_a_copy_from_another_feed_is_known(bench, copy):
    bench.hand_in(data=WATCH_TEXT)
    assert "It has come before" in bench.hand_in(data=copy)
    assert bench.statuses() == ["pending"]


@pytest.mark.parametrize("twin", [public(0, (ALL, WARNING)), alert(1, (ALL, WARNING), form="cap")])
def test_a_lesser_form_of_a_bulletin_adds_nothing(bench, twin):
    bench.send(alert(0, (ALL, WARNING)))
    assert "form of message 1" in bench.hand_in(twin)


def test_the_segmented_form_supersedes_a_held_public_one(bench):
    bench.hand_in(public(0, (ALL, WARNING)))
    bench.hand_in(alert(0, (ALL, WARNING)))
    assert bench.statuses() == ["superseded", "pending"]


@pytest.mark.parametrize("form", ["cap", "typed"])
def test_the_text_that_follows_a_cap_or_a_call_updates_it_untoned(bench, form):
    bench.send(alert(2, (ALL, WARNING), form=form, events=()))
    bench.until(4)
    bench.send(alert(1, (ALL, WARNING)))
    bench.until(6)
    assert (bench.statuses(), bench.codes("WXJ69")) == (["replaced", "on air"], ["TSW"])


def test_a_bulletin_that_contradicts_a_later_call_is_held_and_can_replace_it(bench):
    bench.send(alert(5, (ALL, WATCH), form="typed", events=()), alert(3, (ALL, WARNING)))
    assert "dated before message 1" in bench.pending()[0].doubts[-1].text
    bench.approve(acknowledged=True)
    assert bench.statuses() == ["replaced", "on air"]


def test_a_cut_off_copy_of_a_sound_bulletin_adds_nothing(bench):
    bench.hand_in(data=WATCH_TEXT)
    assert "damaged copy of message 1" in bench.hand_in(data=WATCH_TEXT[:-100])


def test_a_held_bulletin_once_sent_shuts_out_an_older_one_that_came_after_it(bench):
    bench.hand_in(alert(2, (ALL, WARNING), doubts=GUESSED))
    bench.hand_in(alert(0, (ALL, WATCH)))
    bench.approve(1, 2, acknowledged=True)
    assert bench.statuses() == ["on air", "superseded"]


@pytest.mark.parametrize("first", [{}, {"earthquake": None}], ids=["earthquake", "volcano"])
def test_a_second_tsunami_tones_again(bench, first):
    bench.send(alert(0, (ALL, WARNING), **first), alert(2, (ALL, WARNING), event=2))
    bench.until(4)
    assert bench.codes("WXJ69") == ["TSW", "TSW"]


def test_another_centres_number_for_the_same_earthquake_is_the_same_event(bench):
    bench.send(alert(0, (ALL, WARNING)), alert(2, (ALL, None, WARNING), events=("PAAQ.0009",)))
    assert bench.statuses() == ["replaced", "on air"]


def test_what_has_expired_is_held(bench):
    bench.until(61)
    bench.send(alert(0, (ISLANDS, WARNING)))
    with pytest.raises(HeldError, match="expired at 15:00 AST"):
        bench.approve()
    bench.approve(acknowledged=True)
    bench.until(63)
    assert bench.headers("WZ2561") == ["ZCZC-WXR-TSW-078030+0100-0691901-TJSJ/NWS-"]


def test_a_held_bulletin_does_not_push_a_sound_one_out(bench):
    bench.hand_in(alert(1, (ALL, WARNING), doubts=GUESSED))
    bench.hand_in(alert(0, (ALL, WARNING)))
    bench.hand_in(alert(2, (ALL, WARNING), doubts=GUESSED))
    assert bench.statuses() == ["pending"] * 3
    bench.approve(3, acknowledged=True)
    assert bench.statuses() == ["superseded", "superseded", "on air"]


def test_what_lowers_an_alert_of_the_same_minute_is_held(bench):
    bench.send(alert(0, (ALL, WARNING)), alert(0, (ALL, WATCH)))
    assert bench.statuses() == ["on air", "pending"]


def test_a_zone_that_the_next_bulletin_leaves_out_stays_in_review(bench):
    bench.send(alert(0, (WEST, WARNING)))
    bench.hand_in(alert(2, (WEST, None, WARNING), (ISLANDS, WARNING)))
    bench.hand_in(alert(4, ("PRZ001", ADVISORY)))
    assert [(item.message.kind, item.message.area.zones) for item in bench.pending()] == [
        ("warning", (ISLANDS,)),
        ("cancellation", (WEST,)),
        ("advisory", ("PRZ001",)),
    ]


def test_a_person_may_hand_in_again_what_was_rejected(bench):
    bench.hand_in(data=WATCH_TEXT)
    review.reject(bench.station, [1], "AB", bench.now)
    assert "It has come before" in bench.hand_in(data=WATCH_TEXT)
    assert bench.hand_in(data=WATCH_TEXT, person="AB") == "Message 2 (watch) is pending."


def test_automatic_release_spares_neither_a_test_nor_a_hold(tmp_path):
    bench = Bench(tmp_path, profile(tmp_path, auto_release=True))
    bench.hand_in(alert(0, (ALL, WARNING), test=True), live_codes=True)
    bench.hand_in(alert(0, (ALL, WARNING), doubts=GUESSED, event=2))
    bench.hand_in(alert(0, (ALL, WARNING), event=3))
    assert bench.statuses() == ["pending", "pending", "on air"]
    assert bench.ledger.find(3).released_by == "automatic release"
    assert all(take.seconds for take in bench.store.takes.of(3))


def test_an_information_statement_waits_for_a_request(bench):
    statement = replace(alert(0), product=Product.INFORMATION)
    assert "only on request" in bench.hand_in(statement)
    assert bench.hand_in(statement, statements=True) == "Message 1 (information) is pending."


def test_a_bad_file_is_set_aside_with_its_reason_and_the_station_goes_on(bench):
    assert bench.hand_in(data=b"") == "The input is empty."
    reason = bench.station.folder / "set-aside" / "1.reason.txt"
    assert reason.read_text(encoding="utf-8") == "test: The input is empty.\n"
    assert "set aside" in bench.alarms()[0]
    assert bench.hand_in(data=WATCH_TEXT) == "Message 1 (watch) is pending."


@pytest.mark.parametrize("text", ["A long tsunami. " * 2000, None], ids=["long", "our own bug"])
def test_a_product_that_cannot_be_worded_is_set_aside_and_the_next_is_taken(
    bench, monkeypatch, text
):
    segment = Segment(ALL, text=text or "Stay away.")
    statement = replace(alert(0), product=Product.SPECIAL_WEATHER, segments=(segment,))
    products = [statement if text else replace(statement, segments=None), alert(0, (ALL, WARNING))]
    monkeypatch.setattr(intake, "parse", lambda data: products)
    assert "Message 1 (warning) is pending." in bench.hand_in(data=b"both")
    assert "set aside" in bench.alarms()[0]


def test_a_warning_for_a_zone_that_we_do_not_know_raises_an_alarm(bench):
    bench.hand_in(alert(0, ("PRZ099", WARNING)))
    assert "PRZ099" in bench.alarms()[0]


def test_a_receipt_waits_while_no_voice_can_speak(bench, monkeypatch):
    def mute(sentences, progress):
        raise NwrcastError("No voice can speak.")

    with monkeypatch.context() as patch, pytest.raises(NwrcastError):  # noqa: PT012
        patch.setattr(bench.station.speaker, "speak", mute)
        bench.hand_in(data=WATCH_TEXT)
    intake.work_off(bench.station, bench.now + timedelta(seconds=2))
    assert bench.statuses() == ["pending"]


def test_a_broken_template_falls_back_to_the_standard_wording(bench, tmp_path):
    (tmp_path / "templates_es").mkdir()
    (tmp_path / "templates_es" / "watch.j2").write_text("{{ nonsense }}", encoding="utf-8")
    bench.station.office = structs.replace(bench.station.office, templates=str(tmp_path))
    bench.hand_in(data=WATCH_TEXT)
    [item] = bench.pending()
    assert "vigilancia de tsunami" in bench.take(1, "es").script.written
    assert "standard wording" in item.doubts[-1].text


def test_audio_that_has_gone_is_recorded_again(bench):
    bench.send(alert(0, (ALL, WARNING)))
    for take in bench.store.takes.of(1):
        for path in (bench.station.folder / "audio").glob(f"{take.audio}*"):
            path.unlink()
    recording.complete(bench.station, bench.now)
    bench.until(2)
    assert bench.codes("WXJ69") == ["TSW"]
