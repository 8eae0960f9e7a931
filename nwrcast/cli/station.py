"""The command that runs a station."""

import signal
import time
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

import click

from nwrcast.cli import options
from nwrcast.errors import NwrcastError

if TYPE_CHECKING:
    from nwrcast.station.feeds.feed import Feed
    from nwrcast.station.state import Station

MOST_CALLS_NAMED = 6  # at the start; more are only counted


@click.command()
@options.office
@options.state
@options.practice
@click.option("--watch", type=options.FOLDER, multiple=True, help="Watch this folder too.")
@click.option("--stdin", is_flag=True, help="Read products in LDM framing from standard input.")
@click.option("--poll", is_flag=True, help="Poll the NWS's web service.")
@click.option(
    "--api-url",
    metavar="URL",
    default="https://api.weather.gov",
    show_default=True,
    help="The service that --poll asks.",
)
@click.option("--poll-cap", metavar="URL", multiple=True, help="Poll this for CAP or GeoJSON.")
@click.option("--contact", metavar="EMAIL", help="Whom the owner of a polled server may write to.")
@click.option("--nwws", metavar="USER", help="Listen to the Weather Wire (NWWS-OI) as this user.")
@click.option("--nwws-server", metavar="HOST:PORT", help="Default: nwws-oi.weather.gov:5222.")
@click.option(
    "--nwws-password-file",
    type=click.Path(dir_okay=False, resolve_path=True),
    help="Holds the Weather Wire's password. Default: it is in NWRCAST_NWWS_PASSWORD.",
)
@click.option(
    "--pcm",
    metavar="CALL=PATH",
    multiple=True,
    help="Send a transmitter's sound to a pipe or a file; - is standard output.",
)
@click.option(
    "--pcm-command",
    metavar="CALL=COMMAND",
    multiple=True,
    help="Send a transmitter's sound to a command's standard input.",
)
@click.option("--exec", "hook", metavar="COMMAND", help="Run this for each released file.")
@click.option("--crs", type=options.FOLDER, help="Write CRS/BMH message files to this folder.")
@click.option(
    "--only",
    metavar="CALL",
    multiple=True,
    help="Run this transmitter alone, so that the others are not missed. Repeat it for more.",
)
@click.option(
    "--monitor",
    metavar="CALL=COMMAND",
    multiple=True,
    help="Decode this command's output: a receiver tuned to the transmitter, as raw PCM or WAV.",
)
@click.option(
    "--monitor-timeout",
    metavar="SECONDS",
    type=click.IntRange(2, 600),
    default=30,
    show_default=True,
    help="How long a monitor may take to hear what was sent.",
)
@options.rate
@options.voice
@click.option("--console", is_flag=True, help="Serve the forecaster's console.")
@click.option("--host", default="127.0.0.1", show_default=True, help="The console's address.")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8162,
    show_default=True,
    help="The console's port; 0 takes any that is free.",
)
@click.option(
    "--allow-host", multiple=True, metavar="NAME", help="Another name that the console answers to."
)
@click.option(
    "--drill",
    metavar="PATH",
    type=click.Path(exists=True, path_type=Path),
    help="In practice, feed in a folder's bulletins one by one.",
)
@click.option(
    "--mishap",
    metavar="WHAT",
    multiple=True,
    help="In a drill: lost, late or cut [=N, a bulletin], output [=CALL], or earthquake.",
)
def station(
    office: str,
    state: Path,
    practice: bool,
    watch: tuple[Path, ...],
    stdin: bool,
    poll: bool,
    api_url: str,
    poll_cap: tuple[str, ...],
    contact: str | None,
    nwws: str | None,
    nwws_server: str | None,
    nwws_password_file: str | None,
    pcm: tuple[str, ...],
    pcm_command: tuple[str, ...],
    hook: str | None,
    crs: Path | None,
    only: tuple[str, ...],
    monitor: tuple[str, ...],
    monitor_timeout: int,
    rate: int,
    voice: str | None,
    console: bool,
    host: str,
    port: int,
    allow_host: tuple[str, ...],
    drill: Path | None,
    mishap: tuple[str, ...],
) -> None:
    """Take bulletins in, hold them for review, and air them.

    It always watches the folder `inbox` in its state.
    """
    from nwrcast.cli import drill as drills
    from nwrcast.cli import output
    from nwrcast.station import carriers
    from nwrcast.station.feeds.drill import Drill
    from nwrcast.station.feeds.wiring import feeds_of
    from nwrcast.station.live import Live
    from nwrcast.station.profile import office_id
    from nwrcast.station.state import Station, exclusive, home, locate
    from nwrcast.station.status import report
    from nwrcast.station.store.records import Settings, Wiring

    pipes, commands = _by_transmitter(pcm), _by_transmitter(pcm_command)
    if len({*pipes, *commands}) < len(pcm + pcm_command) or len({*pipes.values()}) < len(pipes):
        raise NwrcastError(
            "Each transmitter takes one PCM output, and each output one transmitter."
        )
    if len(monitors := _by_transmitter(monitor)) < len(monitor):
        raise NwrcastError("Each transmitter takes one monitor.")
    wiring = Wiring(
        folders=tuple(str(folder.absolute()) for folder in watch),
        stdin=stdin,
        api=api_url if poll else None,
        cap_urls=poll_cap,
        contact=contact,
        nwws=nwws,
        nwws_server=nwws_server,
        nwws_password_file=nwws_password_file,
        pipes={c: path if path == "-" else str(Path(path).absolute()) for c, path in pipes.items()},
        commands=commands,
        hook=hook,
        crs=str(crs.absolute()) if crs else None,
        only=tuple(call.upper() for call in only),
        monitors=monitors,
        monitor_seconds=monitor_timeout,
    )
    folder = home(state, practice=practice)
    settings = Settings(
        locate(office), office_id(folder, locate(office)), rate, practice, voice, wiring
    )
    if drill and not practice:
        raise NwrcastError("A drill runs only with --practice.")
    if mishap and not drill:
        raise NwrcastError("A mishap needs --drill.")

    with exclusive(folder), Station.set_up(folder, settings) as here, ExitStack() as stack:
        exercise = drills.steps(drill, mishap, here.office) if drill else []
        if exercise and report.events(here):
            raise NwrcastError(f"{folder} holds earlier practice; give a drill a new --state.")
        feeds = feeds_of(here) + ([Drill(here, exercise)] if exercise else [])
        live = Live(here, feeds, lambda entry: output.log_line(entry, here.office))
        if console:
            from nwrcast.console.server import serving

            click.echo(stack.enter_context(serving(here, host, port, allow_host)), err=True)
        signals: list[int] = []
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda number, frame: signals.append(number))
        click.echo(_introduction(here, feeds), err=True)
        for trouble in here.troubles().values():
            click.echo(trouble, err=True)
        if unwired := carriers.unconnected(settings, here.office):
            result = "it plays there in simulation" if practice else "nothing airs there"
            click.echo(f"It has no output for {', '.join(unwired)}: {result}.", err=True)
        with live.running():
            while not signals:
                time.sleep(0.1)


def _introduction(here: "Station", feeds: "Sequence[Feed]") -> str:
    """What a station runs and every feed that it has, so that a missing one is seen at once."""
    from nwrcast.station import carriers

    mode = "practice station" if here.settings.practice else "station"
    calls = carriers.run_here(here.settings, here.office)
    runs = ", ".join(calls) if len(calls) <= MOST_CALLS_NAMED else f"{len(calls)} transmitters"
    lines = [f"The {mode} of {here.office.name} runs {runs}. Its feeds:"]
    lines += [f"  {feed.name}" for feed in feeds]
    return "\n".join(lines)


def _by_transmitter(pairs: tuple[str, ...]) -> dict[str, str]:
    found = {}
    for pair in pairs:
        call, _, target = pair.partition("=")
        if not target or not call.replace("-", "").isalnum():
            raise NwrcastError(f"{pair!r} must begin with a transmitter, as in WXJ69=...")
        found[call.upper()] = target
    return found
