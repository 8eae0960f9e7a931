"""What a CRS/BMH handler plays, given the files that a station writes."""

from dataclasses import replace

import pytest
from msgspec import structs

from nwrcast.errors import NwrcastError
from nwrcast.offices import Crs, Transmitter
from nwrcast.render.crs import FILLER
from nwrcast.script import from_text
from nwrcast.station.outputs import crs
from nwrcast.station.queue import review
from nwrcast.station.store.records import Delivery, Wiring
from tests.render.handler import Handler
from tests.station.support import ISLANDS, NORTH, WARNING, WATCH, WEST, Bench, alert, at

SAN_JUAN, ST_THOMAS = "PRC127", "VIC030"
BESIDE = "PRZ002"  # on NORTH's transmitter


class Site(Handler):
    def __init__(self, bench, folder):
        super().__init__()
        self.bench, self.folder, self.names = bench, folder, []

    def write(self, path, content, durable):
        self.names.append(path.name)
        self.take(content, self.bench.now)

    def after(self, *bulletins):
        """Returns the files that were written."""
        before = len(self.taken)
        self.bench.send(*bulletins)
        crs.write_crs(self.bench.station, self.folder)
        return self.taken[before:]

    def said(self, area="", language="ENG"):
        return [each.text for each in self.playing(self.bench.now, area, language)]

    def withdraw(self, number):
        review.withdraw(self.bench.station, number, "AB", self.bench.now)

    def profile(self, **changes):
        self.bench.station.office = structs.replace(self.bench.station.office, **changes)


@pytest.fixture
def site(bench, tmp_path, monkeypatch):
    site = Site(bench, tmp_path)
    monkeypatch.setattr(crs, "write_whole", site.write)
    return site


def marks(files):
    return [(each.number, each.replaces, each.tones) for each in files]


def test_an_update_names_the_files_that_it_replaces(site):
    assert marks(site.after(alert(0, (ISLANDS, WARNING)))) == [("700", [], "A"), ("701", [], "N")]
    assert site.after() == []
    assert marks(site.after(alert(2, (ISLANDS, WARNING)))) == [
        ("702", ["700", "701"], "N"),
        ("703", ["700", "701"], "N"),
    ]


def test_a_handler_that_was_down_gets_tones_only_for_what_stands(site):
    site.bench.send(alert(0, ((WEST, ISLANDS), WARNING)))
    written = site.after(alert(2, (WEST, None, WARNING), (ISLANDS, WARNING)))
    assert [each.areas for each in written if each.tones != "N"] == [ST_THOMAS]


def test_a_withdrawal_ends_the_warning_and_the_cancellation_names_it_again(site):
    site.after(alert(0, (ISLANDS, WARNING)))
    site.withdraw(1)
    assert [each.tones for each in site.after()] == ["N", "N"]
    assert (site.said(), site.said(language="SPA")) == ([FILLER["en"]], [FILLER["es"]])
    assert site.after() == []
    [english, _] = site.after(alert(1, (ISLANDS, None, WARNING)))
    assert (english.replaces, site.said()) == (["700", "701", "702", "703"], [english.text])
    assert len(set(site.names)) == 6


def test_a_message_that_is_partly_replaced_is_written_again_for_the_rest(site):
    site.after(alert(0, ((NORTH, ISLANDS), WARNING)))
    written = site.after(alert(1, (ISLANDS, None, WARNING)))
    [north], [islands] = site.said(SAN_JUAN), site.said(ST_THOMAS)
    assert ("cancel" in north, "cancel" in islands) == (False, True)
    assert {each.tones for each in written} == {"N"}


def test_another_tsunami_silences_a_cancellation_which_comes_back_after_it(site):
    site.after(alert(0, (ISLANDS, WATCH)), alert(1, (ISLANDS, None, WATCH)))
    [cancellation] = site.said()
    [warning, _] = site.after(alert(2, (ISLANDS, WARNING), event=2))
    assert site.said() == [warning.text]
    site.withdraw(3)
    site.after()
    assert site.said() == [cancellation]


def test_a_test_neither_plays_under_a_warning_nor_carries_its_withdrawal(site):
    site.after(alert(0, (ISLANDS, WARNING)))
    assert site.after(alert(0, (ISLANDS, WATCH), test=True, event=2)) == []
    site.withdraw(1)
    written = [(each.product[3:6], each.replaces) for each in site.after()]
    assert written == [("DMO", [])] * 2 + [("SPS", ["700", "701"])] * 2


