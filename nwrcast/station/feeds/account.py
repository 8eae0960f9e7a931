"""An account on the Weather Wire, and where its password is kept."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase

DOMAIN, PORT = "nwws-oi.weather.gov", 5222
PASSWORD_VARIABLE = "NWRCAST_NWWS_PASSWORD"

_USER = re.compile(r"""([^\s"&'/:<>@]+)(?:@([A-Za-z0-9.-]+))?""")  # "ana", "ana@wire.example"
_SERVER = re.compile(r"(?:\[([0-9A-Fa-f:]+)\]|([A-Za-z0-9.-]+))(?::([0-9]{1,5}))?")  # "[::1]:5222"


@dataclass(frozen=True)
class Account:
    user: str
    domain: str  # the name for which the server must hold a certificate
    host: str
    port: int
    password_file: Path | None
    inherited_password: str = field(repr=False)

    @classmethod
    def of(cls, user: str, server: str | None, password_file: str | None) -> Self:
        """The account that the options name. Raises NwrcastError if they cannot be right."""
        # Neither is quoted in its refusal, since a password may have been typed into it.
        if not (name := _USER.fullmatch(user)):
            raise NwrcastError("--nwws takes a user name, or USER@DOMAIN, and no password.")
        domain = (name[2] or DOMAIN).lower()
        address = _SERVER.fullmatch(server or domain)
        if not address or not 0 < int(address[3] or PORT) < 65536:
            raise NwrcastError("--nwws-server takes HOST:PORT.")
        account = cls(
            user=name[1],
            domain=domain,
            host=address[1] or address[2],
            port=int(address[3] or PORT),
            password_file=Path(password_file) if password_file else None,
            # Taken out of the environment, so that no player or hook inherits it.
            inherited_password=os.environ.pop(PASSWORD_VARIABLE, ""),
        )
        account.password()
        return account

    @property
    def room(self) -> str:
        return f"nwws@conference.{self.domain}"

    @property
    def server(self) -> str:
        return f"{self.host}:{self.port}"

    def password(self) -> str:
        """A file is read at each login, so that a wrong password can be mended with no restart."""
        password = self.inherited_password
        if self.password_file:
            try:
                password = self.password_file.read_text("utf-8-sig").strip("\r\n")
            except (OSError, UnicodeError):
                why = phrase("feed.unreadable_password", path=str(self.password_file))
                raise NwrcastError(why) from None
        if not password:
            raise NwrcastError(phrase("feed.no_password", variable=PASSWORD_VARIABLE))
        return password
