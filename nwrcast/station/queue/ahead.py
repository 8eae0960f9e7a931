"""Give the voices a start on a bulletin while its feed makes sure that it is whole.

Nothing is kept but sentences in the cache, so a wrong guess is harmless. Intake reads the bulletin
for itself, and is the one to report what is wrong with it.
"""

from contextlib import suppress
from queue import Empty

from nwrcast.bulletin import parse
from nwrcast.plan import plan
from nwrcast.render.studio import line
from nwrcast.station.queue import recording
from nwrcast.station.state import Station

WAIT_SECONDS = 0.5


def speak_ahead(station: Station) -> None:
    """Wait a moment for a product that is settling, and speak what would follow its tones."""
    try:
        data = station.settling.get(timeout=WAIT_SECONDS)
    except Empty:
        return
    with suppress(Exception):
        for bulletin in parse(data):
            for message in plan(bulletin, station.office).messages:
                scripts = recording.toned_scripts(message, station.office)
                station.speaker.speak([line(each) for one in scripts for each in one.sentences])
