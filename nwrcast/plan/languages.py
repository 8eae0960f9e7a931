"""Which scripts a transmitter airs of a message."""

from typing import Literal

from nwrcast.errors import NwrcastError
from nwrcast.offices import Language, Office
from nwrcast.phrases import phrase
from nwrcast.phrases.detect import language_of
from nwrcast.plan.message import Message, Topic

ScriptLanguage = Literal["en", "es", "es+en"]


def spoken_order(
    language: ScriptLanguage, office: Office, transmitter: str | None
) -> tuple[Language, ...]:
    """The languages of one script. "es+en" names the combined alert whichever of them leads."""
    if language in ("en", "es"):
        return (language,)
    if language != "es+en":
        raise NwrcastError(phrase("script.no_language", language=language))
    own = office.languages_of(transmitter)
    return own if len(own) > 1 else ("es", "en")


def full_languages(
    message: Message, office: Office, transmitter: str | None
) -> list[ScriptLanguage]:
    """The whole scripts, which loop untoned in this order."""
    if message.topic is Topic.SPECIAL_WEATHER:
        return [language_of(message.text)]  # it is read as written
    return list(office.languages_of(transmitter))


def toned_language(message: Message, office: Office, transmitter: str | None) -> ScriptLanguage:
    """What follows the header. EAS equipment discards a second one, so two languages share it."""
    languages = full_languages(message, office, transmitter)
    return "es+en" if len(languages) > 1 else languages[0]


def languages(
    message: Message, office: Office, transmitter: str | None, asked: ScriptLanguage | None = None
) -> list[ScriptLanguage]:
    """The scripts in the order in which they air, or the one that was asked for."""
    if asked and message.topic is not Topic.SPECIAL_WEATHER:
        return [asked]
    toned = [toned_language(message, office, transmitter)] if message.toned else []
    return list(dict.fromkeys(toned + full_languages(message, office, transmitter)))
