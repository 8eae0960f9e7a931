"""The feeds that a station's wiring asks for."""

from pathlib import Path

from nwrcast.errors import NwrcastError
from nwrcast.station.feeds.feed import Feed
from nwrcast.station.feeds.folder import Folder
from nwrcast.station.feeds.ldm import StandardInput
from nwrcast.station.feeds.weather_api import Poller
from nwrcast.station.state import INBOX, Station


def feeds_of(station: Station) -> list[Feed]:
    wiring, inbox = station.settings.wiring, station.folder / INBOX
    inbox.mkdir(exist_ok=True)
    for folder in wiring.folders:
        if not Path(folder).is_dir():
            raise NwrcastError(f"{folder} is not a folder.")
    feeds: list[Feed] = [Folder(station, each) for each in (inbox, *map(Path, wiring.folders))]
    if wiring.stdin:
        feeds.append(StandardInput(station))
    if wiring.api:
        feeds.append(Poller(station, wiring.api))
    return feeds
