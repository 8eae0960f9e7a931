"""What was really issued: some stories that are written out, and a maker of random ones."""

from collections.abc import Iterator
from random import Random

from benchmarks.explorer.world import (
    ZONES,
    Issue,
    Tsunami,
    corrected,
    notice,
    split,
    twin,
    typed,
)

Story = list[Issue]
NUMBERINGS = ("kept", "by level", "reissued", "drifting")
TOPICS = ("strong-earthquake", "evacuation", "light-earthquake", "no-threat")


def _near(number: int = 1, numbering: str = "kept", test: bool = False) -> Tsunami:
    return Tsunami("drill" if test else "near", 0, "OFF SAMPLE BAY", number, numbering, test)


def _far(number: int = 1, origin: int = -180) -> Tsunami:
    return Tsunami("far", origin, "NEAR THE COAST OF CHILE", number)


def _run(tsunami: Tsunami, first: int, *coasts: str) -> Story:
    """Bulletins twenty minutes apart."""
    return [tsunami.issue(first + 20 * turn, coast) for turn, coast in enumerate(coasts)]


def written() -> Iterator[tuple[str, Story]]:
    """Each has four issues, and one way to go wrong."""
    for numbering in NUMBERINGS:
        story = _run(_near(1, numbering), 5, "WWW", "YYY", "YYY", "---")
        yield f"down by steps, numbers {numbering}", story
    yield "down and up again", _run(_near(1, "by level"), 5, "WWW", "YYY", "WWW", "---")
    yield "up by steps", _run(_near(), 5, "AAA", "YYA", "WWY", "---")
    yield "canceled and issued again", _run(_near(1, "reissued"), 5, "WWW", "---", "YYW", "---")
    yield "growing", _run(_near(), 5, "...W", "W..W", "WYAW", "WWWW")
    yield "shrinking", _run(_near(), 5, "WWW", "W-W", "Y.-", "-..")
    yield "zones no longer listed", _run(_near(), 5, "WYY", "W..", "...Y", "...-")
    near = _near()
    story = [near.issue(5, "WWW"), near.issue(25, "WWW", shift=-720), *_run(near, 45, "WW-", "--.")]
    yield "an origin sent wrong", story
    yield "a volcano", _run(Tsunami("volcano", None, ""), 5, "AAA", "WWY", "YY.", "--.")

    two = _run(_far(), 1, "AAA", "---") + _run(_near(), 5, "WWW", "YY-")
    yield "two earthquakes, one number", two
    two = _run(_far(), 1, "WWW", "---") + _run(_near(), 5, "W.W", "-.Y")
    yield "two warnings, one number", two
    two = _run(_far(2, origin=1), 7, "YYY", "---") + _run(_near(), 5, "WW.", "--.")
    yield "two earthquakes a minute apart", two
    two = _run(Tsunami("volcano", None, "", 2), 1, "YYY", "---") + _run(_near(), 5, "WWA", "--A")
    yield "a volcano and an earthquake", two
    two = _run(_near(), 5, "WWW", "---") + _run(_near(test=True), 9, "WWW", "---")
    yield "a drill with the same facts", two

    first, second = _run(_near(), 5, "WWY", "YY-")
    yield "twins in CAP", [first, twin(first), second, twin(second, with_origin=False)]
    first, second, third = _run(_near(), 5, "WWW", "YYY", "---")
    yield "a downgrade in halves", [first, *split(second), *split(third)]
    first, second = _run(_near(1, "by level"), 5, "YYY", "WWW")
    yield "an upgrade in halves", [first, second, *split(second)]
    first, *rest = _run(_near(), 5, "WWW", "WW.", "--.")
    yield "a correction", [*corrected(first, ZONES[2]), *rest]

    center = _run(_near(), 5, "WW.", "YY.", "--.")
    yield "typed, then the center", [typed("near", 3, "WWW"), *center]
    yield "typed after the center issued", [typed("near", 24, "WWW", origin=2), *center]
    yield "typed with the wrong hour", [typed("mistyped", 3, "WWW", origin=-60), *center]
    distant = _run(_far(), 1, "YYY", "YYY", "---")
    yield "typed under a distant advisory", [typed("near", 9, "WWW"), *distant]
    felt = [notice("near", 3, "strong-earthquake"), *_run(_far(), 1, "..A", "..-")]
    yield "felt under a distant watch", [*felt, _near().issue(9, "WW.")]
    calming = [notice("small", 20, "light-earthquake"), typed("near", 24, "---")]
    yield "typed reassurance", [_far().issue(1, "WWY"), typed("near", 4, "WWW"), *calming]


