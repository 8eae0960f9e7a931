"""Run the manual's commands and examples, each page in a folder of its own."""

import os
import re
import shlex
import shutil
import socket
import subprocess
import sys
import tomllib
from contextlib import ExitStack, chdir
from datetime import UTC, datetime
from pathlib import Path

import msgspec
import pytest

from nwrcast import offices
from tests.station.support import alert_text
from tests.support import ROOT, SAMPLES, SHARED, require, run

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]

# .ci/run does the installing, and a test must not download or time anything.
NOT_RUN = re.compile(r"^(\$ )?(make|pip|python3?) |voices download", re.MULTILINE)
CONSOLE_PORT = "8162"
# Shown output need not match at an ellipsis, or in a length, which each platform's voice sets.
LEFT_OPEN = re.compile(r"\n|\.\.\.|\d+ s  ")
# "nwrcast decode demo.wav  # a remark": no pipe, redirection, variable or wildcard.
NEEDS_NO_SHELL = re.compile(r"nwrcast [^|&;<>$*?~`\\]*")


def blocks(page, *kinds):
    found = re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)
    return [(kind, text) for kind, text in found if kind in kinds]


GETTING_STARTED = ROOT / "docs" / "getting-started.md"
WITH_EXAMPLES = [
    page
    for page in PAGES
    if page != GETTING_STARTED
    if any(not NOT_RUN.search(text) for _, text in blocks(page, "sh", "console", "python"))
]


class Terminal:
    """A `quick` one saves the start of a process for each command that needs no shell."""

    def __init__(self, folder, stack, *, quick=False):
        self._folder, self._stack, self._quick = folder, stack, quick
        # .ci/installed names the programs of a wheel that it has installed.
        programs = os.environ.get("NWRCAST_PROGRAMS", Path(sys.executable).parent)
        path = f"{programs}{os.pathsep}{os.environ['PATH']}"
        environment = os.environ | {"PATH": path, "no_proxy": "127.0.0.1"}
        self._where = {"cwd": folder, "env": environment, "encoding": "utf-8"}
        with socket.create_server(("127.0.0.1", 0)) as free:
            self._port = str(free.getsockname()[1])

    def follow(self, page):
        """Run each command and example, and compare what it prints with what is shown."""
        for kind, text in blocks(page, "sh", "console", "python"):
            for table in re.findall(r"\w+\.dbx|CCL\.js", text):
                if not SHARED.is_dir():
                    pytest.skip("the rest of the page needs NWS's tables from ../shared")
                shutil.copyfile(SHARED / "geo" / table, self._folder / table)
            if kind == "python":
                self.run(sys.executable, "-c", text)
            elif NOT_RUN.search(text):
                continue
            elif kind == "sh":
                self.shell(text)
            else:
                for command, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n|\n)*)", text, re.M):
                    said = self.shell(command)
                    for piece in LEFT_OPEN.split(shown):
                        assert piece.strip() in said

    def run(self, *command):
        done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, **self._where)
        assert done.returncode == 0, f"{command[-1]}\n{done.stdout}{done.stderr}"
        return done.stdout + done.stderr

    def shell(self, text):
        if text.startswith("nwrcast station"):
            return self._station(text.strip(" &\n"))
        lines = text.splitlines()
        if self._quick and all(map(NEEDS_NO_SHELL.fullmatch, lines)):
            return "".join(map(self._in_this_process, lines))
        text = text.replace(CONSOLE_PORT, self._port).replace("curl ", "curl --fail ")
        return self.run("bash", "-e", "-o", "pipefail", "-c", text)

    def _in_this_process(self, command):
        with chdir(self._folder):
            done = run(*shlex.split(command, comments=True)[1:])
        assert done.exit_code == 0, f"{command}\n{done.output}"
        return done.output

    def _station(self, command):
        """Leave it running for the rest of the page."""
        command = ["bash", "-c", f"exec {command} --port {self._port}"]
        station = subprocess.Popen(command, stderr=subprocess.PIPE, **self._where)
        self._stack.enter_context(station)
        self._stack.callback(station.kill)
        self.said = station.stderr
        ready = "is pending" if "--drill" in command[-1] else "The station started"
        assert any(ready in line for line in self.said)


def test_getting_started_ends_with_multimon_reading_a_demo(tmp_path, monkeypatch):
    require("bash", "multimon-ng")
    commands = "".join(text for _, text in blocks(GETTING_STARTED, "sh", "console"))
    assert len(re.findall(r"^(?:\$ )?(?:pip|nwrcast) ", commands, re.M)) <= 5
    (tmp_path / "aplay").symlink_to(shutil.which("true"))  # setup fails with no sound player
    monkeypatch.setenv("PATH", f"{os.environ['PATH']}{os.pathsep}{tmp_path}")
    with ExitStack() as stack:
        terminal = Terminal(tmp_path, stack)
        terminal.follow(GETTING_STARTED)
        heard = next(line for line in terminal.said if line.startswith("EAS: "))
    assert re.fullmatch(r"EAS: ZCZC-EAS-DMO-999000\+\d{4}-\d{7}-KX6ABC  -\n", heard)


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.stem)
def test_the_commands_and_examples_run(page, tmp_path):
    require("bash", "curl")
    shutil.copytree(SAMPLES, tmp_path / "samples")
    (tmp_path / "bulletin.txt").write_bytes(alert_text(datetime.now(UTC)))
    with ExitStack() as stack:
        Terminal(tmp_path, stack, quick=True).follow(page)


def test_the_profile_examples_are_valid():
    shipped = tomllib.loads(offices.dump(offices.load("SJU")))
    examples = [tomllib.loads(text) for page in PAGES for _, text in blocks(page, "toml")]
    keys = [each for each in examples if each.keys() <= set(offices.Office.__struct_fields__)]
    assert len(keys) >= 3
    for example in keys:
        msgspec.convert(shipped | example, offices.Office)


def test_every_link_leads_somewhere():
    link = re.compile(r"\]\((?!http)([^)#]*)#?([^)]*)\)")  # [text](file#anchor)
    links = [(page, *each) for page in PAGES for each in link.findall(page.read_text("utf-8"))]
    assert links
    for page, file, anchor in links:
        target = page.parent / file if file else page
        assert target.exists(), (page.name, file)
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
