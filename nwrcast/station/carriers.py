"""The names under which the ledger knows a station's outputs.

A transmitter's PCM goes by its call sign. An output that takes files has a history of tones of its
own, since it may be down while the PCM plays, or the reverse.
"""

from nwrcast.offices import Office
from nwrcast.station.store.records import Settings

CRS = "crs"


def command_output(transmitter: str) -> str:
    return f"exec {transmitter}"


def carriers(settings: Settings, office: Office) -> dict[str, str]:
    """For each transmitter, the output whose tones a reviewer is shown."""
    wiring, found = settings.wiring, {}
    for call in office.transmitters:
        if call in wiring.pipes or call in wiring.commands or not (wiring.hook or wiring.crs):
            found[call] = call
        else:
            found[call] = command_output(call) if wiring.hook else CRS
    return found
