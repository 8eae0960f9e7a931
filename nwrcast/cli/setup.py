"""The command that sets up a station for one's own call sign."""

import shlex
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from nwrcast.cli import options
from nwrcast.cli.status import TROUBLE
from nwrcast.errors import NwrcastError

if TYPE_CHECKING:
    from nwrcast.offices import Language
    from nwrcast.setup.counties import County

LANGUAGES: dict[str, tuple["Language", ...]] = {
    "en": ("en",),
    "es": ("es",),
    "en+es": ("en", "es"),
    "es+en": ("es", "en"),
}
POLL, NWWS = "poll", "nwws:"
PASSWORD_FILE = "nwws-password"
ABOUT_FEEDS = """\
Bulletins can come from:
  poll       api.weather.gov, asked every 30 seconds; it needs no account
  nwws:USER  the NOAA Weather Wire, with your account's name
  FOLDER     a folder in which another program puts them"""
ABOUT_OUTPUTS = """\
Sound can go to:
  default    this computer's usual sound card
  CARD       another card, by the name that `aplay -L` lists, such as plughw:1
  COMMAND    a command, with its arguments, that reads raw sound"""
ABOUT_HOLDS = "A bulletin that looks cut off, late or out of order is held, and waits for a person."
WHO_MAY_TRANSMIT = (
    "These files give you no right to transmit. You need a license for your transmitter, and only"
    " the NWS may use NOAA Weather Radio's channels. Nobody may air SAME codes or the alert tone"
    " outside a real emergency or an authorized test (47 CFR 11.45)."
)


@click.command()
@click.option(
    "--county",
    "names",
    metavar="NAME",
    multiple=True,
    help='Where your listeners are: "Humboldt", "Lincoln County, OR". Repeat for more.',
)
@click.option("--call-sign", metavar="CALL", help="Your own station's call sign.")
@click.option("--out", type=options.FOLDER, help="The folder for the profile and the service file.")
@click.option(
    "--lang",
    type=click.Choice(list(LANGUAGES), case_sensitive=False),
    help="The languages, in the order in which they air. Default: the office's.",
)
@click.option(
    "--feed",
    metavar="poll|nwws:USER|FOLDER",
    help="Where bulletins come from: poll asks api.weather.gov every 30 s, nwws:USER is a Weather"
    " Wire account, and a folder is watched for files. Default: poll.",
)
@click.option(
    "--output",
    metavar="CARD|COMMAND",
    help="A sound card as `aplay -L` lists it (plughw:1), or a command that takes raw sound."
    " Default: the computer's usual card.",
)
@click.option(
    "--advisory-tones/--no-advisory-tones",
    default=None,
    help="Wake radios for an advisory too. Default: as the office does.",
)
@click.option(
    "--auto-release/--no-auto-release",
    default=None,
    help="Air a bulletin that has no holds without waiting for a person. Default: wait.",
)
def setup(
    names: tuple[str, ...],
    call_sign: str | None,
    out: Path | None,
    lang: str | None,
    feed: str | None,
    output: str | None,
    advisory_tones: bool | None,
    auto_release: bool | None,
) -> None:
    """Set up a station for your own county and call sign.

    At a terminal it asks for what you leave out. It writes a profile and a systemd service file,
    overwrites nothing, and ends by checking that the station would work. The exit status is 1
    if it would not; the files are written all the same.
    """
    from nwrcast.setup import profile, service
    from nwrcast.setup.counties import the_one

    counties = [the_one(name) for name in names] or [_ask_for_county()]
    office = profile.office_of(counties)
    click.echo(f"{'; '.join(map(str, counties))}: the National Weather Service in {office.name}.")
    call = profile.call_sign(call_sign or _ask("--call-sign", "Your call sign"), office)
    folder = (out or Path(_ask("--out", "A folder for its files", call.lower()))).expanduser()
    paths = [folder / f"{call}.toml", folder / f"nwrcast-{call}.service"]
    for path in paths:
        if path.exists() or path.is_symlink():
            raise NwrcastError(
                f"{path} exists, and is left as it is. To change the feed or the output, edit the"
                f" ExecStart line of {paths[1]}. Counties, languages and tones are in {paths[0]}."
                " To start over, move both, or give another --out."
            )

    lang = lang or _ask("", "Languages", "+".join(office.languages), click.Choice(list(LANGUAGES)))
    if not feed:
        _explain(ABOUT_FEEDS)
        feed = _ask("", "Bulletins come from", POLL)
    feed_options = _feed_options(feed, folder)
    if not output:
        _explain(ABOUT_OUTPUTS)
        output = _ask("", "Sound goes to", "default")
    if advisory_tones is None:
        advisory_tones = _confirm(
            "Wake radios for an advisory too?", office.policy.advisory_code != "none"
        )
    if auto_release is None:
        _explain(ABOUT_HOLDS)
        auto_release = _confirm("Air a bulletin that has no holds without review?", False)

    player = _player(output)
    text = profile.profile_text(
        counties, call, LANGUAGES[lang], advisory_tones=advisory_tones, auto_release=auto_release
    )
    arguments = ["station", "--office", str(paths[0].absolute())]
    arguments += ["--state", str(folder.absolute() / "state"), "--console"]
    arguments += [*feed_options, "--pcm-command", f"{call}={player}"]
    unit = service.unit(call, options.user(), [sys.executable, "-m", "nwrcast", *arguments])
    if feed_options[0] == "--watch" and not (watched := Path(feed_options[1])).is_dir():
        watched.mkdir(parents=True)
        click.echo(f"Made the folder {watched}. Another program must put bulletins in it.")
    folder.mkdir(parents=True, exist_ok=True)
    for path, content in zip(paths, (text, unit), strict=True):
        with path.open("x", encoding="utf-8") as file:
            file.write(content)
        click.echo(f"Wrote {path}.")

    if "es" in LANGUAGES[lang]:
        _offer_the_better_voice()
    failed = _examine(paths[0], call, player)
    if feed.startswith(NWWS):
        click.echo(f"\nPut the Weather Wire's password in {folder / PASSWORD_FILE}, for you alone.")
    if not auto_release:
        click.echo("\nNothing will air until a person sends it. See auto_release in the profile.")
    click.echo(f"\nTo run it now:\n  {shlex.join(['nwrcast', *arguments])}")
    enable = shlex.join(["sudo", "systemctl", "enable", "--now", str(paths[1].absolute())])
    click.echo(f"To run it always:\n  {enable}\n\n{WHO_MAY_TRANSMIT}")
    if failed:
        click.secho(
            f"\nThis station cannot air yet. Mend what failed above: {', '.join(failed)}.",
            fg="red",
            bold=True,
        )
        raise click.exceptions.Exit(TROUBLE)


