"""A station with a quick stand-in for the voices, and bulletins made to order."""

import json
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
from msgspec import structs

from nwrcast import offices
from nwrcast.bulletin import Bulletin, Earthquake, Level, Product, Segment, Vtec
from nwrcast.plan import ledger as rules
from nwrcast.render.studio import conditioned
from nwrcast.speech import Clip
from nwrcast.station.playout.replay import Simulation
from nwrcast.station.queue import intake, review
from nwrcast.station.state import Station
from nwrcast.station.status import messages
from nwrcast.station.store.records import Receipt, Settings

T0 = datetime(2026, 3, 10, 18, 0, tzinfo=UTC)
RATE = 8000
WATCH, ADVISORY, WARNING = Level

# Zones of Puerto Rico and the Virgin Islands, by the transmitter that serves them.
NORTH, WEST, ISLANDS = "PRZ001", "PRZ010", "VIZ001"  # WXJ69, WXJ68, WZ2561
ALL = (NORTH, WEST, ISLANDS)


class Hum:
    """Speaks a sentence as a hum, of a length that follows its words."""

    languages = ()  # as a slow speaker, it has nothing to improve

    def __init__(self, seconds_a_word=0.02):
        self.seconds_a_word = seconds_a_word

    def speak(self, sentences, progress=None):
        return [Clip(self._hum(text), RATE, "hum") for _, text in sentences]

    def _hum(self, text):
        length = round(len(text.split()) * self.seconds_a_word * RATE) + sum(map(ord, text)) % 97
        return (np.sin(np.arange(length, dtype=np.float32) * 0.4) * 8192).astype(np.int16)

    def start(self):
        pass

    def tidy(self):
        pass

    def close(self):
        pass


def conditioned_unless_a_hum(clip, rate, style):
    """Stands in for `conditioned`. A hum is as loud as it should be, and needs no filter."""
    if (clip.engine, clip.rate) == ("hum", rate):
        return clip.pcm
    return conditioned(clip, rate, style)


def at(minutes):
    return T0 + timedelta(minutes=minutes)


def alert(minutes, *segments, event=1, test=False, start=T0, **more):
    """A bulletin. Each segment is (zones, level), or (zones, level, the level cancelled)."""
    issued = start + timedelta(minutes=minutes)
    facts = {
        "awips_id": "TSUCA1",
        "form": "segmented",
        "events": (f"PHEB.{event:04}",),
        "earthquake": Earthquake(8.0, start - timedelta(minutes=20 * event), "NORTH OF HONDURAS"),
    }
    facts |= more

    def segment(zones, level, cancelled=None):
        changes = [("CAN", cancelled), ("CON" if minutes and not cancelled else "NEW", level)]
        lines = [
            Vtec(*change, number) for change in changes if change[1] for number in facts["events"]
        ]
        zones = (zones,) if isinstance(zones, str) else tuple(zones)
        return Segment(zones, level, cancelled, issued + timedelta(hours=1), vtec=tuple(lines))

    parts = tuple(segment(*each) for each in segments)
    return Bulletin(product=Product.ALERT, issued=issued, test=test, segments=parts, **facts)


def alert_text(issued, event=1, zones="VIZ001"):
    """A TSUCA1 warning as it would come at a time, for an earthquake of its own."""
    utc, local = issued.astimezone(UTC), issued.astimezone(ZoneInfo("America/Puerto_Rico"))
    origin = local - timedelta(minutes=5 * event)
    return f"""WECA60 PHEB {utc:%d%H%M}
TSUCA1

BULLETIN
TSUNAMI MESSAGE NUMBER 1
NWS PACIFIC TSUNAMI WARNING CENTER HONOLULU HI
{local:%I%M %p AST %a %b %d %Y}

{zones}-{utc + timedelta(hours=2):%d%H%M}-
/O.NEW.PHEB.TS.W.{event:04}.{utc:%y%m%dT%H%M}Z-000000T0000Z/

...A TSUNAMI WARNING IS NOW IN EFFECT...

AN EARTHQUAKE WITH A PRELIMINARY MAGNITUDE OF 7.8 OCCURRED NORTH
OF HONDURAS AT {origin:%I%M %p AST ON %A %B %d %Y}.

$$
""".upper().encode()


