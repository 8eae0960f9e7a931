import pytest

from nwrcast.bulletin import Product
from tests.bulletin.messages import alert, area, info, line
from tests.bulletin.support import WARNING, edited, holds, notes, one, product


def saying(sentence):
    return edited(WARNING, "STAY OFF", f"{sentence}\n\nSTAY OFF")


@pytest.mark.parametrize(
    "sentence",
    [
        "TEST...TEST...TEST",
        "This is a drill.",
        "THIS MESSAGE IS FOR EXERCISE PURPOSES ONLY.",
        "***EXERCISE***",
        "EXERCISE PACIFIC WAVE 26",
        "START OF CARIBE WAVE 26.",
        "CARIBEWAVE26",
        "PACIFEX26 MESSAGE NUMBER 2",
        "LANTEX SCENARIO",
        "TEST_MESSAGE",
        "T E S T",
        "ESTO ES SOLO UNA PRUEBA.",
        "Simulacro de tsunami.",
        "THIS IS A SIMULATION.",
        "THE EARTHQUAKE IS FICTITIOUS.",
        "THIS IS NOT A REAL\nEVENT.",
        "FOR TRAINING PURPOSES.",
        "THIS IS AN EXERCISE. EXERCISE CAUTION.",
    ],
)
def test_test_wording_outweighs_operational_vtec(sentence):
    assert saying(sentence).test


@pytest.mark.parametrize(
    "sentence",
    [
        "EXERCISE NORMAL CAUTION NEAR THE SEA.",
        "Exercise extreme\ncare.",
        "CAUTION SHOULD BE EXERCISED.",
        "MARINERS SHOULD EXERCISE THE UTMOST RESTRAINT.",
        "THE LATEST AND GREATEST HEIGHTS FOLLOW.",
        "THIS IS NOT A TEST.",
        "THIS IS NOT A DRILL OR AN EXERCISE.",
        "THIS IS NOT PART OF THE CARIBE WAVE 26 EXERCISE.",
        "THE MONTHLY COMMUNICATIONS TEST HAS BEEN POSTPONED.",
        "ESTO NO ES UN SIMULACRO.",
        "ESTO NO ES PRUEBA.",
        "THIS ISN'T A TEST. THIS IS NO DRILL.",
        "THIS IS...NOT...A TEST.",
        "THE CARIBE WAVE EXERCISE IS CANCELLED.",
        "DRILLING PLATFORMS AND MODEL SIMULATIONS ARE NEAR THE TEST RANGE.",
    ],
)
def test_innocent_words_leave_a_warning_real(sentence):
    bulletin = saying(sentence)
    assert (bulletin.test, bulletin.doubts) == (False, ())


@pytest.mark.parametrize("letter", "TEX")
def test_one_vtec_line_that_is_not_operational_is_enough(letter):
    assert edited(WARNING, "/O.CAN", f"/{letter}.CAN").test


def test_an_announcement_after_the_end_mark_counts():
    assert one(f"{WARNING}\nTHIS IS ONLY A TEST.").test


@pytest.mark.parametrize(
    ("words", "no_threat"),
    [
        ("There is no tsunami danger from this earthquake.", True),
        ("No tsunami is expected.", True),
        ("The danger to this coast is being evaluated.", False),
        ("There is no tsunami threat to Alaska. Other coasts are still being analyzed.", False),
        ("A Pacific-wide tsunami is not expected.", False),
        ("No tsunami warning is in effect.", False),
    ],
)
def test_no_threat_is_only_what_is_said_outright(words, no_threat):
    bulletin = product(words, "WEAK53 PAAQ 121622\nTIBAK1")
    assert (bulletin.product, bulletin.no_threat) == (Product.INFORMATION, no_threat)


def test_the_words_that_outweigh_operational_vtec_are_named():
    bulletin = saying("THIS IS A SCHEDULED DRILL.")
    assert (bulletin.test, holds(bulletin)) == (True, [])
    assert notes(bulletin) == [
        'The bulletin is coded as real, but "DRILL" in the text makes this a test.'
    ]


def as_cap(sentence):
    description = f"<description>A tsunami warning is in effect. {sentence}</description>"
    return one(alert(info("Tsunami Warning", description + area("CAZ101"), VTEC=line())))


@pytest.mark.parametrize("form", [saying, as_cap])
@pytest.mark.parametrize(
    "sentence",
    [
        "NO COMMUNICATIONS TEST TODAY",
        "THIS IS NOT THE MONTHLY TEST",
        "A SIREN DRILL WAS DUE TODAY",
        "THE TSUNAMI EXERCISE PLANNED FOR NOON IS OFF",
    ],
)
def test_a_test_that_is_only_spoken_of_leaves_a_warning_real_and_held(form, sentence):
    bulletin = form(f"{sentence}.")
    assert not bulletin.test
    assert not bulletin.tests_communications
    assert holds(bulletin) == [
        f'The bulletin is coded as real and would air as REAL, but says "{sentence}". '
        "Make sure that it is no test."
    ]


@pytest.mark.parametrize("form", [saying, as_cap])
@pytest.mark.parametrize(
    "sentence", ["LANTEX SCENARIO", "NO ACTION FOR THIS TEST", "SIRENS PASSED THEIR TEST"]
)
def test_a_test_that_is_not_plainly_announced_is_held_as_a_test(form, sentence):
    bulletin = form(f"{sentence}.")
    assert bulletin.test
    assert holds(bulletin) == [
        f'The bulletin is coded as real, but says "{sentence}", so it would air as a TEST. '
        "If it is real, reject it and type the alert."
    ]


def test_a_denial_does_not_undo_an_announcement():
    bulletin = saying("THIS IS A TEST. THERE IS NO SIREN TEST.")
    assert (bulletin.test, holds(bulletin)) == (True, [])


@pytest.mark.parametrize(
    ("words", "test"),
    [
        ("Avoid strenuous exercise, and test your smoke alarms.", False),
        ("This is only a test.", True),
        ("TEST...Gusty winds...TEST", True),
        ("The CARIBE WAVE tsunami has reached Ponce.", True),
    ],
)
def test_everyday_words_leave_a_weather_statement_real(words, test):
    top = "Special Weather Statement\nNational Weather Service San Juan PR\n1222 PM AST May 12 2026"
    assert one(f"SPSSJU\n{top}\nPRZ001-121722-\n{words}\n$$").test is test
