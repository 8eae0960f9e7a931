"""`nwrcast voices`: list, try, warm and download."""

from itertools import count
from pathlib import Path

import click

from nwrcast.cli import options
from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase
from nwrcast.speech import catalog, kokoro

TRIALS = {
    "en": "This is a test of the voice, from Mayagüez and Vieques to Charlotte Amalie.",
    "es": "Esta es una prueba de la voz, desde Mayagüez y Vieques hasta Charlotte Amalie.",
}
LONGEST_TRIAL = 2000  # characters


@click.group(invoke_without_command=True)
@click.pass_context
def voices(context: click.Context) -> None:
    """List, try and warm the voices.

    With no command, load each voice and say whether it works here.
    """
    if context.invoked_subcommand:
        return
    from concurrent.futures import ThreadPoolExecutor

    from nwrcast.cli.output import table

    pairs = [(name, language) for name, spoken in catalog.ENGINES.items() for language in spoken]
    with ThreadPoolExecutor(2) as pool:
        table(["Voice", "Language", "Default", "State"], pool.map(lambda pair: _row(*pair), pairs))
    click.echo(f"\n{_cache_line()}")


@voices.command("try")
@click.argument("text", required=False)
@click.option(
    "--lang",
    type=click.Choice(list(TRIALS)),
    default="en",
    show_default=True,
    help="The language to speak.",
)
@options.voice
@click.option(
    "--out", type=click.Path(dir_okay=False, path_type=Path), required=True, help="A WAV file."
)
def try_(text: str | None, lang: str, voice: str | None, out: Path) -> None:
    """Speak TEXT, or a trial sentence, as it would sound on air.

    TEXT is a spoken form: write its numbers and abbreviations in words.
    """
    import numpy as np

    from nwrcast.audio import wav
    from nwrcast.audio.condition import condition
    from nwrcast.speech import Speaker

    if voice and lang not in catalog.ENGINES[voice]:
        raise NwrcastError(f"The {voice} voice does not speak {catalog.LANGUAGES[lang]}.")
    if text and len(text) > LONGEST_TRIAL:
        raise NwrcastError(f"The text is longer than the limit of {LONGEST_TRIAL} characters.")
    with Speaker({lang: voice} if voice else {}, None, _note) as speaker:
        (clip,) = speaker.speak([(lang, TRIALS[lang] if text is None else text)])
    if not len(clip.samples):
        raise NwrcastError("The text has no words that a voice can speak.")
    sound = condition(clip.samples, clip.rate, wav.DEFAULT_RATE, "radio")
    out.parent.mkdir(parents=True, exist_ok=True)
    wav.write(out, np.rint(sound * 32767).astype(np.int16), wav.DEFAULT_RATE)
    click.echo(f"Wrote {out}: {len(sound) / wav.DEFAULT_RATE:.1f} s in the {clip.engine} voice.")


@voices.command()
@options.office
@options.voice
@options.rate
def warm(office: str, voice: str | None, rate: int) -> None:
    """Speak an office's stock sentences into the cache.

    Only an event's own sentences are then left to speak when it comes.
    """
    from nwrcast import offices
    from nwrcast.cli.output import progress
    from nwrcast.render.studio import conditioned, speaker_for
    from nwrcast.script import stock_sentences

    profile = offices.load(office)
    sentences = stock_sentences(profile)
    done = count(1)
    with speaker_for(profile, voice, _note) as speaker, progress() as show:
        clips = speaker.speak(sentences, lambda _: show("Speaking", next(done), len(sentences)))
        for clip in clips:
            conditioned(clip, rate, profile.voice.conditioning)
    spoken = [(language, clip.engine) for (language, _), clip in zip(sentences, clips, strict=True)]
    for language, engine in dict.fromkeys(spoken):
        number = spoken.count((language, engine))
        click.echo(f"{catalog.LANGUAGES[language]}: {number} sentences in the {engine} voice.")
    click.echo(_cache_line())


@voices.command()
def download() -> None:
    """Download Kokoro's model and voices.

    They come from Hugging Face (327 MB), and their hashes are checked.
    """
    from nwrcast.cli.output import progress
    from nwrcast.speech.download import download

    folder = kokoro.folder()
    with progress() as show:
        download(folder, show)
    click.echo(f"Kokoro's files are in {folder}.")
    try:
        catalog.edition("kokoro", "es")
    except catalog.EngineError as error:
        click.echo(f"The kokoro voice {error}. To finish: pip install kokoro-onnx")
    else:
        click.echo("It now speaks Spanish wherever no other voice is chosen.")


def _row(engine: str, language: str) -> tuple[str, str, str, str]:
    from contextlib import closing

    from nwrcast.speech.worker import Worker

    state = "ready"
    try:
        catalog.edition(engine, language)
        with closing(Worker(engine, language)) as worker:
            worker.start()
    except catalog.EngineError as error:
        state = f"{error} [{catalog.CATALOG[engine].remedy}]"
    return engine, language, "yes" if catalog.engines_for(language)[0] == engine else "", state


def _cache_line() -> str:
    from nwrcast.speech.cache import LIMIT, Cache

    cache = Cache(catalog.default_cache(), _note)
    sizes = [size for _, size in cache.entries()]
    used = f"{sum(sizes) / 1e6:.0f} of {LIMIT / 1e6:.0f} MB"
    return f"The cache holds {len(sizes)} recordings of sentences ({used}) in {cache.folder}."


def _note(news: Phrase) -> None:
    click.echo(f"Note: {news}", err=True)
