"""How scripts, rendered files and doubts look in a terminal."""

import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click
import msgspec

from nwrcast.cli import LAW
from nwrcast.cli.planning import Plans
from nwrcast.errors import Doubt
from nwrcast.offices import Office
from nwrcast.script import ScriptLanguage, distinct_scripts

if TYPE_CHECKING:
    from nwrcast.station.store.records import LogLine


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Plain columns that never wrap or cut a cell, so a header can be copied from them."""
    lines = [list(headings), *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for number, line in enumerate(lines):
        text = "  ".join(map(str.ljust, line, widths)).rstrip()
        click.secho(text, bold=number == 0)


def doubts(found: Iterable[Doubt]) -> None:
    for doubt in sorted(dict.fromkeys(found), key=lambda each: each.severity):
        colour = "red" if doubt.severity == "hold" else "yellow"
        click.echo(f"{click.style(doubt.severity.title(), colour)}: {doubt.text}", err=True)


def json(value: object) -> None:
    click.echo(msgspec.json.format(msgspec.json.encode(value)).decode())


def log_line(entry: "LogLine", office: Office, *, err: bool = True) -> None:
    who = entry.transmitter or entry.person
    text = f"{entry.at.astimezone(office.tz):%d %b %H:%M:%S} {entry.kind:8} {entry.what}"
    click.secho(f"{text} [{who}]" if who else text, err=err, bold=entry.kind == "alarm")


def reasons(plans: Plans) -> None:
    for reason in dict.fromkeys(plan.reason for _, plan in plans if plan.reason):
        click.echo(f"Nothing to air. {reason}")


def scripts(
    plans: Plans,
    language: ScriptLanguage | None,
    *,
    spoken: bool = False,
    transmitter: str | None = None,
) -> None:
    """Each distinct script once, under the transmitters that air it, or one transmitter's alone."""
    found: list[Doubt] = []
    for office, plan in plans:
        found += plan.doubts
        for message in plan.messages:
            for script, calls in distinct_scripts(message, office, language).items():
                if transmitter and transmitter not in calls:
                    continue
                found += script.doubts
                shown = [transmitter] if transmitter else calls
                names = [f"{call} {office.transmitters[call].name}" for call in shown]
                click.secho(f"== {office.id}: {message.title} ({script.language}) ==", bold=True)
                prose(f"On {', '.join(names) or 'no transmitter'}")
                prose(script.spoken if spoken else script.written)
        aired_on = {share.transmitter for each in plan.messages for share in each.dispatches}
        if transmitter and plan.messages and transmitter not in aired_on:
            click.echo(f"Nothing to air. {transmitter} serves no part of the area.")
    reasons(plans)
    doubts(found)


def prose(text: str) -> None:
    for paragraph in text.split("\n\n"):
        click.echo(f"{textwrap.fill(paragraph, 80) if sys.stdout.isatty() else paragraph}\n")


def rendered(
    plans: Plans,
    out: Path,
    language: ScriptLanguage | None,
    rate: int,
    voice: str | None,
    *,
    tones: bool,
    crs: bool,
) -> None:
    """Render with progress shown, and then say what was made."""
    from nwrcast.render.folder import Options, render

    with progress() as show:
        manifest = render(plans, out, Options(language, rate, voice, tones, crs), show)
    if manifest.messages:
        table(
            ["Transmitter", "Language", "Level", "Length", "Expires", "Header"],
            (
                (
                    f"{entry.office} {entry.transmitter}",
                    entry.language,
                    f"TEST {entry.kind}" if entry.test else entry.kind,
                    f"{entry.seconds:.0f} s",
                    f"{entry.expires:%H:%M %Z}",
                    entry.header or "none",
                )
                for entry in manifest.messages
            ),
        )
        click.echo(f"\nWrote {len(manifest.messages)} WAV files and {out / 'manifest.json'}.")
    elif any(plan.messages for _, plan in plans):
        click.echo("Nothing to air. None of the office's transmitters serves the area.")
    reasons(plans)
    doubts(manifest.doubts)
    if any(entry.header for entry in manifest.messages):
        click.echo(LAW)


@contextmanager
def progress() -> Iterator[Callable[[str, int, int], None]]:
    """A bar on a terminal, and a line for each task anywhere else."""
    if not sys.stderr.isatty():
        seen = set()

        def announce(task: str, done: int, total: int) -> None:
            if task not in seen:
                seen.add(task)
                click.echo(f"{task}...", err=True)

        yield announce
        return

    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        row = bar.add_task("Starting", total=None)
        yield lambda task, done, total: bar.update(
            row, description=task, completed=done, total=total
        )
