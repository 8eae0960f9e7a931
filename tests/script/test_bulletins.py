"""Scripts for real bulletins, through the parser and the planner."""

from nwrcast import offices
from nwrcast.bulletin import parse
from nwrcast.plan import plan
from nwrcast.script import station_id, write
from tests.script.messages import area, assert_speakable, message
from tests.support import ARCHIVE, needs_shared


def first_script(name, office, language):
    profile = offices.load(office)
    return write(
        plan(parse((ARCHIVE / name).read_bytes())[0], profile).messages[0], profile, language
    )


@needs_shared
def test_cape_mendocino_2024():
    script = first_script("202412051849_TSUWCA.txt", "EKA", "en")
    for fact in ("magnitude of 7.3", "Fort Bragg at 11:10 AM", "Crescent City at 11:20 AM"):
        assert fact in script.written
    for fact in ("seven point three", "Fort Bragg at eleven ten A M", "City at eleven twenty A M"):
        assert fact in script.spoken
    assert "San Francisco" not in script.written


@needs_shared
def test_honduras_2018():
    es, en, both = (
        first_script("201801100258_TSUCA1.txt", "SJU", language)
        for language in ("es", "en", "es+en")
    )
    assert "al norte de Honduras" in es.spoken
    for script in (es, both):
        assert "advertencia de tsunami" in script.spoken
        assert "aviso" not in script.spoken
        assert "a la una y veinticuatro de la madrugada del miércoles" in script.spoken
    for script in (en, both):
        assert "1:24 AM Wednesday" in script.written


def test_every_name_in_every_profile_can_be_spoken():
    for office in offices.shipped():
        names = area(office.coast, *(part.name for part in office.parts))
        assert_speakable(write(message(area=names), office, "es+en"))
        for call_sign in office.transmitters:
            assert_speakable(station_id(office, call_sign, "es+en"))
