"""While the voices speak: they begin before a bulletin is taken in, and more may arrive."""

import pytest

from nwrcast.bulletin.model import Level
from nwrcast.station.feeds.folder import Folder
from nwrcast.station.queue import intake
from nwrcast.station.queue.ahead import speak_ahead
from nwrcast.station.store.records import Receipt
from tests.station.support import ALL, Bench, Hum, alert, profile
from tests.support import SAMPLES

WARNING = (SAMPLES / "puerto-rico" / "2-warning.txt").read_bytes()


class Noting(Hum):
    def __init__(self):
        super().__init__()
        self.asked = set()

    def speak(self, sentences, progress=None):
        self.asked |= {text for _, text in sentences}
        return super().speak(sentences)


@pytest.fixture
def voice(bench):
    bench.station.speaker = Noting()
    return bench.station.speaker


def test_a_settling_file_has_its_toned_words_spoken_and_is_not_yet_received(bench, voice, tmp_path):
    (tmp_path / "in").mkdir()
    feed = Folder(bench.station, tmp_path / "in")
    feed.step()
    (tmp_path / "in" / "warning").write_bytes(WARNING)
    feed.step()
    speak_ahead(bench.station)
    assert (bench.store.receipts.waiting(), bench.pending()) == ([], [])

    ahead = set(voice.asked)
    bench.hand_in(data=WARNING)
    toned = [take.script for take in bench.store.takes.of(1) if take.toned]
    assert len(toned) == 3
    assert ahead == {sentence.spoken for script in toned for sentence in script.sentences}


def test_what_cannot_be_read_is_left_for_intake_to_report(bench, voice):
    bench.station.settling.put(b"TSUNAMI \x00\x01 $$")
    speak_ahead(bench.station)
    assert (voice.asked, bench.store.alarms.all()) == (set(), [])


def test_a_cancellation_that_comes_while_the_voices_speak_keeps_the_warning_off(tmp_path):
    bench = Bench(tmp_path, profile(tmp_path, auto_release=True))
    bench.until(2)
    arrive_while_speaking(bench, [alert(1, (ALL, None, Level.WARNING))])
    bench.hand_in(alert(0, (ALL, Level.WARNING)))
    assert bench.statuses()[0] == "superseded"
    bench.until(4)
    assert "TSW" not in bench.codes("WXJ69")


def test_a_stream_of_bulletins_does_not_keep_a_warning_waiting(tmp_path):
    bench = Bench(tmp_path, profile(tmp_path, auto_release=True))
    bench.until(9)
    arrive_while_speaking(bench, [alert(minute, (ALL, Level.WARNING)) for minute in range(1, 9)])
    bench.hand_in(alert(0, (ALL, Level.WARNING)))
    assert bench.on_air() == ["warning"]
    assert bench.store.receipts.waiting()


def arrive_while_speaking(bench, bulletins):
    speak = bench.station.speaker.speak

    def speak_and_receive(sentences, progress=None):
        if bulletins:
            intake.accept(bench.station, [Receipt(bench.now, "test", source=bulletins.pop(0))])
        return speak(sentences)

    bench.station.speaker.speak = speak_and_receive
