import time
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from importlib.metadata import version
from types import SimpleNamespace

import pytest
import trustme

from nwrcast.errors import NwrcastError
from nwrcast.station.feeds import feed, polling, watch, weather_api
from nwrcast.station.feeds.weather_api import Poller
from tests.station.feeds.servers import Service
from tests.station.feeds.support import WARNING, alarms, deliveries, received
from tests.station.support import alert_text, at

LISTING = "/products/types/TSU"


@pytest.fixture
def poller(station, service):
    return Poller(station, f"{service.url}/", "ops@example.org")


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=time.monotonic(), monotonic=lambda: clock.now)
    for module in (feed, polling, watch, weather_api):
        monkeypatch.setattr(module, "time", clock)
    return clock


def polls_after(seconds, poller, service, clock):
    asked = len(service.asked)
    clock.now += seconds
    poller.step()
    return len(service.asked) > asked


def test_recent_products_are_fetched_once_and_oldest_first(station, service, poller):
    assert poller.work() == 30
    service.offer(second=at(-1), first=at(-30), history=at(-600))
    service.offer("TIB", statement=at(-40))
    service.replies[LISTING] += (("Cache-Control", "public, max-age=45"),)
    assert (poller.work(), poller.work()) == (45, 45)
    assert (received(station), len(service.asked)) == ([b"first", b"second", b"statement"], 9)
    assert service.asked[0][1] == f"nwrcast/{version('nwrcast')} (office SJU; ops@example.org)"


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ((500, '{"title": "Unexpected Problem"}'), "answered 500"),
        ((200, "<html>"), "something unexpected"),
        ((200, "{}"), "something unexpected"),
        ((200, "[" * 100_000), "something unexpected"),
        ((200, " " * (polling.LARGEST_REPLY + 1)), "more than 4194304 bytes"),
        ((302, "", ("Location", "/round")), "redirects too many times"),
    ],
    ids=range(6),
)
@pytest.mark.parametrize("path", [LISTING, "/products/first"])
def test_a_failure_is_named_and_loses_nothing(station, service, poller, path, reply, cause):
    service.offer(first=at(-2), second=at(-1))
    service.replies[path] = service.replies["/round"] = reply
    with pytest.raises(NwrcastError, match=cause):
        poller.work()
    assert len(received(station)) == (path == "/products/first")
    service.offer(first=at(-2), second=at(-1))
    poller.work()
    assert sorted(received(station)) == [b"first", b"second"]


def test_a_server_that_never_answers_is_given_up(station, service):
    service.replies[LISTING] = None, ""
    with pytest.raises(NwrcastError, match=r"TSU did not answer in 0\.3 s"):
        Poller(station, service.url, timeout=0.3).work()


@pytest.mark.parametrize(("mended", "batches"), [(True, [2]), (False, [1])])
def test_a_warning_waits_a_little_for_a_later_product(service, poller, clock, mended, batches):
    sizes = deliveries(poller)
    service.offer(warning=at(-2), cancellation=at(-1))
    del service.replies["/products/cancellation"]
    poller.step()
    assert sizes == []
    if mended:
        service.publish("cancellation", b"cancellation")
    assert polls_after(2 if mended else 11, poller, service, clock)
    assert sizes == batches


def test_rows_that_lack_fields_do_not_fail_the_rest(station, service, poller):
    service.list(
        [
            {"id": "undated"},
            {"@id": "https://example.org/products/addressed", "issuanceTime": at(-1).isoformat()},
            {"issuanceTime": None},
            {"id": "old", "issuanceTime": "yesterday"},
        ]
    )
    service.publish("undated", WARNING)
    service.publish("addressed", b"addressed")
    service.publish("old", alert_text(at(-600)))
    for _ in range(2):
        with pytest.raises(NwrcastError, match="lists a product with no id"):
            poller.work()
    assert (received(station), len(service.asked)) == ([b"addressed", WARNING], 7)


def test_a_redirect_is_followed(station, service, poller):
    service.offer(first=at(-1))
    service.replies["/moved"] = service.replies[LISTING]
    service.replies[LISTING] = 301, "", ("Location", "/moved")
    poller.work()
    assert received(station) == [b"first"]


@pytest.mark.parametrize(
    ("status", "after", "wait"),
    [(429, "", 5), (503, "17", 17), (429, "999999", 300), (503, "a date", 60), (502, "17", 2)],
)
def test_a_refusal_is_tried_again_as_soon_as_allowed(service, poller, clock, status, after, wait):
    if after == "a date":
        after = format_datetime(datetime.now(UTC) + timedelta(seconds=61), usegmt=True)
    service.replies[LISTING] = status, "", ("Retry-After", after)
    poller.step()
    poller.hurry()  # which gives no right to ask sooner
    assert not polls_after(wait * 0.8, poller, service, clock)
    assert polls_after(wait * 0.25, poller, service, clock)


def test_a_lasting_failure_raises_an_alarm_and_a_quiet_day_none(station, service, poller, clock):
    service.replies[LISTING] = 429, ""
    poller.step()
    assert (poller.health().state, alarms(station, poller)) == ("down", [])
    assert polls_after(9, poller, service, clock)
    why = f"{service.url}{LISTING} answered 429."
    assert alarms(station, poller) == [f"Polling the service failed: {why}"]
    service.offer()
    assert polls_after(86400, poller, service, clock)
    assert (poller.health().state, alarms(station, poller)) == ("ok", [])


def test_a_hurried_poller_asks_early(service, poller, clock):
    poller.step()
    assert not polls_after(6, poller, service, clock)
    poller.hurry()
    assert polls_after(0, poller, service, clock)
    assert not polls_after(6, poller, service, clock)


def test_a_stale_listing_is_read_but_is_no_quiet_day(station, service, poller):
    service.offer(first=at(-1))
    service.replies[LISTING] += (("Age", "3600"),)
    with pytest.raises(NwrcastError, match="cached copy"):
        poller.work()
    assert received(station) == [b"first"]


def test_tls_is_verified_and_never_given_up(station, service, tmp_path, monkeypatch):
    authority = trustme.CA()
    with Service(authority) as secure:
        secure.offer(first=at(-1))
        poller = Poller(station, secure.url)
        with pytest.raises(NwrcastError, match="CERTIFICATE_VERIFY_FAILED"):
            poller.work()
        authority.cert_pem.write_to_path(tmp_path / "ca.pem")
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca.pem"))
        poller.work()
        secure.replies[LISTING] = 302, "", ("Location", service.url + LISTING)
        with pytest.raises(NwrcastError, match="without TLS"):
            poller.work()
    assert (received(station), service.asked) == ([b"first"], [])
