"""The commands that turn a bulletin file into scripts or audio."""

from pathlib import Path

import click

from nwrcast.cli import options
from nwrcast.errors import HeldError


@click.command()
@click.argument("file")
@options.any_office
@options.language
@click.option("--transmitter", metavar="CALL", help="Only this transmitter's scripts.")
@options.statement
@options.force
@click.option("--spoken", is_flag=True, help="Show the words as the speech engine gets them.")
def script(
    file: str,
    office: str | None,
    lang: options.ScriptLanguage | None,
    transmitter: str | None,
    statement: bool,
    force: bool,
    spoken: bool,
) -> None:
    """Print a bulletin's scripts, as a person would read them on air.

    Each is printed once, under the transmitters that air it.
    """
    from nwrcast.cli import output, planning

    if transmitter:
        transmitter = transmitter.strip().upper()
        office = planning.office_with(transmitter, office)
    plans = planning.plan_file(file, office, statements=statement)
    output.scripts(plans, lang, spoken=spoken, transmitter=transmitter)
    if not force and any(planning.held(plan) for _, plan in plans):
        raise HeldError(planning.HELD)


@click.command()
@click.argument("file")
@options.any_office
@options.language
@click.option("--out", type=options.FOLDER, required=True, help="The folder to write to.")
@options.rate
@options.voice
@options.no_tones
@options.crs
@options.statement
@options.force
@options.live_codes
def render(
    file: str,
    office: str | None,
    lang: options.ScriptLanguage | None,
    out: Path,
    rate: int,
    voice: str | None,
    no_tones: bool,
    crs: bool,
    statement: bool,
    force: bool,
    live_codes: bool,
) -> None:
    """Write a bulletin's audio for each transmitter and language."""
    from nwrcast.cli import output, planning

    plans = planning.plan_file(file, office, statements=statement, live_codes=live_codes)
    # One held product in a file does not keep the others from the air.
    clear = [(office, plan) for office, plan in plans if force or not planning.held(plan)]
    held = [plan for _, plan in plans if not force and planning.held(plan)]
    if not held or any(plan.messages for _, plan in clear):
        output.rendered(clear, out, lang, rate, voice, tones=not no_tones, crs=crs)
    if held:
        output.doubts(doubt for plan in held for doubt in plan.doubts)
        raise HeldError(planning.HELD)
