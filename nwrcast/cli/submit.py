"""The command that hands bulletins to a station."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import click

from nwrcast.cli import options
from nwrcast.cli.state import opened, state_options
from nwrcast.errors import NwrcastError

if TYPE_CHECKING:
    from nwrcast.station.state import Station
    from nwrcast.station.store.records import Receipt


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@state_options
@options.statement
@options.live_codes
@click.option(
    "--anyway", is_flag=True, help="Queue it, held, even if it is old or has come before."
)
@options.by
def submit(
    files: tuple[str, ...], statement: bool, live_codes: bool, anyway: bool, by: str
) -> None:
    """Hand bulletins to a station for review."""
    from nwrcast import bulletin
    from nwrcast.station.store.records import Receipt

    problems, receipts = [], []  # a bad file must not keep the next one out
    with opened() as station:
        for file in files:
            origin = click.format_filename(file)
            try:
                data = bulletin.read(file)
            except NwrcastError as error:
                problems.append(str(error) if origin in str(error) else f"{origin}: {error}")
                continue
            receipt = Receipt(station.now(), origin, data, person=by, insisted=anyway)
            receipts.append(replace(receipt, statements=statement, live_codes=live_codes))
        settled = hand_in(station, receipts)
        problems += [f"{each.origin}: {each.outcome}" for each in settled if each.refused]
    if problems:
        raise NwrcastError(" ".join(problems))


def hand_in(station: "Station", receipts: "Sequence[Receipt]") -> "list[Receipt]":
    """Store receipts, and return them with their outcomes. Each is printed, unless a refusal."""
    from nwrcast.station.queue import intake

    if receipts and not station.running():
        click.echo("The station is not running; this waits for it.", err=True)
    settled = intake.hand_in(station, receipts)
    for receipt in settled:
        if not receipt.refused:
            click.echo(
                receipt.outcome or f"Receipt {receipt.id} is stored; the station is still on it."
            )
    return settled
