"""`draft`: the SPS of an alert or a felt earthquake, the PNS and the TMA."""

from datetime import UTC, datetime

import pytest

from nwrcast import offices
from nwrcast.bulletin import Product, parse
from nwrcast.plan.compose.times import time_of_receipt
from nwrcast.scenario import Quake, scenario
from tests.support import ARCHIVE, SAMPLES, needs_shared, run

SJU = offices.load("SJU")
NOW = datetime(2026, 3, 23, 14, 10, tzinfo=UTC)
WARNING = SAMPLES / "puerto-rico" / "2-warning.txt"


def drafted(*arguments, office="SJU", stdin=None):
    done = run("draft", *arguments, "--office", office, stdin=stdin)
    assert done.exit_code == 0, done.stderr
    return done.stdout


def flat(text):
    return " ".join(text.split())


def test_the_statement_lists_every_arrival():
    text = drafted(WARNING)
    [bulletin] = parse(WARNING.read_bytes())
    named = [arrival for arrival in bulletin.arrivals if not arrival.whole_area]
    assert len(named) == 7
    for arrival in named:
        name = SJU.site(arrival.place, None).name
        [row] = [line for line in text.splitlines() if line.startswith(f"- {name}")]
        assert row.endswith(f": {arrival.time.astimezone(SJU.tz):%I:%M %p}.".replace(" 0", " "))


@pytest.mark.parametrize(
    ("language", "row"), [("en", "- Ponce: 6.6 to 10 feet."), ("es", "- En Ponce: 6.6 a 10 pies.")]
)
def test_the_statement_gives_forecast_heights(language, row):
    forecast = scenario(Quake(7.9, 15, -66.5), SJU, NOW).bulletins["02-forecast"]
    assert row in drafted("-", "--lang", language, stdin=forecast.encode())


@needs_shared
def test_a_first_wave_does_not_hide_a_higher_forecast():
    text = flat(drafted(ARCHIVE / "201607081819_TSUAK1_SAMPLE.txt", "--force", office="AFC"))
    assert "- Shemya: 1.4 to 2.6 feet, with danger for about 20 hours." in text
    assert "- Shemya: 1.6 feet at" in text


def test_a_strong_earthquake_has_a_statement_that_can_be_handed_back():
    text = drafted("--felt", "fuerte", "--location", "Ponce", "--damage", "Walls have fallen")
    [statement] = parse(text)
    assert (statement.product, statement.test) == (Product.SPECIAL_WEATHER, False)
    said = flat(statement.segments[0].text)
    assert said.startswith("...STRONG EARTHQUAKE FELT. A TSUNAMI IS POSSIBLE...")
    assert "felt near Ponce" in said
    assert "Damage has been reported: Walls have fallen." in said
    assert "tsunami warning is" not in said.lower()


def test_a_light_earthquake_has_a_public_information_statement():
    text = drafted("--felt", "light", "--pns", "--magnitude", "4,6", "--location", "cerca de Ponce")
    heading, awips_id, ugc, _, title, issuer = text.splitlines()[:6]
    assert (heading[:11], awips_id, ugc[:10]) == ("NOCA42 TJSJ", "PNSSJU", "PRZ001>003")
    assert (title, issuer) == (
        "Public Information Statement",
        "National Weather Service San Juan PR",
    )
    assert "felt near Ponce. Its preliminary magnitude is 4.6." in flat(text)


def test_an_information_statement_has_one_too():
    [statement] = scenario(Quake(5.5, 18, -67), SJU, NOW).bulletins.values()
    text = flat(drafted("-", "--pns", "--lang", "ES", stdin=statement.encode()))
    assert "...NO HAY AMENAZA DE TSUNAMI PARA" in text
    assert ("5.5" in text, "ESTO ES UNA PRUEBA" in text) == (True, True)


def test_what_a_language_cannot_say_is_noted():
    done = run("draft", "--felt", "light", "--office", "SJU", "--location", "cerca del pueblo")
    assert 'leaves out "cerca del pueblo"' in done.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((), "Give either"),
        ((WARNING, "--felt", "light"), "Give either"),
        ((WARNING, "--pns"), "needs a Special Weather Statement"),
        (("--felt", "strong", "--pns"), "needs a Special Weather Statement"),
        (("--felt", "warning"), "strong or light"),
        ((WARNING, "--magnitude", "7"), "gives its own facts"),
        ((SAMPLES / "test.txt", "--tma", "--received", "2561"), "is not a time"),
    ],
)
def test_a_mistake_drafts_nothing(arguments, cause):
    done = run("draft", *arguments, "--office", "SJU")
    assert (done.exit_code, done.stdout, cause in done.stderr) == (2, "", True)


@pytest.mark.parametrize(
    ("typed", "stamp"),
    [
        *((typed, "231305") for typed in ("1305", "13:05", "1305Z", "231305", "9:05 AM")),
        ("1105", "231105"),
        ("905", "230905"),
        ("1411", "221411"),
    ],
)
def test_the_time_of_receipt(typed, stamp):
    assert f"{time_of_receipt(typed, SJU.tz, NOW):%d%H%M}" == stamp
