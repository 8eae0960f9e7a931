"""An edit may not make a script so long that it keeps the rest of the cycle waiting."""

import pytest

from nwrcast.errors import NwrcastError
from nwrcast.station.queue import review
from tests.station.support import ADVISORY, ISLANDS, Hum, alert


def test_an_untoned_script_may_take_four_minutes(bench):
    bench.hand_in(alert(0, (ISLANDS, ADVISORY)))
    before = bench.take(1, "en", "WZ2561")
    bench.station.speaker = Hum(seconds_a_word=61)
    with pytest.raises(NwrcastError, match=r"takes 24\d s to say, and the limit is 240 s"):
        review.edit(bench.station, 1, "en", "Stay off the beach.", "AB", bench.now)
    assert bench.take(1, "en", "WZ2561") == before
