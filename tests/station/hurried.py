"""The command line, with hums for voices and players that run at twenty times real time."""

import time
from types import SimpleNamespace

from nwrcast.cli import main
from nwrcast.station import state
from nwrcast.station.playout import player
from tests.station.support import Hum

SPEED = 20

if __name__ == "__main__":
    player.time = SimpleNamespace(
        monotonic=lambda: time.monotonic() * SPEED,
        sleep=lambda seconds: time.sleep(seconds / SPEED),
    )
    player.STUCK *= SPEED
    state.speaker_for = lambda *_: Hum()
    main()
