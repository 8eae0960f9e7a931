import hashlib
import os
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
import soundfile

from nwrcast import offices
from nwrcast.script import stock_sentences
from nwrcast.speech import Speaker, default_cache, download
from tests.support import run

MODEL = b"weights" * 1000


def test_the_list_says_which_voices_work(tmp_path, monkeypatch):
    (tmp_path / "hibari.py").write_text("raise OSError('damaged')", encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("NWRCAST_KOKORO", str(tmp_path))
    rows = [" ".join(line.split()) for line in run("voices").stdout.splitlines()]
    assert rows[1:4] == [
        "hibari en yes failed (damaged) [pip install hibari-tts==0.2.1]",
        "pico en ready",
        "pico es yes ready",
    ]
    assert rows[4].endswith("[pip install kokoro-onnx, then nwrcast voices download]")
    assert rows[-1].endswith(f"of 500 MB) in {default_cache() / 'sentences'}.")


def test_try_writes_the_voice(tmp_path):
    out = tmp_path / "new" / "trial.wav"
    result = run("voices", "try", "--lang", "es", "--out", out)
    sound = soundfile.info(out)
    assert result.stdout == f"Wrote {out}: {sound.duration:.1f} s in the pico voice.\n"
    assert (sound.samplerate, sound.channels, sound.subtype) == (22050, 1, "PCM_16")
    assert 4 < sound.duration < 8


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--voice", "hibari", "--lang", "es"], "The hibari voice does not speak Spanish."),
        (["<>"], "The text has no words that a voice can speak."),
        (["wave " * 401], "The text is longer than the limit of 2000 characters."),
    ],
)
def test_try_refuses(tmp_path, arguments, message):
    result = run("voices", "try", *arguments, "--out", tmp_path / "trial.wav")
    assert (result.exit_code, result.stderr) == (2, f"nwrcast: {message}\n")
    assert list(tmp_path.iterdir()) == []


def test_after_warm_the_stock_sentences_need_no_engine(monkeypatch):
    sentences = stock_sentences(offices.load("SJU"))[::30]
    monkeypatch.setattr("nwrcast.script.stock_sentences", lambda office: sentences)
    spanish = sum(language == "es" for language, _ in sentences)
    result = run("voices", "warm", "--office", "SJU")
    assert f"Spanish: {spanish} sentences in the pico voice.\n" in result.stdout
    monkeypatch.delattr("nwrcast.speech.worker.Worker.speak")
    with Speaker({}, default_cache(), pytest.fail) as speaker:
        assert {clip.engine for clip in speaker.speak(sentences)} == {"hibari", "pico"}


@pytest.fixture
def release(tmp_path, monkeypatch):
    """A loopback server that stands in for Hugging Face, with one pinned file."""
    served = tmp_path / "release"
    model = served / download.REPOSITORY / "resolve" / "main" / "onnx" / "model"
    model.parent.mkdir(parents=True)
    model.write_bytes(MODEL)
    server = ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=served)
    )
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    pin = download.Pin("onnx/model", len(MODEL), hashlib.sha256(MODEL).hexdigest())
    monkeypatch.setenv("HF_ENDPOINT", f"http://127.0.0.1:{server.server_port}")
    monkeypatch.setattr(download, "PINS", [pin])
    monkeypatch.setenv("NWRCAST_KOKORO", str(tmp_path / "kokoro"))
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    yield model
    server.shutdown()
    server.server_close()


def test_download_fetches_only_what_is_missing_or_damaged(release, tmp_path):
    model = tmp_path / "kokoro" / "onnx" / "model"
    assert run("voices", "download").stdout.startswith(f"Kokoro's files are in {model.parents[1]}.")
    model.write_bytes(MODEL[:100])
    assert run("voices", "download").exit_code == 0
    release.unlink()
    assert run("voices", "download").exit_code == 0
    assert model.read_bytes() == MODEL


@pytest.mark.parametrize("content", [MODEL.upper(), MODEL[:-1], MODEL + b"!"], ids=len)
def test_download_keeps_nothing_of_a_wrong_file(release, tmp_path, content):
    release.write_bytes(content)
    result = run("voices", "download")
    assert result.exit_code == 2
    assert result.stderr.endswith("The download of onnx/model does not match its pinned hash.\n")
    assert list((tmp_path / "kokoro" / "onnx").iterdir()) == []


def test_download_names_a_refusal(release):
    release.unlink()
    result = run("voices", "download")
    assert result.exit_code == 2
    assert result.stderr.endswith("/model answered with HTTP status 404.\n")


def test_download_names_a_dropped_connection(release, monkeypatch):
    monkeypatch.setattr(SimpleHTTPRequestHandler, "do_GET", lambda self: None)
    result = run("voices", "download")
    assert result.exit_code == 2
    assert result.stderr.startswith(f"nwrcast: Could not download {os.environ['HF_ENDPOINT']}/")
