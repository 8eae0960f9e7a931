"""Jinja templates, the office's own before those that we ship."""

import re
import traceback
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

import jinja2
from jinja2.sandbox import SandboxedEnvironment

from nwrcast.errors import NwrcastError
from nwrcast.offices.model import Language, Office
from nwrcast.phrases import Phrase, phrase
from nwrcast.script.lexicon import shipped_folder
from nwrcast.script.prose import contracted


def render(name: str, facts: Mapping[str, object], office: Office, language: Language) -> str:
    """A template's text. Whatever is wrong with it is told with its file and line."""
    folders = _folders(office, language)
    try:
        own = folders[0].glob("*.j2") if office.templates else ()
        edition = tuple((path, path.stat().st_mtime_ns) for path in own)
        text = _environment(folders, edition).get_template(f"{name}.j2").render(facts)
    except Exception as error:  # an office's template can raise anything at all
        raise NwrcastError(_fault(error, name, folders)) from error
    if not any(map(str.isalpha, text)):
        raise NwrcastError(phrase("script.says_nothing", path=_path(name, folders)))
    # A Spanish time brings its own period: "5:24 p. m.." loses the second.
    text = re.sub(r"(?<=[ap]\. m\.)\.(?!\.)", "", text)
    return contracted(text) if language == "es" else text


def _folders(office: Office, language: Language) -> tuple[Path, ...]:
    if office.templates is None:
        return (shipped_folder(language),)
    if not Path(office.templates).is_dir():
        raise NwrcastError(phrase("script.no_folder", path=office.templates))
    return Path(office.templates, f"templates_{language}"), shipped_folder(language)


@lru_cache(maxsize=8)
def _environment(folders: tuple[Path, ...], edition: object) -> jinja2.Environment:
    """Templates are compiled once for each edition of an office's own, so edits count at once."""
    return SandboxedEnvironment(
        loader=jinja2.FileSystemLoader(folders, encoding="utf-8-sig"),
        undefined=jinja2.StrictUndefined,
        finalize=_plain,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )


def _plain(value: object) -> str:
    """A value as one run of words, which can neither start a line nor mark one as optional."""
    if isinstance(value, bool) or not isinstance(value, str | int | float | jinja2.Undefined):
        raise ValueError("it prints a value that is unknown here, or is not a phrase")
    return re.sub(r"\s+", " ", str(value)).replace("[", "(").replace("]", ")")


def _path(name: str, folders: tuple[Path, ...]) -> str:
    return next(str(path) for folder in folders if (path := folder / f"{name}.j2").is_file())


def _fault(error: Exception, name: str, folders: tuple[Path, ...]) -> Phrase:
    frames = traceback.extract_tb(error.__traceback__)
    inside = [frame for frame in frames if frame.filename.endswith(".j2")]
    if isinstance(error, UnicodeDecodeError):
        return phrase("script.not_utf8", path=str(folders[0]))
    cause: Phrase | str
    if isinstance(error, jinja2.TemplateNotFound):
        cause = phrase("script.no_template", name=str(error.name))
    else:
        cause = str(getattr(error, "message", None) or error).rstrip(".")
    if not inside:
        return phrase("script.broken", path=_path(name, folders), cause=cause)
    last = inside[-1]
    return phrase("script.broken_at", path=last.filename, line=last.lineno or 0, cause=cause)
