"""The real tsunamis of the archive, through an unattended station's ledger."""

import pytest

from nwrcast import offices
from nwrcast.bulletin import parse
from nwrcast.plan.ledger import SendAutomatically
from tests.plan.ledger.support import Desk, with_policy
from tests.support import ARCHIVE, needs_shared

pytestmark = needs_shared


@pytest.mark.parametrize(
    ("office", "files", "heard"),
    [
        # One of these has a wrong origin time, and the first has both a CAN and a NEW line.
        ("HFO", "20140402*TSUHWX.txt", ["advisory"] * 15 + ["cancellation"]),
        ("HFO", "20210304*TSUHWX.txt", ["cancellation"]),
        ("HFO", "20250729*PHEB*.xml", ["watch toned"]),
        ("AFC", "20110902*.xml", ["warning toned"]),
        ("AFC", "20201019*", ["warning toned", "advisory"]),
        ("AFC", "20250918*.xml", ["advisory", "cancellation"]),
        ("PPG", "20210304*TSUPPG.txt", ["warning toned", "advisory"]),
        ("GUM", "20250729*TSUGUM.txt", ["watch toned"]),
        ("SJU", "20180110*", ["advisory toned"]),
        ("EKA", "20250730*", ["warning advisory toned"]),
        *[(office, "20241205*", ["warning toned"]) for office in ("EKA", "MFR", "MTR")],
        *[(office, "20250730*", ["advisory"]) for office in ("MTR", "LOX", "SGX")],
    ],
)
def test_each_is_one_event_and_airs_with_no_hold_or_alarm(office, files, heard):
    desk = Desk(office=with_policy(offices.load(office), auto_release=True))
    aired = []
    for path in sorted(ARCHIVE.glob(files)):
        [bulletin] = parse(path.read_bytes())
        desk.now = bulletin.issued
        desk.take(bulletin)
        desk.do(SendAutomatically())
        assert (desk.pending, desk.alarms()) == ([], []), path.name
        toned = [county for call in desk.office.transmitters for county in desk.sound(call)]
        kinds = [message.outline.kind for message in desk.ledger.on_air()]
        aired.append(" ".join(kinds + ["toned"] * bool(toned)))
    assert (aired, set(desk.events)) == (heard, {1})
