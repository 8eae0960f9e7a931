from collections import defaultdict
from dataclasses import replace

from nwrcast.bulletin import parse
from nwrcast.console.marks import LONGEST_SHOWN, marked
from tests.console.support import CANCELLATION, UPDATE, WARNING, WEST_COAST
from tests.support import ARCHIVE, needs_shared


def facts(text):
    [bulletin] = parse(text.encode())
    found = defaultdict(list)
    for piece in marked(bulletin):
        found[piece.fact].append(" ".join(piece.text.split()))
    return found


def test_the_warnings_facts():
    found = facts(WARNING)
    assert found["issued"] == ["235 PM AST TUE MAR 10 2026"]
    assert found["zones"] == [
        "AMZ712-715-725-735-742-745-PRZ001>003-005-007-008-010>013- VIZ001-002-102035"
    ]
    assert found["level"][1:] == [
        "O.NEW.PHEB.TS.W.0001.260310T1835Z-000000T0000Z",
        "TSUNAMI WARNING IS NOW IN EFFECT",
    ]
    assert found["earthquake"] == [
        "MAGNITUDE OF 8.4",
        "NEAR THE NORTH COAST OF COLOMBIA",
        "152 PM AST",
    ]
    assert found["arrival"][:5] == [
        "314 PM AST ON TUESDAY MARCH 10 2026",
        "MONA ISLAND PUERTO RICO",
        "314 PM 03/10",
        "PONCE PUERTO RICO",
        "321 PM 03/10",
    ]


def test_other_layouts():
    assert facts(WEST_COAST)["arrival"][-2:] == ["San Francisco California", "1055 AM. PDT. May 12"]
    assert facts(CANCELLATION)["level"][-1] == "TSUNAMI ADVISORY IS CANCELLED"
    heights = [f"{each.feet}FT" for each in parse(UPDATE.encode())[0].observations]
    assert facts(UPDATE)["observation"][1::2] == heights != []


def test_a_row_that_was_not_read_is_not_marked():
    marks = " ".join(facts(WARNING.replace("321 PM 03/10", "SOON"))["arrival"])
    assert ("PONCE" in marks, "MAYAGUEZ" in marks) == (False, True)


def test_a_huge_text_is_cut_and_says_so():
    [bulletin] = parse(WARNING.encode())
    text = "".join(piece.text for piece in marked(replace(bulletin, text="PONCE 1\n" * 100_000)))
    assert (len(text), text[-3:]) == (LONGEST_SHOWN + 4, "[…]")


@needs_shared
def test_real_bulletins_keep_their_text_and_show_their_magnitude():
    for path in sorted(ARCHIVE.glob("2*")):
        for bulletin in parse(path.read_bytes()):
            pieces = marked(bulletin)
            assert "".join(piece.text for piece in pieces) == bulletin.text
            if bulletin.segments and bulletin.earthquake and bulletin.earthquake.magnitude:
                quake = " ".join(piece.text for piece in pieces if piece.fact == "earthquake")
                assert str(bulletin.earthquake.magnitude) in quake, path.name
