"""A drill's bulletins as text, each marked as a test and said to be made up."""

import re
import textwrap
import unicodedata
from dataclasses import dataclass
from datetime import UTC, datetime, tzinfo
from typing import NamedTuple

from nwrcast.bulletin.model import Level
from nwrcast.scenario.coasts import Coast, Service
from nwrcast.scenario.course import HALF_HOUR, Shore, Stage, Wave
from nwrcast.scenario.criteria import Quake
from nwrcast.scenario.earth import KM_PER_MILE
from nwrcast.script.products import ugc_line

WIDTH = 68
MADE_UP = "This earthquake is made up for a drill."
_BANNER = "...THIS MESSAGE IS FOR TEST PURPOSES ONLY..."
_CLOSING = (
    f"This is only a test. {MADE_UP} So are all times and heights here, which are no forecast."
)


class Series(NamedTuple):
    """The WMO heading and AWIPS id of a service's alerts, and of its statements."""

    center: str
    alert: tuple[str, str]
    statement: tuple[str, str]


_SERIES = {
    Service.PUERTO_RICO: Series("PHEB", ("WECA60", "TSUCA1"), ("WECA42", "TIBCAR")),
    Service.ATLANTIC: Series("PAAQ", ("WEXX20", "TSUAT1"), ("WEXX32", "TIBATE")),
    Service.PACIFIC: Series("PAAQ", ("WEPA41", "TSUWCA"), ("WEAK53", "TIBAK1")),
    Service.HAWAII: Series("PHEB", ("WEHW40", "TSUHWX"), ("WEHW42", "TIBHWX")),
    Service.GUAM: Series("PHEB", ("WEGM40", "TSUGUM"), ("WEGM42", "TIBGUM")),
    Service.SAMOA: Series("PHEB", ("WEZS40", "TSUPPG"), ("WEZS42", "TIBPPG")),
}
_CENTERS = {
    "PAAQ": "NWS National Tsunami Warning Center Palmer AK",
    "PHEB": "NWS Pacific Tsunami Warning Center Honolulu HI",
}
_SIGNIFICANCE = {Level.WARNING: "W", Level.ADVISORY: "Y", Level.WATCH: "A"}
_ACTIONS = {
    Level.WARNING: "In a real event, leave the evacuation zone for high ground or an upper floor.",
    Level.ADVISORY: "In a real event, keep out of the water and clear of beaches and harbors.",
    Level.WATCH: "In a real event, stay alert and be ready to leave the coast.",
    None: "In a real event, stay off the coast until local officials say that it is safe.",
}
_RULE = f"{'-' * 37}  {'-' * 16}  {'-' * 11}"
_UNTIL_FURTHER_NOTICE = "000000T0000Z"

Change = tuple[Level | None, Level | None]  # a coast's level before a bulletin, and after it


