"""How a command finds its station. The options may stand before or after a subcommand."""

import os
import shlex
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from nwrcast.cli import options
from nwrcast.errors import NwrcastError

if TYPE_CHECKING:
    from nwrcast.station.state import Station

Command = TypeVar("Command", bound=Callable[..., Any])


def state_options(command: Command) -> Command:
    """Add --state and --practice, which `opened` reads."""

    def remember(context: click.Context, option: click.Parameter, value: object) -> None:
        if value:
            context.meta[f"nwrcast.{option.name}"] = value

    state = click.option(
        "--state",
        type=options.FOLDER,
        expose_value=False,
        callback=remember,
        help="The station's folder. Default: NWRCAST_STATE.",
    )
    practice = click.option(
        "--practice",
        is_flag=True,
        expose_value=False,
        callback=remember,
        help=options.PRACTICE_HELP,
    )
    return state(practice(command))


def folder() -> Path | None:
    given = click.get_current_context().meta
    if not (state := given.get("nwrcast.state") or os.environ.get("NWRCAST_STATE")):
        return None
    from nwrcast.station.state import home

    return home(Path(state), practice="nwrcast.practice" in given)


def opened() -> "Station":
    if not (place := folder()):
        raise NwrcastError("Name the station's folder with --state, or set NWRCAST_STATE.")
    station = open_at(place, practice="nwrcast.practice" in click.get_current_context().meta)
    for trouble in station.troubles().values():
        click.echo(f"nwrcast: {trouble}", err=True)
    return station


def open_at(place: Path, *, practice: bool) -> "Station":
    """Open a station. If there is only the other kind, real or practice, say how to reach it."""
    from nwrcast.station.state import Station, holds_a_station, home

    if not holds_a_station(place):
        if practice and holds_a_station(place.parent):
            raise NwrcastError(
                f"{place} holds no station. {place.parent} holds a real one: to act on that,"
                " leave out --practice. To practice, start `nwrcast station --practice`."
            )
        if not practice and holds_a_station(home(place, practice=True)):
            raise NwrcastError(f"{place} holds only a practice station: add --practice.")
    return Station.open(place)


def command_line(station: "Station", *words: str) -> str:
    """A command that acts on this station, ready to be pasted."""
    from nwrcast.station.state import home

    practice, named = station.settings.practice, os.environ.get("NWRCAST_STATE")
    command = ["nwrcast", *words]
    if not (named and home(Path(named), practice=practice) == station.folder):
        command += ["--state", str(station.folder.parent if practice else station.folder)]
    if practice:
        command.append("--practice")
    return shlex.join(command)
