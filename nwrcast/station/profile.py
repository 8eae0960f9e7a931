"""A station's profile, and the copy that stands in for it when someone saves a mistake."""

from contextlib import suppress
from pathlib import Path

from nwrcast import offices
from nwrcast.errors import NwrcastError
from nwrcast.files import write_whole
from nwrcast.offices import Office
from nwrcast.phrases import Phrase, phrase

COPY = "last-good-profile.toml"


def office_id(folder: Path, name: str) -> str:
    """The id in a profile. A typo must not keep a station from starting again after a crash."""
    try:
        return offices.load(name).id
    except NwrcastError:
        if copy := _copy_of(name, folder):
            return copy.id
        raise


class Profile:
    """`name` is a shipped office's three letters, or an absolute path."""

    def __init__(self, folder: Path, name: str, office_id: str) -> None:
        self._folder, self._name, self._id = folder, name, office_id
        self._seen: tuple[int, int] | None = None  # the file's time and size when it was last read
        self._fault: Phrase | None = None
        self._latest: Office | None = None  # as the file last read well
        self._changed: bool | None = None  # none until `_latest` has been compared with the copy

    def load(self) -> Office:
        try:
            return self._read()
        except NwrcastError:
            if copy := _copy_of(self._name, self._folder):
                return copy
            raise

    def keep(self, office: Office) -> None:
        """Copy the profile that the station starts with."""
        self._changed = False
        if Path(self._name).is_absolute():
            write_whole(self._folder / COPY, self._copy(office), durable=True)

    def fault(self) -> Phrase | None:
        """What is wrong with the file as it is now."""
        if self._fault or self._stamp() != self._seen:
            with suppress(NwrcastError):
                self._read()
        return self._fault

    def changed(self) -> bool:
        """Whether the file now says something else than when the station last started."""
        if self.fault() or not self._latest or not Path(self._name).is_absolute():
            return False
        if self._changed is None:
            with suppress(OSError):  # with no copy, there is nothing to tell by
                self._changed = (self._folder / COPY).read_bytes() != self._copy(self._latest)
        return bool(self._changed)

    def _copy(self, office: Office) -> bytes:
        return (_heading(self._name) + offices.dump(office)).encode(errors="replace")

    def _read(self) -> Office:
        self._seen = self._stamp()
        try:
            office = offices.load(self._name)
            if office.id != self._id:
                other = phrase("state.other_id", path=self._name, was=self._id, now=office.id)
                raise NwrcastError(other)
        except NwrcastError as error:
            self._fault = phrase("state.profile", why=error.phrase)
            raise
        self._fault, self._latest, self._changed = None, office, None
        return office

    def _stamp(self) -> tuple[int, int] | None:
        try:
            found = Path(self._name).stat()
        except OSError:
            return None
        return found.st_mtime_ns, found.st_size


def _copy_of(name: str, folder: Path) -> Office | None:
    """A copy of some other file will not do: that is a mistake on the command line."""
    path = folder / COPY
    with suppress(OSError, NwrcastError):
        if path.read_bytes().startswith(_heading(name).encode(errors="replace")):
            return offices.load(path)
    return None


def _heading(name: str) -> str:
    return f"# Used while {name!r} has a mistake. The station rewrites this copy.\n"
