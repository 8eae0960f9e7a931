import io
import re
import sys
import textwrap

import pytest

from nwrcast.bulletin import MAX_BYTES, as_json, parse, read
from nwrcast.errors import NwrcastError
from tests.bulletin.support import (
    CUT_OFF,
    TORNADO,
    UPDATE,
    WARNING,
    WEST_COAST,
    holds,
    notes,
    one,
    sample,
)

MAIL = (
    "From: desk@example.org\nSubject: A test of the relay,\n WEPA41 in particular\n"
    "Date: Tue, 10 Mar 2026 19:36:00 +0000\n\n"
)
DELIVERIES = {
    "utf-8 mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 little, no mark": lambda text: text.encode("utf-16-le"),
    "utf-16 big, no mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: (
        text.replace("...", "\u2026").replace("-", "\u2013").encode("cp1252")
    ),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "doubled": lambda text: text.replace("\n", "\n\n"),
    "ldm": lambda text: f"\x01\n123 \n{text}\n\x03".replace("\n", "\r\r\n"),
    "zczc": lambda text: f" ZCZC\n{text}\nNNNN\n",
    "padded": lambda text: text + "\0" * 500,
    "tabs": lambda text: re.sub("  +", "\t", text),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "indented": lambda text: textwrap.indent(text, "    "),
    "quoted": lambda text: textwrap.indent(text, "> ", bool),
    "mail": lambda text: f"{MAIL}{text}\n-- \nSent from the test bench\n",
    "no blank lines": lambda text: text.replace("\n\n", "\n"),
    "no line breaks": lambda text: " ".join(text.split()),
}


@pytest.mark.parametrize("text", [UPDATE, WEST_COAST], ids=["puerto rico", "west coast"])
@pytest.mark.parametrize("delivery", DELIVERIES)
def test_delivery_changes_nothing(text, delivery):
    assert as_json(one(DELIVERIES[delivery](text))) == as_json(one(text))


def test_lower_case_changes_only_the_earthquakes_own_words():
    expected = as_json(one(UPDATE))
    expected["earthquake"]["location"] = "near the north coast of colombia"
    assert as_json(one(UPDATE.lower())) == expected


@pytest.mark.parametrize("delivery", ["ldm", "zczc", "doubled", "utf-16"])
def test_the_text_is_the_product_alone(delivery):
    assert one(DELIVERIES[delivery](WARNING)).text == WARNING.strip()


def test_each_product_of_a_file_stands_alone():
    bulletins = parse(f"{WARNING}\n456\n{sample('test')}{WEST_COAST}")
    assert [(each.awips_id, each.test, each.doubts) for each in bulletins] == [
        ("TSUCA1", False, ()),
        ("TSUCA1", True, ()),
        ("TSUWCA", False, ()),
    ]
    assert bulletins[0].text == WARNING.strip()


def test_a_product_that_lost_its_heading_is_not_merged_with_the_one_before():
    headless = sample("test").split("\n", 2)[2]
    assert [each.test for each in parse(WARNING + headless)] == [False, True]


def test_the_next_products_end_mark_does_not_close_one_that_was_cut_off():
    assert [holds(each) for each in parse(WARNING[:600] + "\n" + WEST_COAST)] == [[CUT_OFF], []]


def test_a_quoted_heading_does_not_start_a_product():
    assert one(WARNING.replace("STAY OFF", "SEE WECA41 PHEB 101830 TOO. STAY OFF")).doubts == ()


def test_an_unrelated_product_is_a_note_on_the_good_ones():
    bulletin = one(TORNADO + WARNING + TORNADO)
    assert (bulletin.test, holds(bulletin)) == (False, [])
    assert notes(bulletin) == [
        "Skipped 2 other products in the same input. "
        "The product TOROUN is not a tsunami bulletin or a Special Weather Statement."
    ]


NO_ISSUE_TIME = "\nWEPA41 PAAQ 101835\nTSUWCA\n\nBULLETIN\nTSUNAMI MESS\n"


def test_the_note_tells_of_a_damaged_bulletin_before_an_unrelated_product():
    (note,) = one(TORNADO + NO_ISSUE_TIME + WARNING).doubts
    fields = dict(note.phrase.fields)
    assert (fields["count"], fields["cause"].code) == (2, "reading.no_issue_time")


def test_the_refusal_tells_of_a_damaged_bulletin_before_an_unrelated_product():
    with pytest.raises(NwrcastError) as refusal:
        parse(TORNADO + NO_ISSUE_TIME)
    assert refusal.value.phrase.code == "reading.no_issue_time"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b" \r\n\t", "is empty"),
        (bytes(range(256)) * 4, "binary"),
        (TORNADO, "TOROUN is not a tsunami bulletin"),
        (TORNADO.split("\n", 2)[2], "text is not a tsunami bulletin"),
        ("A tsunami warning is in effect, my neighbour says.", "text is not a tsunami bulletin"),
        (b"x" * (MAX_BYTES + 1), "limit of 1 MB"),
        ("\xe9" * MAX_BYTES, "limit of 1 MB"),
        (WARNING[:110], "no readable issue time"),
        ("<alert>" * 3000, "more than 2,000 products"),
        (WARNING.replace("AMZ712-", "AMZ001>999-" * 9), "far more zones"),
    ],
    ids=range(11),
)
def test_refusals(data, cause):
    with pytest.raises(NwrcastError, match=cause):
        parse(data)


def test_an_oversize_stream_is_refused_before_its_end(monkeypatch):
    stream = io.BytesIO(bytes(5 * MAX_BYTES))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(stream, encoding="utf-8"))
    with pytest.raises(NwrcastError, match="limit of 1 MB"):
        read("-")
    assert stream.tell() == MAX_BYTES + 1
