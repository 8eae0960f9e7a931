import pytest

from nwrcast.bulletin import concerns_us, on_topic
from tests.bulletin.messages import EARLIER, alert, area, collection, feature, info
from tests.bulletin.support import BULLETINS, TORNADO, WARNING, one
from tests.support import SAMPLES

FORECAST = "\x01\r\r\n412 \r\r\nFPUS56 KEKA 121622\r\r\nZFPEKA\r\r\n\r\r\nFog, then sun.\r\r\n$$"


def special(words):
    return (
        "WWCA82 TJSJ 121622\nSPSSJU\n\nSpecial Weather Statement\n"
        "National Weather Service San Juan PR\n1222 PM AST Tue May 12 2026\n\n"
        f"PRZ001-121722-\nSan Juan-\n1222 PM AST Tue May 12 2026\n\n{words}\n\n$$\n"
    )


def special_cap(words):
    body = f"<description>{words}</description>{area('PRZ001')}"
    return alert(info("Special Weather Statement", body))


@pytest.mark.parametrize(
    "text",
    [
        FORECAST,
        TORNADO,
        FORECAST.replace("Fog", "A tsunami advisory is in effect, says the Tsunami Warning Center"),
        alert(info("Flood Warning", "<description>This is no tsunami.</description>")),
        collection(feature("Flood Warning", parameters={})),
        collection(),
    ],
    ids=range(6),
)
def test_other_products_do_not_concern_us(text):
    assert not concerns_us(text.encode())


@pytest.mark.parametrize(
    "data",
    [
        WARNING.encode("utf-16"),
        WARNING.replace("WECA60", "FPUS56").replace("TSUCA1", "ZFPEKA").encode(),
        (FORECAST + WARNING[:40]).encode(),
        collection(feature("Flood Warning", parameters={}), feature(parameters={})).encode(),
        alert(kind="Cancel", references=EARLIER).encode(),
        alert(info("Tsunami Warning"))[:-30].encode(),
        bytes(range(256)),
        b"",
    ],
    ids=range(8),
)
def test_what_may_be_a_tsunami_product_does(data):
    assert concerns_us(data)


def test_any_part_of_any_bulletin_does():
    for path in [*SAMPLES.rglob("*.txt"), *BULLETINS.glob("*/2*")]:
        data = path.read_bytes()
        for cut in (12, 20, 30, 200, len(data) // 2):
            assert concerns_us(data[:cut]), (path.name, cut)
            assert concerns_us(data[cut:]), (path.name, cut)


@pytest.mark.parametrize("form", [special, special_cap])
@pytest.mark.parametrize(
    ("words", "ours"),
    [
        ("A storm with pea size hail is near Carolina.", False),
        ("Granizo en el mismo lugar, muy remoto.", False),
        ("A light earthquake was felt.", True),
        ("There is no TSUNAMI threat.", True),
        ("Se sintió un temblor.", True),
        ("La Red Sísmica informa.", True),
    ],
)
def test_a_special_weather_statement_by_its_subject(form, words, ours):
    assert (concerns_us(form(words).encode()), on_topic(one(form(words)))) == (ours, ours)


def test_a_tsunami_product_is_always_on_topic():
    assert on_topic(one(WARNING))
