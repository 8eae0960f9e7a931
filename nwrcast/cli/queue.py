"""The commands that review a station's messages."""

import sys
from typing import TYPE_CHECKING

import click

from nwrcast.cli import options
from nwrcast.cli.state import command_line, opened, state_options
from nwrcast.errors import HeldError, NwrcastError

if TYPE_CHECKING:
    from nwrcast.plan.ledger import Queued
    from nwrcast.station.state import Station
    from nwrcast.station.status.preview import Effect

MESSAGE = click.argument("number", type=int)
MESSAGES = click.argument("numbers", type=int, nargs=-1, metavar="[NUMBER]...")
EVERY = click.option("--all", "every", is_flag=True, help="Every pending message.")


@click.group(invoke_without_command=True)
@state_options
@options.as_json
def queue(as_json: bool) -> None:
    """Review a station's messages, and send them to the air.

    With no command, it lists them.
    """
    context = click.get_current_context()
    if not context.invoked_subcommand:
        _list(as_json)


@queue.command("list")
@state_options
@options.as_json
def list_messages(as_json: bool) -> None:
    """List the messages that are pending or on the air."""
    _list(as_json)


def _list(as_json: bool) -> None:
    from nwrcast.cli import output
    from nwrcast.station.status import messages, overview

    with opened() as station:
        now = station.now()
        items = [*messages.pending(station, now), *messages.on_air(station, now)]
        summaries = [overview.summary(station, item) for item in items]
    if as_json:
        output.json(summaries)
    elif not items:
        click.echo("Nothing is pending or on the air.")
    else:
        output.table(
            ["Number", "Status", "Message", "Issued", "Expires", "Tones", "Transmitters"],
            (
                (
                    each.id,
                    "HELD" if each.held and not item.queued.released else each.status,
                    item.message.title,
                    f"{each.issued:%d %b %H:%M}",
                    f"{each.expires:%H:%M %Z}",
                    item.message.code if item.message.toned else "none",
                    " ".join(share.transmitter for share in each.transmitters),
                )
                for item, each in zip(items, summaries, strict=True)
            ),
        )


@queue.command()
@MESSAGE
@state_options
@options.as_json
def show(number: int, as_json: bool) -> None:
    """Show a message, and what sending it would do.

    It prints the message's scripts, headers, holds and notes.
    """
    from nwrcast.cli import output
    from nwrcast.station.status import messages, overview, preview

    with opened() as station:
        now, names = station.now(), station.office.counties
        item = messages.one(station, number, now)
        summary = overview.summary(station, item)
        effect = preview.effect(station, [number], now) if summary.status == "pending" else None
    if as_json:
        output.json(summary)
        return
    click.secho(f"Message {number}: {item.message.title}, {summary.status}", bold=True)
    click.echo(f"Revision {summary.revision}; expires {summary.expires:%H:%M %Z on %d %B}.\n")
    for share in summary.transmitters:
        click.echo(f"{share.transmitter}: {', '.join(names.get(c, c) for c in share.counties)}")
        click.echo("".join(f"  {header}\n" for header in share.headers or ["no tones"]))
    for script in summary.scripts:
        limit = f" of {script.limit:g} s" if script.limit else " s"
        about = f"{script.language}, {script.seconds:.0f}{limit}"
        click.secho(f"== {about} == {' '.join(script.transmitters)}\n", bold=True)
        output.prose(script.text)
    if effect:
        click.secho("If it is sent:", bold=True)
        _print_effect(effect)
    output.doubts(item.doubts)


@queue.command()
@MESSAGE
@state_options
@options.language
@click.option("--file", help="The new script; - is standard input. Default: open your editor.")
@click.option(
    "--transmitter", metavar="CALL", help="Start from this one's script. Default: the first."
)
@click.option("--only", is_flag=True, help="Change that script alone, and not the others too.")
@options.by
def edit(
    number: int, lang: str | None, file: str | None, transmitter: str | None, only: bool, by: str
) -> None:
    """Change a pending message's script.

    A sentence that you add, change or remove reaches every transmitter's script in that language,
    and the toned alert.
    """
    from nwrcast.bulletin import read
    from nwrcast.cli import output
    from nwrcast.files import decode
    from nwrcast.station.queue import review
    from nwrcast.station.status import messages

    call = transmitter and transmitter.upper()
    with opened() as station:
        before = messages.one(station, number, station.now())
        languages = list(dict.fromkeys(script.language for script in before.scripts))
        if not lang and len(languages) != 1:
            raise NwrcastError(f"Say which script with --lang: {', '.join(languages)}.")
        lang = lang or languages[0]
        script = review.take_to_edit(before.takes, number, lang, call).script
        text = decode(read(file)) if file else click.edit(script.written)
        if text is None:
            click.echo("Nothing was changed.")
            return
        try:
            review.edit(
                station,
                number,
                lang,
                text,
                by,
                station.now(),
                revision=before.queued.revision,
                transmitter=call,
                only=only,
            )
        except NwrcastError:
            if not file:
                click.echo(f"Your text was not saved, so here it is:\n\n{text}", err=True)
            raise
        after = messages.one(station, number, station.now())
    click.echo(f"Message {number} is now at revision {after.queued.revision}.")
    output.doubts(doubt for doubt in after.doubts if doubt not in before.doubts)


