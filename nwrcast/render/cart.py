"""A message's title and dates, for the automation system that plays its WAV file."""

from nwrcast.audio.cart import Cart
from nwrcast.offices import Office
from nwrcast.plan import Message


def cart_for(message: Message, office: Office, transmitter: str, language: str) -> Cart:
    """The cart of one recording of a message, on the office's clock.

    It runs from the time of issue to the expiry, which for a cancellation is one hour.
    """
    # An automation system would hold back a warning that is dated a few minutes ahead.
    start = min(message.issued, message.effective)
    name = message.title
    if message.topic is None:
        name = name.replace(message.kind, f"tsunami {message.kind}")
    return Cart(
        title=f"{name.capitalize()}, {transmitter}, {language}",
        start=start.astimezone(office.tz),
        end=message.expires.astimezone(office.tz),
        artist=office.sender.strip(),
        category="TEST" if message.test else message.kind.upper(),
    )
