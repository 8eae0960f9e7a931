import io
import json
import subprocess
import sys
import threading

import numpy as np
import pytest
import soundfile

from tests.same import peers
from tests.same.signals import HEADER, RATE, Sender
from tests.support import SHARED, needs_shared, require, run

MESSAGE = Sender().message(HEADER)
LINES = f"{HEADER}\nNNNN\n"


def encoded(samples=MESSAGE, kind="WAV", subtype=None):
    content = io.BytesIO()
    soundfile.write(content, samples, RATE, subtype, format=kind)
    return content.getvalue()


@pytest.fixture
def recording(tmp_path):
    path = tmp_path / "recording.wav"
    assert run("encode", HEADER, "--out", path).exit_code == 0
    return path


@pytest.mark.parametrize(
    ("kind", "subtype"),
    [
        *[("WAV", subtype) for subtype in ("PCM_16", "PCM_U8", "FLOAT", "ULAW", "IMA_ADPCM")],
        *[("WAVEX", "PCM_24"), ("FLAC", None), ("OGG", None), ("MP3", None), ("AIFF", None)],
    ],
)
def test_decode_any_format_from_a_file_or_a_pipe(kind, subtype, tmp_path):
    content = encoded(np.column_stack([0 * MESSAGE, MESSAGE]), kind, subtype)
    (tmp_path / "recording").write_bytes(content)
    assert run("decode", tmp_path / "recording").output == LINES
    assert run("decode", "-", stdin=content).output == LINES


def test_decode_raw_pcm(tmp_path):
    assert run("decode", "-", stdin=encoded(kind="RAW", subtype="PCM_16")).output == LINES
    raw = b"\xff\xfb" + encoded(Sender(8000).message(HEADER), "RAW", "PCM_16") + b"\0"
    (tmp_path / "a.raw").write_bytes(raw)
    assert run("decode", tmp_path / "a.raw", "--rate", 8000).output == LINES


@pytest.mark.parametrize("kind", ["RAW", "WAV"])
def test_decode_prints_while_the_pipe_is_open(kind):
    command = [sys.executable, "-m", "nwrcast", "decode", "-"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        watchdog = threading.Timer(60, child.kill)
        watchdog.start()
        child.stdin.write(encoded(kind=kind, subtype="PCM_16"))
        child.stdin.flush()
        lines = [child.stdout.readline().decode().strip() for _ in range(2)]
        watchdog.cancel()
    assert lines == [HEADER, "NNNN"]


def test_decode_keeps_what_is_doubtful_off_standard_output():
    samples = Sender().send(HEADER, 10, HEADER, HEADER.replace("TSW", "TSA"))
    result = run("decode", "-", stdin=encoded(samples))
    assert (result.exit_code, result.stdout) == (0, "")
    assert result.stderr.splitlines() == [
        f"Heard only once, at 0.0 s: {HEADER}",
        f"Unclear, at 12.1 s: {HEADER.replace('TSW', 'TS?')}",
    ]


def test_decode_says_when_it_heard_nothing():
    result = run("decode", "-", stdin=encoded(np.zeros(RATE)))
    assert (result.exit_code, result.stdout) == (0, "")
    assert result.stderr == "No SAME was heard in standard input (22,050 Hz).\n"


def test_decode_json():
    lines = run("decode", "-", "--json", stdin=encoded()).output.splitlines()
    header, end = map(json.loads, lines)
    assert list(header) == ["kind", "text", "status", "doubt", "channel", "bursts", "explanation"]
    assert (header["kind"], header["text"], header["status"]) == ("header", HEADER, "good")
    assert [burst["start"] for burst in header["bursts"]] == [0.5, 2.606, 4.712]
    assert {burst["baud"] for burst in header["bursts"]} == {520.83}
    assert (end["kind"], end["text"], len(end["bursts"])) == ("eom", "NNNN", 3)


def test_decode_explain_names_counties():
    lines = run("decode", "-", "--explain", "--lang", "es", stdin=encoded()).output.splitlines()
    assert lines[:2] == [HEADER, "  Evento       Aviso de tsunami"]
    assert lines[4].strip() == "Mayagüez, Puerto Rico (072097)"
    assert lines[-2:] == ["NNNN", "  Fin del mensaje"]


@needs_shared
@pytest.mark.parametrize("table", ["CCL.js", "bp05mr24.dbx"])
def test_decode_explain_takes_names_from_nws_files(table):
    audio = SHARED / "recordings" / "dsame_WXR-RWT.ogg"
    output = run("decode", audio, "--explain", "--counties", SHARED / "geo" / table).output
    assert "Wyandotte, Kansas (020209)" in output


@pytest.mark.parametrize("command", ["decode", "check"])
def test_bad_audio_gets_one_sentence(command, tmp_path):
    (tmp_path / "notes.txt").write_text("Tsunami warning", encoding="ascii")
    soundfile.write(tmp_path / "slow.wav", np.zeros(100), 4000)
    for path, stdin, cause in [
        (tmp_path / "notes.txt", None, "is not WAV, MP3"),
        (tmp_path / "slow.wav", None, "not 4,000"),
        (tmp_path / "missing.wav", None, "No such file"),
        ("-", b"", "standard input is empty"),
        ("-", encoded()[:30], "is not WAV, MP3"),
    ]:
        result = run(command, path, stdin=stdin)
        assert (result.exit_code, len(result.output.splitlines())) == (2, 1)
        assert cause in result.stderr


def test_check_passes_and_plots(recording, tmp_path):
    result = run("check", recording, "--plot", tmp_path / "a.png")
    assert (result.exit_code, result.output.splitlines()[-1]) == (0, "PASS")
    assert "  pass  Bit length           1920 ±1 µs       1920.0 µs (520.83 baud)" in result.output
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("samples", "verdict"),
    [
        (Sender().send(*[HEADER] * 3, "NNNN"), "Outside 200-4000 Hz, EOM bursts"),
        (np.zeros(9), "no SAME was heard"),
    ],
)
def test_check_fails(samples, verdict):
    result = run("check", "-", stdin=encoded(samples))
    assert (result.exit_code, result.output.splitlines()[-1]) == (1, f"FAIL: {verdict}")


