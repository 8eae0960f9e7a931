"""The reserve of room that lets a warning out when the disk is full."""

from nwrcast.station.store import disk
from tests.station.support import ALL, WARNING, Bench, alert


def test_half_of_the_reserve_outlasts_whatever_fills_the_disk_and_goes_to_a_bulletin(
    tmp_path, monkeypatch
):
    monkeypatch.setattr(disk, "RESERVE", 64)
    monkeypatch.setattr(disk, "LOW", 32)
    bench, reserve = Bench(tmp_path), tmp_path / "reserve"

    def with_room(room):
        monkeypatch.setattr(disk, "free", lambda _: room)
        disk.mind_reserve(tmp_path)
        return reserve.exists() and reserve.stat().st_size, bool(disk.trouble(tmp_path))

    assert [with_room(room) for room in (193, 32)] == [(64, False), (64, False)]
    assert [with_room(room) for room in (31, 63, 0)] == [(32, True)] * 3
    assert [with_room(room) for room in (64, 193, 0)] == [(32, False), (64, False), (32, True)]
    bench.hand_in(alert(0, (ALL, WARNING)))
    assert [with_room(room) for room in (95, 96)] == [(False, True), (False, False)]
