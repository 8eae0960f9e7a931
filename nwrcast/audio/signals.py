"""The one way to scipy.signal.

It takes most of a second to import, so it is loaded at first use: a command that finds all its
sound in the cache never pays for it.
"""

import threading
from importlib import import_module
from types import ModuleType

# Two threads that import scipy at once can leave it half loaded, and then nothing can be recorded
# until the station is restarted.
_loading = threading.Lock()


def scipy_signal() -> ModuleType:
    with _loading:
        return import_module("scipy.signal")
