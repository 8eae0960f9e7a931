"""Keep the disk bounded. Events, their bulletins and the log are kept for good."""

import time
from datetime import datetime, timedelta

from nwrcast.station.state import AS_RUN, INBOX, SET_ASIDE, Station

KEPT = timedelta(days=14)  # what belongs to no event


def tidy(station: Station, now: datetime) -> None:
    snapshot = station.snapshot()
    wanted = {take.audio for takes in snapshot.takes.values() for take in takes}
    station.audio.prune(wanted | {item.audio for item in snapshot.routine})
    station.speaker.tidy()
    station.slow_speaker.tidy()
    station.store.receipts.forget_before(now - KEPT)
    station.store.deliveries.forget_before(now - KEPT)
    for path in (station.folder / AS_RUN).glob("*.jsonl"):
        if path.stem < f"{now - KEPT:%Y-%m-%d}":
            path.unlink()
    for folder in (SET_ASIDE, INBOX):
        for path in (station.folder / folder).glob("*"):
            if path.is_file() and path.stat().st_ctime < time.time() - KEPT.total_seconds():
                path.unlink()
