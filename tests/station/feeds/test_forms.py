"""One event by several feeds: as teletype, CAP and GeoJSON, split or whole, in any order."""

import random
from collections import Counter
from dataclasses import dataclass
from datetime import timedelta
from functools import cache
from zoneinfo import ZoneInfo

import pytest
from msgspec import structs

from nwrcast import offices
from nwrcast.bulletin import parse
from nwrcast.plan import ledger as rules
from tests.bulletin import messages
from tests.station.support import ALL, at

NAMES = {"A": "Watch", "Y": "Advisory", "W": "Warning"}  # by VTEC significance
APART = 20  # minutes between bulletins
SHIPPED = offices.load("SJU")


def headlines(before, after):
    standing, ended = (dict.fromkeys(each.replace(".", "")) for each in (after, before))
    if standing:
        return [f"A TSUNAMI {NAMES[each].upper()} IS IN EFFECT" for each in standing]
    return [f"THE TSUNAMI {NAMES[each].upper()} IS CANCELED" for each in ended]


@dataclass(frozen=True)
class Issue:
    """One bulletin. `before` and `after` give each zone's level as a letter, or "." for none."""

    minute: int
    before: str
    after: str
    zones: tuple[str, ...] = ALL  # each on a transmitter of its own

    @property
    def segments(self):
        """The zones of each change, as a level before and a level after."""
        found = {}
        for zone, old, new in zip(self.zones, self.before, self.after, strict=True):
            if (old, new) != (".", "."):
                found.setdefault((old, new), []).append(zone)
        return found

    @property
    def headline(self):
        """The whole product's."""
        return headlines(self.before, self.after)

    def lines(self, old, new):
        """A change's VTEC lines, each as its action and its level."""
        if old == new:
            return [("CON", new)]
        raised = "." not in (old, new) and "AYW".index(new) > "AYW".index(old)
        lines = [("UPG" if raised else "CAN", old), ("EXA" if new in self.before else "NEW", new)]
        return [line for line in lines if line[1] != "."]

    def vtec(self, action, level):
        begins = f"{at(self.minute):%y%m%dT%H%MZ}" if action == "NEW" else "000000T0000Z"
        return f"/O.{action}.PHEB.TS.{level}.0001.{begins}-000000T0000Z/"

    def teletype(self):
        local = at(self.minute).astimezone(ZoneInfo("America/Puerto_Rico"))
        text = (
            f"WECA60 PHEB {at(self.minute):%d%H%M}\nTSUCA1\n\nBULLETIN\nTSUNAMI MESSAGE NUMBER 1\n"
            f"NWS PACIFIC TSUNAMI WARNING CENTER HONOLULU HI\n{local:%I%M %p AST %a %b %d %Y}\n\n"
        )
        text += "".join(f"...{line}...\n\n" for line in self.headline)
        for change, zones in self.segments.items():
            text += f"{'-'.join(zones)}-{at(self.minute + 60):%d%H%M}-\n"
            text += "".join(f"{self.vtec(*line)}\n" for line in self.lines(*change))
            text += f"\n{self.earthquake}\n\n$$\n\n"
        return [text.upper()]

    earthquake = (
        "AN EARTHQUAKE WITH A PRELIMINARY MAGNITUDE OF 7.8 OCCURRED NORTH\n"
        "OF HONDURAS AT 155 PM AST ON TUESDAY MARCH 10 2026."
    )

    def shares(self):
        """As a relay splits it: each VTEC line, with its zones."""
        for change, zones in self.segments.items():
            for action, level in self.lines(*change):
                yield action, level, zones

    def _info(self, lines, zones, headline):
        codes = "".join(messages.pair("parameter", "VTEC", self.vtec(*line)) for line in lines)
        extra = f"<expires>{at(self.minute + 60).isoformat()}</expires>"
        extra += f"<description>{self.earthquake}</description>{codes}{messages.area(*zones)}"
        event = f"Tsunami {NAMES[lines[-1][1]]}"
        return messages.info(event, extra, NWSheadline="... ...".join(headline))

    def whole_cap(self):
        """With an `info` for each segment."""
        infos = [
            self._info(self.lines(*change), zones, headlines(*change))
            for change, zones in self.segments.items()
        ]
        return [messages.alert(*infos, sent=at(self.minute).isoformat())]

    def split_cap(self):
        return [
            messages.alert(
                self._info([(action, level)], zones, self.headline),
                kind="Cancel" if action == "CAN" else "Alert",
                identifier=f"{action}.{level}.{zones[0]}",
                sent=at(self.minute).isoformat(),
            )
            for action, level, zones in self.shares()
        ]

    def _features(self):
        for action, level, zones in self.shares():
            yield messages.feature(
                f"Tsunami {NAMES[level]}",
                zones,
                {
                    "VTEC": [self.vtec(action, level)],
                    "NWSheadline": ["... ...".join(self.headline)],
                },
                id=f"urn:oid:{self.minute}.{action}.{level}.{zones[0]}",
                messageType="Cancel" if action == "CAN" else "Alert",
                sent=at(self.minute).isoformat(),
                expires=at(self.minute + 60).isoformat(),
                description=self.earthquake,
                areaDesc="The coast",
                geocode={"UGC": zones},
            )

    def whole_geojson(self):
        return [messages.collection(*self._features())]

    def split_geojson(self):
        return [messages.collection(each) for each in self._features()]


