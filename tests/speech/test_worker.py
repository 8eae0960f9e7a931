import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from nwrcast.errors import NwrcastError
from nwrcast.speech import Speaker
from nwrcast.speech.worker import Worker

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="watches processes through /proc")

PARENT = """
import dataclasses, sys
sys.path.insert(0, sys.argv[1])
from nwrcast.speech import Speaker, catalog
catalog.CATALOG["pico"] = dataclasses.replace(catalog.CATALOG["pico"], patience=1.5)
speaker = Speaker({}, None, print)
speaker.speak([("es", "second")])
print(sys.stdin.read())
"""


def wait_until(condition):
    for _ in range(2000):
        if condition():
            return True
        time.sleep(0.01)
    return False


def ended(pid):
    try:
        return ") Z " in Path(f"/proc/{pid}/stat").read_text(encoding="ascii")
    except OSError:
        return True


def parent(engines):
    command = [sys.executable, "-c", PARENT, engines.folder]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)


@pytest.mark.parametrize("mode", ["well", "hang"])
def test_a_worker_ends_when_its_parent_is_killed(engines, mode):
    engines.set("pico", mode)
    with parent(engines) as process:
        assert wait_until(lambda: engines.asked("pico"))
        process.kill()
    (worker,) = engines.processes("pico")
    assert wait_until(lambda: ended(worker))


def test_a_worker_leaves_its_parents_input_and_output_alone(engines):
    with parent(engines) as process:
        assert process.communicate(b"bulletin")[0] == b"bulletin\n"


def test_a_worker_that_died_while_idle_is_replaced_without_a_failure(engines):
    with closing(Worker("pico", "es")) as worker:
        before = worker.speak("Hola.")
        (first,) = engines.processes("pico")
        os.kill(first, signal.SIGKILL)
        os.waitid(os.P_PID, first, os.WEXITED | os.WNOWAIT)
        assert worker.speak("Hola.") == before
    assert [ended(pid) for pid in engines.processes("pico")] == [True, True]


def test_closing_interrupts_a_sentence_and_starts_no_other_engine(engines):
    engines.set("hibari", "hang")
    with ThreadPoolExecutor() as pool:
        with Speaker({}, None, pytest.fail) as speaker:
            job = pool.submit(speaker.speak, [("en", "second")])
            assert wait_until(lambda: engines.asked("hibari"))
        with pytest.raises(NwrcastError, match="Speech was stopped"):
            job.result()
    assert [ended(pid) for pid in engines.processes("hibari")] == [True]
    assert engines.processes("pico") == []


def test_only_a_background_worker_gives_way(engines):
    for background in (False, True):
        with closing(Worker("pico", "es", background=background)) as worker:
            worker.start()
            pid = engines.processes("pico")[-1]
            assert os.sched_getscheduler(pid) == (os.SCHED_IDLE if background else os.SCHED_OTHER)
            assert os.getsid(pid) == os.getsid(0)  # or its priority would count for nothing
            assert os.getpgid(pid) != os.getpgid(0)  # or Ctrl-C would reach it
