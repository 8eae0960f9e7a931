from dataclasses import replace

from msgspec import structs

from nwrcast import offices
from nwrcast.offices import Transmitter
from nwrcast.plan import plan
from nwrcast.render import crs
from nwrcast.script import from_text, write
from tests.station.support import ADVISORY, ISLANDS, WARNING, WEST, alert

SJU = offices.load("SJU")


def files(bulletin, office=SJU, toned_already=None):
    [message] = plan(bulletin, office).messages
    shares = (
        replace(d, headers=()) if d.transmitter == toned_already else d for d in message.dispatches
    )
    message = replace(message, dispatches=tuple(shares))
    scripts = [write(message, office, language) for language in office.languages]
    return list(crs.files(message, scripts, office))


def test_the_fields_in_their_order():
    [message] = plan(alert(0, (ISLANDS, WARNING)), SJU).messages
    [file] = crs.files(message, [from_text("Váyase ya.", SJU, "es", test=False)], SJU)
    assert file.content(4, [1, 2]) == (
        b"\x1baT_SPASJUTSWSPA26031018002603101800        004R001002CD IAVIC030c2603101900"
        b"\nV\xc3\xa1yase ya.\n\x1bb\n"
    )


def test_only_the_first_language_is_toned():
    assert [(each.language, each.toned) for each in files(alert(0, (ISLANDS, WARNING)))] == [
        ("es", True),
        ("en", False),
    ]


def test_counties_that_were_toned_get_an_untoned_file():
    toned, rest, _ = files(alert(0, ((WEST, ISLANDS), WARNING)), toned_already="WZ2561")
    assert (toned.toned, len(toned.areas), rest.toned, rest.areas) == (True, 7, False, ("VIC030",))


def test_a_test_has_same_without_the_tone_and_an_untoned_advisory_is_tsy():
    demo = files(alert(0, (ISLANDS, WARNING), test=True))[0].content()
    [advisory] = files(alert(0, ("CAZ101", ADVISORY)), offices.load("EKA"))
    assert (demo[7:16], demo[44:49]) == (b"SJUDMOSPA", b"CD   ")
    assert (advisory.content()[7:16], advisory.content()[44:56]) == (b"EKATSYENG", b"CD  NCAC015c")


def test_no_toned_file_gives_a_transmitter_more_than_31_counties():
    big = Transmitter("Big", tuple(sorted(SJU.coastal_counties))[:40])
    office = structs.replace(SJU, transmitters={"BIG": big})
    made = files(alert(0, ("PRZALL", WARNING)), office)
    assert [(each.toned, len(each.areas)) for each in made] == [(True, 31), (True, 9), (False, 40)]