def profile(folder, office="SJU", **policy):
    """The path of a shipped profile with its policy changed."""
    shipped = offices.load(office)
    changed = structs.replace(shipped, policy=structs.replace(shipped.policy, **policy))
    path = folder / f"{office}.toml"
    path.write_text(offices.dump(changed), encoding="utf-8")
    return path


def make_station(folder, office="SJU", seconds_a_word=0.02, **settings):
    settings = Settings(str(office), offices.load(office).id, RATE, **settings)
    station = Station.set_up(folder, settings, durable=False)
    station.speaker = Hum(seconds_a_word)
    station.office = structs.replace(station.office, voice=offices.Voice(conditioning="none"))
    return station


class Bench:
    """A station on a simulated clock, with what it aired."""

    def __init__(self, folder, office="SJU", start=T0, **settings):
        self.aired = []
        self._open(folder, office, start, settings)

    def _open(self, folder, office, start, settings):
        self.station, self._settings = make_station(folder, office, **settings), settings
        self.station.now = lambda: self.now
        self.store = self.station.store
        self.clock = Simulation(self.station, start, lambda s: self.aired.append(json.loads(s)))

    def restart(self, office=None, minutes=None):
        """Stop between two airings, and start again: now or later, perhaps with another profile."""
        self.clock.stop()
        self.station.__exit__()
        start = self.now if minutes is None else at(minutes)
        self._open(
            self.station.folder, office or self.station.settings.office, start, self._settings
        )

    @property
    def ledger(self):
        return self.store.ledger.current()

    @property
    def now(self):
        return self.clock.now

    def until(self, minutes):
        self.clock.run_until(at(minutes))

    def send(self, *bulletins):
        """Each arrives at its time, or at once if that is past, and is approved unless held."""
        for bulletin in bulletins:
            self.clock.run_until(bulletin.issued)
            self.clock.receive(bulletin, "test")

    def hand_in(self, source=None, **more):
        """It arrives now and waits. Returns what became of it."""
        [receipt] = intake.accept(self.station, [Receipt(self.now, "test", source=source, **more)])
        intake.work_off(self.station, self.now)
        return str(self.store.receipts.get(receipt.id).outcome)

    def backlog(self, *sources):
        """They have all been waiting, as at a restart."""
        intake.accept(self.station, [Receipt(self.now, "test", source=each) for each in sources])
        intake.work_off(self.station, self.now)

    def approve(self, *numbers, **more):
        numbers = numbers or [each.number for each in self.ledger.pending()]
        return review.approve(self.station, dict.fromkeys(numbers), "AB", self.now, **more)

    def shown(self, number):
        return messages.one(self.station, number, self.now)

    def pending(self):
        return messages.pending(self.station, self.now)

    def on_air(self, transmitter="WXJ69"):
        """The titles of what a transmitter is to play, most urgent first."""
        shares = rules.lineup(self.ledger, self.station.office, transmitter, self.now)
        return [str(share.message.title) for share in shares]

    def take(self, number, language, transmitter="WXJ69", toned=None):
        toned = language == "es+en" if toned is None else toned
        [take] = [
            each
            for each in self.store.takes.of(number)
            if (each.script.language, each.toned) == (language, toned)
            if transmitter in each.transmitters
        ]
        return take

    def statuses(self):
        return [each.status for each in self.ledger.messages.values()]

    def alarms(self):
        return [str(alarm.what) for alarm in self.store.alarms.all()]

    def heard(self, transmitter, since=0, until=10**6):
        """The airings that began between two minutes."""
        return [
            line
            for line in self.aired
            if line["transmitter"] == transmitter
            if at(since) <= datetime.fromisoformat(line["start"]) < at(until)
        ]

    def kinds(self, transmitter, since=0, until=10**6):
        return {line["kind"] for line in self.heard(transmitter, since, until)}

    def headers(self, transmitter):
        return [line["header"] for line in self.heard(transmitter) if line["header"]]

    def codes(self, transmitter):
        return [header[9:12] for header in self.headers(transmitter)]
