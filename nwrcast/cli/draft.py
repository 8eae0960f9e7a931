"""The command that drafts the office's own text products."""

from datetime import UTC, datetime, timedelta

import click

from nwrcast.cli import options
from nwrcast.errors import HeldError, NwrcastError


@click.command()
@click.argument("file")
@options.office
@click.option("--lang", type=click.Choice(["en", "es"]), default="en", show_default=True)
@click.option("--tma", is_flag=True, help="Draft the acknowledgement of a test instead.")
@click.option("--received", metavar="HHMM", help="When the test came, in UTC. Default: now.")
@click.option("--name", help="Who acknowledges the test.")
@options.force
def draft(
    file: str,
    office: str,
    lang: options.Language,
    tma: bool,
    received: str | None,
    name: str | None,
    force: bool,
) -> None:
    """Draft a bulletin's Special Weather Statement, or a test's TMA."""
    from nwrcast import bulletin, offices
    from nwrcast.cli import output, planning
    from nwrcast.script import acknowledgement, special_weather_statement

    if tma:
        now = datetime.now(UTC)
        came, profile = _last(received, now) if received else now, offices.load(office)
        products = bulletin.parse(bulletin.read(file))
        click.echo("\n".join(acknowledgement(each, profile, came, now, name) for each in products))
        return
    plans = planning.plan_file(file, office, statements=True)
    for profile, plan in plans:
        if plan.messages:
            click.echo(special_weather_statement(plan.messages, profile, lang))
    output.reasons(plans)
    output.doubts(doubt for _, plan in plans for doubt in plan.doubts)
    if not force and any(planning.held(plan) for _, plan in plans):
        raise HeldError(planning.HELD)


def _last(clock: str, now: datetime) -> datetime:
    """The last time that the UTC clock showed HHMM."""
    try:
        time = datetime.strptime(f"{clock.replace(':', '').zfill(4)}Z", "%H%M%z")
    except ValueError:
        raise NwrcastError(f"{clock!r} is not a UTC time such as 1305.") from None
    today = now.replace(hour=time.hour, minute=time.minute)
    return today if today <= now else today - timedelta(days=1)
