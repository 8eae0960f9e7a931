import subprocess
import sys

import numpy as np
import pytest
from msgspec import structs

from nwrcast import offices
from nwrcast.render.studio import record_lines, speaker_for

LINE = ("es", "Salga de la costa.")
WARM = f"""
import sys, nwrcast.render.folder
from nwrcast import offices
from nwrcast.render.studio import record_lines, speaker_for
office = offices.load("SJU")
record_lines([{LINE}], speaker_for(office, None, print), office, 22050)
sys.exit("scipy" in sys.modules)
"""


@pytest.fixture
def sound(tmp_path, monkeypatch):
    monkeypatch.setenv("NWRCAST_CACHE", str(tmp_path))
    san_juan = offices.load("SJU")
    with speaker_for(san_juan, None, pytest.fail) as speaker:

        def recorded(rate=22050, style="radio"):
            office = structs.replace(san_juan, voice=offices.Voice(conditioning=style))
            return record_lines([LINE], speaker, office, rate).sounds[LINE]

        yield recorded


def test_a_sentence_from_the_cache_is_the_same_and_needs_no_scipy(sound):
    assert np.array_equal(sound(), sound())
    assert subprocess.run([sys.executable, "-c", WARM], check=False).returncode == 0


def test_the_cache_tells_apart_rate_and_conditioning(sound):
    radio = sound()
    assert len(sound(rate=44100)) == pytest.approx(2 * len(radio), abs=1)
    assert np.abs(sound(style="flat") - radio).max() > 0.1
