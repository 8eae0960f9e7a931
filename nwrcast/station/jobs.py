"""The running station's threads. No failure ends one: it raises an alarm, and is tried again."""

import threading
from collections.abc import Callable

from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase, verbatim

RETRY_SECONDS = 2.0


class Jobs:
    def __init__(self) -> None:
        self.stop = threading.Event()
        self._faults: dict[Phrase, Phrase] = {}  # each job's last failure, until it next succeeds

    def start(self, name: Phrase, job: Callable[[], float | None]) -> threading.Thread:
        """Run a job until the station stops. It returns the seconds to wait, or None when done."""

        def loop() -> None:
            pause: float | None = 0
            while pause is not None and not self.stop.wait(pause):
                try:
                    pause = job()
                    self._faults.pop(name, None)
                except Exception as error:  # noqa: BLE001
                    self._faults[name] = _cause(error)
                    pause = RETRY_SECONDS

        thread = threading.Thread(target=loop, name=str(name), daemon=True)
        thread.start()
        return thread

    def repeat(self, name: Phrase, job: Callable[[], object], seconds: float) -> threading.Thread:
        def again() -> float:
            job()
            return seconds

        return self.start(name, again)

    def fault(self, *names: Phrase) -> Phrase | None:
        """Why one of some jobs is failing, if any is."""
        for name in names:
            if why := self._faults.get(name):
                return phrase("job.failed", job=name, why=why)
        return None

    def faults(self) -> dict[str, Phrase]:
        """What has failed, by a name for its alarm."""
        failed = self._faults.copy().items()
        return {str(name): phrase("job.failed", job=name, why=why) for name, why in failed}


def _cause(error: Exception) -> Phrase:
    if isinstance(error, OSError):
        return verbatim(f"{error.strerror or error}.")  # not its file, which may differ at each try
    return error.phrase if isinstance(error, NwrcastError) else verbatim(repr(error))
