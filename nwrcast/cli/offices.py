"""`nwrcast offices`: list, find, show and import profiles."""

import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from nwrcast.offices import Office

FILE = click.Path(dir_okay=False, path_type=Path)


@click.group(invoke_without_command=True)
@click.pass_context
def offices(ctx: click.Context) -> None:
    """List, find, show and import office profiles."""
    if ctx.invoked_subcommand:
        return
    from nwrcast.offices import shipped

    rows = [("ID", "Office", "Languages", "Transmitters", "Coast")]
    for office in shipped():
        inland = all(part.neighbour for part in office.parts)
        coast = f"inland; reaches {office.coast.en}" if inland else office.coast.en
        count = str(len(office.transmitters))
        rows.append((office.id, office.name, ", ".join(office.all_languages), count, coast))
    for row in rows:
        click.echo("{:<4} {:<15} {:<9} {:>12}  {}".format(*row))


@offices.command()
@click.argument("name", metavar="OFFICE")
@click.option("--toml", is_flag=True, help="Print the profile itself, to copy and edit.")
def show(name: str, toml: bool) -> None:
    """Show an office, given its three letters or the path of a profile."""
    from nwrcast.offices.loading import load, source

    office = load(name)
    click.echo(source(name).rstrip("\n") if toml else "\n".join(_description(office)))


@offices.command()
@click.argument("words", nargs=-1, required=True, metavar="COUNTY")
def find(words: tuple[str, ...]) -> None:
    """Find the office that warns a county. A state may follow its name."""
    from nwrcast.cli.output import table
    from nwrcast.setup import counties

    rows = []
    for county in counties.find(" ".join(words)):
        office = county.office
        calls = [call for call, each in office.transmitters.items() if county.code in each.served]
        heard = " ".join(calls) or (
            "another office's" if county.code in office.served_elsewhere else "none listed"
        )
        name = str(county) if county.coastal else f"{county} (inland)"
        rows.append((name, county.code, f"{office.id} {office.name}", heard))
    table(["County", "SAME code", "Office", "NWS transmitters"], rows)


@offices.command("import")
@click.argument("office_id", metavar="ID")
@click.option("--zones", type=FILE, required=True, help="NWS's zone-county file (bp*.dbx).")
@click.option("--transmitters", type=FILE, required=True, help="NWS's coverage file (CCL.js).")
@click.option("--out", type=FILE, required=True, help="The profile to build or refresh.")
@click.option("--dry-run", is_flag=True, help="Show what would change, and write nothing.")
def import_(office_id: str, zones: Path, transmitters: Path, out: Path, dry_run: bool) -> None:
    """Build or refresh a profile from NWS's tables.

    Settings, comments and retired zones are kept. A new file starts from the shipped profile of
    that office, if there is one.
    """
    from nwrcast.offices.importing import prepare, save
    from nwrcast.offices.tables import read_tables

    draft = prepare(office_id.upper(), read_tables(zones, transmitters), out)
    due = bool(draft.changes) or not out.exists()
    if due and not dry_run:
        save(draft, out)
    for line in draft.changes or ["Nothing changed."]:
        click.echo(line)
    for line in draft.advice:
        click.echo(f"Note: {line}")
    if due:
        click.echo(f"{'Would write' if dry_run else 'Wrote'} {out}.")


def _description(office: "Office") -> Iterator[str]:
    def named(counties: Iterable[str]) -> str:
        return ", ".join(sorted(office.counties[county] for county in counties))

    def described(call: str) -> str:
        own = office.transmitters[call]
        languages = f" ({', then '.join(own.languages)})" if own.languages else ""
        more = f"; also reaches {named(own.also_reaches)}" if own.also_reaches else ""
        return f"{call} {own.name}{languages}: {named(own.counties)}{more}"

    policy = office.policy
    relay = "a private station that relays " if office.private else ""
    yield f"{office.id}: {relay}the National Weather Service in {office.name}"
    yield from _section(
        "Settings",
        [
            f"Sender: {office.sender}",
            f"Time zone: {office.time_zone}",
            "Languages: "
            + ", then ".join(
                f"{each} ({getattr(office.voice, each)})" for each in office.languages
            ),
            f"SAME code for an advisory: {policy.advisory_code}",
            f"SAME code for a cancellation: {policy.cancellation_code}",
            f"Longest toned voice: {policy.max_voice_seconds:g} s",
            f"Evacuation messages: {'yes' if policy.evacuation else 'no'}",
            f"Release: {'automatic' if policy.auto_release else 'by a person'}",
        ],
    )
    yield from _section(
        f"Coast: {office.coast.en} / {office.coast.es}",
        [
            f"{part.name.en}{' (a neighbor)' if part.neighbour else ''}: {' '.join(part.zones)}"
            for part in office.parts
        ],
    )
    yield from _section("Transmitters", list(map(described, office.transmitters)))
    unheard = frozenset() if office.private else office.coastal_counties - office.served
    for title, counties in {
        "that only other offices' transmitters serve": unheard.intersection(
            office.served_elsewhere
        ),
        "for which NWS lists no transmitter": unheard.difference(office.served_elsewhere),
    }.items():
        yield from _section(f"Coastal counties {title}", [named(counties)])
    yield from _section("Sites", [", ".join(site.name for site in office.sites)])


def _section(title: str, lines: list[str]) -> Iterator[str]:
    if any(lines):
        yield f"\n{title}"
        for line in lines:
            yield textwrap.fill(line, 100, initial_indent="  ", subsequent_indent="      ")
