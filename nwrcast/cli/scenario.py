"""The command that makes up an event for a drill."""

import re
import textwrap
from datetime import UTC, datetime
from pathlib import Path

import click

from nwrcast.cli import options
from nwrcast.errors import NwrcastError

# "19.2,-66.5", "19.2N 66.5W", "19.2° N, 66.5° O"
_PLACE = re.compile(
    r"([-+]?\d+(?:\.\d+)?)°? ?([NS])?(?:, ?| )([-+]?\d+(?:\.\d+)?)°? ?([EWO])?", re.IGNORECASE
)


@click.command()
@options.office
@click.option("--magnitude", metavar="M", required=True, help="The earthquake's magnitude: 7.9.")
@click.option(
    "--at",
    metavar="LAT,LON",
    required=True,
    help="Its epicenter, with south and west negative: 19.2,-66.5 or 19.2N,66.5W.",
)
@click.option("--depth", metavar="KM", type=float, default=20, show_default=True, help="Its depth.")
@click.option(
    "--level",
    metavar="LEVEL",
    help="Begin with a warning, advisory, watch or statement, whatever the criteria say.",
)
@click.option("--out", type=options.FOLDER, required=True, help="The folder to write to.")
def scenario(
    office: str, magnitude: str, at: str, depth: float, level: str | None, out: Path
) -> None:
    """Make up an earthquake's bulletins for a drill.

    The warning centers' criteria of 2012 choose the first product. Every bulletin is marked as a
    test, and its arrival times and heights are made up.
    """
    from nwrcast import offices
    from nwrcast import scenario as drills
    from nwrcast.plan.compose.facts import read_level, read_magnitude

    profile = offices.load(office)
    quake = drills.Quake(read_magnitude(magnitude) or 0, *_epicenter(at), depth)
    is_statement = (level or "").lower() in ("statement", "information")
    event = drills.scenario(
        quake,
        profile,
        datetime.now(UTC),
        level="statement" if is_statement else read_level(level or ""),
    )
    _write(event.bulletins, out)

    click.echo(textwrap.fill(event.rule, 80) + "\n")
    for coast, first in event.levels.items():
        click.echo(f"{first.title()}: {coast}")
    if not event.levels:
        click.echo(f"No coast of {profile.id} is under an alert, so there is only a statement.")
    click.echo("\n" + "\n".join(f"{out / name}.txt" for name in event.bulletins))
    click.echo("\nEach is marked as a test. Its times and heights are made up, and no forecast.")


def _epicenter(typed: str) -> tuple[float, float]:
    match = _PLACE.fullmatch(" ".join(typed.split()))
    if not match or (match[2] and "-" in match[1]) or (match[4] and "-" in match[3]):
        raise NwrcastError(f"{typed!r} is not a place; write 19.2,-66.5 or 19.2N,66.5W.")
    north = -1 if (match[2] or "N").upper() == "S" else 1
    east = 1 if (match[4] or "E").upper() == "E" else -1
    return north * float(match[1]), east * float(match[3])


def _write(bulletins: dict[str, str], out: Path) -> None:
    """Replace an earlier scenario whole, since a drill runs every file in its folder."""
    from nwrcast.files import write_whole
    from nwrcast.scenario.products import is_made_up

    numbered = sorted(out.glob("[0-9][0-9]-*.txt"))
    for file in numbered:
        if not is_made_up(file.read_text(encoding="utf-8", errors="replace")):
            raise NwrcastError(f"{file} is not part of a scenario; choose another folder.")
    out.mkdir(parents=True, exist_ok=True)
    for file in numbered:
        file.unlink()
    for name, text in bulletins.items():
        write_whole(out / f"{name}.txt", text.encode())
