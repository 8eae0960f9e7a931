import os
import shutil

import pytest

from tests.station.feeds.servers import Prosody, Service
from tests.station.support import at, make_station, profile


@pytest.fixture
def station(tmp_path):
    """It releases by itself, and its clock stands two minutes after the sample warning."""
    station = make_station(tmp_path / "state", profile(tmp_path, auto_release=True))
    station.now = lambda: at(2)
    return station


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture(autouse=True)
def no_authorities(monkeypatch, tmp_path):
    """Each poll would load every public certificate authority, and no test's server has one."""
    monkeypatch.delenv("SSL_CERT_FILE", raising=False)
    monkeypatch.setenv("SSL_CERT_DIR", str(tmp_path))


@pytest.fixture
def service():
    with Service() as server:
        yield server


@pytest.fixture
def prosody(tmp_path_factory, monkeypatch):
    if not shutil.which("prosody") and not os.environ.get("CI"):
        pytest.skip("prosody is not installed")
    with Prosody(tmp_path_factory.mktemp("prosody")) as server:
        monkeypatch.setenv("SSL_CERT_FILE", str(server.ca))
        yield server
