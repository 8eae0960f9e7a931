"""The command that drafts the office's own text products."""

from datetime import UTC, datetime

import click

from nwrcast.cli import options
from nwrcast.errors import HeldError, NwrcastError, holds


@click.command()
@click.argument("file", required=False)
@options.office
@click.option(
    "--lang",
    type=options.Languages(["en", "es"]),
    default="en",
    show_default=True,
    help="The language of the draft.",
)
@click.option("--pns", is_flag=True, help="Draft a Public Information Statement instead.")
@click.option(
    "--felt",
    metavar="strong|light",
    help="In place of FILE: an earthquake was felt, and there is no bulletin yet.",
)
@options.location
@options.origin
@options.magnitude
@options.damage
@click.option("--test", is_flag=True, help="Say that the felt earthquake is a test.")
@click.option("--tma", is_flag=True, help="Draft the acknowledgment of a test instead.")
@click.option("--received", metavar="[DD]HHMM", help="When the test came, in UTC. Default: now.")
@click.option("--name", help="Who acknowledges the test.")
@options.force
def draft(
    file: str | None,
    office: str,
    lang: options.Language,
    pns: bool,
    felt: str | None,
    test: bool,
    tma: bool,
    received: str | None,
    name: str | None,
    force: bool,
    **quake: str | None,
) -> None:
    """Draft a Special Weather Statement, a PNS, or a test's TMA.

    It prints the product, for you to check and issue from AWIPS. Give it a bulletin's FILE or,
    for an earthquake that was felt, --felt.
    """
    from nwrcast import offices
    from nwrcast.cli import output, planning
    from nwrcast.plan import plan
    from nwrcast.plan.compose import Facts, compose, felt_kind
    from nwrcast.script.products import public_information_statement, special_weather_statement

    if (file is None) == (felt is None):
        raise NwrcastError("Give either a bulletin's FILE, or --felt strong or --felt light.")
    if tma and (pns or felt):
        raise NwrcastError("--tma acknowledges a test bulletin, and takes no --pns or --felt.")
    if file is not None and (test or any(quake.values())):
        raise NwrcastError("A bulletin gives its own facts; typed ones go with --felt.")

    if file is None:
        facts = Facts(
            felt_kind(felt or ""),
            location=quake["location"] or "",
            origin=quake["origin"] or "",
            magnitude=quake["magnitude"],
            damage=quake["damage"] or "",
            test=test,
        )
        profile = offices.load(office)
        plans = [(profile, plan(compose(facts, profile, datetime.now(UTC)), profile))]
    elif tma:
        _acknowledge(file, office, received, name)
        return
    else:
        plans = planning.plan_file(file, office, statements=True)

    product = public_information_statement if pns else special_weather_statement
    doubts = [doubt for _, planned in plans for doubt in planned.doubts]
    for profile, planned in plans:
        if planned.messages:
            click.echo(product(planned.messages, profile, lang, doubts))
    output.reasons(plans)
    output.doubts(doubts)
    if holds(doubts) and not force:
        raise HeldError("Held: check the facts, and add --force if they are right.")


def _acknowledge(file: str, office: str, received: str | None, name: str | None) -> None:
    from nwrcast import bulletin, offices
    from nwrcast.plan.compose.times import time_of_receipt
    from nwrcast.script import acknowledgement

    now, profile = datetime.now(UTC), offices.load(office)
    came = time_of_receipt(received, profile.tz, now) if received else now
    products = bulletin.parse(bulletin.read(file))
    click.echo("\n".join(acknowledgement(each, profile, came, now, name) for each in products))