@dataclass(frozen=True)
class ProductWriter:
    """Writes the products of one event."""

    service: Service
    clock: tzinfo
    quake: Quake
    origin: datetime
    location: str
    number: int  # VTEC's event tracking number

    def statement(self, issued: datetime, coast: str) -> str:
        """The information statement for an earthquake that puts a coast in no danger."""
        title = "Tsunami Information Statement Number 1"
        return self._product(
            self._masthead(_SERIES[self.service].statement, title, issued),
            _BANNER,
            _wrapped(
                f"...THIS IS A TEST TSUNAMI INFORMATION STATEMENT FOR {self.service.upper()}..."
            ),
            _section("EVALUATION", f"There is no tsunami threat for {coast}."),
            self._parameters(),
            _wrapped(_CLOSING),
            "$$",
        )

    def alerts(self, shores: list[Shore], course: list[Stage]) -> list[str]:
        """A bulletin for each stage, with a segment for each change of level."""
        bulletins = []
        for index, stage in enumerate(course):
            earlier = course[index - 1].changes if index else {}
            # Each stays in effect a little past the next, which may be hours away.
            expires = course[min(index + 1, len(course) - 1)].issued + 2 * HALF_HOUR
            groups: dict[Change, list[Shore]] = {}
            for each in sorted(shores, key=lambda each: -each.first_level.rank):
                change = earlier.get(each.first_level), stage.changes[each.first_level]
                groups.setdefault(change, []).append(each)
            title = f"Tsunami Message Number {index + 1}"
            blocks = [self._masthead(_SERIES[self.service].alert, title, stage.issued)]
            for change, group in groups.items():
                blocks += self._segment(group, change, stage, expires)
            bulletins.append(self._product(*blocks))
        return bulletins

    def _segment(
        self, shores: list[Shore], change: Change, stage: Stage, expires: datetime
    ) -> list[str]:
        coasts = [each.coast for each in shores]
        waves = [wave for each in shores for wave in each.waves]
        waves.sort(key=lambda wave: wave.arrives)
        level = change[1]
        heading = [
            ugc_line(sorted({zone for coast in coasts for zone in coast.zones}), expires),
            *self._vtec(change, stage.issued),
            _wrapped(f"Coastal areas of {_listed(coasts)}"),
            self._date_line(stage.issued),
        ]
        coming = [wave for wave in waves if level and wave.crests > stage.issued]
        measured = [wave for wave in waves if wave.crests <= stage.issued]
        return [
            "\n".join(heading),
            _BANNER,
            _headline(change),
            _wrapped(_ACTIONS[level]),
            self._parameters(),
            self._forecasts(coming, has_heights=stage.has_heights),
            self._observations(measured),
            _wrapped(_CLOSING),
            "$$",
        ]

    def _vtec(self, change: Change, issued: datetime) -> list[str]:
        def line(action: str, level: Level) -> str:
            begins = f"{issued.astimezone(UTC):%y%m%dT%H%MZ}"
            begins = begins if action == "NEW" else _UNTIL_FURTHER_NOTICE
            event = f"{_SERIES[self.service].center}.TS.{_SIGNIFICANCE[level]}.{self.number:04}"
            return f"/T.{action}.{event}.{begins}-{_UNTIL_FURTHER_NOTICE}/"

        before, after = change
        if after and after is before:
            return [line("CON", after)]
        lines = []
        if before:
            lines.append(line("UPG" if after and after.rank > before.rank else "CAN", before))
        if after:
            lines.append(line("NEW", after))
        return lines

    def _masthead(self, ids: tuple[str, str], title: str, issued: datetime) -> str:
        center = _SERIES[self.service].center
        return (
            f"{ids[0]} {center} {issued.astimezone(UTC):%d%H%M}\n{ids[1]}\n\nBULLETIN\n"
            f"TEST...{title}...TEST\n{_CENTERS[center]}\n{self._date_line(issued)}"
        )

    def _parameters(self) -> str:
        quake = self.quake
        north = "North" if quake.north >= 0 else "South"
        east = "East" if quake.east >= 0 else "West"
        fields = {
            "Magnitude": f"{quake.magnitude:.1f}",
            "Origin Time": f"{self.origin.astimezone(UTC):%H%M UTC %b %d %Y}",
            "Coordinates": f"{abs(quake.north):.1f} {north} {abs(quake.east):.1f} {east}",
            "Depth": f"{round(quake.depth_km / KM_PER_MILE)} miles",
            "Location": self.location,
        }
        rows = (f" * {name:<15}{value}" for name, value in fields.items())
        return _section("PRELIMINARY EARTHQUAKE PARAMETERS", *rows)

    def _forecasts(self, waves: list[Wave], *, has_heights: bool) -> str:
        if not waves:
            return ""
        heading = f"{'Site':<39}{'First wave':<18}{'Max height' if has_heights else ''}"
        rows = [heading.rstrip(), _RULE]
        for wave in waves:
            height = f"{0.8 * wave.feet:4.1f}-{1.2 * wave.feet:4.1f}ft" if has_heights else ""
            rows.append(self._row(wave, wave.arrives, height))
        return _section("FORECASTS OF TSUNAMI ACTIVITY", *rows)

    def _observations(self, waves: list[Wave]) -> str:
        if not waves:
            return ""
        rows = [f"{'Site':<39}{'Time measured':<18}Height", _RULE]
        rows += [self._row(wave, wave.crests, f"{wave.feet:4.1f}ft") for wave in waves]
        return _section("OBSERVATIONS OF TSUNAMI ACTIVITY", *rows)

    def _row(self, wave: Wave, time: datetime, height: str) -> str:
        site, local = f"{wave.town.name}  {wave.town.region}", time.astimezone(self.clock)
        when = f"{local:%H%M %Z %b} {local.day:2}"
        return f"{site:<37}  {when:<18}{height}".rstrip()

    def _date_line(self, time: datetime) -> str:
        local = time.astimezone(self.clock)
        return f"{local.hour % 12 or 12}{local:%M %p %Z %a %b} {local.day} {local.year}"

    def _product(self, *blocks: str) -> str:
        """Products are plain ASCII, and the Pacific center's are in capitals."""
        text = unicodedata.normalize("NFKD", "\n\n".join(filter(None, blocks)) + "\n")
        text = text.encode("ascii", "ignore").decode()
        return text.upper() if _SERIES[self.service].center == "PHEB" else text


def is_made_up(text: str) -> bool:
    """Whether a text is one of these products."""
    return MADE_UP.upper() in " ".join(text.upper().split())


def _headline(change: Change) -> str:
    before, after = change
    if after is None:
        return f"...THE TEST TSUNAMI {before} IS CANCELLED...".upper()
    if after is before:
        return f"...THE TEST TSUNAMI {after} REMAINS IN EFFECT...".upper()
    return f"...A TEST TSUNAMI {after} IS NOW IN EFFECT...".upper()


def _section(title: str, *lines: str) -> str:
    # A row of a table or a bullet keeps its layout.
    body = (line if re.search(r"  |^ \*", line) else _wrapped(line) for line in lines)
    return "\n".join([title, "-" * len(title), *body])


def _listed(coasts: list[Coast]) -> str:
    return " - ".join(coast.name for coast in coasts)


def _wrapped(text: str) -> str:
    return textwrap.fill(text, WIDTH, break_on_hyphens=False)
