"""The command that makes a message from typed facts."""

import os
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from nwrcast.cli import options
from nwrcast.cli.state import command_line, open_at
from nwrcast.errors import Doubt, HeldError, NwrcastError, holds

if TYPE_CHECKING:
    from nwrcast.station.state import Station

# As nwrcast.plan.compose has them, which is too heavy to import for a help page.
KINDS = (
    "warning",
    "advisory",
    "watch",
    "cancellation",
    "strong-earthquake",
    "light-earthquake",
    "evacuation",
    "no-threat",
    "weekly-test",
    "retraction",
)


@click.command(epilog=f"KIND is one of these, or its Spanish: {', '.join(KINDS)}.")
@click.argument("kind")
@click.option("--office", metavar="ID", help=options.OFFICE_HELP)
@click.option(
    "--level",
    metavar="LEVEL",
    help="What a cancellation or a retraction ends: warning, advisory or watch.",
)
@click.option(
    "--area",
    "areas",
    multiple=True,
    help="A part of the coast, a county, a state or a zone; repeat for more. Default: all.",
)
@click.option("--issued", metavar="TIME", help="When the center issued it. Default: now.")
@click.option("--minutes", metavar="N", help="How long it is in effect. Default: 60.")
@options.magnitude
@options.location
@options.origin
@click.option(
    "--arrival",
    "arrivals",
    metavar="[PLACE=]TIME",
    multiple=True,
    help="An arrival time; with no place, the first anywhere.",
)
@click.option(
    "--observed",
    "observations",
    metavar="PLACE=HEIGHT",
    multiple=True,
    help='An observed wave height, with its unit: "Ponce=3.4 ft at 5:32 PM".',
)
@options.damage
@click.option("--test", is_flag=True, help="Say that it is a test, and send DMO.")
@options.live_codes
@options.language
@click.option("--out", type=options.FOLDER, help="Write the audio to this folder.")
@options.rate
@options.voice
@options.no_tones
@options.crs
@click.option("--state", type=options.FOLDER, help="Queue it for review at this station.")
@options.practice
@options.by
def compose(
    office: str | None,
    live_codes: bool,
    lang: options.ScriptLanguage | None,
    out: Path | None,
    rate: int,
    voice: str | None,
    no_tones: bool,
    crs: bool,
    state: Path | None,
    practice: bool,
    by: str,
    **typed: Any,
) -> None:
    """Make a message from facts that came by telephone or NAWAS.

    It prints the scripts; --out writes the audio, and --state queues it at a station. A TIME is on
    the office's clock ("5:24 PM", 17:24), in UTC (2124Z) or in ISO 8601.
    Type in English or Spanish.
    """
    from nwrcast import offices
    from nwrcast.cli import output
    from nwrcast.phrases import phrase
    from nwrcast.plan import plan
    from nwrcast.plan.compose import Facts, compose

    facts = Facts(**{name: value for name, value in typed.items() if value is not None})
    if not (state or office or out) and (named := os.environ.get("NWRCAST_STATE")):
        state = Path(named)
    if state:
        from nwrcast.cli.submit import hand_in
        from nwrcast.station.queue.intake import composed
        from nwrcast.station.state import home

        with open_at(home(state, practice=practice), practice=practice) as station:
            if out or (office and offices.load(office).id != station.office.id):
                raise NwrcastError("With --state the station's office is used, and --out is not.")
            receipt = composed(station, facts, by, live_codes=live_codes)
            [settled] = hand_in(station, [receipt])
            if settled.refused:
                raise NwrcastError(settled.outcome)
            _say_how_to_send(station, settled.messages)
        return
    if not office:
        raise NwrcastError("Name the office with --office, or a station with --state.")
    profile = offices.load(office)
    now = datetime.now(UTC)
    source = compose(replace(facts, test=facts.test or practice), profile, now)
    planned = plan(source, profile, live_codes=live_codes and not practice)
    if any(message.expires <= now for message in planned.messages):
        late = Doubt.note(phrase("typed.expired"))
        planned = replace(planned, doubts=(*planned.doubts, late))
    plans = [(profile, planned)]
    if holds(source.doubts):
        output.scripts(plans, lang)
        raise HeldError("Held: the typed facts disagree. Mend them and run it again.")
    if out:
        output.rendered(plans, out, lang, rate, voice, tones=not no_tones, crs=crs)
    else:
        output.scripts(plans, lang)
        click.echo("Nothing was queued or recorded: that takes --state or --out.", err=True)


def _say_how_to_send(station: "Station", numbers: tuple[int, ...]) -> None:
    for message in station.snapshot().ledger.pending():
        if message.number in numbers:
            click.echo("It does not air until you send it. Read it, and then send it:", err=True)
            for verb in ("show", "approve"):
                command = command_line(station, "queue", verb, str(message.number))
                click.echo(f"  {command}", err=True)
