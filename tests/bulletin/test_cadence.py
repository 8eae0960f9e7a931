from datetime import UTC, datetime, timedelta

import pytest

from nwrcast.bulletin import Bulletin, Product
from nwrcast.bulletin.cadence import promised_interval


@pytest.mark.parametrize(
    ("text", "minutes"),
    [
        ("MESSAGES WILL BE\nISSUED HOURLY.", 60),
        ("Bulletins will be issued half-hourly.", 30),
        ("This message will be updated within 45 minutes.", 45),
        ("THE NEXT MESSAGE WILL BE ISSUED IN THIRTY MINUTES.", 30),
        ("The next message will be issued in one hour.", 60),
        ("Messages will be issued at least once an hour.", 60),
        ("Messages will be issued as more is known. Waves may last an hour.", None),
    ],
)
def test_the_promise_of_the_next_bulletin(text, minutes):
    issued = datetime(2026, 3, 10, tzinfo=UTC)
    bulletin = Bulletin(None, Product.ALERT, issued, test=False, form="public", text=text)
    assert promised_interval(bulletin) == (minutes and timedelta(minutes=minutes))
