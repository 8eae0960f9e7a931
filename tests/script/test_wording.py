"""How the facts of a bulletin are worded, whichever transmitter tells them."""

from dataclasses import replace

import pytest

from nwrcast.bulletin import parse
from nwrcast.bulletin.model import (
    Actions,
    Arrival,
    Caveat,
    Evidence,
    Forecast,
    Level,
    Observation,
    Point,
    Statement,
)
from nwrcast.plan import Kind, Topic, plan
from nwrcast.script import write
from tests.script.messages import (
    EKA,
    SJU,
    after,
    opening,
    over,
    said,
    sample,
)
from tests.support import SAMPLES

FORECASTS = (
    Forecast("Fort Bragg", None, 1.0, region="California"),
    Forecast("Crescent City", 0.9, 1.7, 9, "California"),
)


def test_forecast_heights_are_this_coasts_and_a_tiny_one_does_not_undercut_a_warning():
    advisory, warning = (
        over(EKA, kind=k, forecasts=FORECASTS) for k in (Kind.ADVISORY, Kind.WARNING)
    )
    assert (
        "At Crescent City, waves of 0.9 to 1.7 feet above the tide are forecast. "
        "The danger there may last about 9 hours. Even small waves bring dangerous currents."
    ) in said(advisory, EKA, "KIH37")
    assert "En Fort Bragg, se pronostican olas de hasta 1 pie sobre" in said(
        advisory, EKA, "KIH30", "es"
    )
    assert "forecast" not in said(warning, EKA, "KIH30")


def test_a_tiny_or_far_off_height_only_confirms_the_tsunami():
    seen = (Observation("Kushiro", 21.0, "Japan"), Observation("Crescent City", 0.3, "California"))
    there, elsewhere = (said(over(EKA, observations=seen), EKA, c) for c in ("KIH37", "KIH30"))
    assert "The tsunami has already reached the region." in there
    assert "A tsunami has been confirmed." in elsewhere
    assert "measured" not in there + elsewhere


def test_waves_that_have_come_are_told_without_may():
    due = (Arrival("Ponce", after(-5)),)
    assert "may already" in said(over(SJU, arrivals=due), SJU, "WXJ68")
    assert "may already" not in said(
        over(SJU, arrivals=due, evidence=Evidence.ARRIVED), SJU, "WXJ68"
    )


def test_a_continued_warning_remains_in_effect_for_a_station_that_heard_nothing_before():
    assert opening(sample("3-update.txt"), SJU, "WXJ69").startswith(
        "The tsunami warning remains in"
    )


def test_a_bulletins_own_figures_are_used():
    warning = over(SJU, actions=Actions(3, 0.5, 100, 180))
    english, spanish = (said(warning, SJU, "WXJ69", language) for language in ("en", "es"))
    assert (
        "Go at least 100 feet above sea level, or half a mile inland. If there is no time, go to "
        "the third floor or higher of a concrete building. Boats should head for water at least "
        "180 feet deep"
    ) in english
    assert (
        "media milla tierra adentro. Si no hay tiempo, suba a un tercer piso o más alto" in spanish
    )


def test_after_a_warning_evacuees_stay_out_however_short_the_script():
    script = write(sample("4-downgrade.txt"), SJU, "es+en", "WXJ69")
    while shorter := script.shortened():
        script = shorter
    assert "Si desalojó, no regrese" in script.written
    assert "If you evacuated, stay away" in script.written


@pytest.mark.parametrize("language", ["en", "es", "es+en"])
def test_a_watchs_cancellation_tells_nobody_to_wait_before_returning(language):
    text = said(over(SJU, kind=Kind.CANCELLATION, replaces=Level.WATCH), SJU, "WXJ69", language)
    assert [word for word in ("return", "regres ", "regresar ") if word in text] == []


def test_a_statement_gives_its_point_first():
    evaluating = Statement((), Point.EVALUATING, (Caveat.MAY_BE_RAISED,))
    arrivals = (Arrival("Puerto Rico", after(200), whole_area=True),)
    statement = over(SJU, kind=Topic.INFORMATION, statement=evaluating, arrivals=arrivals)
    assert opening(statement, SJU, "WXJ69").endswith(
        "is still evaluating the tsunami threat for coastal areas of Puerto Rico. If there is a "
        "tsunami, the first wave could arrive as early as 8:30 PM. A tsunami watch, advisory or "
        "warning may follow."
    )
    currents = replace(statement, statement=Statement((), Point.CURRENTS))
    assert "Puede haber corrientes fuertes" in opening(currents, SJU, "WXJ69", "es")


def test_a_communications_test_with_a_warnings_vtec_tells_nobody_to_leave():
    [drill] = parse((SAMPLES / "test.txt").read_bytes())
    circuits = replace(drill, text=f"{drill.text}\nTHIS IS A COMMUNICATIONS\nTEST.")

    def script(bulletin):
        return said(plan(bulletin, SJU).messages[0], SJU, "WXJ69", "es+en")

    assert "coast" not in script(circuits)
    assert "is testing its communications" in script(circuits)
    assert "Leave the coast" in script(drill)
    assert "Leave the coast" in script(replace(circuits, test=False))


def test_a_test_does_not_break_into_a_list():
    places = ("Rincón", "Aguadilla", "Mayagüez", "Arecibo", "Ponce", "Guánica")
    arrivals = tuple(Arrival(place, after(n + 11)) for n, place in enumerate(places))
    text = said(over(SJU, arrivals=arrivals, typed=True, test=True), SJU, "WXJ68", "es")
    assert "prueba" not in text[text.index("Estas son") : text.index("Guánica")]
