"""Loading scipy from several threads, as a station does when it starts with a bulletin waiting."""

import subprocess
import sys

# A process of its own has yet to load scipy. A second thread asks when the first is partway.
TWO_THREADS = """
import sys
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from nwrcast.audio.condition import prepare
from nwrcast.audio.resample import resample

second = []

def interrupt(event, arguments):
    if event == "import" and arguments[0].startswith("scipy.") and not second:
        second.append(ThreadPoolExecutor().submit(prepare))
        wait(second, timeout=1)

sys.addaudithook(interrupt)
sound = resample(np.ones(800), 8000, 16000)
second[0].result()
print(len(sound))
"""


def test_a_thread_that_needs_scipy_waits_for_the_one_that_is_loading_it():
    command = [sys.executable, "-c", TWO_THREADS]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert (done.stderr, done.stdout) == ("", "1600\n")
