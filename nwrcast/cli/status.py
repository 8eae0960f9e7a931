"""The commands that say how a station stands and what it did."""

from collections.abc import Iterable
from datetime import UTC, datetime
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

import click

from nwrcast.cli import options
from nwrcast.cli.state import opened, state_options
from nwrcast.phrases import Language

if TYPE_CHECKING:
    from nwrcast.station.status.doctor import Check
    from nwrcast.station.status.overview import Overview
    from nwrcast.station.status.transmitters import TransmitterState

TROUBLE = 1  # the exit status


@click.command()
@state_options
@click.option("--acknowledge", is_flag=True, help="Clear the alarms that tell of something past.")
@click.option("--log", "lines", type=click.IntRange(0, 10**6), default=0, help="Show N log lines.")
@options.as_json
@options.by
def status(acknowledge: bool, lines: int, as_json: bool, by: str) -> None:
    """Show what is on the air. The exit status is 1 if there is an alarm."""
    from nwrcast.cli import output
    from nwrcast.station.status import alarms, overview
    from nwrcast.station.status.transmitters import transmitters

    with opened() as station:
        if acknowledge:
            alarms.acknowledge(station, by, station.now())
        seen = overview.overview(station, station.now(), running=station.running())
        states = transmitters(station, station.now(), running=seen.running)
        for entry in overview.log(station, lines):
            output.log_line(entry, station.office, err=as_json)
    if as_json:
        output.json(seen)
    else:
        mode = ", PRACTICE" if seen.practice else ""
        click.echo(f"{seen.office}{mode}, {seen.now:%H:%M %Z}: {len(seen.pending)} pending.\n")
        rows = [row for each in states.values() for row in _rows(each, seen)]
        output.table(["Transmitter", "On the air", "Expires", "Output", "Monitor"], rows)
        for alarm in seen.alarms:
            click.secho(f"ALARM: {alarm}", fg="red", bold=True)
    if seen.alarms:
        raise click.exceptions.Exit(TROUBLE)


def _rows(state: "TransmitterState", seen: "Overview") -> list[tuple[str, ...]]:
    """A transmitter's lines. A message is said to be on the air only if it can get there."""
    airs = state.output == "ok" or (state.simulated and seen.running)
    if state.left_out:
        output = "left out"
    elif state.simulated:
        output = "simulation"
    else:
        output = {"ok": "ok", "none": "no output", "failed": "FAILED"}[state.output]
    health = output, _monitor(state, seen)
    rows: list[tuple[str, ...]] = []
    if state.toned and state.playing and state.playing.toned:
        number = state.toned.message
        if all(each.id != number for each in seen.on_air[state.call]):  # replaced as it sounded
            rows.append((state.call, f"the rest of message {number}'s toned alert", "", *health))
    for each in seen.on_air[state.call]:
        title = f"{'TEST ' if each.test else ''}{each.topic or each.kind} (message {each.id})"
        what = title if airs else f"NOT AIRING: {title}"
        rows.append((state.call, what, f"{each.expires:%H:%M %Z}", *health))
    return rows or [(state.call, "routine cycle" if airs else "nothing", "", *health)]


def _monitor(state: "TransmitterState", seen: "Overview") -> str:
    if state.monitor != "ok":
        return "FAILED" if state.monitor == "failed" else "none"
    if state.toned and state.toned.missed:
        return "NOT HEARD"
    if state.toned and (heard := state.toned.heard):
        return f"heard {heard.at.astimezone(seen.now.tzinfo):%H:%M:%S}, {heard.snr_db:.0f} dB"
    return "listening"


@click.command()
@click.argument("event", type=int, required=False)
@state_options
@click.option("--out", type=click.Path(dir_okay=False, path_type=Path), help="Default: print it.")
@click.option("--list", "listing", is_flag=True, help="List the recent events instead.")
@click.option("--lang", type=options.Languages(["en", "es"]), default="en", help="Default: en.")
def report(event: int | None, out: Path | None, listing: bool, lang: Language) -> None:
    """Write an event's record as a printable HTML page. Default: the last event."""
    from nwrcast.cli import output
    from nwrcast.files import write_whole
    from nwrcast.station.status import report as reports

    with opened() as station:
        zone = station.office.tz
        if listing:
            output.table(
                ["Event", "Last bulletin", "Of"],
                (
                    (
                        e.number,
                        f"{e.latest.astimezone(zone):%d %b %Y %H:%M}",
                        reports.subject(station, e),
                    )
                    for e in reports.events(station)
                ),
            )
        elif out:
            out.parent.mkdir(parents=True, exist_ok=True)
            write_whole(out, reports.page(station, event, lang).encode())
            click.echo(f"Wrote {out}.")
        else:
            click.echo(reports.page(station, event, lang))


@click.command()
@click.option("--office", metavar="ID", help="Check this office. Default: the station's.")
@state_options
@options.voice
@click.option(
    "--through",
    metavar="CALL",
    help="Instead, send speech and a level tone, with no SAME, through this transmitter's output.",
)
def doctor(office: str | None, voice: str | None, through: str | None) -> None:
    """Check the voices, profile, disk and outputs. The exit status is 1 if one fails."""
    from nwrcast import offices
    from nwrcast.cli.state import folder
    from nwrcast.station.state import holds_a_station
    from nwrcast.station.status import feeds
    from nwrcast.station.status.doctor import examine, station_faults, without_output
    from nwrcast.station.store.records import Wiring

    if through:
        _sound_check(through.upper(), office, voice)
        return
    place, wiring, alarms, wired = folder(), Wiring(), [], []
    if office and not (place and holds_a_station(place)):
        profile = offices.load(office)
    else:
        with opened() as station:
            profile = offices.load(office) if office else station.office
            wiring, voice = station.settings.wiring, voice or station.settings.voice
            alarms = station_faults(station)
            wired = [*without_output(station), *feeds.checks(station)]
    disk = place if place and place.exists() else Path.cwd()
    faults = [("station", False, str(fault)) for fault in alarms]
    _print_checks(chain(examine(profile, voice, disk, wiring, datetime.now(UTC)), wired, faults))


def _sound_check(call: str, office: str | None, voice: str | None) -> None:
    from nwrcast.station.status import sound_check

    if office or voice:
        raise click.UsageError("--through uses the station's own office and voice.")
    with opened() as station:
        _print_checks([sound_check.send(station, call)])


def _print_checks(checks: Iterable["Check"]) -> None:
    failed = False
    for name, passed, found in checks:
        verdict = click.style("ok  ", "green") if passed else click.style("FAIL", "red")
        click.echo(f"{verdict} {name}: {found}")
        failed |= not passed
    if failed:
        raise click.exceptions.Exit(TROUBLE)