def test_a_plot_names_the_extra_that_it_needs(recording, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    result = run("check", recording, "--plot", tmp_path / "a.png")
    assert result.exit_code == 2
    assert "pip install 'nwrcast[plot]'" in result.stderr


def test_encode_mulaw_with_a_voice(tmp_path):
    require("sox", "multimon-ng")
    voice, out = tmp_path / "voice.flac", tmp_path / "out.wav"
    soundfile.write(voice, 0.01 * np.sin(np.arange(3 * 44100) / 10), 44100)
    result = run("encode", HEADER, "--out", out, "--voice", voice, "--mulaw", "--no-tone")
    assert "17.5 s, 8,000 Hz, mu-law" in result.output
    assert "47 CFR 11.45" in result.output
    assert soundfile.info(out).subtype == "ULAW"
    assert np.abs(soundfile.read(out)[0]).max() == pytest.approx(0.63, abs=0.02)
    assert peers.multimon(out) == [HEADER] + ["NNNN"] * 3


def test_encode_refuses(tmp_path):
    out, silent, long = tmp_path / "out.wav", tmp_path / "silent.wav", tmp_path / "long.wav"
    soundfile.write(silent, np.zeros(8000), 8000)
    soundfile.write(long, np.ones(121 * 8000), 8000)
    for arguments, cause in [
        ([HEADER.replace("0100", "0110")], "70 minutes is not legal"),
        ([HEADER, "--voice", silent], "is silent"),
        ([HEADER, "--voice", long], "limit of 120 s"),
    ]:
        result = run("encode", *arguments, "--out", out)
        assert (result.exit_code, out.exists()) == (2, False)
        assert cause in result.stderr


def test_a_header_without_its_last_dash_is_malformed(tmp_path):
    path = tmp_path / "undashed.wav"
    soundfile.write(path, Sender().message(HEADER[:-1]), RATE)
    decoded, checked = run("decode", path), run("check", path)
    assert (decoded.stdout, decoded.stderr) == ("NNNN\n", f"Unclear, at 0.5 s: {HEADER[:-1]}\n")
    assert checked.exit_code == 1
    assert "garbled or malformed" in checked.stdout
