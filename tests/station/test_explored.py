"""The explorer's random stories through the real store, with a restart before every input."""

import pytest

from benchmarks.explorer.walk import wander
from nwrcast.plan import ledger as rules
from tests.station.support import make_station


@pytest.mark.parametrize("seed", range(1000, 1008))
def test_a_restart_changes_nothing(tmp_path, seed):
    def through_the_store(ledger, happened, office, now):
        with make_station(tmp_path) as station:
            station.office = office
            assert station.store.ledger.current() == ledger
            step = station.apply(happened, now)
        assert step == rules.apply(ledger, happened, office, now)
        return step

    assert wander(seed, through_the_store).ledger.last_message
