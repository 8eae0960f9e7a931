"""A location typed in Spanish, or in haste, reaches both scripts."""

import pytest

from nwrcast.script.gazetteer import Bilingual
from nwrcast.script.places import location

CASES = """
30 millas al noroeste de Aguadilla
30 miles northwest of Aguadilla
a 30 millas al noroeste de Aguadilla

a unas 12 millas al SO de guanica
12 miles southwest of Guánica
a 12 millas al suroeste de Guánica

50 KM AL SUR-SURESTE DE PONCE, PUERTO RICO
50 kilometers south-southeast of Ponce, Puerto Rico
a 50 kilómetros al sur-sureste de Ponce, Puerto Rico

20 millas de Fajardo
20 miles from Fajardo
a 20 millas de Fajardo

30 mi NW Aguadilla
30 miles northwest of Aguadilla
a 30 millas al noroeste de Aguadilla

cerca de mayaguez
near Mayagüez
cerca de Mayagüez

canal de la mona
in the Mona Passage
en el Pasaje de la Mona

fosa de Puerto Rico
in the Puerto Rico Trench
en la fosa de Puerto Rico

al norte de republica dominicana
north of the Dominican Republic
al norte de la República Dominicana

al sur del golfo de México
south of the Gulf of Mexico
al sur del golfo de México

frente a la costa de Colombia
off the coast of Colombia
frente a la costa de Colombia

entre Vieques y Culebra
between Vieques and Culebra
entre Vieques y Culebra

cerca de La Parguera
near La Parguera
cerca de La Parguera

mar Caribe
in the Caribbean Sea
en el mar Caribe

Santa Cruz
in Santa Cruz
en Santa Cruz

Marina del Rey
in Marina del Rey
en Marina del Rey
"""


@pytest.mark.parametrize("case", CASES.strip().split("\n\n"), ids=lambda case: case.split("\n")[0])
def test_both_scripts_say_it(case):
    typed, en, es = case.splitlines()
    assert location(typed) == Bilingual(en, es)