FORMS = ("teletype", "whole_cap", "split_cap", "whole_geojson", "split_geojson")
read = cache(parse)


class Air:
    """The ledger of an unattended station, and the headers that it has sounded."""

    def __init__(self, office=SHIPPED, **policy):
        policy = structs.replace(office.policy, auto_release=True, **policy)
        self.office, self.ledger = structs.replace(office, policy=policy), rules.Ledger()
        self.now, self.headers, self.alarms = at(0), Counter(), []

    def do(self, happened):
        step = rules.apply(self.ledger, happened, self.office, self.now)
        self.ledger = step.ledger
        self.alarms += [str(each.what) for each in step.outcomes if each.alarm]

    def take(self, data, minute):
        self.now = at(minute)
        self.do(rules.TimePassed())
        for bulletin in read(data):
            self.do(rules.Received(bulletin))
        self.do(rules.SendAutomatically())
        for call in self.office.transmitters:
            for due in rules.owed(self.ledger, self.office, call, self.now):
                self.headers[call, due.header] += 1
                sounding = rules.Sounding(
                    due.message.number, call, due.header, due.counties, self.now
                )
                self.do(rules.Sounded(sounding))

    def woken(self):
        """How often each transmitter has sounded each code, of each time, for each county."""
        return Counter(
            (call, header[9:12], header.partition("+")[2], county)
            for call, header in self.headers.elements()
            for county in header[13:].partition("+")[0].split("-")
        )

    def standing(self):
        return {(each.zone, each.level) for each in self.ledger.standing if each.level}

    def on_air(self):
        return [str(each.title) for each in self.ledger.on_air()]

    def holds(self):
        return [
            str(reason)
            for each in self.ledger.pending()
            for reason in rules.hold_reasons(each, self.ledger, self.office, self.now)
        ]


def event(dice, zones):
    """Levels that rise and fall by zone, and then end."""
    coasts = ["..."]
    while len(coasts) < 4:
        coast = "".join(dice.choice("WWYA" + "." * (old == ".")) for old in coasts[-1])
        coasts += [coast] if coast != "..." else []
    pairs = zip(coasts, [*coasts[1:], "..."], strict=True)
    return [Issue(APART * number, *pair, zones) for number, pair in enumerate(pairs)]


def arrivals(issues, dice):
    """Each bulletin comes promptly in some forms, mixed up, and in others after the next one."""
    timed = []
    for issue in issues:
        for number, form in enumerate(dice.sample(FORMS, dice.randint(1, len(FORMS)))):
            late = APART if number and dice.random() < 0.25 else 0
            for data in getattr(issue, form)():
                timed.append((issue.minute + late + dice.uniform(0, 0.5) + bool(late), data))
    return sorted(timed)


