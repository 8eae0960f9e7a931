"""From schema version 1, whose rows were each an id and a JSON body, to version 2."""

import json
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any

import msgspec

from nwrcast import offices
from nwrcast.errors import NwrcastError
from nwrcast.station.store.database import Database
from nwrcast.station.store.documents import UTC_TIME

TABLES = (
    "settings",
    "receipts",
    "sources",
    "events",
    "items",
    "spots",
    "tonings",
    "alarms",
    "deliveries",
    "log",
)
LEVELS = ("watch", "advisory", "warning")
VERBATIM = {"code": "common.verbatim", "fields": None}

Body = dict[str, Any]


def migrate(database: Database) -> None:
    old = {
        table: dict(database.read(_row, f"SELECT rowid, body FROM {table} ORDER BY rowid"))
        for table in TABLES
    }
    counters = dict(database.read(tuple, "SELECT name, seq FROM sqlite_sequence"))
    for table in (*TABLES, "revision"):
        database.execute(f"DROP TABLE {table}")
    database.create_tables()
    try:
        convert(old, database, lambda step: step())
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        raise database.damage(repr(error)) from error
    # The number of a routine item that was removed is not given out again.
    database.execute("DELETE FROM sqlite_sequence WHERE name = 'routine'")
    database.execute(
        "INSERT INTO sqlite_sequence VALUES ('routine', ?)", [counters.get("spots", 0)]
    )


def convert(
    old: Mapping[str, dict[int, Body]],
    database: Database,
    run: Callable[[Callable[[], None]], None],
) -> None:
    """Write version 1's rows into new tables. `run` is given each, and may pass over a bad one."""
    converter = _Converter(old, database)
    steps = {
        "settings": converter.settings,
        "receipts": converter.receipt,
        "sources": converter.source,
        "items": converter.item,
        "events": converter.tones,
        "tonings": converter.sounding,
        "spots": converter.routine_item,
        "deliveries": converter.delivery,
        "alarms": converter.alarm,
        "log": converter.log_line,
    }
    for table, step in steps.items():
        for number, body in old[table].items():
            run(lambda: step(number, body))  # noqa: B023


