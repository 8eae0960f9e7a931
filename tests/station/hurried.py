"""The command line, with hums for voices and players that run at SPEED times real time."""

import math
import os
import time
from types import SimpleNamespace

from nwrcast.cli import main
from nwrcast.render import studio
from nwrcast.station import live, state
from nwrcast.station.outputs import paced
from nwrcast.station.status import monitor, receiver
from tests.station.support import Hum, conditioned_unless_a_hum

SPEED = float(os.environ.get("SPEED", "1"))

if __name__ == "__main__":
    paced.time = SimpleNamespace(
        monotonic=lambda: time.monotonic() * SPEED,
        sleep=lambda seconds: time.sleep(seconds / SPEED),
    )
    paced.CHUNK = 0.1  # or each player would wake a thousand times a second
    receiver.FASTEST *= SPEED
    receiver.STEADY /= SPEED
    receiver.GATHER /= SPEED
    monitor.DEAD_AIR /= SPEED

    # A busy machine pauses and cannot keep this pace, which is no fault of an output or a feed.
    paced.GAP, paced.SLOW, paced.STUCK = math.inf, 0, 5 * SPEED
    live.CATCHING_UP = 30

    state.speaker_for = lambda *_: Hum()
    studio.conditioned = conditioned_unless_a_hum
    live.stock_sentences = lambda office: []  # no hum is cached, so there is nothing to warm
    main()
