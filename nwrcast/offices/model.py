"""An office's profile. The field names are the TOML keys."""

from typing import Annotated, Literal
from zoneinfo import ZoneInfo

from msgspec import Meta, Struct, field

from nwrcast.offices.marine import MARINE_AREAS
from nwrcast.offices.places import place_key, region_key
from nwrcast.phrases import Language as Language

FORMAT = 1

# A description completes "must be ..." in the message for a wrong value.
OfficeId = Annotated[str, Meta(pattern=r"^[A-Z]{3}\Z", description="three capital letters")]
Icao = Annotated[str, Meta(pattern=r"^[A-Z]{4}\Z", description="four capital letters")]
ZoneCode = Annotated[str, Meta(pattern=r"^[A-Z]{2}Z[0-9]{3}\Z", description='a zone like "PRZ001"')]
CountyCode = Annotated[
    str, Meta(pattern=r"^0[0-9]{5}\Z", description='a whole county\'s SAME code like "072127"')
]
PartCountyCode = Annotated[
    str, Meta(pattern=r"^[1-9][0-9]{5}\Z", description='a part-county SAME code like "406097"')
]
CallSign = Annotated[  # it goes into the names of files
    str,
    Meta(
        pattern=r"^[A-Z0-9][A-Z0-9-]{0,15}\Z",
        description="a call sign of up to 16 capital letters, digits and hyphens",
    ),
]
Words = Annotated[str, Meta(pattern=r"\S", description="words in quotes")]
Decibels = Annotated[float, Meta(ge=-40, le=0, description="a level from -40 to 0 dBFS")]
VoiceSeconds = Annotated[float, Meta(ge=30, le=120, description="from 30 to 120 seconds")]


class Table(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """A table of a profile, in which a key that we do not know is an error."""


class Name(Table, frozen=True):
    """A spoken name that can follow "coastal areas of" and "las áreas costeras de"."""

    en: Words
    es: Words


class Part(Table, frozen=True):
    """A stretch of coast that no breakpoint divides, with its zones old and new."""

    name: Name
    zones: tuple[ZoneCode, ...]
    neighbour: bool = False  # another office's coast, which our transmitters reach


class Site(Table, frozen=True):
    """A place for which bulletins give arrival times or observed heights."""

    name: Words  # as it is written in a script: "Mayagüez"
    region: Words
    zone: ZoneCode
    aliases: tuple[str, ...] = ()


class Levels(Table, frozen=True):
    """Peak levels in dBFS. The defaults are those of NWS's Broadcast Message Handler."""

    voice: Decibels = -4.0
    tone: Decibels = -8.6
    same: Decibels = -13.2


class Transmitter(Table, frozen=True):
    name: Words
    counties: tuple[CountyCode, ...]
    marine_zones: tuple[ZoneCode, ...] = ()  # those whose SAME codes its headers carry
    levels: Levels = field(default_factory=Levels)


class Policy(Table, frozen=True):
    advisory_code: Literal["none", "TSW", "TSA", "CEM", "CFW"] = "none"
    cancellation_code: Literal["none", "TSW", "TSA", "CEM", "CFW", "SPS"] = "none"
    max_voice_seconds: VoiceSeconds = 100
    statewide: bool = False  # past 31 locations, one code for the state and no second header
    part_counties: dict[ZoneCode, tuple[PartCountyCode, ...]] = field(default_factory=dict)
    evacuation: bool = False  # may send EVI after extreme shaking, as Eureka does
    auto_release: bool = False  # a station airs what has no hold without waiting for a person


class Voice(Table, frozen=True):
    en: str = "hibari"
    es: str = "auto"  # none was chosen, so the best that is installed speaks
    conditioning: Literal["radio", "flat", "none"] = "radio"


class Office(Table, frozen=True):
    format: int
    id: OfficeId
    name: Words  # as in "the National Weather Service in San Juan"
    icao: Icao
    time_zone: str
    coast: Name  # all the parts that are not a neighbour's
    parts: tuple[Part, ...]
    counties: dict[CountyCode, Words]  # its own, and those that its transmitters serve
    zones: dict[ZoneCode, tuple[CountyCode, ...]]  # every zone of those counties, old and new
    transmitters: dict[CallSign, Transmitter]
    languages: tuple[Language, ...] = ("en",)  # in the order in which they air
    other_zones: tuple[ZoneCode, ...] = ()  # coastal zones of its states that lie elsewhere
    served_elsewhere: tuple[CountyCode, ...] = ()  # reached by other offices' transmitters alone
    sites: tuple[Site, ...] = ()
    regions: tuple[str, ...] = ()  # wholly ours, so any site in one is ours: "Puerto Rico"
    policy: Policy = field(default_factory=Policy)
    voice: Voice = field(default_factory=Voice)
    lexicon: dict[Language, dict[Words, str]] = field(default_factory=dict)  # written: spoken
    templates: str | None = None  # a folder holding templates_en/ and templates_es/ overrides

    @property
    def tz(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    @property
    def sender(self) -> str:
        """The sender field of its SAME headers."""
        return f"{self.icao}/NWS"

    @property
    def states(self) -> frozenset[str]:
        """The prefixes of its land zones: "PR", "VI"."""
        return frozenset(zone[:2] for zone in self.zones).difference(MARINE_AREAS)

    @property
    def coastal_counties(self) -> frozenset[str]:
        """The counties of its parts, neighbours' included."""
        return frozenset(c for part in self.parts for zone in part.zones for c in self.zones[zone])

    def languages_of(self, transmitter: str) -> tuple[Language, ...]:
        """A transmitter's languages, in the order in which they air."""
        return self.languages

    def has_region(self, region: str | None) -> bool:
        """Whether a region, however a bulletin writes it, is wholly the office's."""
        return region is not None and region_key(region) in map(region_key, self.regions)

    def site(self, place: str, region: str | None) -> Site | None:
        """The site that a bulletin means. With no region, the name alone decides."""
        key = place_key(place)
        for site in self.sites:
            home = region_key(site.region)
            if region and region_key(region) != home:
                continue
            for name in map(place_key, (site.name, *site.aliases)):
                # A gauge's name may end with its island: "Kahului Maui".
                if key == name or (key.startswith(name) and region_key(key[len(name) :]) == home):
                    return site
        return None
