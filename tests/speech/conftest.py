import numpy as np
import pytest

# Stands in for an engine's package inside the worker. It logs what it is asked, and obeys "mode".
STAND_IN = """
import os, pathlib, time, types
import numpy as np

HERE = pathlib.Path(__file__).parent
ENGINE = {"hibari": "hibari", "py_nanotts": "pico", "kokoro_onnx": "kokoro"}[__name__]

def mode():
    return (HERE / f"{ENGINE}.mode").read_text(encoding="utf-8")

def log(line):
    with (HERE / f"{ENGINE}.log").open("a", encoding="utf-8") as file:
        print(line, file=file)

def sound(text, rate):
    print("chatter on standard output", flush=True)
    if "Ready" not in text:
        log(text)
    if "second" in text:
        match mode():
            case "raise": raise RuntimeError("out of tune.\\nA second line")
            case "crash": os._exit(1)
            case "hang": time.sleep(60)
            case "short": text = "."
            case "silent": return np.zeros(rate * 5, np.float32)
            case "nan": return np.full(rate * 5, np.nan, np.float32)
            case "meet":
                (HERE / f"{ENGINE}.here").touch()
                while len(list(HERE.glob("*.here"))) < 2:
                    time.sleep(0.01)
    return np.pad(np.full(len(text) * rate // 10, 0.5, np.float32), rate)

class Hibari:
    sample_rate = 24000
    def __init__(self, voice): pass
    def __call__(self, text, seed=None): return sound(text, 24000)

class NanoTTS:
    def speak(self, text, voice): return (sound(text, 16000) * 32768).astype("<i2").tobytes()

class Kokoro:
    tokenizer = types.SimpleNamespace(phonemize=lambda text, lang: text)
    @classmethod
    def from_session(cls, session, voices): return cls()
    def create(self, text, style, is_phonemes): return sound(text, 24000) * style[0, 0, 0], 24000

log(f"loaded {os.getpid()}")
if mode() == "broken":
    raise ImportError("a library is missing")
"""
RUNTIME = """
class SessionOptions:
    def add_session_config_entry(self, name, value): pass

def InferenceSession(model, options): pass
"""


class StandIns:
    """A hibari, Pico and Kokoro that speak ten characters a second, and no system voice."""

    def __init__(self, folder):
        self.folder = folder
        folder.mkdir()
        for module, package, engine in [
            ("hibari", "hibari_tts", "hibari"),
            ("py_nanotts", "py_nanotts", "pico"),
            ("kokoro_onnx", "kokoro_onnx", "kokoro"),
        ]:
            self._write(f"{module}.py", STAND_IN)
            self._write(f"{engine}.log", "")
            (folder / f"{package}-0.dist-info").mkdir()
            self._write(f"{package}-0.dist-info/METADATA", f"Name: {package}\nVersion: 0\n")
            self.set(engine, "well")
        self._write("pyttsx3.py", "raise OSError('no library')")
        self._write("onnxruntime.py", RUNTIME)

    def set(self, engine, mode):
        self._write(f"{engine}.mode", mode)

    def asked(self, engine):
        return [line for line in self._log(engine) if not line.startswith("loaded")]

    def processes(self, engine):
        return [int(line.split()[1]) for line in self._log(engine) if line.startswith("loaded")]

    def _log(self, engine):
        return (self.folder / f"{engine}.log").read_text(encoding="utf-8").splitlines()

    def _write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")


@pytest.fixture
def engines(tmp_path, monkeypatch):
    stand_ins = StandIns(tmp_path / "engines")
    monkeypatch.syspath_prepend(stand_ins.folder)
    return stand_ins


@pytest.fixture
def kokoro(tmp_path, monkeypatch):
    """A folder with the files that the stand-in for Kokoro needs."""
    folder = tmp_path / "kokoro"
    (folder / "onnx").mkdir(parents=True)
    (folder / "onnx" / "model.onnx").touch()
    (folder / "voices").mkdir()
    np.ones((510, 256), "<f4").tofile(folder / "voices" / "ef_dora.bin")
    monkeypatch.setenv("NWRCAST_KOKORO", str(folder))
    return folder
