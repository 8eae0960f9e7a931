"""`nwrcast parse`: a bulletin's facts as JSON."""

import json

import click


@click.command()
@click.argument("file")
def parse(file: str) -> None:
    """Print what a bulletin says, as JSON.

    FILE is a text product, a CAP message or api.weather.gov's GeoJSON, or - for standard input.
    One product gives an object, and several give an array.
    """
    from nwrcast import bulletin

    found = [bulletin.as_json(each) for each in bulletin.parse(bulletin.read(file))]
    click.echo(json.dumps(found if len(found) > 1 else found[0], indent=2, ensure_ascii=False))
