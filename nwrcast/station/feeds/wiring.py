"""The feeds that a station's wiring asks for."""

from pathlib import Path

from nwrcast.errors import NwrcastError
from nwrcast.station.feeds.account import Account
from nwrcast.station.feeds.cap_url import CapPoller
from nwrcast.station.feeds.feed import Feed
from nwrcast.station.feeds.folder import Folder
from nwrcast.station.feeds.ldm import StandardInput
from nwrcast.station.feeds.polling import Polling
from nwrcast.station.feeds.weather_api import Poller
from nwrcast.station.state import INBOX, Station


def feeds_of(station: Station) -> list[Feed]:
    """Raises NwrcastError if one is wrongly described. None connects until it is run."""
    wiring, inbox = station.settings.wiring, station.folder / INBOX
    inbox.mkdir(exist_ok=True)
    for folder in wiring.folders:
        if not Path(folder).is_dir():
            raise NwrcastError(f"{folder} is not a folder.")
    folders = dict.fromkeys((inbox, *map(Path, wiring.folders)))
    feeds: list[Feed] = [Folder(station, each) for each in folders]
    if wiring.stdin:
        feeds.append(StandardInput(station))

    pollers: list[Polling] = [Poller(station, wiring.api, wiring.contact)] if wiring.api else []
    pollers += [CapPoller(station, url, wiring.contact) for url in dict.fromkeys(wiring.cap_urls)]
    if wiring.nwws:
        from nwrcast.station.feeds.nwws import WeatherWire  # slixmpp is slow to load

        account = Account.of(wiring.nwws, wiring.nwws_server, wiring.nwws_password_file)
        feeds.append(WeatherWire(station, account, pollers))
    elif wiring.nwws_server or wiring.nwws_password_file:
        raise NwrcastError("The Weather Wire's options need --nwws USER.")
    return [*feeds, *pollers]
