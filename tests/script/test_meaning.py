from nwrcast import offices
from nwrcast.plan import plan
from nwrcast.script import write
from tests.station.support import NORTH, WARNING, alert


def test_both_full_scripts_say_that_a_warned_tsunami_may_be_under_way():
    office = offices.load("SJU")
    [message] = plan(alert(0, (NORTH, WARNING)), office).messages
    assert "is possible or already under way." in write(message, office, "en", "WXJ69").written
    assert (
        "Un aviso de tsunami significa que un tsunami con inundaciones peligrosas y corrientes muy"
        " fuertes es posible o ya está ocurriendo."
    ) in write(message, office, "es", "WXJ69").written
    assert "significa" not in write(message, office, "es+en", "WXJ69").written