@queue.command()
@MESSAGES
@EVERY
@state_options
@click.option("--revision", type=int, help="Refuse if the message has been edited since this one.")
@click.option(
    "--replaces",
    type=int,
    metavar="NUMBER",
    multiple=True,
    help="Answer yes to: does this replace that message? Default: both stay on.",
)
@options.force
@options.by
def approve(
    numbers: tuple[int, ...],
    every: bool,
    revision: int | None,
    replaces: tuple[int, ...],
    force: bool,
    by: str,
) -> None:
    """Send pending messages to the air.

    It first says what that changes on each transmitter.
    """
    from nwrcast.station.queue import review
    from nwrcast.station.status import preview

    with opened() as station:
        chosen, clear = _chosen(station, numbers, every), review.unheld(station, station.now())
        if every and clear and not force:  # a held message does not keep the others from the air
            chosen = clear
        effect = preview.effect(station, chosen, station.now(), replaces)
        stopped_by_a_hold = not force and not set(chosen).issubset(clear)
        if not stopped_by_a_hold:
            _print_effect(effect, answered=replaces)
            if sys.stdin.isatty() and not replaces:
                replaces = tuple(q.number for q in effect.questions if click.confirm(str(q.what)))
                if replaces:
                    _print_effect(
                        preview.effect(station, chosen, station.now(), replaces), replaces
                    )
        try:
            shown, now = dict.fromkeys(chosen, revision), station.now()
            sent = review.approve(station, shown, by, now, acknowledged=force, replaces=replaces)
        except HeldError as error:
            raise HeldError(f"{error} Add --force if it should air.") from None
        for message in sent:
            click.echo(f"{message.name} is sent.")
        if not sent:
            click.echo("That is on the air already.")
        if not station.running():
            click.echo("The station is not running, so nothing airs until it starts.", err=True)
        left = {each.number for each in station.snapshot().ledger.pending()}
        if every and (held := sorted(left.difference(review.unheld(station, station.now())))):
            raise HeldError(f"Message {held[0]} is held: see `nwrcast queue show {held[0]}`.")


@queue.command()
@MESSAGES
@EVERY
@state_options
@options.by
def reject(numbers: tuple[int, ...], every: bool, by: str) -> None:
    """Turn pending messages down."""
    from nwrcast.station.queue import review

    with opened() as station:
        chosen = _chosen(station, numbers, every)
        revived = review.reject(station, chosen, by, station.now())
    click.echo(f"Rejected: {', '.join(map(str, chosen))}.")
    for message in revived:
        click.echo(f"{message.name}, which that had superseded, is back in review.")


@queue.command()
@MESSAGE
@state_options
@options.by
def withdraw(number: int, by: str) -> None:
    """Take a message off the air."""
    from nwrcast.station.queue import review

    with opened() as station:
        back = review.withdraw(station, number, by, station.now())
        message, _ = review.find(station, number)
        click.echo(f"Message {number} is withdrawn.")
        for each in back:
            click.secho(f"{each.name} is in review: it is what that one had replaced.", bold=True)
        if message.outline.urgent and not message.outline.test and not back:
            click.echo(_what_listeners_are_told(station, message), err=True)


def _what_listeners_are_told(station: "Station", withdrawn: "Queued") -> str:
    """A retraction that was sent before the withdrawal has waited for it, and is now heard."""
    from nwrcast.plan.ledger.precedence import heard_zones
    from nwrcast.plan.message import Topic

    ledger, office, now = station.snapshot().ledger, station.office, station.now()
    alerted = office.zones.keys() & withdrawn.zones
    untold, said = set(alerted), []
    for message in ledger.on_air():
        heard = heard_zones(message, ledger, office, now)
        retracts = message.outline.topic is Topic.RETRACTION and not message.outline.test
        if retracts and not alerted.isdisjoint(heard):
            said.append(f"{message.name}, which was sent earlier, is now on the air.")
            untold.difference_update(heard)
    if untold or not said:
        who = "Listeners outside its area" if said else "Listeners"
        level = ["--level", withdrawn.level.value] if withdrawn.level else []
        retract = command_line(station, "compose", "retraction", *level)
        said.append(f"{who} are told nothing. If it went out in error, say so with:\n  {retract}")
    return "\n".join(said)


@queue.command("tone-again")
@MESSAGE
@click.argument("call")
@state_options
@options.by
def tone_again(number: int, call: str, by: str) -> None:
    """Send a message's toned alert once more on one transmitter. It wakes its listeners again."""
    from nwrcast.station.status import transmitters

    with opened() as station:
        transmitters.tone_again(station, number, call.upper(), by, station.now())
        click.echo(f"Message {number} will tone again on {call.upper()}.")
        if not station.running():
            click.echo("The station is not running, so nothing airs until it starts.", err=True)


def _chosen(station: "Station", numbers: tuple[int, ...], every: bool) -> list[int]:
    if every == bool(numbers):
        raise NwrcastError("Give the messages' numbers, or --all.")
    if not (chosen := list(numbers) or [m.number for m in station.snapshot().ledger.pending()]):
        raise NwrcastError("Nothing is pending.")
    return chosen


def _print_effect(effect: "Effect", answered: tuple[int, ...] = ()) -> None:
    for calls, lines in effect.transmitters:
        click.echo(f"{', '.join(calls)}:")
        for line in lines:
            lowers = line.kind == "lowers"
            click.secho(f"  {line.what}", fg="red" if lowers else None, bold=lowers)
    for caution in effect.cautions:
        click.secho(f"CAUTION: {caution}", fg="red", bold=True)
    for question in effect.questions:
        if question.number not in answered:
            how = f"Both stay on, unless you approve with --replaces {question.number}."
            click.secho(f"{question.what} {how}", fg="yellow")
