"""The import: from NWS's tables and a profile's file to that file's next version."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from nwrcast.errors import NwrcastError
from nwrcast.files import replacing
from nwrcast.offices.changes import changes
from nwrcast.offices.checks import faults
from nwrcast.offices.editing import edited
from nwrcast.offices.loading import parse, shipped, source
from nwrcast.offices.model import Office
from nwrcast.offices.refresh import advice, blank, refresh
from nwrcast.offices.tables import Tables
from nwrcast.offices.writing import dump


@dataclass(frozen=True)
class Draft:
    """A profile that is ready to be saved."""

    office: Office
    text: str
    changes: tuple[str, ...]
    advice: tuple[str, ...]


def prepare(office_id: str, tables: Tables, path: Path) -> Draft:
    """Refresh the profile at `path`; failing that the shipped one; failing that, build one."""
    known = {office.id: office for office in shipped()}
    text = None
    if path.exists() or office_id in known:
        text = source(path if path.exists() else office_id)
    old = blank(office_id, tables) if text is None else parse(text, path)
    if old.id != office_id:
        raise NwrcastError(f"{path} is the profile of {old.id}, not of {office_id}.")
    if not any(code in old.zones or z.office == old.id for code, z in tables.zones.items()):
        raise NwrcastError(f"The zone file has no zone of {office_id}.")

    coast = old.coastal_counties.union(*(office.coastal_counties for office in known.values()))
    new = refresh(old, tables, coast)
    if fault := next(faults(new), None):
        raise NwrcastError(f"{path} was not written, since with these tables {fault}.")
    text = dump(new) if text is None else edited(text, old, new)
    written = parse(text, path)
    if any(changes(written, new)):
        raise NwrcastError(f"{path} was not written, since its layout could not be edited safely.")
    return Draft(written, text, tuple(changes(old, new)), tuple(advice(old, new, tables, coast)))


def save(draft: Draft, path: Path) -> None:
    """Write a draft whole or not at all, keeping the permissions of the file that it replaces."""
    target = path.resolve()  # a link to the profile stays a link
    try:
        with replacing(target, durable=True) as scratch:
            scratch.write_text(draft.text, encoding="utf-8")
            if target.exists():
                shutil.copymode(target, scratch)
    except OSError as error:
        raise NwrcastError(f"{path} was not written: {error.strerror}.") from None
