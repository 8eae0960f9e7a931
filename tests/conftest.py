import os

import pytest
from hypothesis import settings

from nwrcast.speech import kokoro

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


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
