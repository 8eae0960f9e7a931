import pytest

from nwrcast.errors import HeldError, NwrcastError
from nwrcast.plan.ledger import StaleError
from nwrcast.station.queue import review
from nwrcast.station.status import alarms, preview, report
from nwrcast.station.store.records import Wiring
from tests.station.support import ADVISORY, ALL, ISLANDS, NORTH, WARNING, WEST, Bench, alert


def edit(bench, text, language="es+en", **more):
    return review.edit(bench.station, 1, language, text, "AB", bench.now, **more)


def test_a_newer_bulletin_supersedes_a_pending_one(bench):
    bench.hand_in(alert(0, (ALL, ADVISORY)))
    bench.hand_in(alert(1, (ALL, WARNING, ADVISORY)))
    with pytest.raises(StaleError, match="Message 1 was superseded"):
        bench.approve(1, 2)
    assert bench.statuses() == ["superseded", "pending"]


def test_a_second_approval_sends_nothing(bench):
    bench.hand_in(alert(0, (ALL, WARNING)))
    assert (len(bench.approve(1)), bench.approve(1)) == (1, [])


def test_an_edit_is_spoken_afresh_and_must_be_seen_before_it_is_sent(bench):
    bench.hand_in(alert(0, (ALL, WARNING)))
    toned, looping = bench.take(1, "es+en"), bench.take(1, "es")
    edit(bench, "Váyase a las 5:24 p. m.\n\nGo now.")
    assert [(s.language, s.spoken[:19]) for s in bench.take(1, "es+en").script.sentences] == [
        ("es", "Váyase a las cinco "),
        ("en", "Go now."),
    ]
    assert (bench.take(1, "es+en").audio != toned.audio, bench.take(1, "es")) == (True, looping)
    with pytest.raises(StaleError, match="edited after it was shown"):
        review.approve(bench.station, {1: 1}, "AB", bench.now)
    assert len(review.approve(bench.station, {1: 2}, "AB", bench.now)) == 1


def test_an_edit_is_held_to_the_limit(tmp_path):
    bench = Bench(tmp_path, "EKA", seconds_a_word=0.4)
    bench.hand_in(alert(0, ("CAZ101", WARNING)))
    with pytest.raises(NwrcastError, match="the limit is 100 s"):
        edit(bench, "Move to high ground now. " * 50, "en")
    assert bench.ledger.find(1).revision == 1


def test_an_edit_cannot_make_a_test_sound_real(bench):
    bench.hand_in(alert(0, (ALL, WARNING), test=True))
    edit(bench, "A tsunami is coming.", "en")
    sentences = bench.take(1, "en").script.sentences
    assert ["test" in each.written for each in (sentences[0], sentences[-1])] == [True, True]


def test_a_warning_left_for_a_minute_raises_an_alarm_until_it_is_decided(bench):
    bench.hand_in(alert(0, (ALL, WARNING)))
    bench.until(0.99)
    assert bench.alarms() == []
    bench.until(1.01)
    assert bench.alarms() == ["Message 1 (warning) has waited over a minute for review."]
    review.reject(bench.station, [1], "AB", bench.now)
    bench.until(2)
    assert (bench.alarms(), bench.kinds("WXJ69")) == ([], {"routine"})


def test_a_warning_that_expires_in_review_is_held_and_at_last_raises_an_alarm(tmp_path):
    bench = Bench(tmp_path, "GUM", seconds_a_word=3)
    bench.hand_in(alert(0, ("GUZ001", WARNING)))
    bench.until(61)
    with pytest.raises(HeldError, match="expired while it waited"):
        bench.approve()
    bench.until(361)
    assert bench.alarms() == ["Message 1 (warning) expired and never aired."]
    alarms.acknowledge(bench.station, "AB", bench.now)
    assert bench.alarms() == []


def test_after_a_withdrawal_the_next_bulletin_tones_again(bench):
    bench.send(alert(0, (ALL, WARNING)))
    bench.until(2)
    review.withdraw(bench.station, 1, "AB", bench.now)
    bench.send(alert(3, (ALL, WARNING)))
    bench.until(5)
    assert (bench.kinds("WXJ69", 2, 3), bench.codes("WXJ69")) == ({"routine"}, ["TSW", "TSW"])


def test_sending_half_a_bulletin_leaves_the_other_half_as_it_was(bench):
    bench.send(alert(0, ((WEST, ISLANDS), WARNING)))
    bench.until(2)
    bench.hand_in(alert(2, (WEST, WARNING), (ISLANDS, None, WARNING)))
    bench.approve(3)
    bench.until(4)
    assert (bench.kinds("WXJ68", 2), bench.kinds("WZ2561", 2)) == ({"warning"}, {"cancellation"})


@pytest.mark.parametrize("number", [7, 0, -1, 10**30])
def test_an_unknown_number_is_named(bench, number):
    with pytest.raises(NwrcastError, match=f"no message {number}"):
        bench.approve(number)


def test_the_report_fills_in_the_checklist_and_shows_text_as_text(bench):
    bench.hand_in(alert(0, (ISLANDS, WARNING)))
    edit(bench, "<script>Go</script> now.", "en")
    bench.until(0.5)
    bench.approve()
    bench.send(alert(3, (ISLANDS, None, WARNING)))
    bench.until(4)
    page = " ".join(report.page(bench.station).split())
    assert "<td>14:00:30 / AB</td><td><b>Put the alert on the radio.</b>" in page
    assert "first aired on WZ2561 at 14:00:30" in page
    assert "<td>14:03:00 / replay</td><td><b>Put the cancellation on the radio.</b>" in page
    assert ("&lt;script&gt;Go" in page, "<script>" in page) == (True, False)


def test_the_preview_leaves_out_the_transmitters_that_somebody_else_runs(tmp_path):
    bench = Bench(tmp_path, wiring=Wiring(only=("WXJ69",), hook="true"))
    bench.hand_in(alert(0, ((NORTH, ISLANDS), WARNING)))
    effect = preview.effect(bench.station, [1], bench.now)
    assert ([calls for calls, _ in effect.transmitters], effect.unconnected) == ([("WXJ69",)], ())
