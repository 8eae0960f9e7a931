import pytest
from hypothesis import given
from hypothesis import strategies as st

from nwrcast.script.gazetteer import Bilingual
from nwrcast.script.places import location
from nwrcast.script.prose import contracted
from tests.script.messages import ENGLISH

# The bulletin's words, the English and the Spanish.
LOCATIONS = """
45 miles southwest of Eureka California
45 miles southwest of Eureka, California
a 45 millas al suroeste de Eureka, California

30 MILES/48 KM NE OF MAYAGUEZ PUERTO RICO 45 MILES/72 KM W OF SAN JUAN PUERTO RICO
30 miles northeast of Mayagüez, Puerto Rico
a 30 millas al noreste de Mayagüez, Puerto Rico

255 miles SW of Bering I., Komandorski
255 miles southwest of Bering Island, in the Komandorski Islands
a 255 millas al suroeste de la isla Bering, en las islas del Comandante

ANDREANOF ISLANDS  ALEUTIAN IS.
in the Andreanof Islands, in the Aleutian Islands
en las islas Andreanof, en las islas Aleutianas

in the Cascadia subduction zone
in the Cascadia subduction zone
en la zona de subducción de Cascadia

70 MILES S OF SAND POINT ALASKA
70 miles south of Sand Point, Alaska
a 70 millas al sur de Sand Point, Alaska

1 mile WNW of Ocean City, Maryland
1 mile west-northwest of Ocean City, Maryland
a 1 milla al oeste-noroeste de Ocean City, Maryland

OFF THE EAST COAST OF KAMCHATKA  RUSSIA
off the east coast of Kamchatka, Russia
frente a la costa este de Kamchatka, Rusia

OFF E. COAST OF N. ISLAND, N.Z.
off the east coast of the North Island, New Zealand
frente a la costa este de la Isla Norte, Nueva Zelanda

NEAR COAST OF NORTHERN CHILE
near the coast of northern Chile
cerca de la costa del norte de Chile

OFF THE COAST OF EL SALVADOR
off the coast of El Salvador
frente a la costa de El Salvador

NORTH OF HONDURAS
north of Honduras
al norte de Honduras

in the North Atlantic Ocean
in the North Atlantic Ocean
en el océano Atlántico Norte

PUERTO RICO REGION
in the Puerto Rico region
en la región de Puerto Rico

MONA PASSAGE
in the Mona Passage
en el Pasaje de la Mona

NEAR ISLANDS, ALEUTIAN IS.
in the Near Islands, in the Aleutian Islands
en las islas Cercanas, en las islas Aleutianas

BONIN ISLANDS, JAPAN REGION
in the Bonin Islands, Japan
en las islas Bonin, Japón

PANAMA-COLOMBIA BORDER REGION
in the border region of Panama and Colombia
en la frontera entre Panamá y Colombia

SOUTHERN MID-ATLANTIC RIDGE
in the southern Mid-Atlantic Ridge
en el sur de la dorsal mesoatlántica

IN THE DEEP OCEAN NORTHEAST OF THE BIG ISLAND
at sea northeast of the Big Island
en el mar, al noreste de la Isla Grande

just south of Ponce
south of Ponce
al sur de Ponce
"""


@pytest.mark.parametrize("case", LOCATIONS.strip().split("\n\n"), ids=lambda case: case[:30])
def test_a_location_is_a_natural_phrase_in_each_language(case):
    words, en, es = case.splitlines()
    assert location(words) == Bilingual(en, es)


@pytest.mark.parametrize(
    ("words", "phrase"),
    [
        ("THE BIG CRACK", Bilingual("in the Big Crack", None)),
        ("downtown Eureka", Bilingual("in downtown Eureka", None)),
        ("cerca de la playa del pueblo", Bilingual(None, "cerca de la playa del pueblo")),
        ("30 millas de la costa", Bilingual(None, "a 30 millas de la costa")),
        ("32.2N 78.9W", Bilingual(None, None)),
        ("", Bilingual(None, None)),
    ],
)
def test_what_a_language_cannot_say_is_none(words, phrase):
    assert location(words) == phrase


WORDS = "OF THE NEAR OFF IN AND NORTH SW 5 MILES COAST ISLANDS REGION SEA , - FIJI ZORK BORDER"


@given(st.lists(st.sampled_from(WORDS.split()), max_size=12).map(" ".join) | st.text())
def test_no_english_reaches_the_spanish(words):
    assert not ENGLISH.search(location(words).es or "")


def test_spanish_joins():
    assert contracted("de el sur a el norte de El Yunque, Guam y Islas y hielo") == (
        "del sur al norte de El Yunque, Guam e Islas y hielo"
    )
