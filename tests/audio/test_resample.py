import numpy as np
import pytest

from nwrcast.audio.resample import resample

RATES = [(24000, 22050), (16000, 48000), (48000, 8000), (16000, 11025), (22050, 8001)]


def tone(hertz, rate, seconds=3):
    return np.sin(2 * np.pi * hertz * np.arange(seconds * rate) / rate).astype(np.float32)


@pytest.mark.parametrize(("rate", "to_rate"), RATES)
@pytest.mark.parametrize("hertz", [100, 1050, 3400])
def test_a_tone_keeps_its_pitch_level_and_phase(rate, to_rate, hertz):
    result = resample(tone(hertz, rate), rate, to_rate)
    assert result.dtype == np.float32
    assert np.abs(result - tone(hertz, to_rate))[500:-500].max() < 1e-4


@pytest.mark.parametrize("hertz", [4010, 5000, 11000])
def test_what_the_new_rate_cannot_hold_is_removed_and_not_folded(hertz):
    assert np.abs(resample(tone(hertz, 24000), 24000, 8000))[500:-500].max() < 1e-3


@pytest.mark.parametrize(("length", "expected"), [(0, 0), (1, 1), (1000, 919), (24000, 22050)])
def test_length(length, expected):
    assert len(resample(np.zeros(length, np.float32), 24000, 22050)) == expected


def test_the_same_rate_changes_nothing():
    assert np.array_equal(resample(tone(3999, 8000), 8000, 8000), tone(3999, 8000))
