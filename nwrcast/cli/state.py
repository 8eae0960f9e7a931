"""How a command finds its station. The options may stand before or after a subcommand."""

import os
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
    from nwrcast.station.state import Station

    if not (place := folder()):
        raise NwrcastError("Name the station's folder with --state, or set NWRCAST_STATE.")
    station = Station.open(place)
    for trouble in station.troubles().values():
        click.echo(f"nwrcast: {trouble}", err=True)
    return station
