"""What the first release offered still works. surface.txt is what `offered` listed there."""

import re
import subprocess
import sys
from pathlib import Path

from tests.first_release.surface import offered
from tests.support import ROOT, SAMPLES


def test_every_command_flag_route_key_field_and_python_name_is_still_there(monkeypatch):
    monkeypatch.chdir(ROOT)
    released = Path(__file__).with_name("surface.txt").read_text(encoding="utf-8").splitlines()
    assert len(released) > 400
    assert sorted(set(released) - set(offered())) == []


def test_every_python_example_of_its_manual_still_runs(first_release, tmp_path):
    pages = [path.read_text(encoding="utf-8") for path in sorted(first_release.glob("docs/*.md"))]
    examples = re.findall(r"^```python\n(.*?)^```", "\n".join(pages), re.M | re.S)
    assert len(examples) == 4
    (tmp_path / "samples").symlink_to(SAMPLES)
    subprocess.run([sys.executable, "-c", "\n".join(examples)], cwd=tmp_path, check=True)