class _Converter:
    def __init__(self, old: Mapping[str, dict[int, Body]], database: Database) -> None:
        self._old, self._insert = old, database.insert
        self._zones: Mapping[str, tuple[str, ...]] = {}
        self._items: dict[Any, list[Body]] = {}  # by source
        for item in old["items"].values():
            self._items.setdefault(item.get("source"), []).append(item)

    def settings(self, _: int, body: Body) -> None:
        self._insert("settings", body | {"only": 1, "wiring": json.dumps(body["wiring"])})
        with suppress(NwrcastError):  # without its profile, a message stays on for all its zones
            self._zones = offices.load(body["office"]).zones

    def receipt(self, number: int, body: Body) -> None:
        document = {kind: body[kind] for kind in ("bulletin", "notice") if body[kind]}
        settled = "refused" if body["refused"] else "taken"
        row = {
            "id": number,
            "received": _time(body["received"]),
            "data": msgspec.convert(body["data"], bytes),
            "document": json.dumps(document) if document else None,
            "insisted": False,
            "state": settled if body["outcome"] else "waiting",
            "messages": "",
            "text": body["outcome"],
        }
        self._insert(
            "receipts", row | VERBATIM | _same(body, "origin person statements live_codes")
        )

    def source(self, number: int, body: Body) -> None:
        items = self._items[number]
        message, bulletin = items[0]["message"], body["bulletin"]
        if bulletin:
            series = "alerts" if bulletin["product"] == "alert" else bulletin["product"]
            document = {"bulletin": _with_holds(bulletin, items[0])}
        else:
            series = "weekly tests" if message["topic"] == "weekly-test" else "felt earthquakes"
            test = message["code"] == "DMO" if series == "weekly tests" else message["test"]
            notice = _same(message, "topic issued expires earthquake")
            document = {"notice": notice | {"test": test, "damage": message["text"]}}
        as_of = datetime.fromisoformat(items[0]["as_of"]).replace(second=0, microsecond=0)
        row = {
            "number": number,
            "current": True,  # the ledger lets go of what is old
            "series": series,
            "test": message["test"],
            "received": _time(items[0]["queued"]),
            "as_of": UTC_TIME.dump(as_of),
            "by_person": False,
            "insisted": False,
            "document": json.dumps(document),
        }
        self._insert("entries", row | _same(body, "event digest"))

    def item(self, number: int, body: Body) -> None:
        message = body["message"]
        row = {
            "number": number,
            "entry": body["source"],
            "event_code": message["code"],
            "is_update": message["update"],
            "zones": " ".join(message["area"]["zones"]),
            "also_ends": " ".join(self._unsaid_endings(body)),
            "released": _time(body["released"]),
        }
        row |= {name: _time(message[name]) for name in ("issued", "effective", "expires", "stamp")}
        row |= _same(message, "office kind topic test replaces no_threat")
        self._insert("messages", row | _same(body, "status revision released_by"))
        level = message["kind"] if message["kind"] in LEVELS else None
        for zone in self._zones_left(body) if body["status"] == "on air" else ():
            where = {"message": number, "zone": zone, "level": level, "lapsed": False}
            self._insert("standing", where | {"expires": row["expires"]})
        calls = " ".join(dispatch["transmitter"] for dispatch in message["dispatches"])
        for take in filter(None, [body["alarm"], *body["takes"]]):
            what = {
                "script": json.dumps(take["script"]),
                "toned": take is body["alarm"],
                "scope": "",
            }
            whose = {"message": number, "transmitters": calls}
            self._insert("takes", whose | what | _same(take, "audio seconds"))

    def tones(self, number: int, body: Body) -> None:
        for output, counties in body["aired"]["toned"].items():
            for county, kind in counties.items():
                level = kind if kind in LEVELS else None
                row = {"output": output, "event": number, "county": county, "level": level}
                self._insert("tones", row)

    def sounding(self, _: int, body: Body) -> None:
        row = {
            "message": body["item"],
            "output": body["transmitter"],
            "counties": " ".join(body["counties"]),
            "started": _time(body["started"]),
        }
        self._insert("soundings", row | _same(body, "header stage"), "REPLACE")

    def routine_item(self, number: int, body: Body) -> None:
        period = body["period"] and msgspec.convert(body["period"], timedelta).total_seconds()
        row = {
            "id": number,
            "transmitters": " ".join(body["transmitters"]),
            "expires": _time(body["expires"]),
            "period_seconds": period,
        }
        self._insert("routine", row | _same(body, "title audio seconds language role"))

    def delivery(self, _: int, body: Body) -> None:
        at, numbers = _time(body["at"]), " ".join(map(str, body["numbers"]))
        match body["key"].split(" ", 3):
            case ["crs", item]:
                output, part = "crs", ""
                headers = self._old["items"][int(item)]["message"]["dispatches"]
                sounded = [(each["headers"], each["counties"]) for each in headers]
            case ["exec", call, item, part]:
                output = f"exec {call}"
                dispatches = self._old["items"][int(item)]["message"]["dispatches"]
                own = [each for each in dispatches if each["transmitter"] == call]
                sounded = [([part], each["counties"]) for each in own if part.startswith("ZCZC")]
            case _:
                self._insert("seen", {"key": body["key"], "at": at}, "REPLACE")
                return
        key = {"output": output, "message": int(item)}
        self._insert("deliveries", key | {"part": part, "at": at, "numbers": numbers}, "REPLACE")
        for headers, counties in sounded:
            for header in headers:
                row = {"header": header, "counties": " ".join(counties), "started": at}
                self._insert("soundings", key | row | {"stage": "closed"}, "REPLACE")

    def alarm(self, number: int, body: Body) -> None:
        row = {"id": number, "raised": _time(body["raised"])} | VERBATIM
        self._insert("alarms", row | _same(body, "key text lasting"), "REPLACE")

    def log_line(self, number: int, body: Body) -> None:
        row = {"id": number, "at": _time(body["at"]), "message": body["item"]} | VERBATIM
        if body["kind"] == "airing":  # a report counts these by their codes
            forms = {
                ") began with ": "began",
                ") aired behind ": "toned",
                ") aired untoned ": "untoned",
            }
            for words, code in forms.items():
                if words in body["text"]:
                    row["code"] = f"airing.{code}"
        self._insert("log", row | _same(body, "kind text event transmitter person"))

    def _zones_left(self, item: Body) -> Iterator[str]:
        """Version 1 replaced a message county by county."""
        for zone in item["message"]["area"]["zones"]:
            if zone not in self._zones or set(self._zones[zone]) & set(item["counties"]):
                yield zone

    def _unsaid_endings(self, item: Body) -> list[str]:
        """The zones that an alert's bulletin cancels, and that none of its messages names."""
        bulletin = self._old["sources"][item["source"]]["bulletin"]
        if not bulletin or item["message"]["kind"] not in LEVELS:
            return []
        named = {
            z for each in self._items[item["source"]] for z in each["message"]["area"]["zones"]
        }
        ended = {z for each in bulletin["segments"] if each["cancelled"] for z in each["zones"]}
        return sorted(ended.intersection(self._zones) - named)


def _with_holds(bulletin: Body, item: Body) -> Body:
    """What was held in review stays held, though version 1 kept its reasons with the message."""
    if item["status"] != "pending":
        return bulletin
    held = [d for d in item["doubts"] if d["severity"] == "hold" and d not in bulletin["doubts"]]
    return bulletin | {"doubts": bulletin["doubts"] + held}


def _row(row: Any) -> tuple[int, Body]:
    return row[0], dict(json.loads(row[1]))


def _same(body: Body, names: str) -> Body:
    return {name: body[name] for name in names.split()}


def _time(text: str | None) -> Any:
    return text and UTC_TIME.dump(datetime.fromisoformat(text))