def test_a_warning_past_its_expiry_is_renewed_without_tones_and_a_watch_is_not(site):
    site.after(alert(0, (ISLANDS, WARNING), (WEST, WATCH)))
    site.bench.clock.now = at(59.5)
    assert [(f.areas, f.tones, f.expires) for f in site.after()] == [(ST_THOMAS, "N", at(360))] * 2
    site.bench.clock.now = at(61)
    assert (site.after(), len(site.said())) == ([], 1)


def test_numbers_stay_in_the_profiles_range_and_skip_those_that_are_playing(site):
    site.profile(crs=Crs(first_number=101, last_number=107))
    [other, _] = site.after(alert(0, (ISLANDS, WARNING), event=2))
    for minute in range(4):
        site.after(alert(minute, (WEST, WARNING)))
    assert [int(each.number) - 100 for each in site.taken] == [1, 2, 3, 4, 5, 6, 7, 3, 4, 5]
    assert (site.said(ST_THOMAS), len(site.said())) == ([other.text], 2)


def test_with_no_number_left_a_warning_still_goes_out_and_an_alarm_says_so(site):
    site.profile(crs=Crs(first_number=1, last_number=2))
    site.after(alert(0, (WEST, WATCH), event=2))
    assert marks(site.after(alert(0, (ISLANDS, WARNING))))[0] == (None, [], "A")
    assert "Message 2 (warning) went to CRS/BMH with no number" in " ".join(site.bench.alarms())


def test_more_than_twenty_files_are_all_replaced(site):
    counties = sorted(
        site.bench.station.office.zones[NORTH] + site.bench.station.office.zones[BESIDE]
    )
    site.profile(transmitters={f"T{c}": Transmitter("T", (c,)) for c in counties})
    assert len(site.after(alert(0, ((NORTH, BESIDE), WARNING)))) == 32
    site.withdraw(1)
    site.after()
    assert {*site.said(), *site.said(language="SPA")} == set(FILLER.values())


def test_the_first_releases_numbers_are_replaced(site):
    site.bench.send(alert(0, (ISLANDS, WARNING)))
    site.bench.store.deliveries.add(Delivery("crs", 1, "", at(0), (1, 2)))
    assert [each.replaces for each in site.after(alert(1, (ISLANDS, WARNING)))] == [
        ["001", "002"]
    ] * 2


@pytest.mark.parametrize("shared", [False, True])
@pytest.mark.parametrize("language", ["en", "es+en"])
def test_a_persons_words_are_in_the_files(site, shared, language):
    bench, words = site.bench, "Do not use the bridge at the harbor."
    if shared:
        both = Transmitter("Both", ("072127", "078030"))
        site.profile(transmitters={**bench.station.office.transmitters, "BOTH": both})
    bench.hand_in(alert(0, ((NORTH, ISLANDS), WARNING)))
    text = f"{bench.take(1, language).script.written}\n\n{words}"
    review.edit(bench.station, 1, language, text, "AB", bench.now, transmitter="WXJ69")
    bench.approve()
    site.after()
    assert [text.count(words) for text in site.said(SAN_JUAN)] == [1]
    assert words not in site.said(SAN_JUAN, "SPA")[0]


def test_a_script_that_was_edited_in_the_first_release_is_in_the_files(site):
    bench, office = site.bench, site.bench.station.office
    bench.send(alert(0, ((NORTH, ISLANDS), WARNING)))
    script = from_text("Leave the coast now.", office, "en", test=False)
    old = replace(bench.take(1, "en"), transmitters=("WXJ69", "WZ2561"), scope="", script=script)
    bench.store.takes.replace(1, [old])
    site.after()
    assert site.said() == ["Leave the coast now."] * 2


def test_a_transmitter_that_is_left_to_somebody_else_gets_no_files(site):
    station = site.bench.station
    station.settings = replace(station.settings, wiring=Wiring(only=("WZ2561",)))
    site.after(alert(0, ((NORTH, ISLANDS), WARNING)))
    site.withdraw(1)
    site.after()
    assert [each.areas for each in site.taken] == [ST_THOMAS] * 4


def test_a_crs_folder_that_is_gone_fails_with_nothing_due(tmp_path):
    station, folder = Bench(tmp_path / "state").station, tmp_path / "ready"
    with pytest.raises(NwrcastError, match="ready is missing, or cannot be written"):
        crs.write_crs(station, folder)
    folder.mkdir()
    crs.write_crs(station, folder)
    assert list(folder.iterdir()) == []
