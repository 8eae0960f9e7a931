"""The ledger's five tables: read into a Ledger, and brought up to date with another."""

from dataclasses import replace
from datetime import datetime

from nwrcast.plan import Area, Kind, Message, Topic
from nwrcast.plan.ledger import Entry, Ledger, Queued, Sounding, Standing, Status, Tone
from nwrcast.plan.ledger.events import series
from nwrcast.station.store.database import Database, Row, Values
from nwrcast.station.store.documents import CODES, LEVEL, SOURCE, TIME, UTC_TIME
from nwrcast.station.store.records import EventSummary


class LedgerTables:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._last: tuple[int | None, Ledger] = None, Ledger()

    def current(self) -> Ledger:
        """The ledger as it stands. It is read again only after another process has changed it."""
        with self._database.snapshot():
            [revision] = self._database.read(lambda row: row[0], "SELECT ledger FROM revision")
            known, ledger = self._last
            if revision != known:
                ledger = self._load("current", known=ledger)
                self._last = revision, ledger
            return ledger

    def of_event(self, event: int) -> Ledger:
        """One event's part of the ledger, however long ago it ended."""
        with self._database.snapshot():
            return self._load("event = ?", event, known=Ledger())

    def event_of(self, message: int) -> int | None:
        sql = """SELECT event FROM entries JOIN messages ON entry = entries.number
            WHERE messages.number = ?"""
        rows = self._database.execute(sql, [message]) if 0 < message < 2**63 else []
        return rows[0][0] if rows else None

    def events(self, limit: int = -1) -> list[EventSummary]:
        """Those that have a message, newest first."""
        sql = """SELECT event, series, test, max(as_of) FROM entries
            WHERE number IN (SELECT entry FROM messages)
            GROUP BY event ORDER BY event DESC LIMIT ?"""
        return self._database.read(_event, sql, limit)

    def save(self, old: Ledger, new: Ledger) -> None:
        """Write the difference. `old` must have been read in the same transaction."""
        if new == old:
            return
        database = self._database
        for number, entry in new.entries.items():
            if number not in old.entries:
                database.insert("entries", _entry_row(entry))
            elif entry.event != old.entries[number].event:
                database.write("UPDATE entries SET event = ? WHERE number = ?", entry.event, number)
        for number in old.entries.keys() - new.entries.keys():
            database.write("UPDATE entries SET current = 0 WHERE number = ?", number)
        for number, message in new.messages.items():
            if message is not old.messages.get(number):
                database.insert("messages", _message_row(message), "REPLACE")
        self._save_standing(old, new)
        self._save_tones(old, new)
        database.write("UPDATE revision SET ledger = random(), anything = random()")
        self._last = database.execute("SELECT ledger FROM revision")[0][0], new

    def _save_standing(self, old: Ledger, new: Ledger) -> None:
        if (old.standing, old.lapsed) != (new.standing, new.lapsed):
            self._database.write("DELETE FROM standing")
            for lapsed, alerts in enumerate((new.standing, new.lapsed)):
                for each in alerts:
                    self._database.insert("standing", _standing_row(each) | {"lapsed": lapsed})

    def _save_tones(self, old: Ledger, new: Ledger) -> None:
        database = self._database
        for tone in old.tones - new.tones:
            sql = "DELETE FROM tones WHERE (output, event, county) = (?, ?, ?)"
            database.write(sql, tone.output, tone.event, tone.county)
        for tone in new.tones - old.tones:
            row = {"output": tone.output, "event": tone.event, "county": tone.county}
            database.insert("tones", row | {"level": LEVEL.dump(tone.level)})
        if old.soundings is new.soundings:
            return
        kept = {each.key for each in new.soundings}
        for each in old.soundings:
            if each.key not in kept and each.message in new.messages:  # else it is on the record
                sql = "DELETE FROM soundings WHERE (message, output, header) = (?, ?, ?)"
                database.write(sql, *each.key)
        known = {each.key: each for each in old.soundings}
        for each in new.soundings:
            if each.key not in known:
                database.insert("soundings", _sounding_row(each))
            elif each != known[each.key]:
                sql = "UPDATE soundings SET stage = ? WHERE (message, output, header) = (?, ?, ?)"
                database.write(sql, each.stage, *each.key)

    def _load(self, which: str, *values: object, known: Ledger) -> Ledger:
        def entry(row: Row) -> Entry:
            """Only its event can have changed, and a bulletin is slow to decode."""
            same = known.entries.get(row["number"])
            if same and same.digest == row["digest"]:
                return same if same.event == row["event"] else replace(same, event=row["event"])
            return read_entry(row)

        read = self._database.read
        entries = f"FROM entries WHERE {which}"
        messages = f"FROM messages WHERE entry IN (SELECT number {entries})"
        of_them = f"WHERE message IN (SELECT number {messages})"
        standing = f"SELECT * FROM standing {of_them} AND lapsed = ? ORDER BY rowid"
        tones = f"SELECT * FROM tones WHERE event IN (SELECT event {entries})"
        soundings = f"SELECT * FROM soundings {of_them} ORDER BY rowid"
        [counts] = self._database.execute(
            """SELECT (SELECT practice FROM settings), (SELECT max(event) FROM entries),
                (SELECT max(number) FROM entries), (SELECT max(number) FROM messages)"""
        )
        return Ledger(
            practice=bool(counts[0]),
            entries={
                e.number: e for e in read(entry, f"SELECT * {entries} ORDER BY number", *values)
            },
            messages={
                each.number: each
                for each in read(read_message, f"SELECT * {messages} ORDER BY number", *values)
            },
            standing=tuple(read(read_standing, standing, *values, False)),
            lapsed=tuple(read(read_standing, standing, *values, True)),
            tones=frozenset(read(read_tone, tones, *values)),
            soundings=tuple(read(read_sounding, soundings, *values)),
            last_event=counts[1] or 0,
            last_entry=counts[2] or 0,
            last_message=counts[3] or 0,
        )


