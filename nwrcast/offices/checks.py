"""What is wrong with a profile, said in terms of the keys that its author wrote."""

import json
import os.path
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from types import NoneType
from typing import Annotated, Any, Literal, get_args, get_origin
from zoneinfo import ZoneInfo

import msgspec

from nwrcast.offices.marine import MARINE_AREAS
from nwrcast.offices.model import Office, Table

FEWEST_CRS_NUMBERS = 20  # a message's files, and those of the update that replaces it

_PLAIN_TYPES = {
    bool: "true or false",
    int: "a whole number",
    str: "text in quotes",
}


def explain(document: dict[str, Any]) -> str:
    """Why a document does not fit the model. msgspec's own message hides the keys of tables."""
    return next(_misfits(document, Office, ""))


def _misfits(value: object, kind: Any, key: str) -> Iterator[str]:
    if NoneType in get_args(kind):  # TOML has no None: such a key is left out
        kind = get_args(kind)[0]
    origin, arguments = get_origin(kind), get_args(kind)
    is_table = origin is None and isinstance(kind, type) and issubclass(kind, Table)
    if is_table and isinstance(value, dict):
        yield from _table_misfits(value, kind, f"{key}." if key else "")
    elif origin is dict and isinstance(value, dict):
        for name, item in value.items():
            if not _fits(name, arguments[0]):
                yield f"the key {_shown(name)} in `{key}` must be {_expected(arguments[0])}"
            yield from _misfits(item, arguments[1], f"{key}.{name}")
    elif origin is tuple and isinstance(value, list):
        for index, item in enumerate(value):
            yield from _misfits(item, arguments[0], f"{key}[{index}]")
    elif not _fits(value, kind):
        yield f"`{key}` must be {_expected(kind)}, not {_shown(value)}"


def _table_misfits(table: dict[str, Any], kind: type[Table], prefix: str) -> Iterator[str]:
    fields = {field.name: field for field in msgspec.structs.fields(kind)}
    for name, item in table.items():
        if name in fields:
            yield from _misfits(item, fields[name].type, prefix + name)
        elif close := get_close_matches(name.lower(), fields, n=1):
            yield f"`{prefix}{name}` is not a key of a profile; the nearest is `{close[0]}`"
        elif name in Office.__struct_fields__:
            yield f"`{name}` is inside `{prefix[:-1]}`, and belongs above the first [table]"
        else:
            yield f"`{prefix}{name}` is not a key of a profile"
    for name, field in fields.items():
        if field.required and name not in table:
            yield f"`{prefix}{name}` is missing"


def _fits(value: object, kind: Any) -> bool:
    try:
        msgspec.convert(value, kind)
    except msgspec.ValidationError:
        return False
    return True


def _expected(kind: Any) -> str:
    origin, arguments = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return str(arguments[1].description)
    if origin is Literal:
        return "one of " + ", ".join(map(_shown, arguments))
    if origin is tuple:
        return "a list in square brackets"
    return _PLAIN_TYPES.get(kind, "a table")


def _shown(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= 40 else f"{text[:39]}…"


def _time_zone_faults(key: str, name: str | None) -> Iterator[str]:
    if name is None:
        return
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        yield f'`{key}` {_shown(name)} is not a zone such as "America/Puerto_Rico"'


def faults(office: Office) -> Iterator[str]:
    """Where a profile of the right shape contradicts itself, or names what does not exist."""
    yield from _time_zone_faults("time_zone", office.time_zone)
    if not office.languages or len(set(office.languages)) < len(office.languages):
        yield "`languages` must name at least one language, and each only once"
    if not office.transmitters:
        yield "`transmitters` is empty, so nothing could air"
    if office.templates is not None and not os.path.isdir(office.templates):  # noqa: PTH112
        yield f"`templates` names {office.templates}, which is not a folder"
    if office.crs.last_number - office.crs.first_number + 1 < FEWEST_CRS_NUMBERS:
        yield f"`crs.first_number` to `crs.last_number` must span {FEWEST_CRS_NUMBERS} or more"

    def zones(key: str, codes: Iterable[str]) -> Iterator[str]:
        return (f"`{key}` has {z}, which is not in `zones`" for z in codes if z not in office.zones)

    def counties(key: str, codes: Iterable[str]) -> Iterator[str]:
        absent = (county for county in codes if county not in office.counties)
        return (f"`{key}` has {county}, which is not in `counties`" for county in absent)

    for index, part in enumerate(office.parts):
        if not part.zones:
            yield f"`parts[{index}].zones` is empty"
        yield from zones(f"parts[{index}].zones", part.zones)
    for index, site in enumerate(office.sites):
        yield from zones(f"sites[{index}].zone", [site.zone])
        yield from _time_zone_faults(f"sites[{index}].time_zone", site.time_zone)
        if site.county and site.county not in office.zones.get(site.zone, ()):
            yield f"`sites[{index}].county` is {site.county}, which is no county of {site.zone}"
    for zone, codes in office.zones.items():
        if not codes:
            yield f"`zones.{zone}` has no county, so its warnings would not air"
        yield from counties(f"zones.{zone}", codes)
    for call_sign, transmitter in office.transmitters.items():
        key = f"transmitters.{call_sign}"
        if not transmitter.served and not transmitter.marine_zones:
            yield f"`{key}.counties` is empty, so it would air nothing"
        yield from counties(f"{key}.counties", transmitter.counties)
        yield from counties(f"{key}.also_reaches", transmitter.also_reaches)
        yield from _time_zone_faults(f"{key}.time_zone", transmitter.time_zone)
        if len(set(transmitter.languages)) < len(transmitter.languages):
            yield f"`{key}.languages` must name each language only once"
        for zone in transmitter.marine_zones:
            if zone[:2] not in MARINE_AREAS:
                yield f"`{key}.marine_zones` has {zone}, which is not a marine zone"
    yield from counties("served_elsewhere", office.served_elsewhere)
    yield from zones("policy.part_counties", office.policy.part_counties)
    for zone, codes in office.policy.part_counties.items():
        for code in codes:
            if f"0{code[1:]}" not in office.zones.get(zone, ()):
                yield f"`policy.part_counties.{zone}` has {code}, which is in no county of {zone}"
