"""Mastheads, segments, and the doubts that they raise."""

import pytest

from nwrcast.bulletin import Product
from tests.bulletin.support import (
    CUT_OFF,
    UPDATE,
    WARNING,
    WEST_COAST,
    edited,
    holds,
    levels,
    notes,
    one,
    product,
    sample,
)

DRILL = ": this may be a drill or an old bulletin."


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("1-watch", [("watch", None)]),
        ("2-warning", [("warning", "watch")]),
        ("3-update", [("warning", None)]),
        ("4-downgrade", [("advisory", "warning")]),
        ("5-cancellation", [(None, "advisory")]),
        ("west-coast", [("warning", None), ("advisory", None)]),
        ("test", [("warning", None)]),
    ],
)
def test_the_samples(name, expected):
    bulletin = one(sample(name))
    assert (levels(bulletin), bulletin.test, bulletin.doubts) == (expected, name == "test", ())


@pytest.mark.parametrize("action", ["CAN", "UPG", "EXP"])
def test_an_ending_beside_a_new_level_is_a_change(action):
    assert levels(edited(WARNING, "O.CAN", f"O.{action}")) == [("warning", "watch")]


def test_a_level_that_is_cancelled_and_issued_again_has_not_ended():
    assert levels(edited(WARNING, "TS.A", "TS.W")) == [("warning", None)]


def test_zones_may_wrap_inside_a_range_and_name_a_whole_state():
    bulletin = edited(WEST_COAST, "CAZ103-101-ORZ021-022-", "CAZ101>\n103-DEZALL-RIZ000-CAC023-\n")
    assert " ".join(bulletin.segments[0].zones) == "CAZ101 CAZ102 CAZ103 DEZALL RIZALL CAC023"
    assert bulletin.doubts == ()


def test_the_expiry_rolls_over_the_years_end():
    text = UPDATE.replace("101935", "312335").replace("102135", "010135")
    bulletin = edited(text, "335 PM AST TUE MAR 10", "735 PM AST THU DEC 31")
    assert bulletin.segments[0].expires.isoformat() == "2027-01-01T01:35:00+00:00"
    assert holds(bulletin) == []


def test_a_missing_expiry_is_none():
    bulletin = edited(WARNING, "102035-", "")
    assert (bulletin.segments[0].expires, holds(bulletin)) == (None, [])


@pytest.mark.parametrize(
    ("text", "old", "new", "hold"),
    [
        (WARNING, "$$", "NNNN", CUT_OFF),
        (WEST_COAST, "advisory stands until a later message changes it.\n\n$$", "adv", CUT_OFF),
        (
            WARNING,
            "PHEB 101835",
            "PHEB 101435",
            "The WMO heading's time (101435) contradicts the issue time "
            f"(2026-03-10 18:35 UTC){DRILL}",
        ),
        (
            WARNING,
            "102035-",
            "092035-",
            f"The zones' expiry (092035) contradicts the issue time (2026-03-10 18:35 UTC){DRILL}",
        ),
        (
            WARNING,
            "260310T",
            "250310T",
            "The VTEC time (2025-03-10 18:35 UTC) contradicts the issue time "
            f"(2026-03-10 18:35 UTC){DRILL}",
        ),
        (
            UPDATE,
            "/O.CON.PHEB.TS.W.0001.000000T0000Z-000000T0000Z/",
            "",
            "The segment for AMZ712 has no VTEC line, so it may be part of a test.",
        ),
        (
            UPDATE,
            "REMAINS IN EFFECT",
            "IS CANCELLED",
            "VTEC gives a tsunami warning, but the text gives a canceled tsunami warning.",
        ),
        (
            WARNING,
            "005-007",
            "0O5-007",
            "The segment for AMZ712 has a damaged list of zones, so some may be missing.",
        ),
        (
            WARNING,
            "010>013",
            "013>010",
            "The segment for AMZ712 has a damaged list of zones, so some may be missing.",
        ),
        (
            WARNING,
            "AMZ712-",
            "AM2712-",
            "The segment for PRZ001 has a damaged list of zones, so some may be missing.",
        ),
        (
            WARNING,
            "$$",
            "$$\nCAZ101-102035-\nThe coast of Del Norte\n$$",
            "The segment for CAZ101 names no alert level.",
        ),
        (
            WARNING,
            "\nAMZ712",
            "\n...A TSUNAMI ADVISORY IS NOW IN EFFECT FOR FLORIDA...\n\nAMZ712",
            "A headline announces a tsunami advisory, but no segment carries it.",
        ),
        (
            sample("5-cancellation"),
            "O.CAN",
            "O.UPG",
            "VTEC upgrades the advisory but does not say to what.",
        ),
    ],
    ids=range(13),
)
def test_holds(text, old, new, hold):
    assert holds(edited(text, old, new)) == [hold]


