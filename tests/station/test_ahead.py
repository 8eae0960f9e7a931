"""The voices begin on a bulletin before it is taken in, and nothing else does."""

import pytest

from nwrcast.station.feeds.folder import Folder
from nwrcast.station.queue.ahead import speak_ahead
from tests.station.support import Hum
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
