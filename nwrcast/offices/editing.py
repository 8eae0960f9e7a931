"""Writing an import's changes into a profile's text, around its comments and layout."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

import tomlkit
from tomlkit.items import Table

from nwrcast.offices.model import Office, Transmitter


def edited(text: str, old: Office, new: Office) -> str:
    """`text`, which holds `old`, with the geography of `new`."""
    document: Any = tomlkit.parse(text)
    with _extending(document["counties"]) as counties:
        for county, name in new.counties.items():
            if county not in old.counties:
                counties[county] = name
    with _extending(document["zones"]) as zones:
        for code, codes in new.zones.items():
            _update(zones, code, codes)
        for code in old.zones.keys() - new.zones.keys():
            del zones[code]
    for call, transmitter in new.transmitters.items():
        if call in old.transmitters:
            _update(document["transmitters"][call], "counties", transmitter.counties)
        else:
            _add_transmitter(document["transmitters"], call, transmitter)
    _update(document, "other_zones", new.other_zones)
    _update(document, "served_elsewhere", new.served_elsewhere)
    return tomlkit.dumps(document)


def _update(table: Any, key: str, codes: Collection[str]) -> None:
    """Change a list item by item, so that the comments in it survive."""
    if key in table:
        array = table[key]
        for code in [code for code in array if code not in codes]:
            array.remove(code)
        array.extend([code for code in codes if code not in array])
    elif codes:
        table[key] = list(codes)


def _add_transmitter(tables: Any, call: str, transmitter: Transmitter) -> None:
    has_headers = isinstance(tables, Table) and tables.is_super_table()
    table = tomlkit.table() if has_headers else tomlkit.inline_table()
    table.update(name=transmitter.name, counties=list(transmitter.counties))
    _update(table, "languages", transmitter.languages)
    tail = _take_tail(list(tables.values())[-1]) if has_headers else []
    tables[call] = table
    for item in tail:
        table.add(item)


@contextmanager
def _extending(table: Any) -> Iterator[Any]:
    tail = _take_tail(table)
    yield table
    for item in tail:
        table.add(item)


def _take_tail(table: Any) -> list[Any]:
    """Lift the comments that end a table. They head the next one, so new keys go above them."""
    tail: list[Any] = []
    body = table.value.body if isinstance(table, Table) else []
    while body and body[-1][0] is None:
        tail.insert(0, body.pop()[1])
    return tail
