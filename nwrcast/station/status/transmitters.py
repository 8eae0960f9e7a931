"""How each transmitter stands: its output, what it is playing, and what its monitor heard.

The running station publishes its part as health, so any process can ask.
"""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import ToneAgain
from nwrcast.station import carriers
from nwrcast.station.state import Station
from nwrcast.station.status import heartbeat
from nwrcast.station.store.records import Health

# The kinds of health. An output's goes by the output's name, and the others by call sign.
OUTPUT, PLAYING, MONITOR, HEARD, MISSED = "output", "playing", "monitor", "heard", "missed"

State = Literal["ok", "none", "failed"]


@dataclass(frozen=True)
class Playing:
    what: Phrase  # "Message 3 (warning), es"
    since: datetime
    toned: bool


@dataclass(frozen=True)
class Heard:
    """A header of ours that a monitor confirmed."""

    header: str
    at: datetime
    snr_db: float


@dataclass(frozen=True)
class Toned:
    """A transmitter's latest toned alert."""

    message: int
    header: str
    at: datetime
    heard: Heard | None  # none if there is no monitor, or it has not heard this header
    missed: bool  # the monitor's time has run out, or it heard another header in its place


@dataclass(frozen=True)
class TransmitterState:
    call: str
    output: State  # failed, too, while the station is stopped or frozen
    output_detail: Phrase
    simulated: bool  # it has no output, and a practice station plays it to nobody
    left_out: bool  # by `--only`, so having no output is no fault
    playing: Playing | None  # none in silence, and for an output that takes files
    toned: Toned | None
    monitor: State
    monitor_detail: Phrase | None  # why it has failed: a dead receiver, or dead air
    heard: Heard | None  # the last header confirmed, which may be older than `toned`
    can_tone_again: tuple[int, ...]  # the messages that `tone_again` takes, most urgent first


def transmitters(station: Station, now: datetime, *, running: bool) -> dict[str, TransmitterState]:
    """Every transmitter of the office, by call sign."""
    down = heartbeat.trouble(station.folder, running=running)
    health = {
        (kind, each.name): each
        for kind in (OUTPUT, PLAYING, MONITOR, HEARD, MISSED)
        for each in station.store.health.of(kind)
    }
    return {call: _state(station, call, health, down, now) for call in station.office.transmitters}


def tone_again(station: Station, number: int, transmitter: str, person: str, now: datetime) -> None:
    """Have one transmitter send a message's toned alert once more. Only a person may ask."""
    if not (output := _toning_output(station, transmitter)):
        raise NwrcastError(phrase("again.no_output", call=transmitter))
    station.apply(ToneAgain(number, transmitter, output, person), now)


def _state(
    station: Station,
    call: str,
    health: dict[tuple[str, str], Health],
    down: Phrase | None,
    now: datetime,
) -> TransmitterState:
    settings, ledger = station.settings, station.snapshot().ledger
    outputs = carriers.connected(settings, call)
    left_out = call not in carriers.run_here(settings, station.office)
    simulated = settings.practice and not outputs and not left_out

    output: State = "none"
    if left_out:
        detail = phrase("transmitter.left_out")
    elif not outputs:
        detail = phrase("transmitter.simulated") if simulated else phrase("transmitter.no_output")
    elif trouble := down or _failure([health.get((OUTPUT, name)) for name in outputs]):
        output, detail = "failed", trouble
    else:
        output, detail = "ok", phrase("transmitter.connected")

    monitor: State = "none"
    monitor_detail = None
    if call in settings.wiring.monitors:
        monitor_detail = down or _failure([health.get((MONITOR, call))])
        monitor = "failed" if monitor_detail else "ok"

    heard, toning = _heard(health.get((HEARD, call))), _toning_output(station, call)
    again = rules.repeatable(ledger, station.office, call, toning, now) if toning else []
    return TransmitterState(
        call=call,
        output=output,
        output_detail=detail,
        simulated=simulated,
        left_out=left_out,
        playing=None if down else _playing(health.get((PLAYING, call))),
        toned=_toned(station, call, heard, health.get((MISSED, call))),
        monitor=monitor,
        monitor_detail=monitor_detail,
        heard=heard,
        can_tone_again=tuple(again),
    )


def _failure(parts: list[Health | None]) -> Phrase | None:
    return next((each.detail for each in parts if each and each.state == "failed"), None)


def _playing(health: Health | None) -> Playing | None:
    if not (health and health.detail and health.last):
        return None
    return Playing(health.detail, health.last, toned=health.state == "toned")


def _heard(health: Health | None) -> Heard | None:
    """Its detail is the log line of the confirmation, whose fields hold the facts."""
    facts = dict(health.detail.fields) if health and health.detail else {}
    header, snr_db = facts.get("header"), facts.get("snr_db")
    if health and health.last and isinstance(header, str) and isinstance(snr_db, int | float):
        return Heard(header, health.last, snr_db)
    return None


def _toned(station: Station, call: str, heard: Heard | None, miss: Health | None) -> Toned | None:
    ledger, output = station.snapshot().ledger, carriers.carrier(station.settings, call)
    own = [each for each in ledger.soundings if each.output == output and each.stage != "cut"]
    if output == carriers.CRS:  # its one history is that of every transmitter
        served = set(station.office.transmitters[call].served)
        own = [each for each in own if served.intersection(each.counties)]
    if not own:
        return None
    last = max(own, key=lambda each: each.started)
    confirmed = heard if heard and heard.header == last.header else None
    missed = _is_missed(last.header, miss, confirmed)
    return Toned(last.message, last.header, last.started, confirmed, missed)


def _is_missed(header: str, miss: Health | None, confirmed: Heard | None) -> bool:
    """Only hearing a header undoes its miss. Acknowledging the alarm wakes no listener."""
    if not (miss and miss.detail and miss.last):
        return False
    heard_since = confirmed is not None and confirmed.at >= miss.last
    return dict(miss.detail.fields).get("sent") == header and not heard_since


def _toning_output(station: Station, call: str) -> str | None:
    """The output that would tone again. CRS cannot: its handler decides when tones sound."""
    settings = station.settings
    if call not in carriers.run_here(settings, station.office):
        return None
    if not (carriers.connected(settings, call) or settings.practice):
        return None
    output = carriers.carrier(settings, call)
    return None if output == carriers.CRS else output
