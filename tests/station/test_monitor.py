"""What a monitor makes of what its receiver hears. test_loopback.py has a real receiver."""

import threading
from collections import deque

import numpy as np
import pytest

from nwrcast.plan import ledger as rules
from nwrcast.same.decode import decode
from nwrcast.same.modulate import bursts
from nwrcast.station.queue import review
from nwrcast.station.status import alarms, receiver
from nwrcast.station.status.monitor import Monitor
from nwrcast.station.status.transmitters import transmitters
from tests.station.rig import CALL, Rig
from tests.station.support import RATE

FOREIGN = "ZCZC-WXR-TOR-078030+0030-0691800-TJSJ/NWS-"


class Radio:
    """Stands in for a receiver: it hears what a test tells it to."""

    def __init__(self, rig):
        self.receptions, self.last_sound, self.failure = deque(), 0.0, None
        self.monitor = Monitor(rig.station, CALL, self, lambda: rig.player.sink.sounded)
        self.rig, self.troubles = rig, {}
        rig.every(0.5, self._review)

    def trouble(self):
        return self.failure

    def hears(self, text=None, seconds=None):
        """A header, which is by default the one that was sent, or else NNNN."""
        samples = bursts(text or self.rig.bench.ledger.soundings[0].header, RATE)
        self.receptions += decode(samples[: seconds and round(seconds * RATE)], RATE)

    def _review(self):
        self.monitor.review()
        self.troubles[int(self.rig.clock.seconds)] = self.monitor.trouble()


@pytest.fixture
def rig(tmp_path, monkeypatch):
    return Rig(tmp_path, monkeypatch, monitors={CALL: "radio"})


def raised(rig):
    return [alarm.what.code for alarm in rig.store.alarms.all()]


def toned(rig):
    return transmitters(rig.station, rig.station.now(), running=True)[CALL].toned


def test_a_receiver_that_lags_by_the_whole_time_allowed_raises_no_alarm(rig):
    radio, sent = Radio(rig), deque([0.0] * 59)

    def lag():
        sent.append(rig.player.sink.sounded)
        if sent.popleft() < sent[0]:
            radio.last_sound = rig.clock.seconds

    rig.every(0.45, lag)
    rig.at(100, rig.warn)  # it has been silent since its station id
    rig.at(134, radio.hears)
    rig.at(155, lambda: radio.hears("NNNN"))
    rig.run(170)
    assert set(radio.troubles.values()) == {None}
    lines = [(x.code, x.event, x.message, x.transmitter) for x in rig.lines("monitor.")]
    assert lines == [("monitor.heard", 1, 1, CALL), ("monitor.heard_end", 1, 1, CALL)]
    assert (toned(rig).heard.snr_db, toned(rig).missed) == (40, False)


def test_one_burst_confirms_nothing_and_nothing_tones_again_unasked(rig):
    radio, seen = Radio(rig), []
    rig.warn()
    rig.at(6, lambda: radio.hears(seconds=1.9))
    for moment in (34, 37):  # the header's bursts last five seconds
        rig.at(moment, lambda: seen.append(raised(rig)))
    rig.run(90)
    assert seen == [[], ["monitor.not_heard"]]
    assert (toned(rig).missed, len(rig.lines("airing.began"))) == (True, 1)
    assert (radio.troubles[29], radio.troubles[35].code) == (None, "monitor.dead_air")

    radio.monitor = Monitor(rig.station, CALL, radio, lambda: 0)  # as after a restart
    radio.hears()
    radio.monitor.review()
    assert (raised(rig), toned(rig).missed) == ([], False)


def test_a_header_that_we_did_not_send_stays_until_it_is_acknowledged(rig):
    radio = Radio(rig)
    radio.hears(FOREIGN)
    rig.run(2)
    assert rig.bench.alarms() == [
        f"The monitor of WZ2561 heard a header that this station did not send there: {FOREIGN}"
    ]
    alarms.acknowledge(rig.station, "AB", rig.station.now())
    rig.run(4)
    assert raised(rig) == []


