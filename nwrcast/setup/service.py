"""A systemd unit that runs a station."""

import re
from collections.abc import Sequence

_UNIT = """\
[Unit]
Description=nwrcast station {call}
Wants=network-online.target
After=network-online.target sound.target
StartLimitIntervalSec=0

[Service]
User={user}
SupplementaryGroups=audio
ExecStart={command}
Restart=always
RestartSec=1
# The station tells systemd that it is alive, and a frozen one is started again.
WatchdogSec=30
# The station stops its own players, after it has sent any end of message that is owed.
KillMode=mixed

[Install]
WantedBy=multi-user.target
"""


def unit(call: str, user: str, command: Sequence[str]) -> str:
    words = " ".join(map(_quoted, command))
    return _UNIT.format(call=call, user=user, command=words)


def _quoted(word: str) -> str:
    """One argument as systemd reads it, with nothing in it taken for a specifier or a variable."""
    if re.fullmatch(r"[\w./=:+-]+", word, re.ASCII):
        return word
    escapes = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "%": "%%", "$": "$$"}
    return f'"{word.translate(str.maketrans(escapes))}"'
