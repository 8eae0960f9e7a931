"""Made-up tsunamis for drills. Every product is a test, and nothing here decides a real alert."""

from nwrcast.scenario.criteria import Quake
from nwrcast.scenario.event import Scenario, scenario

__all__ = ["Quake", "Scenario", "scenario"]
