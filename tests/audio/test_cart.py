import wave
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest
import soundfile

from nwrcast.audio import wav
from nwrcast.audio.assemble import assemble
from nwrcast.audio.cart import Cart
from nwrcast.same.header import Header
from tests.audio.peers import cart_of
from tests.same import peers
from tests.same.signals import HEADER
from tests.support import require, run

RATE = 8000
START = datetime(2026, 3, 10, 23, 30, 5, tzinfo=ZoneInfo("America/Puerto_Rico"))
CART = Cart("Aviso para Mayagüez", START, START + timedelta(hours=1), "TJSJ/NWS", "WARNING")


@pytest.mark.parametrize("mulaw", [False, True])
def test_libsndfile_reads_each_field_on_its_own_clock(tmp_path, mulaw):
    wav.write(tmp_path / "a.wav", np.zeros(81, np.int16), RATE, mulaw=mulaw, cart=CART)
    assert cart_of(tmp_path / "a.wav") == {
        "Version": "0101",
        "Title": "Aviso para Mayaguez",
        "Artist": "TJSJ/NWS",
        "Category": "WARNING",
        "Start date": "2026-03-10",
        "Start time": "23:30:05",
        "End date": "2026-03-11",
        "End time": "00:30:05",
        "App id": "nwrcast",
        "Level ref.": "32768",
    }


def test_a_long_title_does_not_spill_into_the_next_field(tmp_path):
    wav.write(tmp_path / "a.wav", np.zeros(8, np.int16), RATE, cart=Cart("x" * 99, START, START))
    fields = cart_of(tmp_path / "a.wav")
    assert (fields["Title"], fields.get("Artist"), fields["End time"]) == (
        "x" * 64,
        None,
        "23:30:05",
    )


def test_a_time_needs_its_zone():
    with pytest.raises(ValueError, match="need a time zone"):
        Cart("Warning", START, START.replace(tzinfo=None))


def test_other_programs_and_our_own_still_read_the_file(tmp_path):
    require("sox", "multimon-ng", "atest")
    path = tmp_path / "a.wav"
    samples = assemble(Header.parse(HEADER), np.zeros(0, np.float32), RATE, tone=True)
    wav.write(path, samples, RATE, cart=CART)

    assert np.array_equal(soundfile.read(path, dtype="int16")[0], samples)
    with wave.open(str(path)) as file:
        assert file.readframes(len(samples) + 1) == samples.astype("<i2").tobytes()
    assert peers.multimon(path) == [HEADER] + ["NNNN"] * 3
    assert peers.direwolf(path) == [HEADER] * 3 + ["NNNN"] * 3
    assert run("decode", path).stdout == f"{HEADER}\nNNNN\n"
    assert run("decode", "-", stdin=path.read_bytes()).stdout == f"{HEADER}\nNNNN\n"
    assert run("check", path).stdout.endswith("PASS\n")
    assert run("check", "-", stdin=path.read_bytes()).stdout.endswith("PASS\n")
