import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nwrcast.audio.condition import condition
from nwrcast.speech import Speaker

RATE = 16000
STYLES = ["radio", "flat", "none"]
TIME = np.arange(2 * RATE) / RATE


def tones(*hertz):
    return sum(np.sin(2 * np.pi * each * TIME) for each in hertz).astype(np.float32)


def decibels(samples):
    return 10 * np.log10(np.mean(samples.astype(float) ** 2))


def response(style, hertz):
    """The gain at `hertz`, against that at 1 kHz."""
    middle = condition(tones(hertz, 1000), RATE, RATE, style)[RATE // 2 :][:RATE]
    spectrum = np.abs(np.fft.rfft(middle * np.hanning(RATE)))
    return 20 * np.log10(spectrum[hertz] / spectrum[1000])


@pytest.mark.parametrize("style", ["radio", "flat"])
@pytest.mark.parametrize("hertz", [60, 100, 5100, 7000])
def test_the_band_is_limited(style, hertz):
    assert response(style, hertz) < -60


@pytest.mark.parametrize(
    ("style", "hertz", "expected"),
    [("radio", 400, -5.6), ("radio", 3000, 9.0), ("flat", 400, 0), ("flat", 3000, 0)]
    + [("none", hertz, 0) for hertz in (60, 7000)],
)
def test_only_radio_has_pre_emphasis(style, hertz, expected):
    assert response(style, hertz) == pytest.approx(expected, abs=0.1)


@pytest.mark.parametrize(("style", "expected"), [("radio", 6), ("flat", 6), ("none", 12)])
def test_compression_halves_a_step_of_twelve_decibels(style, expected):
    step = tones(1000) * np.where(TIME < 1, 1, 10 ** (-12 / 20)).astype(np.float32)
    sound = condition(step, RATE, RATE, style)
    assert decibels(sound[4000:12000]) - decibels(sound[20000:28000]) == pytest.approx(
        expected, abs=0.1
    )


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("scale", [0.001, 1, 30])
def test_loudness_does_not_depend_on_the_input_level_or_on_a_pause(style, scale):
    sound = condition(np.pad(tones(1000) * scale, (0, 3 * RATE)), RATE, RATE, style)
    assert decibels(sound[: 2 * RATE]) == pytest.approx(-14.9, abs=0.2)


def test_a_peak_is_eased_down_and_not_clipped():
    burst = tones(500) * (1 + 30 * np.exp(-(((TIME - 1) / 0.01) ** 2))).astype(np.float32)
    sound = condition(burst, RATE, RATE, "none")
    power = np.abs(np.fft.rfft(sound)) ** 2
    assert 0.9 < np.abs(sound).max() <= 1
    assert power[2 * 1200 :].sum() / power.sum() < 1e-5


@given(
    st.integers(0, 3000),
    st.sampled_from([0, 1e-9, 1, 100]),
    st.sampled_from([8000, 11025, 48000]),
    st.sampled_from(STYLES),
)
def test_no_sound_passes_full_scale_or_changes_length(length, scale, to_rate, style):
    spiky = (np.random.default_rng(length).standard_cauchy(length) * scale).astype(np.float32)
    kept = spiky.copy()
    sound = condition(spiky, RATE, to_rate, style)
    assert (sound.dtype, len(sound)) == (np.float32, round(length * to_rate / RATE))
    assert np.abs(sound).max(initial=0) <= 1
    assert np.array_equal(spiky, kept)


def test_real_voices_come_out_equally_loud():
    sentences = [
        ("en", "Leave the coast now."),
        ("en", "A tsunami is a series of waves and the first may not be the largest."),
        ("es", "Salga de la costa ahora."),
        ("es", "Un tsunami es una serie de olas y la primera puede no ser la mayor."),
    ]
    with Speaker({}, None, print) as speaker:
        clips = speaker.speak(sentences)
    for style in STYLES:
        levels = [decibels(condition(clip.samples, clip.rate, 22050, style)) for clip in clips]
        assert np.ptp(levels) < 1.5