def invented(random: Random) -> Story:
    """One or two tsunamis, perhaps a drill, and perhaps something typed."""
    near = _near(1, random.choice(NUMBERINGS))
    other = random.choice(["none", "far", "far, same number", "a minute later", "volcano"])
    tsunamis = [near]
    if other == "volcano":
        tsunamis.append(Tsunami("volcano", None, "", 51))
    elif other != "none":
        far = _far(1 if other == "far, same number" else 51, 1 if "minute" in other else -180)
        far.numbering = random.choice(NUMBERINGS)
        tsunamis.append(far)
    if random.random() < 0.1:
        tsunamis.append(_near(test=True))

    story = []
    for tsunami in tsunamis:
        bulletins = list(_bulletins(tsunami, random))
        known_by_number = tsunami.numbering == "kept" and other != "far, same number"
        if known_by_number and random.random() < 0.2:  # it comes only in CAP, with no origin
            bulletins = [twin(issue, with_origin=False) for issue in bulletins]
        carried_on = known_by_number and not any(map(_only_opens, bulletins[1:]))
        for issue in bulletins:
            story += _forms(issue, random, with_origin=not carried_on or random.random() < 0.7)
    near_has_origin = all(issue.source.earthquake for issue in story if issue.tsunami == "near")
    if near_has_origin and other != "a minute later":
        origins = random.choice([(None, 0, -10), (None, 0, -10), (-60,)])
        minutes = random.sample(range(2, 58, 2), random.choice([0, 1, 1, 2]))
        story += [_typed(minute, random.choice(origins), random) for minute in minutes]
    return sorted(story, key=lambda issue: issue.minute)


def _bulletins(tsunami: Tsunami, random: Random) -> Iterator[Issue]:
    """They come at odd minutes, and what is typed at even ones, so that each has a true order."""
    minute = random.randrange(3, 30, 2)
    coast = random.choices("WWYA.", k=4)
    for _ in range(random.randint(2, 5)):
        reworded = tsunami.numbering == "kept" and random.random() < 0.2
        issue = tsunami.issue(
            minute,
            "".join(coast),
            lasts=random.choice([60, 60, 120]),
            shift=random.choice([0, 0, 0, 1]),
            place=f"40 MILES FROM {tsunami.name.upper()} POINT" if reworded else "",
        )
        if issue.source.segments:
            yield issue
        minute += random.choice([4, 10, 30, 30, 60, 70])
        if random.random() < 0.4:
            coast = [random.choice("WYA--")] * 4
        else:
            coast = [random.choice([letter, letter, *"WYA-."]) for letter in coast]


def _only_opens(issue: Issue) -> bool:
    return all(line.action == "NEW" for segment in issue.source.segments for line in segment.vtec)


def _forms(issue: Issue, random: Random, with_origin: bool) -> list[Issue]:
    """The shapes in which one bulletin reaches the station."""
    roll = random.random()
    if roll < 0.15:
        return [issue, twin(issue, with_origin)]
    if roll < 0.25:
        return split(issue) + random.choice([[], [issue]])
    if roll < 0.32 and len(issue.says) > 1:
        return corrected(issue, random.choice(list(issue.says)))
    return [issue]


def _typed(minute: int, origin: int | None, random: Random) -> Issue:
    """About the near earthquake. With an origin far out, nothing can show that it is."""
    tsunami = "mistyped" if origin == -60 else "near"
    if random.random() < 0.4:
        return notice(tsunami, minute, random.choice(TOPICS), origin)
    letter = random.choice("WWWYA-")
    coast = random.choice(["###", "###", "##.", "..#"]).replace("#", letter)
    return typed(tsunami, minute, coast, origin)
