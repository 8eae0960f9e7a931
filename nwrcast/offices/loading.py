"""Finding and reading profiles."""

import re
import tomllib
from functools import lru_cache
from pathlib import Path

import msgspec

from nwrcast.errors import NwrcastError
from nwrcast.files import decode
from nwrcast.offices.checks import explain, faults
from nwrcast.offices.model import FORMAT, Office

PROFILES = Path(__file__).with_name("profiles")
MAX_PROFILE_MB = 1

# Most of the time to load a profile, and a command may load the same one several times.
_read_toml = lru_cache(maxsize=64)(tomllib.loads)


def load(name: str | Path) -> Office:
    """Read a shipped profile, named by its three letters, or the profile at a path."""
    return parse(source(name), _locate(name))


def source(name: str | Path) -> str:
    """A profile's text, comments and all."""
    return read_text(_locate(name), MAX_PROFILE_MB)


def shipped() -> list[Office]:
    """Every profile that comes with nwrcast, in order of id."""
    return [load(path) for path in sorted(PROFILES.glob("*.toml"))]


def _locate(name: str | Path) -> Path:
    """The file that an office's three letters, or a path, stands for."""
    path = Path(name)
    if isinstance(name, str) and re.fullmatch(r"[A-Za-z]{0,4}", name):
        if (profile := PROFILES / f"{name.upper()}.toml").is_file():
            return profile
        if not path.is_file():
            raise NwrcastError(
                f"No office is called {name!r}: give three letters that `nwrcast offices` lists, "
                "or the path of a profile."
            )
    return path


def read_text(path: Path, max_mb: int) -> str:
    """A file's text, however an editor on Windows, macOS or Linux saved it."""
    limit = max_mb * 1_000_000
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise NwrcastError(f"{path}: {error.strerror}.") from None
    if len(data) > limit:
        raise NwrcastError(f"{path}: the file is larger than the limit of {max_mb} MB.")
    text = decode(data)
    if "\0" in text:
        raise NwrcastError(f"{path}: this is not a text file.")
    return re.sub(r"\r+\n?", "\n", text)


def parse(text: str, path: Path) -> Office:
    """The profile that `text` holds. Its `templates` are relative to `path`."""
    try:
        document = _read_toml(text)
    except (ValueError, RecursionError) as error:
        raise NwrcastError(f"{path}: this is not valid TOML: {error}.") from None

    # The version comes first: a newer profile's new keys are not mistakes.
    version = document.get("format")
    if version is None:
        raise NwrcastError(f"{path}: `format` is missing; a profile begins `format = {FORMAT}`.")
    if isinstance(version, int) and version != FORMAT:
        advice = "needs a newer nwrcast" if version > FORMAT else "does not exist"
        raise NwrcastError(f"{path}: `format` {version} {advice}; this one reads format {FORMAT}.")

    try:
        office = msgspec.convert(document, Office)
    except msgspec.ValidationError:
        raise NwrcastError(f"{path}: {explain(document)}.") from None
    if office.templates is not None:
        folder = (path.parent / office.templates).absolute()
        office = msgspec.structs.replace(office, templates=str(folder))
    if fault := next(faults(office), None):
        raise NwrcastError(f"{path}: {fault}.")
    return office
