"""The tables beside the ledger: a class for each, with the questions that are asked of it."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import datetime, timedelta
from functools import lru_cache

from nwrcast.script import Script
from nwrcast.station.store.database import Database, Row
from nwrcast.station.store.documents import (
    CODES,
    NUMBERS,
    SCRIPT,
    SOURCE,
    TIME,
    UTC_TIME,
    WIRING,
    phrase_columns,
    phrase_from,
)
from nwrcast.station.store.records import (
    Alarm,
    Delivery,
    Edit,
    Health,
    LogLine,
    Receipt,
    RoutineItem,
    Settings,
    Take,
)


class Table:
    def __init__(self, database: Database) -> None:
        self._database = database

    def _changed(self) -> None:
        """Tell the transmitters that what they should play may have changed."""
        self._database.write("UPDATE revision SET anything = random()")


class SettingsTable(Table):
    def get(self) -> Settings | None:
        return next(iter(self._database.read(self.decode, "SELECT * FROM settings")), None)

    def save(self, settings: Settings) -> None:
        row = {
            "only": 1,
            "office": settings.office,
            "office_id": settings.office_id,
            "rate": settings.rate,
            "practice": settings.practice,
            "voice": settings.voice,
            "wiring": WIRING.text(settings.wiring),
            "clock_offset": settings.clock_offset,
        }
        with self._database.transaction():
            self._database.insert("settings", row, "REPLACE")
            self._database.write("UPDATE revision SET ledger = random(), anything = random()")

    @staticmethod
    def decode(row: Row) -> Settings:
        return Settings(
            office=row["office"],
            office_id=row["office_id"],
            rate=int(row["rate"]),
            practice=bool(row["practice"]),
            voice=row["voice"],
            wiring=WIRING.parse(row["wiring"]),
            clock_offset=float(row["clock_offset"]),
        )


class Receipts(Table):
    def add(self, receipt: Receipt) -> Receipt:
        row = {
            "received": UTC_TIME.dump(receipt.received),
            "origin": receipt.origin,
            "data": receipt.data,
            "document": receipt.source and SOURCE.text(receipt.source),
            "person": receipt.person,
            "statements": receipt.statements,
            "live_codes": receipt.live_codes,
            "insisted": receipt.insisted,
            "state": "waiting",
            "messages": "",
        }
        return replace(receipt, id=self._database.insert("receipts", row))

    def settle(self, receipt: Receipt) -> None:
        """Save what became of a receipt."""
        sql = """UPDATE receipts SET (state, messages, text, code, fields) = (?, ?, ?, ?, ?)
            WHERE id = ?"""
        state, said = "refused" if receipt.refused else "taken", phrase_columns(receipt.outcome)
        self._database.write(sql, state, NUMBERS.dump(receipt.messages), *said.values(), receipt.id)

    def get(self, number: int) -> Receipt | None:
        return next(iter(self._select("id = ?", number) if 0 < number < 2**63 else ()), None)

    def waiting(self) -> list[Receipt]:
        return self._select("state = 'waiting'")

    def last(self, count: int) -> list[Receipt]:
        return self._select("id IN (SELECT id FROM receipts ORDER BY id DESC LIMIT ?)", count)

    def seen(self, key: str) -> bool:
        """Whether a feed has handed over what it knows by a key."""
        return bool(self._database.execute("SELECT 1 FROM seen WHERE key = ?", [key]))

    def mark_seen(self, key: str, now: datetime) -> None:
        self._database.insert("seen", {"key": key, "at": UTC_TIME.dump(now)}, "REPLACE")

    def forget_before(self, time: datetime) -> None:
        sql = "DELETE FROM receipts WHERE state != 'waiting' AND received < ?"
        self._database.write(sql, UTC_TIME.dump(time))
        self._database.write("DELETE FROM seen WHERE at < ?", UTC_TIME.dump(time))

    def _select(self, test: str, *values: object) -> list[Receipt]:
        sql = f"SELECT * FROM receipts WHERE {test} ORDER BY id"
        return self._database.read(self.decode, sql, *values)

    @staticmethod
    def decode(row: Row) -> Receipt:
        settled = row["state"] != "waiting"
        return Receipt(
            received=datetime.fromisoformat(row["received"]),
            origin=row["origin"],
            data=bytes(row["data"]),
            source=row["document"] and SOURCE.parse(row["document"]),
            person=row["person"],
            statements=bool(row["statements"]),
            live_codes=bool(row["live_codes"]),
            insisted=bool(row["insisted"]),
            outcome=phrase_from(row["text"], row["code"], row["fields"]) if settled else None,
            refused=row["state"] == "refused",
            messages=NUMBERS.load(row["messages"]),
            id=row["id"],
        )


@lru_cache(256)
def _script(text: str) -> Script:
    """Each transmitter reads the same scripts again whenever anything changes."""
    script: Script = SCRIPT.parse(text)
    return script


class Takes(Table):
    def of(self, message: int) -> tuple[Take, ...]:
        sql = "SELECT * FROM takes WHERE message = ? ORDER BY id"
        return tuple(self._database.read(self.decode, sql, message))

    def replace(self, message: int, takes: Iterable[Take]) -> None:
        with self._database.transaction():
            self._database.write("DELETE FROM takes WHERE message = ?", message)
            for take in takes:
                row = {
                    "message": message,
                    "transmitters": CODES.dump(take.transmitters),
                    "toned": take.toned,
                    "scope": take.scope,
                    "script": SCRIPT.text(take.script),
                    "audio": take.audio,
                    "seconds": take.seconds,
                }
                self._database.insert("takes", row)
            self._changed()

    @staticmethod
    def decode(row: Row) -> Take:
        return Take(
            message=row["message"],
            transmitters=CODES.load(row["transmitters"]),
            toned=bool(row["toned"]),
            scope=row["scope"],
            script=_script(row["script"]),
            audio=row["audio"],
            seconds=float(row["seconds"]),
        )


class Edits(Table):
    def of(self, message: int) -> list[Edit]:
        sql = "SELECT * FROM edits WHERE message = ? ORDER BY id"
        return self._database.read(self.decode, sql, message)

    def add(self, edit: Edit) -> None:
        row = {
            "message": edit.message,
            "transmitters": CODES.dump(edit.transmitters),
            "scope": edit.scope,
            "before": SCRIPT.text(edit.before),
            "after": SCRIPT.text(edit.after),
        }
        self._database.insert("edits", row)

    @staticmethod
    def decode(row: Row) -> Edit:
        before, after = _script(row["before"]), _script(row["after"])
        return Edit(row["message"], CODES.load(row["transmitters"]), row["scope"], before, after)


class Routine(Table):
    def all(self) -> list[RoutineItem]:
        return self._database.read(self.decode, "SELECT * FROM routine ORDER BY id")

    def add(self, item: RoutineItem) -> RoutineItem:
        row = {
            "title": item.title,
            "audio": item.audio,
            "seconds": item.seconds,
            "language": item.language,
            "transmitters": CODES.dump(item.transmitters),
            "expires": UTC_TIME.dump(item.expires),
            "period_seconds": item.period and item.period.total_seconds(),
            "role": item.role,
        }
        with self._database.transaction():
            self._changed()
            return replace(item, id=self._database.insert("routine", row))

    def remove(self, item: RoutineItem) -> None:
        with self._database.transaction():
            self._database.write("DELETE FROM routine WHERE id = ?", item.id)
            self._changed()

    @staticmethod
    def decode(row: Row) -> RoutineItem:
        return RoutineItem(
            title=row["title"],
            audio=row["audio"],
            seconds=float(row["seconds"]),
            language=row["language"],
            transmitters=CODES.load(row["transmitters"]),
            expires=TIME.load(row["expires"]),
            period=timedelta(seconds=row["period_seconds"]) if row["period_seconds"] else None,
            role=row["role"],
            id=row["id"],
        )


class Deliveries(Table):
    def to(self, output: str) -> list[Delivery]:
        """What an output has been given, oldest first."""
        sql = "SELECT * FROM deliveries WHERE output = ? ORDER BY id"
        return self._database.read(self.decode, sql, output)

    def add(self, delivery: Delivery) -> None:
        row = {
            "output": delivery.output,
            "message": delivery.message,
            "part": delivery.part,
            "at": UTC_TIME.dump(delivery.at),
            "numbers": NUMBERS.dump(delivery.numbers),
        }
        self._database.insert("deliveries", row, "REPLACE")

    def forget_before(self, time: datetime) -> None:
        self._database.write("DELETE FROM deliveries WHERE at < ?", UTC_TIME.dump(time))

    @staticmethod
    def decode(row: Row) -> Delivery:
        at, numbers = datetime.fromisoformat(row["at"]), NUMBERS.load(row["numbers"])
        return Delivery(row["output"], row["message"], row["part"], at, numbers)


class HealthTable(Table):
    def of(self, kind: str) -> list[Health]:
        sql = "SELECT * FROM health WHERE kind = ? ORDER BY rowid"
        return self._database.read(self.decode, sql, kind)

    def publish(self, kind: str, found: Collection[Health]) -> None:
        """Make these the whole of a kind. Nothing is written while they stay the same."""
        if self.of(kind) == list(found):
            return
        with self._database.transaction(wait_for_disk=False):
            self._database.write("DELETE FROM health WHERE kind = ?", kind)
            for each in found:
                row = {"kind": kind, "name": each.name, "state": each.state}
                last = {"last": UTC_TIME.dump(each.last)}
                self._database.insert("health", row | last | phrase_columns(each.detail))

    @staticmethod
    def decode(row: Row) -> Health:
        detail = phrase_from(row["text"], row["code"], row["fields"]) if row["code"] else None
        return Health(row["kind"], row["name"], row["state"], TIME.load(row["last"]), detail)


class Alarms(Table):
    def all(self) -> list[Alarm]:
        return self._database.read(self.decode, "SELECT * FROM alarms ORDER BY id")

    def put(self, alarm: Alarm) -> None:
        row = {"key": alarm.key, "raised": UTC_TIME.dump(alarm.raised), "lasting": alarm.lasting}
        self._database.insert("alarms", row | phrase_columns(alarm.what), "REPLACE")

    def remove(self, key: str) -> None:
        self._database.write("DELETE FROM alarms WHERE key = ?", key)

    @staticmethod
    def decode(row: Row) -> Alarm:
        what = phrase_from(row["text"], row["code"], row["fields"])
        raised = datetime.fromisoformat(row["raised"])
        return Alarm(row["key"], what, raised, bool(row["lasting"]), row["id"])


class Log(Table):
    def add(self, line: LogLine) -> None:
        row = {
            "at": UTC_TIME.dump(line.at),
            "kind": line.kind,
            "event": line.event,
            "message": line.message,
            "transmitter": line.transmitter,
            "person": line.person,
        }
        self._database.insert("log", row | phrase_columns(line.what))

    def after(self, number: int) -> list[LogLine]:
        return self._select("id > ?", number)

    def last(self, count: int) -> list[LogLine]:
        return self._select("id IN (SELECT id FROM log ORDER BY id DESC LIMIT ?)", count)

    def of_event(self, event: int) -> list[LogLine]:
        """Its messages' lines too, from before it was known that they belong to it."""
        messages = """SELECT messages.number FROM messages JOIN entries ON entry = entries.number
            WHERE event = ?1"""
        return self._select(f"event = ?1 OR message IN ({messages})", event)

    def _select(self, test: str, *values: object) -> list[LogLine]:
        sql = f"SELECT * FROM log WHERE {test} ORDER BY id"
        return self._database.read(self.decode, sql, *values)

    @staticmethod
    def decode(row: Row) -> LogLine:
        return LogLine(
            at=datetime.fromisoformat(row["at"]),
            kind=row["kind"],
            what=phrase_from(row["text"], row["code"], row["fields"]),
            event=row["event"],
            message=row["message"],
            transmitter=row["transmitter"],
            person=row["person"],
            code=row["code"],
            id=row["id"],
        )
