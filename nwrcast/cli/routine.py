"""The commands for a station's routine cycle."""

from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import click

from nwrcast.cli import options
from nwrcast.cli.state import opened, state_options
from nwrcast.errors import NwrcastError

MINUTES = click.IntRange(1, 366 * 24 * 60)


@click.group(invoke_without_command=True)
@state_options
def routine() -> None:
    """List a station's routine cycle, and add to it or remove from it."""
    from nwrcast.cli import output

    if click.get_current_context().invoked_subcommand:
        return
    with opened() as station:
        output.table(
            ["Number", "Role", "Length", "Every", "Expires", "Transmitters", "Title"],
            (
                (
                    item.id,
                    item.role,
                    f"{item.seconds:.0f} s",
                    f"{item.period.total_seconds() / 60:g} min" if item.period else "cycle",
                    f"{item.expires.astimezone(station.office.tz):%d %b %H:%M}"
                    if item.expires
                    else "never",
                    " ".join(item.transmitters) or "all",
                    item.title,
                )
                for item in station.snapshot().routine
            ),
        )


@routine.command()
@state_options
@click.option("--text", help="Words to speak.")
@click.option("--audio", type=click.Path(path_type=Path), help="A recording to play.")
@click.option("--lang", type=click.Choice(["en", "es"]), help="Default: that of the text.")
@click.option("--minutes", type=MINUTES, help="It expires after this long. Default: never.")
@click.option("--every", type=MINUTES, help="Minutes between airings. Default: each cycle.")
@click.option("--transmitter", "calls", metavar="CALL", multiple=True, help="Default: all.")
@click.option("--warning", is_flag=True, help="Another warning, which airs beside a tsunami alert.")
@options.by
def add(
    text: str | None,
    audio: Path | None,
    lang: options.Language | None,
    minutes: int | None,
    every: int | None,
    calls: tuple[str, ...],
    warning: bool,
    by: str,
) -> None:
    """Add text or a recording to the cycle."""
    from nwrcast.script import language_of
    from nwrcast.station.playout import routine as cycle

    with opened() as station:
        if audio and text is None:
            item = cycle.from_audio(station, audio, lang or station.office.languages[0])
        elif text is not None and not audio:
            item = cycle.from_words(station, text, lang or language_of(text))
        else:
            raise NwrcastError("Give either --text or --audio.")
        now = station.now()
        item = replace(
            item,
            transmitters=tuple(call.upper() for call in calls),
            expires=now + timedelta(minutes=minutes) if minutes else None,
            period=timedelta(minutes=every) if every else None,
            role="warning" if warning else "routine",
        )
        click.echo(f"Routine item {cycle.add(station, item, by, now).id} is in the cycle.")


@routine.command()
@click.argument("number", type=int)
@state_options
@options.by
def remove(number: int, by: str) -> None:
    """Take an item out of the cycle."""
    from nwrcast.station.playout import routine as cycle

    with opened() as station:
        cycle.remove(station, number, by, station.now())
    click.echo(f"Routine item {number} is removed.")
