"""A profile as TOML, laid out for a person to edit."""

import json
import re
from typing import Any

import msgspec

from nwrcast.offices.model import Office

WIDTH = 100

# What an office edits comes first, and what the import maintains comes last.
_SECTIONS = (
    "private",
    "policy",
    "voice",
    "crs",
    "lexicon",
    "parts",
    "transmitters",
    "counties",
    "zones",
)
_LISTS = ("sites", "served_elsewhere", "other_zones")


def dump(office: Office) -> str:
    """TOML that loads back as an equal profile. Keys at their defaults are left out."""
    document = msgspec.to_builtins(office)
    for table in (document, *document["transmitters"].values()):
        for key in ("policy", "voice", "crs", "levels"):
            if table.get(key) == {}:
                del table[key]
    head = {key: value for key, value in document.items() if key not in _SECTIONS + _LISTS}
    if not office.parts:
        head["parts"] = ()
    blocks = [_pairs(head)]
    blocks += [_pair(key, document[key]) for key in _LISTS if key in document]
    for key in _SECTIONS:
        value = document.get(key)
        if key == "parts":
            blocks += [f"[[parts]]\n{_pairs(part)}" for part in value]
        elif key in ("lexicon", "transmitters") and value:
            blocks += [f"[{key}.{_key(name)}]\n{_pairs(table)}" for name, table in value.items()]
        elif value is not None:
            blocks.append(f"[{key}]\n{_pairs(value)}")
    return "\n".join(blocks)


def _pair(key: str, value: Any) -> str:
    """One `key = value`, with a list that is too long for a line wrapped."""
    line = f"{_key(key)} = {_inline(value)}"
    if len(line) <= WIDTH or not isinstance(value, list | tuple):
        return f"{line}\n"
    rows: list[str] = []
    for item in value:
        text = f" {_inline(item)},"
        if rows and not isinstance(item, dict) and len(rows[-1] + text) <= WIDTH:
            rows[-1] += text
        else:
            rows.append(f" {text}")
    return "\n".join([f"{_key(key)} = [", *rows, "]\n"])


def _pairs(table: dict[str, Any]) -> str:
    return "".join(_pair(key, value) for key, value in table.items())


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _inline(key)


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(k)} = {_inline(v)}" for k, v in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_inline, value)) + "]"
    # JSON's strings, numbers and booleans are TOML's too, but for one control character.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", r"\u007f")
