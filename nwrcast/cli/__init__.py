"""The command line. A command imports its heavy modules when it runs, so the rest start fast."""

import io
import sys
from importlib import import_module
from typing import Any

import click

from nwrcast.errors import HeldError, NwrcastError

BAD_INPUT, HELD = 2, 3
LAW = (
    "This audio holds real alert tones. 47 CFR 11.45 forbids airing them outside an emergency"
    " or an authorized test."
)

# Each command and its module, in the order of the help page.
COMMANDS = {
    "parse": "parse",
    "script": "bulletins",
    "render": "bulletins",
    "compose": "compose",
    "draft": "draft",
    "setup": "setup",
    "station": "station",
    "submit": "submit",
    "queue": "queue",
    "routine": "routine",
    "status": "status",
    "report": "status",
    "doctor": "status",
    "scenario": "scenario",
    "replay": "replay",
    "decode": "signal",
    "check": "signal",
    "encode": "signal",
    "offices": "offices",
    "voices": "voices",
}


class Commands(click.Group):
    """Finds each command in its module, and turns a user's mistake into one sentence."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(
            import_module(f".{COMMANDS[cmd_name]}", __name__), cmd_name
        )
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise  # click ends quietly
        except OSError as error:
            cause = error.strerror or str(error)
            problem = f"{error.filename}: {cause}." if error.filename else f"{cause}."
            status = BAD_INPUT
        except NwrcastError as error:
            problem, status = str(error), HELD if isinstance(error, HeldError) else BAD_INPUT
        click.echo(f"nwrcast: {problem}", err=True)
        raise click.exceptions.Exit(status)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="nwrcast")
def main() -> None:
    """Turn a tsunami bulletin into what NOAA Weather Radio airs.

    Exit status: 0 done, 2 bad input or usage, 3 held for a person to decide.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")  # accents, on any platform
