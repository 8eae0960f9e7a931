"""A player that removes its named pipe and makes it again must get the sound that follows."""

import os
import threading
from contextlib import closing

import pytest

from nwrcast.station.outputs import pcm
from nwrcast.station.status import doctor
from nwrcast.station.store.records import Wiring

pytestmark = pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="Windows has no such pipes")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "player"


def output(path):
    return pcm.sink_of(Wiring(pipes={"WXJ69": str(path)}), "WXJ69", path.parent)


def player(path):
    """Make the pipe afresh, and give the end that is read."""
    path.unlink(missing_ok=True)
    os.mkfifo(path)
    return os.fdopen(os.open(path, os.O_RDONLY | os.O_NONBLOCK), "rb", buffering=0)


def test_a_pipe_that_is_gone_is_a_failure_and_no_file_takes_its_name(path):
    with player(path):
        sink = output(path)
    path.unlink()
    with pytest.raises(FileNotFoundError):
        sink.open()
    assert not path.exists()
    with player(path) as heard, closing(sink):
        sink.open()
        sink.write(b"tones")
        assert heard.read(9) == b"tones"


def test_a_sink_that_waits_for_a_reader_follows_the_pipe_when_it_is_made_again(path, tmp_path):
    os.mkfifo(path)
    sink = output(path)
    waiting = threading.Thread(target=sink.open, daemon=True)
    waiting.start()
    waiting.join(0.1)
    assert waiting.is_alive()
    with player(tmp_path / "new") as heard, closing(sink):
        (tmp_path / "new").replace(path)
        waiting.join(30)
        sink.write(b"tones")
        assert heard.read(9) == b"tones"


def test_a_file_gives_way_to_a_pipe_that_is_made_after_the_station_started(path, monkeypatch):
    monkeypatch.setattr(pcm, "SAME_PIPE", -1)
    sink = output(path)
    sink.open()
    sink.write(b"early")
    assert path.read_bytes() == b"early"
    with player(path) as heard, closing(sink):
        with pytest.raises(OSError, match="a new pipe has taken"):
            sink.write(b"lost")
        sink.close()
        sink.open()
        sink.write(b"tones")
        assert heard.read(9) == b"tones"


def test_a_pipe_that_is_gone_at_a_restart_is_still_waited_for(path, tmp_path):
    with player(path), closing(output(path)) as sink:
        sink.open()
    path.unlink()
    with pytest.raises(FileNotFoundError):
        output(path).open()
    path.touch()  # a file that someone has put there is meant
    for file in path, tmp_path / "another":
        with closing(output(file)) as sink:
            sink.open()
            sink.write(b"tones")
        assert file.read_bytes() == b"tones"


def test_a_pipe_whose_reader_hangs_is_left_for_the_one_that_replaces_it(path, tmp_path):
    with player(path), player(tmp_path / "new") as heard, closing(output(path)) as sink:
        sink.open()
        threading.Timer(0.1, (tmp_path / "new").replace, [path]).start()
        with pytest.raises(OSError, match="a new pipe has taken"):
            sink.write(bytes(1 << 21))
        sink.close()
        sink.open()
        sink.write(b"tones")
        assert heard.read(9) == b"tones"


def test_more_than_a_pipe_holds_goes_through_it_whole(path):
    sound, heard = bytes(range(251)) * 4000, []
    os.mkfifo(path)
    reader = threading.Thread(target=lambda: heard.append(path.read_bytes()), daemon=True)
    reader.start()
    with closing(output(path)) as sink:
        sink.open()
        sink.write(sound)
    reader.join(30)
    assert heard == [sound]


def test_doctor_says_when_an_output_would_only_record(path):
    assert "is not there" in doctor._pipe(str(path))
    path.touch()
    assert "recorded, not played" in doctor._pipe(str(path))
    with player(path):
        assert "not played" not in doctor._pipe(str(path))
