"""One edit reaches every script that it concerns, and says so where it cannot."""

from nwrcast.station.queue import review
from tests.station.support import ALL, ISLANDS, NORTH, WARNING, WEST, alert

CALLS = ("WXJ68", "WXJ69", "WZ2561")
OWN = "Route 2 is closed."


def edit(bench, change, language="en", number=1, **more):
    text = change(bench.take(number, language, more.get("transmitter", "WXJ68")).script.written)
    review.edit(bench.station, number, language, text, "AB", bench.now, **more)


def said(bench, language, number=1):
    return [bench.take(number, language, call).script.written for call in CALLS]


def notes(bench):
    return " ".join(doubt.text for doubt in bench.pending()[0].doubts)


def test_an_added_sentence_reaches_each_transmitter_and_the_toned_alert(bench):
    bench.hand_in(alert(0, (ALL, WARNING)))
    english, spanish = said(bench, "en"), said(bench, "es")
    edit(bench, lambda text: f"{text} {OWN}")
    assert said(bench, "en") == [f"{text} {OWN}" for text in english]
    assert [text.count(OWN) for text in said(bench, "es+en")] == [1, 1, 1]
    assert (said(bench, "es"), "edit" in notes(bench)) == (spanish, False)


def test_a_changed_sentence_changes_only_where_it_is_said(bench):
    bench.hand_in(alert(0, (ALL, WARNING)))
    before = said(bench, "en")
    edit(bench, lambda text: text.replace("Move to high ground.", "Move to higher ground."))
    assert said(bench, "en") == [
        t.replace("Move to high ground.", "Move to higher ground.") for t in before
    ]
    assert all("Move to higher ground." in text for text in said(bench, "es+en"))


def test_an_edit_can_be_for_one_script_only(bench):
    bench.hand_in(alert(0, (ALL, WARNING)))
    edit(bench, lambda text: f"{text} {OWN}", transmitter="WZ2561", only=True)
    assert [OWN in text for text in said(bench, "en") + said(bench, "es+en")] == [
        False,
        False,
        True,
    ] * 2


def test_a_script_written_anew_goes_everywhere_and_a_note_says_that_the_toned_alert_lacks_it(bench):
    bench.hand_in(alert(0, (ALL, WARNING)))
    toned = said(bench, "es+en")
    edit(bench, lambda text: OWN)
    assert (said(bench, "en"), said(bench, "es+en")) == ([OWN] * 3, toned)
    assert f"The toned alert does not have this edit: {OWN}" in notes(bench)


def test_the_next_bulletin_says_that_it_drops_an_edit(bench):
    bench.hand_in(alert(0, (ALL, WARNING)))
    edit(bench, lambda text: f"{text} {OWN}")
    bench.approve()
    bench.hand_in(alert(1, (ALL, WARNING)))
    assert f"Message 1 was edited to say what this one does not: {OWN}" in notes(bench)


def test_an_alert_that_is_reworded_for_a_smaller_area_keeps_its_edit(bench):
    bench.hand_in(alert(0, (ALL, WARNING)))
    edit(bench, lambda text: f"{text} {OWN}")
    bench.approve()
    bench.send(alert(1, ((WEST, ISLANDS), None, WARNING)))
    bench.until(2)
    take = bench.take(1, "en", "WXJ69")
    assert (take.scope, take.script.written.endswith(OWN)) == (NORTH, True)
