"""In any event, each county hears its level, one alarm for each rise, and no early all-clear."""

from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from nwrcast import offices
from nwrcast.plan.areas import counties_of
from nwrcast.same.header import Header
from tests.station.support import ADVISORY, WARNING, WATCH, Bench, alert

ZONES = ("PRZ001", "PRZ002", "PRZ010", "VIZ001")  # the first two share a transmitter
SJU = offices.load("SJU")
STEP = 3  # minutes between arrivals: time for three alarms and every script

pictures = st.lists(
    st.tuples(*[st.sampled_from([None, WATCH, ADVISORY, WARNING])] * len(ZONES)),
    min_size=1,
    max_size=5,
)


@st.composite
def events(draw):
    """Each bulletin's levels, and the order of arrival, with repeats and latecomers."""
    levels = draw(pictures)
    order = list(range(len(levels)))
    for _ in range(draw(st.integers(0, 3))):
        late = draw(st.sampled_from(range(len(levels))))
        if draw(st.booleans()):
            order.remove(late)
        order.insert(draw(st.integers(0, len(order))), late)
    return levels, order


def bulletin(levels, number):
    """A centre's bulletin, which goes on saying what it has cancelled."""
    segments = []
    for place, zone in enumerate(ZONES):
        level, earlier = levels[number][place], [each[place] for each in levels[:number]]
        was = next(filter(None, reversed(earlier)), None)
        if level or was:
            segments.append((zone, level, was if was is not level else None))
    return alert(number, *segments)


def rank(level):
    return level.rank if level else 0


@settings(max_examples=15, phases=[Phase.generate])
@given(events())
def test_each_county_hears_the_truth(event):
    levels, order = event
    with TemporaryDirectory() as folder:
        bench = Bench(Path(folder))
        newest, truth, first = -1, (None,) * len(ZONES), len(levels)
        bench.until(first)
        for step, number in enumerate(order):
            since, before = first + step * STEP, truth
            if number > newest and bulletin(levels, number).segments:
                newest, truth = number, levels[number]
            bench.send(bulletin(levels, number))
            bench.until(since + STEP)
            for zone, was, level in zip(ZONES, before, truth, strict=True):
                check(bench, zone, was, level, since)


def check(bench, zone, was, level, since):
    areas = {n: counties_of(each.zones, SJU) for n, each in bench.ledger.messages.items()}
    for call, transmitter in SJU.transmitters.items():
        lines = bench.heard(call, since)
        for county in set(SJU.zones[zone]) & set(transmitter.counties):
            kinds = {line["kind"] for line in lines if county in areas.get(line["message"], ())}
            assert kinds == {level} if level else kinds <= {"cancellation"}
            if was and not level:
                assert kinds == {"cancellation"}
            headers = [Header.parse(line["header"]) for line in lines if line["header"]]
            tones = sum(county in header.locations for header in headers)
            assert tones == (rank(level) > rank(was))
