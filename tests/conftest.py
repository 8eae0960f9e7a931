import gc
import os
import subprocess
import sys
from functools import cache

import pytest
from hypothesis import settings

from nwrcast.render import studio
from nwrcast.speech import kokoro, speaker
from nwrcast.speech.worker import Worker
from nwrcast.station import state
from tests.station.support import Hum, conditioned_unless_a_hum
from tests.support import ROOT

FIRST_RELEASE = "6386823"
# These take long or wait in real time. Run last, one of them would leave a core idle.
LONG = ("test_live", "test_browser", "test_docs", "test_loopback", "test_migration", "test_replay")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# Tests start hundreds of processes. None should compile the package anew, or start idle threads.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
os.environ["OPENBLAS_NUM_THREADS"] = "1"


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: item.path.stem not in LONG)


def pytest_collection_finish():
    """The collector would walk the thousands of collected tests again and again."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Share one sentence cache among all the tests of a run, and leave the user's alone."""
    folder = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        folder = folder.parent  # each process has a folder of its own inside the run's
    os.environ["NWRCAST_CACHE"] = str(folder / "cache")


class LastingWorker(Worker):
    """It outlives its speaker, and ends with the run."""

    def close(self):
        pass


@pytest.fixture(scope="session", autouse=True)
def default_engines_are_loaded_once():
    """To load an engine takes longer than to speak a script."""
    usual_path, lasting = list(sys.path), cache(LastingWorker)

    def worker(engine, language, **more):
        is_real = sys.path == usual_path  # a test of the engines puts its stand-ins on the path
        kind = lasting if is_real and engine in ("hibari", "pico") else Worker
        return kind(engine, language, **more)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(speaker, "Worker", worker)
        yield


@pytest.fixture(scope="session", autouse=True)
def hums_are_not_conditioned():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(studio, "conditioned", conditioned_unless_a_hum)
        yield


@pytest.fixture(scope="session", autouse=True)
def users_kokoro(tmp_path_factory):
    """Hide the user's Kokoro, which would change what tests hear, and give its folder."""
    folder = kokoro.folder()
    os.environ["NWRCAST_KOKORO"] = str(tmp_path_factory.mktemp("no-kokoro"))
    return folder


@pytest.fixture
def hums(monkeypatch):
    """Every station that a command opens has hums, as long as speech, for its voices."""
    monkeypatch.setattr(state, "speaker_for", lambda *_: Hum(seconds_a_word=0.35))


@pytest.fixture(scope="session")
def first_release(tmp_path_factory):
    """A checkout of the first release, to see what it really writes."""
    folder = tmp_path_factory.mktemp("first-release")
    archive = subprocess.run(["git", "archive", FIRST_RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "git does not have the first release"
        )
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return folder
