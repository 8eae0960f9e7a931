"""A slow voice that is better: it replaces the quick one, and nothing waits for it."""

import threading
from types import SimpleNamespace

import numpy as np
import pytest

from nwrcast.errors import NwrcastError
from nwrcast.speech import Clip
from nwrcast.station.outputs import paced
from nwrcast.station.outputs.pcm import Sink
from nwrcast.station.playout import player, routine
from nwrcast.station.playout.transmitter import Playout
from nwrcast.station.queue import review
from nwrcast.station.queue.retakes import MOST_FAILURES, Retakes
from tests.station.support import ALL, NORTH, RATE, WARNING, Hum, alert


class Buzz(Hum):
    """A slow voice for Spanish, which can be made to do something as it speaks."""

    languages = ("es",)

    def __init__(self):
        super().__init__(seconds_a_word=0.03)
        self.asked, self.meanwhile = [], lambda: None

    def speak(self, sentences, progress=None):
        self.asked += [text for _, text in sentences]
        self.meanwhile()
        return [Clip(np.sign(self._hum(text)) * 8192, RATE, "buzz") for _, text in sentences]


@pytest.fixture
def buzz(bench):
    bench.station.slow_speaker = Buzz()
    return bench.station.slow_speaker


@pytest.fixture
def retakes(bench, buzz):
    return Retakes(bench.station, threading.Event())


def finish(retakes):
    while not retakes.work():
        pass


def spanish(take):
    return list(dict.fromkeys(s.spoken for s in take.script.sentences if s.language == "es"))


def fail():
    raise NwrcastError("It crashed.")


def test_spanish_is_spoken_again_toned_alert_first_and_nothing_else_changes(bench, buzz, retakes):
    bench.hand_in(alert(0, ([NORTH], WARNING)))
    quick, [message] = bench.store.takes.of(1), bench.ledger.pending()
    assert buzz.asked == []
    retakes.warm([("es", "Hola."), ("en", "Hello.")], then=lambda: buzz.asked.append("warm"))
    finish(retakes)
    better = bench.store.takes.of(1)
    changed = {new.script.language for new in better if new not in quick}
    assert changed == {"es+en", "es"}
    assert [take.script for take in better] == [take.script for take in quick]
    toned, whole = spanish(bench.take(1, "es+en")), spanish(bench.take(1, "es"))
    assert buzz.asked == [*toned, *whole, "Hola.", "warm"]
    assert bench.ledger.pending() == [message]  # so a Send of what was shown still holds

    revision = bench.store.revision()
    finish(Retakes(bench.station, threading.Event()))  # as after a restart
    assert bench.store.revision() == revision


def test_a_new_toned_alert_waits_for_one_sentence_at_most(bench, buzz, retakes):
    bench.hand_in(alert(0, ([NORTH], WARNING)))
    retakes.work()
    buzz.asked.clear()
    waiting = [alert(0, ([NORTH], WARNING), event=9)]
    buzz.meanwhile = lambda: waiting and bench.hand_in(waiting.pop())
    retakes.work()
    retakes.work()
    assert buzz.asked[1:] == spanish(bench.take(2, "es+en"))


def test_a_retake_that_would_pass_the_time_limit_is_not_used(bench, buzz, retakes):
    bench.hand_in(alert(0, ([NORTH], WARNING)))
    toned, whole = bench.take(1, "es+en"), bench.take(1, "es")
    buzz.seconds_a_word = 1.5
    finish(retakes)
    assert bench.take(1, "es+en") == toned
    assert bench.take(1, "es").seconds > 100 > whole.seconds


def test_an_edit_made_while_the_slow_voice_speaks_is_kept(bench, buzz, retakes):
    bench.hand_in(alert(0, ([NORTH], WARNING)))
    last, text = spanish(bench.take(1, "es"))[-1], "Salga de la costa."

    def edit():
        if buzz.asked[-1] == last:
            review.edit(bench.station, 1, "es", text, "AB", bench.now)

    buzz.meanwhile = edit
    finish(retakes)
    assert bench.take(1, "es").script.written == buzz.asked[-1] == text


def test_a_slow_voice_that_fails_leaves_the_quick_takes_and_one_alarm(bench, buzz, retakes):
    bench.hand_in(alert(0, ([NORTH], WARNING)))
    quick, buzz.meanwhile = bench.store.takes.of(1), fail
    retakes.warm([("es", "Hola.")] * 50, then=pytest.fail)
    finish(retakes)
    assert bench.store.takes.of(1) == quick
    assert buzz.asked.count("Hola.") == MOST_FAILURES
    assert bench.alarms().count("It crashed.") == 1


def test_routine_text_waits_for_the_better_voice_unless_that_fails(bench, buzz):
    better = routine.from_words(bench.station, "Buenos días a todos.", "es")
    buzz.meanwhile = fail
    quick = routine.from_words(bench.station, "Buenos días a todos.", "es")
    assert better.seconds - quick.seconds == pytest.approx(4 * 0.01)


def test_an_all_clear_is_not_cut_when_only_its_voice_changes(bench, retakes):
    bench.send(alert(0, (ALL, WARNING)), alert(5, (ALL, None, WARNING)))
    playout = Playout(bench.station, "WXJ69", print)
    airing = playout.choose(bench.now)
    playout.begin(airing, bench.now)
    finish(retakes)
    schedule = playout.schedule(bench.now)
    assert schedule.latest_take(airing).audio != airing.audio
    assert not schedule.interrupts(airing)


@pytest.mark.parametrize(("ready_at", "aired"), [(16, "better"), (23, "quick")])
def test_the_better_take_airs_whole_if_it_is_ready_when_the_voice_is_due(
    bench, retakes, monkeypatch, ready_at, aired
):
    monkeypatch.setattr(paced, "time", SimpleNamespace(monotonic=lambda: 0, sleep=lambda _: None))
    bench.hand_in(alert(0, ([NORTH], WARNING)))
    bench.approve()
    pcm, stop = bytearray(), threading.Event()
    playout = Playout(bench.station, "WXJ69", as_run=lambda line: stop.set())
    quick = playout.choose(bench.now)

    class Output(Sink):
        def write(self, sound):
            if len(pcm) <= 2 * RATE * ready_at < len(pcm) + len(sound):
                finish(retakes)
            pcm.extend(sound)

    caught_up = threading.Event()
    caught_up.set()
    player.Player(playout, Output(), caught_up, stop, bench.store.revision).work()
    takes = {"quick": quick.audio, "better": bench.take(1, "es+en").audio}
    assert takes["quick"] != takes["better"]
    whole = bench.station.audio.samples(takes[aired], quick.header, True, playout.levels)
    assert pcm.startswith(whole.tobytes())
    assert [sounding.stage for sounding in bench.ledger.soundings] == ["closed"]


def test_the_transmitter_with_the_shortest_header_has_its_retake_first(bench, buzz, retakes):
    bench.hand_in(alert(0, (ALL, WARNING)))
    order = []
    for _ in range(3):
        before = bench.store.takes.of(1)
        retakes.work()
        order += [take.transmitters for take in bench.store.takes.of(1) if take not in before]
    assert order[0] == ("WZ2561",)
    assert {call for calls in order for call in calls} == {"WZ2561", "WXJ68", "WXJ69"}
