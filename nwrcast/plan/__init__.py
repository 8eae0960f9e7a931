"""The broadcast rules: a bulletin, an office and what already aired go in, messages come out."""

from nwrcast.plan.headers import dispatched, distinct, headers_due, sounds_tone
from nwrcast.plan.history import Aired
from nwrcast.plan.message import Area, Dispatch, InEffect, Kind, Message, Plan, Topic
from nwrcast.plan.notices import Notice
from nwrcast.plan.planner import plan, renewed

__all__ = [
    "Aired",
    "Area",
    "Dispatch",
    "InEffect",
    "Kind",
    "Message",
    "Notice",
    "Plan",
    "Topic",
    "dispatched",
    "distinct",
    "headers_due",
    "plan",
    "renewed",
    "sounds_tone",
]
