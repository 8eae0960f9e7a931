import gc
import os
import subprocess

import pytest
from hypothesis import settings

from nwrcast.speech import kokoro
from tests.support import ROOT

FIRST_RELEASE = "6386823"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# Tests start hundreds of processes. None should compile the package anew, or start idle threads.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
os.environ["OPENBLAS_NUM_THREADS"] = "1"


def pytest_collection_finish():
    """The collector would walk the thousands of collected tests again and again."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Share one sentence cache among the tests, and leave the user's alone."""
    os.environ["NWRCAST_CACHE"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="session", autouse=True)
def users_kokoro(tmp_path_factory):
    """Hide the user's Kokoro, which would change what tests hear, and give its folder."""
    folder = kokoro.folder()
    os.environ["NWRCAST_KOKORO"] = str(tmp_path_factory.mktemp("no-kokoro"))
    return folder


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
