"""A person can have one transmitter tone again, and nothing else can."""

import pytest

from nwrcast.errors import NwrcastError
from nwrcast.station.status.transmitters import tone_again, transmitters
from nwrcast.station.store.records import Wiring
from tests.station.support import ALL, WARNING, Bench, alert

WIRING = Wiring(pipes={"WXJ69": "-", "WXJ68": "west"})


def offered(bench, call="WXJ69"):
    return transmitters(bench.station, bench.now, running=True)[call].can_tone_again


@pytest.mark.parametrize("practice", [False, True])
def test_one_transmitter_tones_once_more_with_a_header_that_is_no_duplicate(tmp_path, practice):
    bench = Bench(tmp_path, wiring=WIRING, practice=practice)
    bench.send(alert(0, (ALL, WARNING), test=practice))
    bench.until(0.1)
    assert offered(bench) == ()
    bench.until(3)
    assert offered(bench) == (1,)

    tone_again(bench.station, 1, "WXJ69", "AB", bench.now)
    with pytest.raises(NwrcastError, match="already toning on WXJ69"):
        tone_again(bench.station, 1, "WXJ69", "CD", bench.now)
    [line] = bench.store.log.last(1)
    about = line.code, line.event, line.message, line.transmitter, line.person
    assert about == ("again.asked", 1, 1, "WXJ69", "AB")

    bench.restart()
    bench.until(8)
    first, second = bench.headers("WXJ69")
    assert second == first.replace("-0691800-", "-0691801-") != first
    assert len(bench.headers("WXJ68")) == 1
    assert transmitters(bench.station, bench.now, running=True)["WXJ69"].toned.header == second


def test_an_untoned_update_can_carry_the_tones_and_what_it_replaced_cannot(tmp_path):
    bench = Bench(tmp_path, wiring=WIRING)
    bench.send(alert(0, (ALL, WARNING)), alert(10, (ALL, WARNING)))
    bench.until(12)
    assert (bench.codes("WXJ69"), offered(bench)) == (["TSW"], (2,))
    with pytest.raises(NwrcastError, match="Message 1 is not on the air on WXJ69"):
        tone_again(bench.station, 1, "WXJ69", "AB", bench.now)
    tone_again(bench.station, 2, "WXJ69", "AB", bench.now)
    bench.until(15)
    assert bench.codes("WXJ69") == ["TSW", "TSW"]


def test_a_cancellation_and_a_transmitter_with_no_output_have_nothing_to_tone(tmp_path):
    bench = Bench(tmp_path, wiring=WIRING)
    bench.send(alert(0, (ALL, WARNING)))
    bench.until(3)
    assert offered(bench, "WZ2561") == ()
    with pytest.raises(NwrcastError, match="WZ2561 has no output"):
        tone_again(bench.station, 1, "WZ2561", "AB", bench.now)
    bench.send(alert(10, (ALL, None, WARNING)))
    assert offered(bench) == ()
    with pytest.raises(NwrcastError, match="Message 2 has no tones"):
        tone_again(bench.station, 2, "WXJ69", "AB", bench.now)
