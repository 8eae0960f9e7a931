"""The steps of the command line, for Python programs. This and `nwrcast.same` are public."""

from pathlib import Path
from typing import get_args

from nwrcast import offices
from nwrcast.audio.wav import DEFAULT_RATE
from nwrcast.bulletin import Bulletin, parse
from nwrcast.errors import Doubt, HeldError, NwrcastError, holds
from nwrcast.offices import Office
from nwrcast.plan import Message, Plan, planner
from nwrcast.render import folder
from nwrcast.render.folder import Manifest
from nwrcast.script import Script, ScriptLanguage, write
from nwrcast.script.radio import check_transmitter

__all__ = [
    "Bulletin",
    "Doubt",
    "HeldError",
    "Manifest",
    "Message",
    "NwrcastError",
    "Office",
    "Plan",
    "Script",
    "load_office",
    "parse",
    "plan",
    "render",
    "script",
]


def load_office(name: str | Path) -> Office:
    """A shipped profile by its three letters, or your own by its path."""
    return offices.load(name)


def plan(
    bulletin: Bulletin, office: Office, *, statements: bool = False, live_codes: bool = False
) -> Plan:
    """The office's messages for a bulletin, as if nothing of its event had aired."""
    return planner.plan(bulletin, office, statements=statements, live_codes=live_codes)


def script(
    message: Message, office: Office, language: ScriptLanguage, transmitter: str | None = None
) -> Script:
    """A message's whole script in "en", "es" or "es+en": one transmitter's, or the office's."""
    if transmitter is not None:
        check_transmitter(office, transmitter)
    return write(message, office, _known(language), transmitter)


def render(
    plan: Plan,
    office: Office,
    out: str | Path,
    *,
    language: ScriptLanguage | None = None,
    rate: int = DEFAULT_RATE,
    voice: str | None = None,
    tones: bool = True,
    force: bool = False,
) -> Manifest:
    """Write a plan's WAV files and manifest.json. A hold raises HeldError unless forced."""
    held = holds(plan.doubts)
    if held and not force:
        raise HeldError(" ".join(doubt.text for doubt in held))
    options = folder.Options(language and _known(language), rate, voice, tones)
    return folder.render([(office, plan)], Path(out), options)


def _known(language: ScriptLanguage) -> ScriptLanguage:
    if language not in get_args(ScriptLanguage):
        raise NwrcastError(f"There are no scripts in {language!r}; choose en, es or es+en.")
    return language
