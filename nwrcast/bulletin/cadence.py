"""How soon a bulletin says that the next one will come."""

import re
from datetime import timedelta

from nwrcast.bulletin.model import Bulletin

# "FURTHER MESSAGES WILL BE ISSUED HOURLY OR SOONER", "This message will be updated in 30 minutes",
# "NEXT MESSAGE WILL BE ISSUED IN ONE HOUR", "MESSAGES WILL BE ISSUED AT LEAST ONCE AN HOUR"
_PROMISE = re.compile(
    r"(?:message|bulletin|statement)s? will be (?:issued|updated) (?:at least )?"
    r"(?:in |within |every |once )?"
    r"(?:(?P<half>half[- ](?:an )?hour|thirty minutes)|(?P<minutes>\d{1,3}) minutes"
    r"|(?:one |an )?hour|sixty minutes)",
    re.IGNORECASE,
)


def promised_interval(bulletin: Bulletin) -> timedelta | None:
    """The longest that the center says it will take, or None if it does not say."""
    promise = _PROMISE.search(" ".join(bulletin.text.split()))
    if not promise:
        return None
    if promise["minutes"]:
        return timedelta(minutes=int(promise["minutes"]))
    return timedelta(minutes=30 if promise["half"] else 60)
