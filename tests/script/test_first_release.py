"""An office that copied the first release's profile and templates keeps its own words.

first_release/ holds those files as they shipped, and the scripts that that release wrote from them.
"""

import json
import shutil
from pathlib import Path

import pytest
from msgspec.structs import replace

from nwrcast import api
from nwrcast.plan import Kind
from nwrcast.script import special_weather_statement, station_id, write
from tests.script.messages import EVERY_MESSAGE, FACTS, assert_speakable, message
from tests.support import SAMPLES

FOLDER = Path(__file__).with_name("first_release")
PROFILE = api.load_office(FOLDER / "SJU.toml")
SCRIPTS = json.loads((FOLDER / "scripts.json").read_text(encoding="utf-8"))
# That release told the four earliest arrivals, and so left out the office's own city.
OTHER_TOWNS = {
    "Mayagüez at 3:26 PM. Christiansted at 3:41": "Christiansted at 3:41 PM. San Juan at 3:49",
    "Mayagüez, a las 3:26 p. m. Christiansted, a las 3:41": (
        "Christiansted, a las 3:41 p. m. San Juan, a las 3:49"
    ),
}


def planned(name):
    [bulletin] = api.parse((SAMPLES / "puerto-rico" / f"{name}.txt").read_bytes())
    return api.plan(bulletin, PROFILE).messages[0]


def overriding(folder, name):
    for language in ("en", "es"):
        (folder / f"templates_{language}").mkdir()
        shutil.copy(FOLDER / f"templates_{language}" / name, folder / f"templates_{language}")
    return replace(PROFILE, templates=str(folder))


@pytest.mark.parametrize("name", SCRIPTS)
def test_the_profile_and_templates_give_the_same_scripts(name):
    office = replace(PROFILE, templates=str(FOLDER))
    for language, expected in SCRIPTS[name].items():
        for then, now in OTHER_TOWNS.items():
            expected = expected.replace(then, now)
        assert api.script(planned(name), office, language).written == expected


def test_the_templates_word_every_message_for_a_transmitter():
    office = replace(PROFILE, templates=str(FOLDER))
    for each in EVERY_MESSAGE:
        for language in ("en", "es", "es+en"):
            assert_speakable(write(each, office, language, "WZ2561"))
    assert "station WXJ69" in station_id(office, "WXJ69", "en").written
    assert "- Ponce: 3:21 PM." in special_weather_statement([planned("2-warning")], office, "en")


@pytest.mark.parametrize(
    ("name", "language", "old_words"),
    [
        ("terms.j2", "es+en", "Aléjese de la costa ahora."),
        ("short.j2", "es+en", "Un aviso de tsunami está en efecto para"),
        ("alert.j2", "en", "A tsunami has been generated, and these wave heights"),
        ("warning.j2", "es", "No regrese hasta que ellos lo autoricen."),
    ],
)
def test_one_old_template_works_among_the_shipped_ones(tmp_path, name, language, old_words):
    office = overriding(tmp_path, name)
    assert old_words in write(message(**FACTS), office, language, "WXJ68").written
    for kind in Kind:
        assert_speakable(write(message(kind, **FACTS), office, language, "WXJ68"))


def test_the_profile_alone_gets_each_transmitter_its_own_script():
    scripts = [write(planned("2-warning"), PROFILE, "es+en", call) for call in ("WXJ69", "WZ2561")]
    assert [script.sentences[0].written for script in scripts] == [
        "Aviso de tsunami para Puerto Rico.",
        "Aviso de tsunami para las Islas Vírgenes.",
    ]
