"""List what the nwrcast on the path offers, a line for each thing that a user could rely on."""

import inspect
import json
import tempfile
from dataclasses import fields, is_dataclass
from datetime import UTC, datetime
from importlib import import_module
from pathlib import Path

import click
import msgspec
from click.testing import CliRunner

from nwrcast import offices
from nwrcast.cli import main
from nwrcast.console import api, pages

MODULES = {
    "nwrcast.api": None,
    "nwrcast.bulletin": (
        "parse",
        "read",
        "as_json",
        "Bulletin",
        "Segment",
        "Earthquake",
        "Arrival",
        "Observation",
        "Level",
        "Product",
    ),
    "nwrcast.offices": ("dump", "load", "shipped"),
    "nwrcast.same.decode": ("decode", "decode_stream", "Reception", "Status"),
    "nwrcast.same.header": (
        "SameError",
        "Header",
    ),
    "nwrcast.same.modulate": ("bursts",),
}


def offered():
    yield from commands(main, "nwrcast")
    for route in (*pages.router.routes, *api.router.routes):
        yield from (f"route {method} {route.path}" for method in route.methods)
    for shape in (api.Sending, api.Rejection, api.Edit, api.Facts):
        yield from (f"request {shape.__name__}.{field.name}" for field in fields(shape))
    yield from profile_keys(msgspec.inspect.type_info(offices.Office), "profile ")
    for module, names in MODULES.items():
        yield from python_names(import_module(module), names)
    with tempfile.TemporaryDirectory() as folder:
        yield from json_fields(Path(folder))


def commands(command, name):
    yield f"command {name}"
    for option in command.params:
        for flag in option.opts + option.secondary_opts if isinstance(option, click.Option) else ():
            yield f"command {name} {flag}"
    if isinstance(command, click.Group):
        for each in command.list_commands(None):
            yield from commands(command.get_command(None, each), f"{name} {each}")


def profile_keys(kind, prefix):
    inside = getattr(kind, "item_type", None) or getattr(kind, "value_type", None)
    if inside:
        yield from profile_keys(inside, prefix)
    for field in getattr(kind, "fields", ()):
        yield prefix + field.name
        yield from profile_keys(field.type, f"{prefix}{field.name}.")


def python_names(module, names):
    for name in names or module.__all__:
        thing, path = getattr(module, name), f"python {module.__name__}.{name}"
        yield path
        if inspect.isfunction(thing):
            for place, each in enumerate(inspect.signature(thing).parameters.values()):
                by_name = each.kind is each.KEYWORD_ONLY
                yield f"{path} {each.name}" if by_name else f"{path} {each.name} at {place}"
        elif inspect.isclass(thing):
            own = [each.name for each in fields(thing)] if is_dataclass(thing) else []
            yield from (f"{path}.{each}" for each in {*own, *vars(thing)} if each[0] != "_")


def json_fields(folder):
    def run(*words):
        return CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False).stdout

    def keys(value, path):
        for each in value if isinstance(value, list) else ():
            yield from keys(each, path)
        for key, each in value.items() if isinstance(value, dict) else ():
            yield f"{path}.{key}"
            yield from keys(each, f"{path}.{key}")

    from tests.station.support import alert_text, make_station

    sample, out = "samples/puerto-rico/3-update.txt", folder / "out"
    run("render", sample, "--office", "SJU", "--lang", "en", "--rate", 8000, "--out", out)
    wav = next(out.glob("WZ2561*.wav"))
    make_station(folder).__exit__()
    (folder / "warning").write_bytes(alert_text(datetime.now(UTC)))
    run("submit", folder / "warning", "--state", folder)
    outputs = {
        "parse": run("parse", sample),
        "manifest": (out / "manifest.json").read_text(encoding="utf-8"),
        "decode": run("decode", wav, "--json").splitlines()[0],
        "queue": run("queue", "--json", "--state", folder),
        "status": run("status", "--json", "--state", folder),
    }
    for name, text in outputs.items():
        yield from keys(json.loads(text), f"json {name}")
