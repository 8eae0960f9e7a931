from functools import partial

import pytest
from jinja2 import Environment, FileSystemBytecodeCache

from nwrcast.console import rendering
from tests.console.support import Desk


@pytest.fixture(scope="package", autouse=True)
def templates_are_compiled_once(tmp_path_factory):
    """Each desk would otherwise compile them all again."""
    cache = FileSystemBytecodeCache(str(tmp_path_factory.mktemp("templates")))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(rendering, "Environment", partial(Environment, bytecode_cache=cache))
        yield


@pytest.fixture
def desk(tmp_path):
    with Desk(tmp_path / "state") as desk:
        yield desk
