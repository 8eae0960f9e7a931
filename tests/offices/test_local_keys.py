"""The keys by which a transmitter differs from its office, and a station from the NWS."""

import pytest

from nwrcast.bulletin import parse
from nwrcast.errors import NwrcastError
from nwrcast.offices import dump, load
from nwrcast.offices.loading import source
from nwrcast.plan import plan
from tests.support import SAMPLES

[WARNING] = parse((SAMPLES / "puerto-rico" / "2-warning.txt").read_bytes())
MARICAO = 'name = "Maricao"\n'
POLICY = "[policy]\n"


@pytest.fixture
def changed(tmp_path):
    def office(old, new):
        path = tmp_path / "sju.toml"
        path.write_text(source("SJU").replace(old, new, 1), encoding="utf-8")
        loaded = load(path)
        path.write_text(dump(loaded), encoding="utf-8")
        assert load(path) == loaded
        return loaded

    return office


def test_a_county_that_a_transmitter_also_reaches_is_woken_and_not_noted(changed):
    planned = plan(WARNING, changed(MARICAO, f'{MARICAO}also_reaches = ["072113"]\n'))
    maricao = planned.messages[0].dispatches[0]
    assert "072113" in maricao.counties
    assert "-072113-" in maricao.headers[0]
    assert "Ponce" in plan(WARNING, load("SJU")).doubts[0].text
    assert "Ponce" not in planned.doubts[0].text


def test_a_transmitter_has_its_own_languages_and_clock(changed):
    office = changed(MARICAO, f'{MARICAO}languages = ["es"]\ntime_zone = "America/Chicago"\n')
    assert [office.languages_of(call) for call in ("WXJ68", "WXJ69", None)] == [
        ("es",),
        ("es", "en"),
        ("es", "en"),
    ]
    assert office.clock_of("WXJ68").key == "America/Chicago"
    assert office.clock_of("WXJ69") == office.tz


def test_a_private_station_has_its_own_sender_and_originator(changed):
    office = changed(POLICY, f'[private]\nsender = "WQZ123"\n\n{POLICY}')
    planned = plan(WARNING, office)
    assert (planned.doubts, len(planned.messages[0].headers)) == ((), 3)
    for header in planned.messages[0].headers:
        assert (header[:12], header[-10:]) == ("ZCZC-EAS-TSW", "-WQZ123  -")


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        (POLICY, f'[private]\nsender = "TJSJ/NWS"\n{POLICY}', "`private.sender` must be up to 8"),
        (POLICY, f'[private]\nname = "Marina"\n{POLICY}', "`private.sender` is missing"),
        (POLICY, f'[private]\nsender = "A"\noriginator = "WXR"\n{POLICY}', 'one of "EAS", "CIV"'),
        (POLICY, f"{POLICY}station_id_minutes = 0\n", "a whole number from 1 to 60, not 0"),
        (MARICAO, f'{MARICAO}also_reaches = ["072999"]\n', "also_reaches` has 072999, which is"),
        (MARICAO, f'{MARICAO}languages = ["es", "es"]\n', "each language only once"),
        (MARICAO, f'{MARICAO}time_zone = "AST"\n', 'WXJ68.time_zone` "AST" is not a zone'),
        (
            "sites = [",
            'sites = [{name="A", region="B", zone="PRZ001", county="072113"},',
            "no county",
        ),
    ],
)
def test_a_wrong_value_is_named(changed, old, new, fault):
    with pytest.raises(NwrcastError, match=fault):
        changed(old, new)
