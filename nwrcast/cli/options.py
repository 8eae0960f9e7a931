"""Options that several commands share."""

import getpass
import re
from pathlib import Path
from typing import Any, Literal

import click

from nwrcast.speech import ENGINES

Language = Literal["en", "es"]
ScriptLanguage = Literal["en", "es", "es+en"]

FOLDER = click.Path(file_okay=False, path_type=Path)
PRACTICE_HELP = "The practice station: its own state, test wording and DMO."
OFFICE_HELP = "An office's three letters (SJU), or the path of a profile."
_LANGUAGE_CODES = {
    **dict.fromkeys(("english", "inglés", "ingles"), "en"),
    **dict.fromkeys(("spanish", "español", "espanol"), "es"),
}


class Languages(click.Choice[str]):
    """A choice of language that is also taken by name, and in any case or order: ES, en+es."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        words = re.split(r"[+,]", str(value).lower().replace(" ", ""))
        codes = sorted({_LANGUAGE_CODES.get(word, word) for word in words}, reverse=True)
        code = "+".join(codes)
        return super().convert(code if code in self.choices else value, param, ctx)


def user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):  # a container's user may have no name
        return "operator"


office = click.option("--office", metavar="ID", required=True, help=OFFICE_HELP)
any_office = click.option(
    "--office", metavar="ID", help=f"{OFFICE_HELP} Default: each that the bulletin touches."
)
language = click.option(
    "--lang",
    type=Languages(["en", "es", "es+en"]),
    help="Only this language. Default: those of the office.",
)
statement = click.option(
    "--statement", is_flag=True, help="Air an information statement or a communications test."
)
live_codes = click.option(
    "--live-codes",
    is_flag=True,
    help="Give a test real event codes, for an authorized exercise. The words still say test.",
)
magnitude = click.option("--magnitude", metavar="M", help="The earthquake's magnitude: 7.9.")
location = click.option(
    "--location",
    help='Where the earthquake was or was felt: "north of Honduras", "cerca de Ponce".',
)
origin = click.option("--origin", metavar="TIME", help="When the earthquake happened or was felt.")
damage = click.option("--damage", help="Damage reported after a strong earthquake.")
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON, for a program to read.")
force = click.option("--force", is_flag=True, help="Go on in spite of a hold.")
voice = click.option("--voice", type=click.Choice(list(ENGINES)), help="Prefer this engine.")
rate = click.option(
    "--rate",
    type=click.IntRange(8000, 48000),
    default=22050,
    show_default=True,
    help="Samples a second.",
)
no_tones = click.option("--no-tones", is_flag=True, help="The voice alone, for an EAS encoder.")
crs = click.option("--crs", is_flag=True, help="Write CRS/BMH message files too.")
practice = click.option("--practice", is_flag=True, help=PRACTICE_HELP)
state = click.option(
    "--state",
    type=FOLDER,
    required=True,
    envvar="NWRCAST_STATE",
    show_envvar=True,
    help="The station's folder.",
)
by = click.option(
    "--by", metavar="INITIALS", default=user, help="Who acts, for the log. Default: your login."
)