def _entry_row(entry: Entry) -> Values:
    return {
        "number": entry.number,
        "event": entry.event,
        "current": True,
        "series": series(entry.source),
        "test": entry.source.test,
        "received": UTC_TIME.dump(entry.received),
        "as_of": UTC_TIME.dump(entry.as_of),
        "digest": entry.digest,
        "by_person": entry.by_person,
        "insisted": entry.insisted,
        "document": SOURCE.text(entry.source),
    }


def read_entry(row: Row) -> Entry:
    return Entry(
        number=row["number"],
        event=row["event"],
        source=SOURCE.parse(row["document"]),
        received=datetime.fromisoformat(row["received"]),
        as_of=datetime.fromisoformat(row["as_of"]),
        digest=row["digest"],
        by_person=bool(row["by_person"]),
        insisted=bool(row["insisted"]),
    )


def _message_row(message: Queued) -> Values:
    outline = message.outline
    return {
        "number": message.number,
        "entry": message.entry,
        "office": outline.office,
        "kind": outline.kind.value,
        "topic": outline.topic and outline.topic.value,
        "test": outline.test,
        "issued": UTC_TIME.dump(outline.issued),
        "effective": UTC_TIME.dump(outline.effective),
        "expires": UTC_TIME.dump(outline.expires),
        "stamp": UTC_TIME.dump(outline.stamp),
        "event_code": outline.code,
        "is_update": outline.update,
        "replaces": LEVEL.dump(outline.replaces),
        "no_threat": outline.no_threat,
        "zones": CODES.dump(message.zones),
        "also_ends": CODES.dump(message.also_ends),
        "status": message.status.value,
        "revision": message.revision,
        "released": UTC_TIME.dump(message.released),
        "released_by": message.released_by,
    }


def read_message(row: Row) -> Queued:
    outline = Message(
        office=row["office"],
        kind=Kind(row["kind"]),
        topic=row["topic"] and Topic(row["topic"]),
        test=bool(row["test"]),
        issued=datetime.fromisoformat(row["issued"]),
        effective=datetime.fromisoformat(row["effective"]),
        expires=datetime.fromisoformat(row["expires"]),
        stamp=TIME.load(row["stamp"]),
        code=row["event_code"],
        update=bool(row["is_update"]),
        replaces=LEVEL.load(row["replaces"]),
        no_threat=bool(row["no_threat"]),
        area=Area(CODES.load(row["zones"]), (), ()),
        dispatches=(),
    )
    return Queued(
        number=row["number"],
        entry=row["entry"],
        outline=outline,
        also_ends=CODES.load(row["also_ends"]),
        status=Status(row["status"]),
        revision=row["revision"],
        released=TIME.load(row["released"]),
        released_by=row["released_by"],
    )


def _standing_row(standing: Standing) -> dict[str, object]:
    return {
        "message": standing.message,
        "zone": standing.zone,
        "level": LEVEL.dump(standing.level),
        "expires": UTC_TIME.dump(standing.expires),
    }


def read_standing(row: Row) -> Standing:
    expires = datetime.fromisoformat(row["expires"])
    return Standing(row["zone"], row["message"], LEVEL.load(row["level"]), expires)


def read_tone(row: Row) -> Tone:
    return Tone(row["output"], row["event"], row["county"], LEVEL.load(row["level"]))


def _sounding_row(sounding: Sounding) -> Values:
    return {
        "message": sounding.message,
        "output": sounding.output,
        "header": sounding.header,
        "counties": CODES.dump(sounding.counties),
        "started": UTC_TIME.dump(sounding.started),
        "stage": sounding.stage,
    }


def read_sounding(row: Row) -> Sounding:
    return Sounding(
        message=row["message"],
        output=row["output"],
        header=row["header"],
        counties=CODES.load(row["counties"]),
        started=datetime.fromisoformat(row["started"]),
        stage=row["stage"],
    )


def _event(row: Row) -> EventSummary:
    return EventSummary(row[0], row[1], bool(row[2]), datetime.fromisoformat(row[3]))
