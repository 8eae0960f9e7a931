"""A seeded share of what benchmarks/explorer runs in full."""

from dataclasses import replace

import pytest

from benchmarks.explorer.oracle import BrokenRuleError
from benchmarks.explorer.stories import written
from benchmarks.explorer.walk import Station, Walk, wander
from benchmarks.explorer.world import office
from nwrcast.plan import ledger

STORIES = dict(written())


@pytest.mark.parametrize("name", STORIES)
def test_every_sequence_of_two_moves(name):
    assert Walk().sequences(Station(STORIES[name], office(automatic=True)), 2) >= 50


@pytest.mark.parametrize("first", range(0, 400, 100))
def test_random_stories(first):
    assert sum(len(wander(seed).moves) for seed in range(first, first + 100)) > 1000


@pytest.mark.parametrize(
    ("damage", "rule"),
    [
        (lambda old, new: replace(new, standing=new.standing[-3:]), "below what was sent"),
        (lambda old, new: replace(new, tones=frozenset()), "toned twice"),
        (lambda old, new: old if new.last_entry > 1 else new, "the last word is dropped"),
    ],
)
def test_the_oracle_notices_a_broken_ledger(damage, rule):
    def broken(before, *rest):
        step = ledger.apply(before, *rest)
        return replace(step, ledger=damage(before, step.ledger))

    station = Station(STORIES["two earthquakes, one number"], office(True), broken)
    with pytest.raises(BrokenRuleError, match=rule):
        Walk().sequences(station, 3)
