"""Send words and a level tone through one transmitter's output, to check it and set its level.

There is no SAME and no 1050 Hz in it, so it can wake no receiver even if it reaches the air.
"""

import threading

import numpy as np

from nwrcast.audio.assemble import Pcm
from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase
from nwrcast.render.studio import wrap
from nwrcast.script import from_text
from nwrcast.station.outputs.paced import PacedSink
from nwrcast.station.outputs.pcm import sink_of
from nwrcast.station.queue.recording import record_scripts
from nwrcast.station.state import Station, exclusive
from nwrcast.station.status.doctor import Check

TONE_HZ = 400  # no harmonic of it is near the alarm tone or either of SAME's
TONE_SECONDS = 5
FADE_SECONDS = 0.02


def send(station: Station, call: str) -> Check:
    """Play the check through the output that the station last had."""
    if call not in station.office.transmitters:
        raise NwrcastError(f"{station.office.id} has no transmitter {call}.")
    wiring = station.settings.wiring
    if not (sink := sink_of(wiring, call, station.folder)) or wiring.pipes.get(call) == "-":
        raise NwrcastError(
            f"{call} has no sound output of its own. Start the station once with"
            f" --pcm-command {call}=COMMAND or --pcm {call}=PATH, and stop it."
        )
    if station.running():
        raise NwrcastError(f"The station is running and has {call}'s output. Stop it first.")
    samples = _sound(station, call)
    with exclusive(station.folder):
        if failure := _play(PacedSink(sink, call, station.settings.rate), samples):
            return f"output {call}", False, str(failure)
    levels = station.office.transmitters[call].levels
    sent = (
        f"it took speech that peaks at {levels.voice:g} dBFS, then {TONE_HZ} Hz for"
        f" {TONE_SECONDS} s at {levels.tone:g} dBFS, the alarm tone's level"
    )
    return f"output {call}", True, sent


def _sound(station: Station, call: str) -> Pcm:
    office, rate = station.office, station.settings.rate
    levels, words = office.transmitters[call].levels, phrase("output.sound_check")
    scripts = [
        from_text(words.say(language), office, language, call, test=False)
        for language in office.languages_of(call)
    ]
    recording, pause = record_scripts(station, scripts), np.zeros(rate, np.int16)
    parts = []
    for script in scripts:
        parts += [wrap(recording.voice(script), None, levels, rate, tone=False), pause]
    seconds = np.arange(TONE_SECONDS * rate) / rate
    fade = np.minimum(np.minimum(seconds, TONE_SECONDS - seconds) / FADE_SECONDS, 1)
    tone = 32767 * 10 ** (levels.tone / 20) * fade * np.sin(2 * np.pi * TONE_HZ * seconds)
    return np.concatenate([*parts, np.rint(tone).astype(np.int16), pause])


def _play(sink: PacedSink, samples: Pcm) -> Phrase | None:
    """Returns any fault. A thread does the writing, since an unread pipe blocks forever."""

    def write() -> None:
        try:
            sink.open()
            for start in range(0, len(samples), sink.chunk):
                sink.write(samples[start : start + sink.chunk])
        except OSError as error:
            sink.failed(error)
        finally:
            sink.close()

    writer = threading.Thread(target=write, daemon=True)
    writer.start()
    while writer.is_alive() and not sink.failure():
        writer.join(0.1)
    return sink.failure()