def by_teletype_and_by_any_mix(seed, zones):
    dice = random.Random(seed)
    issues, policy = event(dice, zones), {"advisory_code": "TSW"} if seed % 2 else {}
    plain, mixed, timed = Air(**policy), Air(**policy), arrivals(issues, dice)
    for issue in issues:
        plain.take(issue.teletype()[0], issue.minute)
        while timed and timed[0][0] < issue.minute + APART:
            minute, data = timed.pop(0)
            mixed.take(data, minute)
        assert mixed.standing() == plain.standing(), issue
    assert (plain.standing(), set(plain.woken().values())) == (set(), {1})
    return plain, mixed


@pytest.mark.parametrize("seed", range(10))
def test_any_mix_of_forms_in_any_order_sounds_the_same_headers_once(seed):
    plain, mixed = by_teletype_and_by_any_mix(seed, ALL)
    assert mixed.headers == plain.headers


@pytest.mark.parametrize("seed", range(5, 10))
def test_shares_for_one_transmitter_may_take_more_headers_but_wake_each_county_once(seed):
    """The first share of a warning is toned without waiting to see whether there is another."""
    plain, mixed = by_teletype_and_by_any_mix(seed, ("PRZ001", "PRZ002", "PRZ005"))
    assert mixed.woken() == plain.woken()


WARNING, DOWNGRADE = Issue(0, "...", "WWW"), Issue(APART, "WWW", "YYY")


@pytest.mark.parametrize("form", ["split_cap", "split_geojson"])
@pytest.mark.parametrize("delay", [0.2, 5])
def test_half_of_a_downgrade_is_never_an_all_clear(form, delay):
    air = Air()
    air.take(*getattr(WARNING, form)(), 0)
    cancellation, advisory = getattr(DOWNGRADE, form)()
    air.take(cancellation, APART)
    air.now += timedelta(minutes=delay)
    air.do(rules.SendAutomatically())
    assert (air.on_air(), len(air.holds())) == (["warning"], 1)
    air.take(advisory, APART + delay)
    assert (air.on_air(), air.holds(), air.ledger.pending()) == (["advisory"], [], [])


@pytest.mark.parametrize("form", ["split_cap", "split_geojson"])
def test_a_lone_cancellation_airs_when_its_own_headline_cancels(form):
    air = Air()
    air.take(*getattr(WARNING, form)(), 0)
    air.take(*getattr(Issue(APART, "WWW", "..."), form)(), APART)
    assert air.on_air() == ["cancellation"]


PUBLIC = f"""WECA60 PHEB 101820
TSUCA1

BULLETIN
TSUNAMI MESSAGE NUMBER 2
NWS PACIFIC TSUNAMI WARNING CENTER HONOLULU HI
220 PM AST TUE MAR 10 2026

...A TSUNAMI WARNING IS NOW IN EFFECT FOR PUERTO RICO AND THE VIRGIN ISLANDS...

{Issue.earthquake}

$$
"""
UPGRADE = Issue(APART, "YYY", "WWW")
TWINS = {"public": PUBLIC, "cap": UPGRADE.whole_cap()[0], "geojson": UPGRADE.whole_geojson()[0]}


@pytest.mark.parametrize("form", TWINS)
@pytest.mark.parametrize("twin_first", [False, True])
@pytest.mark.parametrize("advised", [False, True])
def test_a_twin_that_names_us_is_not_lost_behind_a_bulletin_that_was_cut(form, twin_first, advised):
    """All that is left of the bulletin is a whole segment for another office."""
    cut = Issue(APART, "...", "W..").teletype()[0].replace(ALL[0], "FLZ173")
    air = Air()
    if advised:
        air.take(*Issue(0, "...", "YYY").teletype(), 0)
    for data in [TWINS[form], cut] if twin_first else [cut, TWINS[form]]:
        air.take(data, APART)
    [current] = air.ledger.pending() or air.ledger.on_air()
    assert (str(current.title), set(ALL) - set(current.zones)) == ("warning", set())
