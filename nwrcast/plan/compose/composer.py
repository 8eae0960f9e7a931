"""Put typed facts together as the bulletin or the notice that they stand for."""

from datetime import datetime, timedelta

from nwrcast.bulletin.model import Bulletin, Earthquake, Evidence, Level, Product, Segment
from nwrcast.errors import Doubt, NwrcastError
from nwrcast.offices import Office
from nwrcast.phrases import phrase
from nwrcast.plan.compose import facts as typed
from nwrcast.plan.compose.coast import read_areas, read_location
from nwrcast.plan.compose.facts import Facts
from nwrcast.plan.compose.times import Clock
from nwrcast.plan.compose.waves import Waves
from nwrcast.plan.message import Topic
from nwrcast.plan.notices import Notice

ALERTS = ("warning", "advisory", "watch", "cancellation")
# The kinds that take each fact. Any other refuses it, since the typist expects it to be heard.
TAKEN_BY = {
    "areas": (*ALERTS, Topic.RETRACTION),
    "arrivals": ALERTS,
    "observations": ALERTS,
    "magnitude": (*ALERTS, Topic.LIGHT_EARTHQUAKE, Topic.NO_THREAT),
    "damage": (Topic.STRONG_EARTHQUAKE, Topic.EVACUATION),
}
STRONG = 6.0  # the magnitude from which seismologists no longer call an earthquake moderate


def compose(facts: Facts, office: Office, now: datetime) -> Bulletin | Notice:
    """What the facts say, with a doubt for each that was not taken just as it was typed."""
    typed.check_size(facts)
    kind, level = typed.read_kind(facts.kind), typed.read_level(facts.level)
    magnitude, damage = typed.read_magnitude(facts.magnitude), typed.read_damage(facts.damage)
    given = {"areas": facts.areas, "arrivals": facts.arrivals, "observations": facts.observations}
    for name, value in (given | {"magnitude": magnitude, "damage": damage}).items():
        if value and kind not in TAKEN_BY[name]:
            raise NwrcastError(phrase(f"typed.takes_no_{name}", kind=kind))
    if kind == "cancellation" and not level:
        raise NwrcastError(phrase("typed.needs_level"))

    clock = Clock(office.tz, now)
    issued = clock.read(facts.issued.strip() or "now", now)
    expires = issued + timedelta(minutes=typed.read_minutes(facts.minutes))
    origin = _origin(facts.origin, issued, clock)
    quake = Earthquake(magnitude, origin, read_location(facts.location, office))
    earthquake = None if quake == Earthquake() else quake
    doubts = _contradictions(facts, kind, level, quake)
    zones = tuple(sorted(read_areas(facts.areas, office, doubts)))

    if kind not in ALERTS:
        return Notice(
            topic=Topic(kind),
            issued=issued,
            expires=expires,
            test=facts.test,
            earthquake=earthquake,
            damage=damage,
            zones=zones if facts.areas else (),
            level=level if kind == Topic.RETRACTION else None,
            doubts=(*doubts, *clock.doubts),
        )

    waves = Waves(office, clock, issued, origin)
    arrivals, observations = waves.arrivals(facts.arrivals), waves.observations(facts.observations)
    if kind == "cancellation":
        segment = Segment(zones, cancelled=level, expires=expires)
    else:
        segment = Segment(zones, level=Level(kind), expires=expires)
    return Bulletin(
        awips_id=None,
        product=Product.ALERT,
        issued=issued,
        test=facts.test,
        form="typed",
        earthquake=earthquake,
        segments=(segment,),
        arrivals=arrivals,
        observations=observations,
        evidence=Evidence.CONFIRMED if observations else None,
        doubts=tuple(dict.fromkeys((*doubts, *clock.doubts))),
    )


def _origin(text: str, issued: datetime, clock: Clock) -> datetime | None:
    if not text.strip():
        return None
    # An hour's grace, so that a time a little too late is refused and not taken for yesterday's.
    origin = clock.read(text, issued, earliest=issued - timedelta(hours=23))
    if origin > issued:
        raise NwrcastError(phrase("typed.origin_ahead", typed=text.strip()))
    return origin


def _contradictions(facts: Facts, kind: str, level: Level | None, quake: Earthquake) -> list[Doubt]:
    """Doubts about facts that disagree with the kind of message, or that it does not say."""
    doubts = []
    if level and kind in list(Level) and level != kind:
        # Either word may be the slip, and the two ask different things of the listener.
        mismatch = phrase("typed.two_levels", kind=Level(kind).phrase, level=level.phrase)
        doubts.append(Doubt.hold(mismatch))
    if kind == Topic.LIGHT_EARTHQUAKE and quake.magnitude and quake.magnitude >= STRONG:
        doubts.append(Doubt.hold(phrase("typed.not_light", magnitude=quake.magnitude)))

    if level and kind not in (*ALERTS, Topic.RETRACTION):
        doubts.append(Doubt.note(phrase("typed.unsaid_level")))
    if facts.arrivals and kind == "cancellation":
        doubts.append(Doubt.note(phrase("typed.unsaid_arrivals")))
    if quake != Earthquake() and kind in (Topic.WEEKLY_TEST, Topic.RETRACTION):
        doubts.append(Doubt.note(phrase("typed.unsaid_earthquake")))
    if facts.damage.strip() and not typed.read_damage(facts.damage):
        doubts.append(Doubt.note(phrase("typed.unsaid_damage", typed=facts.damage.strip())))
    return doubts
