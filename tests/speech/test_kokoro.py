import numpy as np
import pytest

from nwrcast.speech import Speaker
from nwrcast.speech.catalog import engines_for, kokoro_files


@pytest.mark.parametrize(
    ("present", "enough"),
    [
        (["onnx/model.onnx", "voices/ef_dora.bin"], True),
        (["onnx/model_quantized.onnx", "voices/ef_dora.bin"], True),
        (["kokoro-v1.0.int8.onnx", "voices-v1.0.bin"], True),
        (["kokoro-v1.0.onnx", "voices-v1.0.bin", "kokoro-v1.0.int8.onnx"], True),
        (["onnx/model.onnx", "voices/af_heart.bin"], False),
        (["voices-v1.0.bin"], False),
    ],
)
def test_kokoro_leads_spanish_when_a_model_and_its_voice_are_there(
    tmp_path, monkeypatch, present, enough
):
    monkeypatch.setenv("NWRCAST_KOKORO", str(tmp_path))
    paths = [tmp_path / name for name in present]
    for path in paths:
        path.parent.mkdir(exist_ok=True)
        path.touch()
    assert engines_for("es")[0] == ("kokoro" if enough else "pico")
    assert engines_for("en")[0] == "hibari"
    if enough:
        assert kokoro_files("es") == tuple(paths[:2])


def test_the_voice_is_taken_from_an_archive_of_all_the_voices(engines, kokoro):
    (kokoro / "voices" / "ef_dora.bin").unlink()
    style = np.ones((510, 1, 256), np.float32)
    with (kokoro / "voices-v1.0.bin").open("wb") as file:
        np.savez(file, af_heart=style, ef_dora=style / 2)
    with Speaker({}, None, pytest.fail) as speaker:
        (clip,) = speaker.speak([("es", "Hola.")])
    assert (clip.engine, clip.samples.max()) == ("kokoro", 0.25)