def test_another_header_before_ours_and_ours_played_back_later_are_both_foreign(rig):
    radio, seen = Radio(rig), []
    rig.warn()
    rig.at(3, lambda: radio.hears(FOREIGN))
    rig.at(9, radio.hears)
    for moment in (5, 11):
        rig.at(moment, lambda: seen.append(raised(rig)))
    rig.run(30)
    assert seen == [["monitor.different"], ["monitor.foreign"]]

    alarms.acknowledge(rig.station, "AB", rig.station.now())
    rig.clock.sleep(700)
    radio.hears()
    radio.monitor.review()
    assert raised(rig) == ["monitor.foreign"]


def test_a_receiver_that_is_down_says_nothing_of_the_transmitter(rig):
    radio = Radio(rig)
    radio.failure = "down"
    rig.warn()
    rig.run(50)
    assert (set(radio.troubles.values()), raised(rig)) == ({"down"}, [])
    assert [line.code for line in rig.lines("monitor.")] == ["monitor.unchecked"]


def test_a_header_that_a_withdrawal_cut_short_is_not_missed(rig):
    Radio(rig)
    rig.warn()
    rig.at(1, lambda: review.withdraw(rig.station, 1, "AB", rig.station.now()))
    rig.run(50)
    assert raised(rig) == []


def test_nor_is_one_that_a_gap_cut_short_and_that_sounds_again(rig):
    radio = Radio(rig)
    rig.warn()
    rig.at(0.6, lambda: rig.clock.sleep(2))
    rig.at(16, lambda: radio.hears(rig.bench.ledger.soundings[-1].header))
    rig.run(50)
    assert rig.stages() == ["cut", "closed"]
    assert ([line.code for line in rig.lines("monitor.")], raised(rig)) == (["monitor.heard"], [])


def test_a_command_may_air_a_header_before_it_returns(tmp_path, monkeypatch):
    rig = Rig(tmp_path, monkeypatch, pipes={}, hook="play", monitors={CALL: "radio"})
    radio, station, output = Radio(rig), rig.station, f"exec {CALL}"
    rig.warn()
    [owed] = rules.owed(rig.bench.ledger, station.office, CALL, station.now(), output)
    radio.hears(owed.header)
    rig.clock.sleep(30)
    sounding = rules.Sounding(1, output, owed.header, owed.counties, station.now(), "closed")
    station.apply(rules.Sounded(sounding), station.now())
    rig.clock.sleep(1)
    rig.clock.sleep(60)
    assert [line.code for line in rig.lines("monitor.")] == ["monitor.heard"]


@pytest.mark.parametrize("hiss", [0, 0.003, 0.3])
def test_hiss_of_any_level_is_not_a_broadcast(hiss):
    detector, length = receiver.SoundDetector(RATE), round(receiver.BLOCK * RATE)
    noise = np.random.default_rng(1).normal(0, hiss, (600, length, 1)).astype(np.float32)
    assert not any(detector.hears(block) for block in noise)
    assert detector.hears(noise[0] + (hiss + 0.01) * 2 * np.sin(np.arange(length))[:, None])


@pytest.mark.parametrize(
    ("command", "why"),
    [("false", "false ended with status 1."), ("sleep 60", "sleep has stopped giving samples.")],
)
def test_a_receiver_that_ends_or_stalls_has_failed(monkeypatch, command, why):
    monkeypatch.setattr(receiver, "STEADY", 0)
    radio = receiver.Receiver(CALL, command, RATE, 60 * (command == "false"), threading.Event())
    thread = threading.Thread(target=radio.work)
    thread.start()
    while thread.is_alive():
        radio.trouble()
        thread.join(0.05)
    assert str(radio.trouble()) == f"The monitor's receiver for WZ2561 has failed: {why}"


@pytest.mark.parametrize("instead", [None, FOREIGN])
def test_a_missed_header_stays_missed_until_it_is_heard(tmp_path, monkeypatch, instead):
    rig = Rig(tmp_path, monkeypatch, monitors={CALL: "radio"})
    radio = Radio(rig)
    rig.warn()
    if instead:
        rig.at(3, lambda: radio.hears(instead))
    rig.run(40)
    assert raised(rig) == ["monitor.different" if instead else "monitor.not_heard"]
    alarms.acknowledge(rig.station, "AB", rig.station.now())
    assert (raised(rig), toned(rig).missed) == ([], True)
    radio.hears()
    radio.monitor.review()
    assert not toned(rig).missed
