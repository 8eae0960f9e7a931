"""Products as a general feed carries them, and ways to see what a feed did."""

import time

from nwrcast.station.feeds.watch import FeedWatch
from tests.station.support import T0, alert_text, at

WARNING = alert_text(T0)
CANCELLATION = (
    alert_text(at(1))
    .replace(b"O.NEW", b"O.CAN")
    .replace(b"IS NOW IN EFFECT", b"IS CANCELED")
    .replace(b"0156 PM AST ON", b"0155 PM AST ON")
)


def forecast(number=0):
    body = "TONIGHT...PARTLY CLOUDY. LOWS IN THE MID 70S. EAST WINDS 10 TO 15 MPH.\n" * 25
    return f"FPUS56 KEKA 101800\nZFPEKA\n\nZONE FORECAST {number}\n\n{body}\n$$\n".encode()


def special_statement(body):
    return (
        "WWCA82 TJSJ 101800\nSPSSJU\n\nSpecial Weather Statement\n"
        "National Weather Service San Juan PR\n200 PM AST Tue Mar 10 2026\n\n"
        f"VIZ001-101900-\n200 PM AST Tue Mar 10 2026\n\n{body}\n\n$$\n"
    ).encode()


def framed(product):
    return b"\x01\r\r\n123 \r\r\n" + product.replace(b"\n", b"\r\r\n") + b"\r\r\n\x03"


def stripped(product):
    """As pqact's -strip leaves it."""
    return b"\n123 \n" + product + b"\n"


def received(station):
    return [receipt.data for receipt in station.store.receipts.last(-1)]


def alarms(station, *feeds):
    """The station's alarms, after its watch has looked at these feeds."""
    FeedWatch(station, feeds).check()
    return [str(alarm.what) for alarm in station.store.alarms.all()]


def run_until(feed, condition, seconds=30):
    """Step a feed without its pauses."""
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, feed.health()
        feed.step()
        time.sleep(0.005)


def deliveries(feed):
    """A list that will hold the size of each batch that the feed hands over."""
    sizes, hand_over = [], feed.hand_over

    def counted(found):
        hand_over(found)
        sizes.extend([len(found)] if found else [])

    feed.hand_over = counted
    return sizes
