"""Which outputs carry each transmitter, by the names under which the ledger knows them.

A transmitter's PCM goes by its call sign. An output that takes files has a history of tones of its
own, since it may be down while the PCM plays, or the reverse.
"""

from nwrcast.offices import Office
from nwrcast.station.store.records import Settings

CRS = "crs"


def command_output(transmitter: str) -> str:
    return f"exec {transmitter}"


def run_here(settings: Settings, office: Office) -> list[str]:
    """The office's transmitters, less any that `--only` leaves to somebody else."""
    return [call for call in office.transmitters if call in (settings.wiring.only or [call])]


def connected(settings: Settings, transmitter: str) -> list[str]:
    """The outputs through which a transmitter's messages really leave the station."""
    wiring, found = settings.wiring, []
    if wiring.only and transmitter not in wiring.only:
        return []
    if transmitter in wiring.pipes or transmitter in wiring.commands:
        found.append(transmitter)
    if wiring.hook:
        found.append(command_output(transmitter))
    if wiring.crs:
        found.append(CRS)
    return found


def unconnected(settings: Settings, office: Office) -> list[str]:
    """The transmitters that this station is to run, and has no output for."""
    return [call for call in run_here(settings, office) if not connected(settings, call)]


def carrier(settings: Settings, transmitter: str) -> str:
    """The output whose tones a person is shown: the first, or the PCM that it may yet be given."""
    return next(iter(connected(settings, transmitter)), transmitter)


def carriers(settings: Settings, office: Office) -> dict[str, str]:
    """Each transmitter's `carrier`."""
    return {call: carrier(settings, call) for call in office.transmitters}
