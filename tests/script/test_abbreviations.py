import pytest

from nwrcast import offices
from nwrcast.script import from_text

PQR = offices.load("PQR")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("On Jul 30 at Newport, OR.", "On July thirtieth at Newport, Oregon."),
        ("Sat Mar 7, or Jun. 2nd", "Saturday March seventh, or June second."),
        ("On 30 Jul 2025", "On July thirtieth twenty twenty-five."),
        ("NEWPORT, OR AT 5 PM", "Newport, Oregon at five P M."),
        ("Hilo, HI and Eureka CA", "Hilo, Hawaii and Eureka, California."),
        ("MOVE INLAND, OR UPHILL", "Move inland, or uphill."),
        ("ON THE PIER, OR AT THE BEACH", "On the pier, or at the beach."),
        ("Go Inland OR uphill", "Go Inland or uphill."),
        ("WAVES OF 3 MAY COME", "Waves of three may come."),
    ],
)
def test_english(text, said):
    assert from_text(text, PQR, "en", test=False).spoken == said


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("El 30 de jul. en Newport, OR", "El treinta de julio en Newport, Oregón."),
        ("El 3 mar en Ponce, PR", "El tres de marzo en Ponce, Puerto Rico."),
        ("Hay 2 mar adentro", "Hay dos mar adentro."),
        ("SALGA DE LA PLAYA Y VAYA AL CERRO", "Salga de la playa y vaya al cerro."),
    ],
)
def test_spanish(text, said):
    assert from_text(text, PQR, "es", test=False).spoken == said
