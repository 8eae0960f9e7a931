"""A reader of cart chunks that we did not write."""

import re
import subprocess

from tests.support import require


def cart_of(path):
    """The fields that sndfile-info prints and that are not empty, from lines like `Title : X`."""
    require("sndfile-info")
    printed = subprocess.check_output(["sndfile-info", "--cart", path], text=True)
    return dict(re.findall(r"^(\w[\w .]*?)[ \t]*: (\S.*)$", printed, re.MULTILINE))
