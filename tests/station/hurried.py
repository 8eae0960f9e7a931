"""The command line, with hums for voices and players that run at twenty times real time."""

import time
from types import SimpleNamespace

from nwrcast.cli import main
from nwrcast.station import state
from nwrcast.station.outputs import paced
from nwrcast.station.status import monitor, receiver
from tests.station.support import Hum

SPEED = 20

if __name__ == "__main__":
    paced.time = SimpleNamespace(
        monotonic=lambda: time.monotonic() * SPEED,
        sleep=lambda seconds: time.sleep(seconds / SPEED),
    )
    paced.STUCK *= SPEED
    paced.GAP *= SPEED
    paced.SLOW = 0  # a busy machine cannot keep this pace, which is no fault of the output's
    receiver.FASTEST *= SPEED
    receiver.STEADY /= SPEED
    monitor.DEAD_AIR /= SPEED
    state.speaker_for = lambda *_: Hum()
    main()
