"""The time limit on a voice that follows a header."""

from collections.abc import Callable
from typing import Protocol, Self, TypeVar

from nwrcast.errors import Doubt
from nwrcast.offices import Office
from nwrcast.phrases import phrase

# EAS equipment resets two minutes after a header, and the tone and pauses take 15 s of that.
RESET_SECONDS = 105
UNTONED_SECONDS = 240  # the longest that a person's edit may keep a cycle waiting


class Shortens(Protocol):
    """A script that can leave out its least important sentences."""

    def shortened(self) -> Self | None:
        """The next shorter form, or None if all that is left must be said."""


Words = TypeVar("Words", bound=Shortens)


def fit(
    script: Words, seconds: Callable[[Words], float], office: Office
) -> tuple[Words, list[Doubt]]:
    """Leave out optional sentences until a script fits, and note what is still too long.

    Hazard, area and action are never left out and sound is never cut, because half an instruction
    is worse than a late end of message.
    """
    limit = office.policy.max_voice_seconds
    while seconds(script) > limit and (shorter := script.shortened()):
        script = shorter
    if seconds(script) > limit:
        return script, [Doubt.note(phrase("limit.essentials", limit=limit))]
    return script, limit_doubts(office)


def limit_doubts(office: Office) -> list[Doubt]:
    """A profile may allow a voice so long that a relay gives up before its end of message."""
    limit = office.policy.max_voice_seconds
    if limit <= RESET_SECONDS:
        return []
    return [Doubt.note(phrase("limit.past_reset", limit=limit, safe=RESET_SECONDS))]