def test_a_segment_that_lost_its_zones_is_held():
    bulletin = edited(WEST_COAST, "CAZ103-101-ORZ021-022-121722-", "")
    assert "A VTEC line has no list of zones, so part of the area is missing." in holds(bulletin)


def test_a_downgrade_that_lost_its_new_level_is_no_all_clear():
    bulletin = edited(sample("4-downgrade"), "/O.NEW.PHEB.TS.Y.0001.", "")
    assert holds(bulletin)[0] == (
        "VTEC gives a canceled tsunami warning, but the text gives a tsunami advisory."
    )


@pytest.mark.parametrize(
    "sentence",
    [
        "IF A TSUNAMI ADVISORY IS ISSUED... KEEP OUT OF THE WATER.",
        "ELSEWHERE... A TSUNAMI WATCH IS IN EFFECT FOR BERMUDA.",
        "...NO TSUNAMI ADVISORY IS IN EFFECT FOR FLORIDA...",
    ],
)
def test_talk_of_other_levels_holds_nothing(sentence):
    assert edited(WARNING, "STAY OFF", f"{sentence} STAY OFF").doubts == ()


def test_a_test_that_was_cut_off_needs_no_hold():
    assert holds(edited(sample("test"), "$$", "")) == []


def test_a_wrong_weekday_is_only_a_note():
    bulletin = edited(WARNING, "TUE MAR", "WED MAR")
    assert holds(bulletin) == []
    assert notes(bulletin) == ["The weekday does not fit the date in 235 PM AST WED MAR 10 2026."]


def test_the_heading_stands_in_for_an_unreadable_issue_time():
    bulletin = edited(WARNING, "235 PM AST TUE", "2?5 PM AST TUE")
    assert (bulletin.issued.isoformat(), holds(bulletin)) == ("2026-03-10T18:35:00+00:00", [])


@pytest.mark.parametrize(
    "heading", ["WECA41 PHEB 101835\nTSUCA1", "WECA60 PHEB 101835 CCA\nTIBCAR", ""]
)
def test_a_wrong_or_missing_id_does_not_hide_a_warning(heading):
    bulletin = edited(WARNING, "WECA60 PHEB 101835\nTSUCA1", heading)
    assert (bulletin.product, levels(bulletin)) == (Product.ALERT, [("warning", "watch")])
    assert holds(bulletin) == []


def test_an_international_warning_has_no_segments():
    bulletin = product("...A TSUNAMI WARNING IS IN EFFECT FOR GUAM...", "WEPA40 PHEB 121622")
    assert (bulletin.product, bulletin.segments) == (Product.INTERNATIONAL, ())


def test_a_spanish_product_names_its_twin_and_no_level():
    bulletin = one(
        "WECA50 PHEB 101835\nTSUSP1\n\nMENSAJE DE TSUNAMI NUMERO 2\n"
        "NWS CENTRO DE ALERTA DE TSUNAMIS DEL PACIFICO\n235 PM AST MAR 10 DE MARZO DE 2026\n\n"
        "...UN AVISO DE TSUNAMI ESTA EN EFECTO...\n\n$$"
    )
    assert (bulletin.product, bulletin.segments) == (Product.SPANISH, ())
    assert bulletin.issued.isoformat() == "2026-03-10T14:35:00-04:00"
    assert notes(bulletin) == [
        "This is a Spanish product. Its English twin, TSUCA1, is the source to use."
    ]


def test_a_test_that_names_no_level_is_a_communications_test():
    assert product("...THIS IS A TEST...").product is Product.COMMUNICATIONS_TEST


def test_a_real_message_that_names_no_level_is_held():
    assert holds(product("Stand by.")) == ["The bulletin names no alert level and no area."]


def test_the_end_of_another_level_does_not_contradict_a_new_one():
    text = WARNING.replace("/O.CAN.PHEB.TS.A.0001.000000T0000Z-000000T0000Z/\n", "")
    bulletin = edited(text, "A TSUNAMI WARNING IS NOW IN EFFECT", "THE TSUNAMI WATCH IS CANCELLED")
    assert (bulletin.segments[0].level, bulletin.doubts) == ("warning", ())


def test_a_copy_without_its_heading_keeps_the_first_arrival():
    assert one(WARNING[WARNING.index("BULLETIN") :]).arrivals == one(WARNING).arrivals


def test_a_segment_without_its_masthead_is_held_and_not_refused():
    bulletin, whole = one(WARNING[WARNING.index("AMZ712") :]), one(WARNING)
    assert (bulletin.issued, bulletin.segments) == (whole.issued, whole.segments)
    assert holds(bulletin) == [
        "The text has no masthead: its top was cut off, and may be a test's."
    ]


@pytest.mark.parametrize(
    ("old", "new"),
    [("ANYONE IN", "THIS REVISES THE MAGNITUDE OF 7.6. ANYONE IN"), ("OF 8.4", "OF M8.4")],
)
def test_the_magnitude_is_the_earthquakes_own(old, new):
    assert edited(WARNING, old, new).earthquake == one(WARNING).earthquake
