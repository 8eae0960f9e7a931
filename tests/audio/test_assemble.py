from dataclasses import replace

import numpy as np
import pytest

from nwrcast.audio import wav
from nwrcast.audio.assemble import assemble, end_of_message, verify
from nwrcast.errors import NwrcastError
from nwrcast.same.decode import decode
from nwrcast.same.header import Header
from nwrcast.same.modulate import bursts
from tests.same import peers
from tests.same.signals import HEADER, random_header
from tests.support import require

RATE = 8000
WARNING = Header.parse(HEADER)


def hum(seconds, rate=RATE):
    return np.cos(2 * np.pi * 400 / rate * np.arange(seconds * rate)).astype(np.float32)


def sounds(samples):
    """The start, the end and the peak dBFS of each stretch that is not silence."""
    loud = np.flatnonzero(samples)
    stretches = np.split(loud, np.flatnonzero(np.diff(loud) > RATE / 10) + 1)
    return [
        (
            round(at[0] / RATE, 1),
            round(at[-1] / RATE, 1),
            round(20 * np.log10(np.abs(samples[at]).max() / 32767), 1),
        )
        for at in stretches
    ]


@pytest.mark.parametrize("rate", [8000, 16000, 22050, 44100, 48000])
@pytest.mark.parametrize("locations", [1, 31])
def test_multimon_and_direwolf_read_it(rate, locations, tmp_path):
    require("sox", "multimon-ng", "atest")
    text = random_header(np.random.default_rng(rate), locations)
    path = tmp_path / "message.wav"
    wav.write(path, assemble(Header.parse(text), hum(1, rate), rate, tone=True), rate)
    assert peers.multimon(path) == [text] + ["NNNN"] * 3
    assert peers.direwolf(path) == [text] * 3 + ["NNNN"] * 3


def test_the_sequence_and_its_levels():
    samples = assemble(WARNING, hum(5), RATE, tone=True)
    assert (samples.dtype, round(len(samples) / RATE, 1)) == (np.int16, 29.5)
    assert np.flatnonzero(samples)[0] < 0.003 * RATE
    assert sounds(samples) == [
        *[(0.0, 1.2, -13.2), (2.2, 3.3, -13.2), (4.3, 5.5, -13.2)],
        (7.5, 15.5, -8.6),
        (18.5, 23.5, -4.0),
        *[(25.5, 25.8, -13.2), (26.8, 27.2, -13.2), (28.2, 28.5, -13.2)],
    ]


def test_without_the_tone_and_at_other_levels():
    samples = assemble(WARNING, hum(5), RATE, tone=False, voice_db=0, same_db=-40)
    assert sounds(samples)[2:5] == [(4.3, 5.5, -40), (8.5, 13.5, 0), (15.5, 15.8, -40)]


def test_without_a_header_the_voice_goes_alone():
    assert sounds(assemble(None, hum(5), RATE, tone=True)) == [(0, 5, -4)]


def test_a_voice_past_full_scale_does_not_wrap_round():
    voice = np.array([1.5, -1.5], np.float32)
    assert assemble(None, voice, RATE, tone=False, voice_db=0).tolist() == [32767, -32767]


def test_the_longest_voice_ends_before_a_receiver_resets():
    header, end = decode(assemble(WARNING, hum(100), RATE, tone=True), RATE)
    assert round(end.end - header.end) == 118


def test_not_even_a_voice_of_same_bursts_stops_a_warning():
    voice = bursts(replace(WARNING, event="RWT"), RATE)
    assert decode(assemble(WARNING, voice, RATE, tone=True), RATE)[0].text == HEADER


def test_the_end_of_message_alone():
    (end,) = decode(end_of_message(RATE), RATE)
    assert (end.text, len(end.bursts)) == ("NNNN", 3)


def test_verify_refuses_anything_but_the_whole_message():
    samples = assemble(WARNING, hum(1), RATE, tone=False)
    verify(samples, RATE, WARNING)
    with pytest.raises(NwrcastError, match="decodes as ZCZC-WXR-TSW"):
        verify(samples, RATE, replace(WARNING, event="DMO"))
    with pytest.raises(NwrcastError, match=r"NNNN \(good, 2 of 3\)"):
        verify(samples[: -2 * RATE], RATE, WARNING)
    with pytest.raises(NwrcastError, match="decodes as nothing"):
        verify(0 * samples, RATE, WARNING)


def test_a_fault_in_the_modulator_is_caught(monkeypatch):
    def faulty(text, rate):
        return bursts(str(text).replace("DMO", "TSW"), rate)

    monkeypatch.setattr("nwrcast.audio.assemble.bursts", faulty)
    with pytest.raises(NwrcastError, match="decodes as ZCZC-WXR-TSW"):
        assemble(replace(WARNING, event="DMO", sender="FAULTY  "), hum(1), RATE, tone=False)


def test_a_fault_in_the_end_of_message_is_caught(monkeypatch):
    def faulty(text, rate):
        return bursts(text.replace("NNNN", "MMMM"), rate)

    monkeypatch.setattr("nwrcast.audio.assemble.bursts", faulty)
    with pytest.raises(NwrcastError, match="made for NNNN decodes as"):
        assemble(WARNING, hum(1), RATE, tone=False, same_db=-7.25)  # a level not yet verified


def test_changing_one_message_does_not_change_the_next():
    first = assemble(WARNING, hum(1), RATE, tone=True)
    kept = first.copy()
    first[:] = 0
    end_of_message(RATE)[:] = 0
    assert np.array_equal(assemble(WARNING, hum(1), RATE, tone=True), kept)
