from dataclasses import replace

import pytest
from msgspec import structs

from nwrcast import offices
from nwrcast.errors import NwrcastError
from nwrcast.offices import Crs, Policy, Transmitter
from nwrcast.plan import plan
from nwrcast.render import crs
from nwrcast.script import from_text
from tests.render.handler import Handler, read
from tests.station.support import ADVISORY, ISLANDS, NORTH, T0, WARNING, WATCH, WEST, alert

SJU, EKA = offices.load("SJU"), offices.load("EKA")


def files(bulletin, office=SJU, toned_already=None, **asked):
    [message] = plan(bulletin, office, **asked).messages
    shares = (
        replace(d, headers=()) if d.transmitter == toned_already else d for d in message.dispatches
    )
    return list(crs.files(replace(message, dispatches=tuple(shares)), office))


def with_transmitters(**transmitters):
    return structs.replace(SJU, transmitters=transmitters)


def test_the_fields_in_their_order():
    [message] = plan(alert(0, (ISLANDS, WARNING)), SJU).messages
    words = from_text("Váyase ya.", SJU, "es", test=False)
    [file] = crs.files(message, SJU, lambda *_: words, language="es")
    assert file.content(SJU, 4, [1, 2]) == (
        b"\x1baT_SPASJUTSWSPA26031018002603101800        004R001002CD IAVIC030c2603101900"
        b"\nV\xc3\xa1yase ya.\n\x1bb\n"
    )


def test_each_transmitter_has_its_own_words_and_is_toned_in_its_first_language():
    made = files(alert(0, ((WEST, ISLANDS), WARNING)))
    assert [(each.transmitters, each.language, each.toned) for each in made] == [
        (("WXJ68",), "es", True),
        (("WXJ68",), "en", False),
        (("WZ2561",), "en", True),
        (("WZ2561",), "es", False),
    ]
    assert ["St. Thomas" in each.text for each in made[1:3]] == [False, True]


def test_one_spanish_transmitter_of_an_english_office_gets_spanish_files():
    own = {**EKA.transmitters, "ES1": Transmitter("Norte", ("006015",), languages=("es",))}
    made = files(alert(0, ("CAZ101", WARNING)), structs.replace(EKA, transmitters=own))
    assert [(each.language, each.areas, each.toned) for each in made] == [
        ("en", ("CAC015",), True),
        ("es", ("CAC015",), True),
    ]


def test_transmitters_that_share_a_county_share_a_file_and_one_header():
    office = with_transmitters(
        A=Transmitter("A", ("078030",), languages=("es", "en")),
        B=Transmitter("B", ("078030", "072127"), languages=("en",)),
    )
    made = files(alert(0, ((NORTH, ISLANDS), WARNING)), office)
    assert [(each.language, each.areas, each.toned) for each in made] == [
        ("en", ("PRC127", "VIC030"), True),
        ("es", ("VIC030",), False),
    ]


def test_counties_that_were_toned_get_an_untoned_file():
    made = files(alert(0, ((WEST, ISLANDS), WARNING)), toned_already="WZ2561")
    assert [len(each.areas) for each in made if each.toned] == [7]


def test_a_test_has_no_tones_unless_it_is_an_authorized_exercise():
    drill = alert(0, (ISLANDS, WARNING), test=True)
    demo, exercise = (files(drill, live_codes=live)[0].content(SJU) for live in (False, True))
    assert (demo[7:16], demo[44:49]) == (b"SJUDMOENG", b"CD  N")
    assert (exercise[7:16], exercise[44:49]) == (b"SJUTSWENG", b"CD  A")


def test_an_untoned_advisory_is_tsy():
    [advisory] = files(alert(0, ("CAZ101", ADVISORY)), EKA)
    content = advisory.content(EKA)
    assert (content[7:16], content[44:56]) == (b"EKATSYENG", b"CD  NCAC015c")


def test_the_profile_sets_the_product_ids(tmp_path):
    path = tmp_path / "SJU.toml"
    path.write_text(offices.dump(structs.replace(SJU, crs=Crs("ANC", "HOM", "ES"))), "utf-8")
    office = offices.load(path)
    made = files(alert(0, (ISLANDS, WARNING)), office)
    assert [read(each.content(office)).product for each in made] == ["ANCTSWHOM", "ANCTSWES "]


@pytest.mark.parametrize(
    ("keys", "refusal"),
    [
        ('node = "anc"', "`crs.node` must be three capital letters or digits"),
        ("last_number = 1000", "`crs.last_number` must be a whole number from 1 to 999"),
        ("first_number = 990", "must span 20 or more"),
    ],
)
def test_a_wrong_crs_key_is_named(tmp_path, keys, refusal):
    path = tmp_path / "SJU.toml"
    path.write_text(f"{offices.dump(SJU)}\n[crs]\n{keys}\n", "utf-8")
    with pytest.raises(NwrcastError, match=refusal):
        offices.load(path)


def test_marine_and_part_county_areas_are_kept():
    office = structs.replace(
        with_transmitters(A=Transmitter("A", ("078030",), marine_zones=("AMZ712",))),
        policy=Policy(part_counties={ISLANDS: ("478030", "678030")}),
    )
    made = files(alert(0, ((ISLANDS, "AMZ712"), WARNING)), office)
    assert [read(each.content(office)).areas for each in made] == ["AMC712-VI4030-VI6030"] * 2


def test_no_toned_file_gives_a_transmitter_more_than_31_counties():
    office = with_transmitters(BIG=Transmitter("Big", tuple(sorted(SJU.coastal_counties))[:40]))
    made = files(alert(0, ("PRZALL", WARNING)), office)
    assert [(each.toned, len(each.areas)) for each in made] == [(True, 31), (True, 9), (False, 40)]


def rendered(office, *bulletins):
    """What a handler plays after each bulletin was rendered by itself."""
    handler = Handler()
    for bulletin in bulletins:
        for message in plan(bulletin, office).messages:
            for file in crs.unnumbered_files(message, office, language=None, tones=True):
                handler.take(file.content(office), T0)
    return [(each.product[3:6], each.text) for each in handler.playing(T0)]


@pytest.mark.parametrize(
    ("level", "category"), [(WARNING, "TSW"), (WATCH, "TSA"), (ADVISORY, "TSY")]
)
def test_a_rendered_cancellation_replaces_its_alert(level, category):
    [(product, text)] = rendered(
        EKA, alert(0, ("CAZ101", level)), alert(9, ("CAZ101", None, level))
    )
    assert (product, "cancel" in text) == (category, True)


def test_a_rendered_downgrade_replaces_the_warning():
    playing = dict(
        rendered(EKA, alert(0, ("CAZ101", WARNING)), alert(9, ("CAZ101", ADVISORY, WARNING)))
    )
    assert (sorted(playing), playing["TSW"]) == (["TSW", "TSY"], crs.FILLER["en"])


def test_a_rendered_test_never_replaces_a_real_warning():
    ending = alert(9, ("CAZ101", None, WARNING), test=True)
    playing = rendered(EKA, alert(0, ("CAZ101", WARNING)), ending)
    assert [product for product, _ in playing] == ["TSW", "DMO"]
