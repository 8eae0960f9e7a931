"""The broadcast rules. They are pure: the time is passed in, and nothing is read or written."""

from nwrcast.plan.headers import sounds_tone
from nwrcast.plan.message import Area, Dispatch, InEffect, Kind, Message, Plan, Topic
from nwrcast.plan.notices import Notice
from nwrcast.plan.planner import plan

__all__ = [
    "Area",
    "Dispatch",
    "InEffect",
    "Kind",
    "Message",
    "Notice",
    "Plan",
    "Topic",
    "plan",
    "sounds_tone",
]
