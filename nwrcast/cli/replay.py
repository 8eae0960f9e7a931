"""The command that runs a station on a simulated clock."""

from contextlib import ExitStack
from pathlib import Path

import click

from nwrcast.cli import LAW, options


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@options.office
@click.option("--out", type=options.FOLDER, required=True, help="The folder to write to.")
@click.option("--audio", is_flag=True, help="Write what each transmitter's listeners would hear.")
@click.option("--practice", is_flag=True, help="Give every message test wording and DMO.")
@options.rate
@options.voice
def replay(
    files: tuple[str, ...],
    office: str,
    out: Path,
    audio: bool,
    practice: bool,
    rate: int,
    voice: str | None,
) -> None:
    """Run a station through an event on a simulated clock.

    Bulletins arrive in the order given, and whatever has no hold is approved. It writes
    asrun.jsonl and report.html.
    """
    from tempfile import TemporaryDirectory

    from nwrcast import offices
    from nwrcast.cli import output, planning
    from nwrcast.files import replacing, write_whole
    from nwrcast.station.playout import replay as simulation
    from nwrcast.station.state import Station, locate
    from nwrcast.station.status import overview, report
    from nwrcast.station.store.records import Settings

    bulletins = planning.read_all(files)
    settings = Settings(locate(office), offices.load(office).id, rate, practice, voice)
    out.mkdir(parents=True, exist_ok=True)
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        station = stack.enter_context(Station.set_up(folder, settings, durable=False))
        station.wait_for_best_voices()
        products = [bulletin for _, bulletin in bulletins]
        listener = simulation.recorder(stack, station, products, out) if audio else None
        scratch = stack.enter_context(replacing(out / "asrun.jsonl"))
        log = stack.enter_context(scratch.open("w", encoding="utf-8"))
        with output.progress() as show:
            simulation.replay(
                station,
                bulletins,
                lambda line: print(line, file=log),
                listener,
                lambda done, total: show("Replaying", done, total),
            )
        entries = sorted(overview.log(station, -1), key=lambda entry: entry.at)
        for entry in entries:
            if entry.kind in ("decision", "alarm") or entry.code == "airing.began":
                output.log_line(entry, station.office, err=False)
        if report.events(station):
            write_whole(out / "report.html", report.page(station).encode())
        toned = any(entry.code == "airing.began" for entry in entries)
    click.echo(f"Wrote {out / 'asrun.jsonl'}.")
    if audio and toned:
        click.echo(LAW)
