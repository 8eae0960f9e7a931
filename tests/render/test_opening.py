"""How soon the default voices reach the action, by the length of their sound."""

from dataclasses import replace

import pytest

from nwrcast import api
from nwrcast.render.studio import record, speaker_for
from tests.support import SAMPLES

SJU = api.load_office("SJU")
ACTIONS = ("Desaloje la costa ahora.", "Leave the coast now.")


def seconds_before_each_action(script, speaker):
    starts = [n for n, sentence in enumerate(script.sentences) if sentence.written in ACTIONS]
    opening = replace(script, sentences=script.sentences[: starts[-1] + 1])
    recording = record([opening], speaker, SJU, 8000)

    def seconds(start, end):
        return recording.seconds(replace(script, sentences=script.sentences[start:end]))

    return [seconds(0, n + 1) - seconds(n, n + 1) for n in starts]


@pytest.mark.parametrize("call", SJU.transmitters)
def test_the_action_begins_within_6_seconds_and_in_the_second_language_within_12(call):
    [bulletin] = api.parse((SAMPLES / "puerto-rico" / "2-warning.txt").read_bytes())
    script = api.script(api.plan(bulletin, SJU).messages[0], SJU, "es+en", call)
    with speaker_for(SJU, None, print) as speaker:
        first, second = seconds_before_each_action(script, speaker)
    assert first <= 6
    assert second <= 12
