"""What the running station asks of every output, whether it takes sound or files."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from nwrcast.phrases import Phrase

POLL_SECONDS = 0.05


class Output(ABC):
    """The station runs `work` again and again, in a thread of the output's own.

    An output has failed while its `work` raises, or while it reports `trouble`.
    """

    def __init__(self, name: str, job: Phrase, transmitter: str = "") -> None:
        self.name = name  # under which the ledger keeps its tones, and the store its health
        self.job = job  # as an alarm calls it
        self.transmitter = transmitter  # empty if it serves them all

    @abstractmethod
    def work(self) -> float:
        """Send what is due. Returns the seconds to wait."""

    def trouble(self) -> Phrase | None:
        """What is wrong that `work` cannot raise, such as being stuck. Another thread asks."""
        return None


class FileOutput(Output):
    """A command or CRS: it is handed each message once, and plays it in its own time."""

    def __init__(
        self, name: str, job: Phrase, deliver: Callable[[], None], transmitter: str = ""
    ) -> None:
        super().__init__(name, job, transmitter)
        self._deliver = deliver

    def work(self) -> float:
        self._deliver()
        return POLL_SECONDS
