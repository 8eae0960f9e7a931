"""Alerts are kept by zone, so whoever names less than a zone is told what else comes in."""

from datetime import UTC, datetime

import pytest

from nwrcast import offices
from nwrcast.plan import plan
from nwrcast.plan.compose import Facts, compose
from tests.bulletin.messages import alert, area, info
from tests.bulletin.support import one

SJU = offices.load("SJU")
NOW = datetime(2026, 5, 12, 16, 22, tzinfo=UTC)
BESIDE_MAYAGUEZ = (
    "A message covers whole zones, so 6 counties that were not named are added: "
    "Aguada, Añasco, Hormigueros, Moca, Rincón, San Germán."
)


def widening(source):
    return [each.text for each in plan(source, SJU).doubts if "whole zones" in each.text]


@pytest.mark.parametrize(
    ("typed", "notes"),
    [
        (("Mayagüez",), [BESIDE_MAYAGUEZ]),
        (("Mayagüez", "Vieques", "usvi"), [BESIDE_MAYAGUEZ]),
        (
            ("Charlotte Amalie",),
            ["A message covers whole zones, so 1 county that was not named is added: St. John."],
        ),
        (("Lajas, Guánica y Cabo Rojo",), []),
        (("Mayagüez", "PR"), []),
        (("PRZ010",), []),
        ((), []),
    ],
)
def test_a_typed_town(typed, notes):
    assert widening(compose(Facts("warning", areas=typed), SJU, NOW)) == notes


@pytest.mark.parametrize(
    ("kind", "code", "notes"), [("SAME", "072097", [BESIDE_MAYAGUEZ]), ("UGC", "PRZ010", [])]
)
def test_a_cap_message_with_one_countys_code(kind, code, notes):
    assert widening(one(alert(info("Tsunami Warning", area(code, kind=kind))))) == notes
