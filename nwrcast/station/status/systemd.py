"""Tell systemd that the station is alive, if its unit asks to be told (see sd_notify(3))."""

import os
import socket
import sys
from contextlib import suppress


def notify(news: str) -> None:
    """Send "READY=1", "WATCHDOG=1" or "STOPPING=1". It never waits, and never fails."""
    address = os.environ.get("NOTIFY_SOCKET", "")
    if sys.platform == "win32" or not address.startswith(("/", "@")):
        return
    if address.startswith("@"):  # Linux's abstract namespace
        address = f"\0{address[1:]}"
    with suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as link:
        link.setblocking(False)
        link.sendto(news.encode(), address)
