"""A small office, bulletins written in a few letters, and a ledger to hand them to."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

from msgspec import structs

from nwrcast.bulletin.model import Bulletin, Earthquake, Level, Product, Segment, Vtec
from nwrcast.errors import Doubt
from nwrcast.offices.model import Name, Office, Part, Policy, Transmitter
from nwrcast.plan import ledger as rules
from nwrcast.plan.message import Topic
from nwrcast.plan.notices import Notice

WATCH, ADVISORY, WARNING = Level
LEVELS = {"A": WATCH, "Y": ADVISORY, "W": WARNING}  # by VTEC significance
LETTERS = {level: letter for letter, level in LEVELS.items()}

# Two zones of North County, one of South, the sea, an island with no radio, and another office's.
ZONES = BAY, CAPE, DUNES, SEA, ISLE, AWAY = (
    "ORZ901",
    "ORZ902",
    "ORZ903",
    "PZZ350",
    "ORZ905",
    "ORZ906",
)
NORTH, SOUTH, ISLAND, WATERS = "041901", "041903", "041905", "057350"
DOUBTED = (Doubt.hold("It may have been cut off."),)

OFFICE = Office(
    format=1,
    id="XYZ",
    name="Sample Bay",
    icao="KXYZ",
    time_zone="America/Los_Angeles",
    coast=Name("the whole coast", "toda la costa"),
    parts=(
        Part(Name("the north coast", "la costa norte"), (BAY, CAPE)),
        Part(Name("the dunes", "las dunas"), (DUNES,)),
    ),
    counties={NORTH: "North", SOUTH: "South", ISLAND: "Island"},
    zones={BAY: (NORTH,), CAPE: (NORTH,), DUNES: (SOUTH,), ISLE: (ISLAND,)},
    transmitters={
        "BOTH": Transmitter("Both", (NORTH, SOUTH), marine_zones=(SEA,)),
        "SOUTH": Transmitter("South", (SOUTH,)),
    },
    other_zones=(AWAY,),
    policy=Policy(advisory_code="TSW", evacuation=True),
)


def at(minute):
    return datetime(2031, 3, 10, 18, tzinfo=UTC) + timedelta(minutes=minute)


def with_policy(office=OFFICE, **policy):
    return structs.replace(office, policy=structs.replace(office.policy, **policy))


def quake(minute=-5, place="OFF SAMPLE BAY", **more):
    return Earthquake(7.5, None if minute is None else at(minute), place, **more)


NEAR, FAR = quake(), quake(-180, "NEAR THE COAST OF CHILE")


def bulletin(minute, coast, earthquake=NEAR, number=1, action="CON", ends="", lasts=60, **more):
    """`coast` has a letter for each zone: a level, a canceled one in lower case, or "." for none.

    `ends` is a level that is canceled wherever another is given.
    """
    segments, event = [], f"PAAQ.{number:04}"
    for letter in dict.fromkeys(coast.replace(".", "")):
        zones = tuple(zone for zone, mark in zip(ZONES, coast, strict=False) if mark == letter)
        level = LEVELS.get(letter)
        cancelled = LEVELS.get(ends) if level else LEVELS[letter.upper()]
        lines = [Vtec("CAN", cancelled, event)] if cancelled else []
        lines += [Vtec(action, level, event)] if level else []
        lines = tuple(lines) if number else ()
        segments.append(Segment(zones, level, cancelled, at(minute + lasts), vtec=lines))
    events = (event,) if number else ()
    made = Bulletin("TSUWCA", Product.ALERT, at(minute), False, "segmented", None, events)
    return replace(made, earthquake=earthquake, segments=tuple(segments), **more)


def cap(minute, coast, *facts, **more):
    return bulletin(minute, coast, *facts, form="cap", awips_id=None, **more)


def half(minute, coast, *facts, **more):
    """One VTEC line of a bulletin, from a relay that splits them."""
    return cap(minute, coast, *facts, partial=True, awaits_sibling=coast.islower(), **more)


def cancel_of(minute, *identifiers, **more):
    """A CAP Cancel that only names other messages."""
    return cap(minute, "", None, 0, references=identifiers, **more)


def typed(minute, coast, origin=None, **more):
    earthquake = None if origin is None else Earthquake(time=at(origin))
    return bulletin(minute, coast, earthquake, 0, form="typed", awips_id=None, **more)


def notice(minute, topic, origin=None, **more):
    earthquake = None if origin is None else Earthquake(time=at(origin))
    return Notice(Topic(topic), at(minute), at(minute + 60), earthquake=earthquake, **more)


def weather(minute, coast="WWW", **more):
    """A Special Weather Statement for the zones that have any letter."""
    zones = tuple(zone for zone, mark in zip(ZONES, coast, strict=False) if mark != ".")
    segment = Segment(zones, expires=at(minute + 60), text="An earthquake was felt.")
    made = Bulletin("SPSXYZ", Product.SPECIAL_WEATHER, at(minute), False, "segmented")
    return replace(made, segments=(segment,), **more)


def information(minute, earthquake=NEAR, **more):
    return replace(weather(minute), product=Product.INFORMATION, earthquake=earthquake, **more)


class Desk:
    """A ledger and a clock. Each action gives its outcomes in English."""

    def __init__(self, *aired, office=OFFICE, practice=False):
        self.office, self.ledger, self.now = office, rules.Ledger(practice), at(0)
        self.outcomes = ()
        for source in aired:
            self.air(source)

    def do(self, happened):
        step = rules.apply(self.ledger, happened, self.office, self.now)
        self.ledger, self.outcomes = step.ledger, step.outcomes
        return [str(outcome.what) for outcome in step.outcomes]

    def wait(self, minute):
        self.now = at(minute)
        return self.do(rules.TimePassed())

    def take(self, source, minute=None, **more):
        """Receive it at a given minute, or else as soon as it has been issued."""
        self.now = max(self.now, source.issued) if minute is None else at(minute)
        self.do(rules.TimePassed())
        return self.do(rules.Received(source, **more))

    def send(self, *numbers, acknowledged=False, replaces=()):
        shown = dict.fromkeys(numbers or self.pending)
        return self.do(rules.Send(shown, "AB", acknowledged, replaces))

    def air(self, source, **more):
        """Receive it, send it, and give the counties that are toned on one transmitter."""
        self.take(source, **more)
        self.send()
        return self.sound()

    def reject(self, *numbers):
        return self.do(rules.Reject(numbers, "AB"))

    def withdraw(self, number):
        return self.do(rules.Withdraw(number, "AB"))

    def owed(self, call="BOTH", output=None):
        return rules.owed(self.ledger, self.office, call, self.now, output)

    def sound(self, call="BOTH"):
        woken = []
        for due in self.owed(call):
            sounding = rules.Sounding(due.message.number, call, due.header, due.counties, self.now)
            self.do(rules.Sounded(sounding))
            woken += due.counties
        return woken

    def heard(self, call="BOTH"):
        """The lineup: each message's number, and its counties."""
        shares = rules.lineup(self.ledger, self.office, call, self.now)
        return [(share.message.number, *share.counties) for share in shares]

    def holds(self, number):
        reasons = rules.hold_reasons(self[number], self.ledger, self.office, self.now)
        return [str(reason) for reason in reasons]

    def doubts(self, number):
        found = rules.doubts(self[number], self.ledger, self.office, self.now)
        return [f"{doubt.severity}: {doubt.text}" for doubt in found]

    def alarms(self):
        return [str(each.what) for each in rules.overdue(self.ledger, self.office, self.now)]

    def preview(self, *numbers, **more):
        return rules.preview(self.ledger, numbers or self.pending, self.office, self.now, **more)

    def questions(self):
        return [(each.message, each.replaces) for each in self.preview().questions]

    def words(self, number):
        return rules.message_of(self[number], self.ledger, self.office, self.now)

    def scope(self, number):
        return str(rules.scope(self[number], self.ledger, self.office, self.now))

    def __getitem__(self, number):
        return self.ledger.find(number)

    @property
    def pending(self):
        return [message.number for message in self.ledger.pending()]

    @property
    def statuses(self):
        return [message.status.value for message in self.ledger.messages.values()]

    @property
    def events(self):
        return [entry.event for entry in self.ledger.entries.values()]

    @property
    def coast(self):
        """The highest level that stands in each zone, in the letters of `bulletin`."""
        letters = dict.fromkeys(ZONES, ".")
        alerts = [each for each in self.ledger.standing if each.level]
        for each in sorted(alerts, key=lambda each: each.level.rank):
            letters[each.zone] = LETTERS[each.level]
        return "".join(letters.values()).rstrip(".")
