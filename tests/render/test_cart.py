from dataclasses import replace
from datetime import timedelta

import pytest

from nwrcast import offices
from nwrcast.bulletin import parse
from nwrcast.plan import Topic, plan
from nwrcast.render.cart import cart_for
from tests.audio.peers import cart_of
from tests.support import SAMPLES, run

SJU = offices.load("SJU")


@pytest.fixture(scope="module")
def warning():
    [bulletin] = parse((SAMPLES / "puerto-rico" / "2-warning.txt").read_text(encoding="utf-8"))
    return plan(bulletin, SJU).messages[0]


@pytest.mark.parametrize(
    ("changes", "title", "category"),
    [
        ({"test": False}, "Tsunami warning, WXJ69, es", "WARNING"),
        ({"test": True}, "Test tsunami warning, WXJ69, es", "TEST"),
        ({"test": False, "topic": Topic.EVACUATION}, "Evacuation, WXJ69, es", "WARNING"),
    ],
)
def test_the_title_says_what_it_is(warning, changes, title, category):
    cart = cart_for(replace(warning, **changes), SJU, "WXJ69", "es")
    assert (cart.title, cart.category, cart.artist) == (title, category, "TJSJ/NWS")


@pytest.mark.parametrize(("late", "start"), [(10, 0), (-10, -10)])
def test_it_starts_at_its_issue_but_never_in_the_future(warning, late, start):
    planned = replace(warning, effective=warning.issued + timedelta(minutes=late))
    cart = cart_for(planned, SJU, "WXJ69", "es")
    assert (cart.start, cart.end) == (warning.issued + timedelta(minutes=start), warning.expires)
    assert cart.start.tzname() == cart.end.tzname() == "AST"


def test_a_rendered_cancellation_ends_an_hour_after_it_starts(tmp_path):
    bulletin = SAMPLES / "puerto-rico" / "5-cancellation.txt"
    run("render", bulletin, "--office", "SJU", "--lang", "es", "--rate", 8000, "--out", tmp_path)
    wanted = ("Start date", "Start time", "End date", "End time")
    times = {tuple(map(cart_of(path).get, wanted)) for path in tmp_path.glob("*.wav")}
    assert times == {("2026-03-10", "17:35:00", "2026-03-10", "18:35:00")}