def _at_a_terminal() -> bool:
    return sys.stdin.isatty()


def _explain(text: str) -> None:
    """Say what the next question means, if it is going to be asked."""
    if _at_a_terminal():
        click.echo(text)


def _ask(
    flag: str, question: str, default: str | None = None, kind: click.Choice[str] | None = None
) -> str:
    """An answer from the terminal. Without one, what has a flag must be given by it."""
    if _at_a_terminal():
        return str(click.prompt(question, default, type=kind))
    if flag or default is None:
        raise NwrcastError(f"Give {flag}: there is no terminal at which to ask.")
    return default


def _confirm(question: str, default: bool) -> bool:
    return click.confirm(question, default) if _at_a_terminal() else default


def _ask_for_county() -> "County":
    from nwrcast.setup.counties import the_one

    while True:
        name = _ask("--county", "Your county")
        try:
            return the_one(name)
        except NwrcastError as error:
            click.echo(error)


def _feed_options(feed: str, folder: Path) -> list[str]:
    if feed == POLL:
        return ["--poll"]
    if feed.startswith(NWWS) and (user := feed.removeprefix(NWWS)):
        password = str(folder.absolute() / PASSWORD_FILE)
        return ["--nwws", user, "--nwws-password-file", password, "--poll"]  # for its outages
    watched = Path(feed).expanduser()
    # A missing folder is made, but one named for a mistyped feed would never get a bulletin.
    mistyped = ":" in feed or feed.lower() in (POLL, "nwws")
    if not watched.is_dir() and (mistyped or watched.exists()):
        raise NwrcastError(f"The feed is {POLL}, {NWWS}USER or a folder; {feed} is not a folder.")
    return ["--watch", str(watched.absolute())]


def _player(output: str) -> str:
    """A command has arguments, and a sound card's name has no space."""
    from nwrcast.audio.wav import DEFAULT_RATE

    if " " in output.strip():
        return output.strip()
    return f"aplay -q -t raw -f S16_LE -c 1 -r {DEFAULT_RATE} -D {shlex.quote(output.strip())}"


def _offer_the_better_voice() -> None:
    from nwrcast.cli.voices import download
    from nwrcast.speech import catalog

    if catalog.engines_for("es")[0] == "kokoro":
        return
    click.echo("The Kokoro voice's Spanish is much easier to follow on a weak signal.")
    if not _confirm("Download it now (327 MB)?", False):
        click.echo("`nwrcast voices download` gets it at any time.")
        return
    try:
        click.get_current_context().invoke(download)
    except NwrcastError as error:
        click.echo(f"It was not downloaded: {error} The station works without it.")


def _examine(path: Path, call: str, player: str) -> list[str]:
    """Print each check, and return the names of those that failed."""
    from datetime import UTC, datetime

    from nwrcast import offices
    from nwrcast.station.status.doctor import examine
    from nwrcast.station.store.records import Wiring

    click.echo("\nChecking it, as `nwrcast doctor` does:")
    wiring, failed = Wiring(commands={call: player}), []
    for name, passed, found in examine(
        offices.load(path), None, path.parent, wiring, datetime.now(UTC)
    ):
        verdict = click.style("ok  ", "green") if passed else click.style("FAIL", "red")
        click.echo(f"{verdict} {name}: {found}")
        if not passed:
            failed.append(str(name))
    return failed
